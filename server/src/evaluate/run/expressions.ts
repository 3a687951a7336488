import {
  childrenOf,
  identifiersOf,
  type Expression,
  type ExpressionOf,
  type ListExpression,
  type Location,
  type TypeSyntax,
} from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';
import { NEVER, type Formula } from '../logic/formula';
import { BOOL, commonNumeric, INT, NULL_POINTER, numericNamed, SIZE, type Numeric } from '../logic/numeric';
import { Term, type Ingredient } from '../logic/term';
import { termEquals } from '../logic/term-tests';
import {
  addressOf,
  elementAt,
  elementBeside,
  loadScalar,
  objectFor,
  overlayOf,
  pointee,
  rowOfConstants,
} from '../memory/access';
import { ingredientsOf } from '../memory/ingredients';
import { sizeOf } from '../memory/layout';
import { AUTO, isAggregate, isSameType, numericOf, type Type } from '../memory/types';
import {
  either,
  integerValue,
  mapOptions,
  NOTHING,
  numberOf,
  numberValue,
  reference,
  unknown,
  unknownBecause,
  withOrigin,
  type Item,
  type ListValue,
  type Value,
} from '../memory/values';
import { arithmetic, sizeOfMany, unaryArithmetic } from './arithmetic';
import { evaluateAssignment, evaluateUpdate } from './objects/assignment';
import { evaluateCall } from './calls/calls';
import { makeClosure } from './calls/closures';
import { compare, isComparison, truthOf } from './comparisons';
import { convert, sameAddressAs } from './conversions';
import { allocateOnHeap, makeTemporary } from './objects/declare';
import { callAnyOf } from './calls/declared-calls';
import { forgetKept, forgetNamed } from './unseen/escape';
import { withoutEffects } from './control/fixed-point';
import { initialize } from './objects/initialize';
import { destroy } from './objects/lifetimes';
import { findDeclarations } from './names/lookup';
import type { Machine } from './machine';
import { findMembers, localValue, memberOf, valueOfName } from './names/names';
import { applyOperator, callOperator } from './calls/overloaded-operators';
import { lazyOperand, lazyPredicate } from './predicates';
import { allHold } from './preprocessor';
import { convertRecord } from './objects/records';
import { findType, isReferenceType, resolveType, typeOfValue } from './names/resolve-type';

export const scalarOf = (m: Machine, expression: Expression): Value => loadScalar(m, evaluate(m, expression));

export function flagOf(m: Machine, formula: Formula, at: Location): Value {
  const [origin, numeric] = [m.source(at), m.frame.unit.file.language === 'c' ? INT : BOOL];
  return m.narrow(either(formula, numberValue(1, origin, numeric), numberValue(0, origin, numeric)));
}

/** An object with a conversion operator stands for what that gives. */
function asScalar(m: Machine, value: Value): Value {
  if (value.kind !== 'reference' || value.slot.type.kind !== 'record') return value;
  return loadScalar(
    m,
    convertRecord(m, value.slot, value.slot.type, undefined) ??
      unknownBecause('it comes from an operator that is out of sight'),
  );
}

/** A pointer from outside may never be null, so what a guard on it skips is not missing. */
function noteNullGuard(m: Machine, value: Value): void {
  const isPointer = value.kind === 'unknown' && value.type?.kind === 'pointer';
  if (isPointer) m.unlikelyPaths.push(termEquals(m.logic, value.term, 0));
}

/** `!`, `&&` and `||`, where the program defines them for the operand. Its operands are then all evaluated. */
function overloadedLogic(m: Machine, expression: Expression): Value | undefined {
  const { kind, at } = expression;
  if ((kind !== 'unary' && kind !== 'binary') || !['!', '&&', '||'].includes(expression.operator)) return undefined;
  const { operator } = expression;
  const [first, ...rest] = childrenOf(expression) as Expression[];
  const declared = m.frame.unit.declarations(`operator${operator}`);
  if (!first || declared.length === 0 || first.kind === 'binary') return undefined;
  const type = typeOfValue(
    m,
    withoutEffects(m, () => evaluate(m, first)),
  );
  const own = type.kind === 'record' || type.kind === 'scalar' ? type.declaration : undefined;
  if (!own || !declared.some((each) => each.owner === own || identifiersOf(each).has(own.name))) return undefined;
  const object = evaluate(m, first);
  const args = rest.map((syntax) => ({ value: evaluate(m, syntax), at: syntax.at }));
  return m.each(
    object,
    (plain) =>
      applyOperator(m, plain, operator, args, at) ?? unknownBecause('it comes from an operator that is not followed'),
  );
}

/** The paths on which an expression is true. */
export function test(m: Machine, expression: Expression): Formula {
  const { logic } = m;
  if (expression.kind === 'preprocessor') return allHold(m, expression.conditions, expression.at);
  const told = lazyPredicate(m, expression);
  const ofClass = overloadedLogic(m, expression);
  if (ofClass) return truthOf(m, loadScalar(m, ofClass), told);
  if (expression.kind === 'unary' && expression.operator === '!') return logic.not(test(m, expression.operand));
  if (expression.kind === 'binary' && isComparison(expression.operator)) {
    const { operator, at } = expression;
    const [left, right] = [scalarOf(m, expression.left), scalarOf(m, expression.right)];
    const own = left.kind !== 'choice' && applyOperator(m, left, operator, [{ value: right, at }], at);
    if (operator === '==' || operator === '!=')
      noteNullGuard(m, numberOf(left) === 0 ? right : numberOf(right) === 0 ? left : NOTHING);
    return own
      ? truthOf(m, loadScalar(m, own), told)
      : compare(m, operator, asScalar(m, left), asScalar(m, right), told);
  }
  if (expression.kind !== 'binary' || (expression.operator !== '&&' && expression.operator !== '||')) {
    const value = asScalar(m, scalarOf(m, expression));
    noteNullGuard(m, value);
    return truthOf(m, value, told);
  }
  const isAnd = expression.operator === '&&';
  const left = test(m, expression.left);
  let right = NEVER;
  m.branch(isAnd ? left : logic.not(left), () => void (right = test(m, expression.right)));
  const both = isAnd ? logic.and(left, right) : logic.or(left, right);
  // A part that comes from an earlier branch is right only on the current paths, and so would the whole be.
  if (m.conditions.knows(left) && m.conditions.knows(right)) m.conditions.record(both, told);
  return both;
}

export function evaluateList(m: Machine, { items, brackets, parenthesized }: ListExpression): Value {
  if (items.length > EVALUATION_LIMITS.arrayLength) {
    return unknown(Term.pastLimit(`its list has more than ${EVALUATION_LIMITS.arrayLength} elements`));
  }
  const evaluated = items.map(({ at, designators, value }): Item => ({
    whole: at,
    at: value.at,
    syntax: value,
    value: evaluate(m, value),
    designators: designators.map((each) => ('member' in each ? each : { index: numberOf(scalarOf(m, each.index)) })),
  }));
  return { kind: 'list', items: evaluated, brackets, parenthesized, frame: m.frame } satisfies ListValue;
}

function scalarFor(m: Machine, value: Value, type: Type): Value {
  const converted =
    value.kind === 'reference' &&
    value.slot.type.kind === 'record' &&
    convertRecord(m, value.slot, value.slot.type, type);
  return loadScalar(m, converted || value);
}

function castToObject(m: Machine, value: Value, type: Type, at: Location): Value {
  const slot = m.temporary(type, NOTHING, at);
  initialize(m, slot, value);
  return reference(slot);
}

/** `(T&)x` is `*(T*)&x`. */
function castReference(m: Machine, value: Value, syntax: TypeSyntax, at: Location): Value {
  const type = resolveType(m, syntax);
  return m.each(value, (plain) => {
    if (plain.kind !== 'reference') return plain;
    if (syntax.isRvalue) m.moved.add(plain.slot);
    const found = sameAddressAs(m, plain.slot, type);
    return found === plain.slot ? plain : reference(found ?? overlayOf(m, plain.slot, at));
  });
}

/** A cast belongs to the value that it is written around. One in a helper leaves the caller's argument as the origin. */
export function cast(m: Machine, value: Value, type: Type, operandAt: Location, at: Location): Value {
  if (isAggregate(type) || (type.kind === 'opaque' && type.spelling !== 'hpp' && isAggregate(typeOfValue(m, value)))) {
    return isAggregate(type) && !isSameType(type, typeOfValue(m, value)) ? castToObject(m, value, type, at) : value;
  }
  const family = type.kind === 'scalar' && type.isFlagsClass ? type.family : undefined;
  return mapOptions(convert(m, scalarFor(m, value, type), type), (plain) => {
    if (plain.kind === 'reference' || plain.kind === 'list') return plain;
    const { origin } = plain;
    if (origin && origin.at !== operandAt) return plain;
    const spelling = (type.kind === 'scalar' ? type.spelling : undefined) ?? origin?.spelling;
    const widened = withOrigin(plain, m.source(at, spelling, at.definedAt ?? origin?.definedAt));
    if (widened.kind === 'number') widened.family ??= family;
    return widened;
  });
}

function dereference(m: Machine, value: Value, symbol: '*' | '->', at: Location): Value {
  const type = value.kind === 'reference' ? value.slot.type : undefined;
  const isLibraryHandle = type?.kind === 'opaque' && type.spelling !== undefined;
  return m.each(loadScalar(m, value), (pointer) => {
    const result = callOperator(m, pointer, symbol, [], at);
    if (result) return symbol === '*' ? result : dereference(m, result, '->', at);
    // The library's owner of a handle gives the handle, set or not.
    if (pointer.kind === 'blank' && symbol === '*' && isLibraryHandle) return pointer;
    if (pointer.kind === 'handle' && pointer.pieces) return unknownBecause('it is a character of a string');
    if (pointer.kind === 'unknown' && pointer.term.equalities?.has(0) && !pointer.term.pointee)
      m.unlikelyPaths.push(termEquals(m.logic, pointer.term, 0));
    return pointer.kind === 'handle' || pointer.kind === 'closure' ? pointer : reference(pointee(m, pointer, at));
  });
}

export function takeAddress(m: Machine, value: Value, at: Location): Value {
  return m.each(value, (plain) =>
    plain.kind === 'handle' ? plain : addressOf(m, objectFor(m, plain, at), m.source(at)),
  );
}

function evaluateUnary(m: Machine, { operator, operand, at }: ExpressionOf<'unary'>): Value {
  if (operator === '*') return dereference(m, evaluate(m, operand), '*', at);
  if (operator === '&') {
    const isMemberPointer =
      operand.kind === 'name' &&
      operand.name.parts.length > 1 &&
      findDeclarations(m.frame, operand.name.parts, ({ owner, isStatic }) => owner?.kind === 'record' && !isStatic)
        .length > 0;
    if (isMemberPointer) return unknownBecause('it points at a member');
    return m.each(evaluate(m, operand), (plain) => callOperator(m, plain, '&', [], at) ?? takeAddress(m, plain, at));
  }
  const value = scalarOf(m, operand);
  if (operator === 'delete')
    return m.each(
      value,
      (plain) =>
        void (
          plain.kind === 'pointer' &&
          destroy(m, plain.target.isElement && plain.target.parent ? plain.target.parent : plain.target, at)
        ),
    );
  return (
    (value.kind !== 'choice' && applyOperator(m, value, operator, [], at)) ||
    unaryArithmetic(m, operator, asScalar(m, value), at)
  );
}

export function evaluateObject(m: Machine, { object, arrow }: ExpressionOf<'member'>): Value {
  return arrow ? dereference(m, evaluate(m, object), '->', object.at) : evaluate(m, object);
}

function evaluateMember(m: Machine, member: ExpressionOf<'member'>, object: Value): Value {
  if (object.kind === 'choice') return m.each(object, (plain) => evaluateMember(m, member, plain));
  if (object.kind === 'handle') return object;
  return memberOf(m, objectFor(m, object, member.at), member.name.parts.at(-1) ?? '', member.nameAt);
}

function evaluateIndex(m: Machine, { object, index, at }: ExpressionOf<'index'>): Value {
  const position = scalarOf(m, index);
  const told = lazyOperand(m, index);
  const whole = evaluate(m, object);
  // C also lets the index come first.
  if (position.kind === 'pointer' && typeOfValue(m, whole).kind === 'scalar')
    return elementBeside(m, pointee(m, position, at), loadScalar(m, whole));
  return m.each(whole, (plain) => {
    const slot = plain.kind === 'reference' ? plain.slot : undefined;
    const row = slot && position.kind === 'unknown' ? rowOfConstants(m, slot, position.term) : undefined;
    if (row) return row;
    const holdsPointer =
      slot?.type.kind === 'opaque' && m.options(slot.value).some(({ value }) => value.kind === 'pointer');
    if (slot && slot.type.kind !== 'pointer' && !holdsPointer) {
      return (
        applyOperator(m, plain, '[', [{ value: position, at: index.at }], at) ?? elementAt(m, slot, position, told)
      );
    }
    return m.each(loadScalar(m, plain), (pointer) =>
      pointer.kind === 'handle'
        ? unknownBecause('it is a character of a string')
        : elementBeside(m, pointee(m, pointer, at), position, told),
    );
  });
}

function evaluateSizeof(m: Machine, { type, operand, at }: ExpressionOf<'sizeof'>): Value {
  // The parser does not know a template's parameters or a function's own types.
  const named = operand?.kind === 'name' && !localValue(m, operand.name) ? findType(m, operand.name) : undefined;
  const of = type
    ? resolveType(m, type)
    : (named ??
      typeOfValue(
        m,
        withoutEffects(m, () => evaluate(m, operand as Expression)),
      ));
  const size = sizeOf(of);
  if (size !== undefined) return numberValue(size, m.source(at), SIZE);
  return of === AUTO ? unknownBecause('it is the size of a type that is not known') : sizeOfMany(of, 1);
}

/** Only strings count, since a pointer into an array must stay one. */
function textIn(m: Machine, operands: readonly Value[]): Ingredient[] | undefined {
  const isText = (value: Value): boolean =>
    value.kind === 'handle' ||
    (value.kind === 'unknown' &&
      !value.term.numeric &&
      Boolean(value.term.ingredients?.some((each) => 'text' in each)));
  return operands.some(isText) ? ingredientsOf(m, operands) : undefined;
}

function evaluateBinary(m: Machine, expression: ExpressionOf<'binary'>): Value {
  const { operator, left, right, at } = expression;
  if (operator === '&&' || operator === '||' || isComparison(operator)) return flagOf(m, test(m, expression), at);
  if (operator !== ',') {
    const [first, second] = [scalarOf(m, left), evaluate(m, right)];
    const overloaded =
      first.kind !== 'choice' && applyOperator(m, first, operator, [{ value: second, at: right.at }], at);
    const ingredients =
      operator === '+' || operator === '/' ? !overloaded && textIn(m, [first, loadScalar(m, second)]) : undefined;
    if (ingredients) return unknown(Object.assign(Term.because('it is put together from strings'), { ingredients }));
    return overloaded || arithmetic(m, operator, asScalar(m, first), asScalar(m, loadScalar(m, second)), at);
  }
  const [first, value] = [evaluate(m, left), evaluate(m, right)];
  return (first.kind === 'reference' && callOperator(m, first, ',', [{ value, at: right.at }], at)) || value;
}

/** The type of an arm that needs no evaluation to tell. */
function numericOfArm(m: Machine, arm: Expression): Numeric | undefined {
  if (arm.kind === 'number') return arm.type ? numericNamed(arm.type) : undefined;
  if (arm.kind === 'unary' && arm.operator === '-') return numericOfArm(m, arm.operand);
  if (arm.kind === 'cast') return numericOf(resolveType(m, arm.type));
  const local = arm.kind === 'name' ? localValue(m, arm.name) : undefined;
  return local?.kind === 'reference' ? numericOf(local.slot.type) : undefined;
}

function evaluateConditional(m: Machine, { test: condition, then, otherwise }: ExpressionOf<'conditional'>): Value {
  const armOf = (own: Expression, other: Expression) => (): Value => {
    const value = evaluate(m, own);
    const [a, b] = [
      numericOf(typeOfValue(m, value)),
      condition.kind === 'preprocessor' ? undefined : numericOfArm(m, other),
    ];
    const numeric =
      a && b && (a.bits !== b.bits || a.isSigned !== b.isSigned || a.isFloat !== b.isFloat)
        ? commonNumeric(a, b)
        : undefined;
    return numeric && !numeric.isUnseen && numeric !== a
      ? convert(m, loadScalar(m, value), { kind: 'scalar', name: 'int', numeric })
      : value;
  };
  return m.branch(test(m, condition), armOf(then, otherwise), armOf(otherwise, then));
}

/** An object stays a reference, so that it can be written to. */
export function evaluate(m: Machine, expression: Expression): Value {
  m.budget.step();
  const { at } = expression;
  switch (expression.kind) {
    case 'number': {
      const { value, exact, type } = expression;
      const numeric = (type && numericNamed(type)) || NULL_POINTER;
      return exact === undefined
        ? numberValue(value, m.source(at), numeric)
        : integerValue(exact, numeric, m.source(at));
    }
    case 'string':
      return { kind: 'handle', pieces: expression.pieces, spelledAt: at, origin: m.source(at) };
    case 'name':
      return valueOfName(m, expression.name, at);
    case 'member':
      return evaluateMember(m, expression, evaluateObject(m, expression));
    case 'index':
      return evaluateIndex(m, expression);
    case 'unary':
      return expression.operator === '!' ? flagOf(m, test(m, expression), at) : evaluateUnary(m, expression);
    case 'update':
      return evaluateUpdate(m, expression);
    case 'binary':
      return evaluateBinary(m, expression);
    case 'assignment':
      return evaluateAssignment(m, expression);
    case 'conditional':
      return evaluateConditional(m, expression);
    case 'preprocessor':
      return flagOf(m, test(m, expression), at);
    case 'cast':
      if (isReferenceType(m, expression.type))
        return castReference(m, evaluate(m, expression.operand), expression.type, at);
      return cast(m, evaluate(m, expression.operand), resolveType(m, expression.type), expression.operand.at, at);
    case 'construct': {
      // A compound literal lives as long as its block.
      const isLiteral = m.frame.unit.file.language === 'c' || Boolean(expression.isCompoundLiteral);
      return makeTemporary(m, resolveType(m, expression.type), evaluateList(m, expression.list), at, isLiteral);
    }
    case 'sizeof':
      return evaluateSizeof(m, expression);
    case 'new': {
      const [type, list] = [resolveType(m, expression.type), expression.list && evaluateList(m, expression.list)];
      const own = findMembers(type, 'operatornew')?.members;
      const call = { name: 'operator new', path: [], nameAt: at, at, args: list?.kind === 'list' ? list.items : [] };
      return own ? callAnyOf(m, call, own) : allocateOnHeap(m, type, list, at);
    }
    case 'list':
      return evaluateList(m, expression);
    case 'call':
      return evaluateCall(m, expression);
    case 'lambda':
      return makeClosure(m, expression);
    case 'broken':
      forgetNamed(m, expression.names);
      if (expression.names.length > 0) forgetKept(m, 'code that is incomplete or not followed may change it');
      return unknownBecause('its code is incomplete, or not understood');
  }
}
