import type { Expression, ExpressionOf, ListExpression, Location } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';
import { NEVER, type Formula } from '../logic/formula';
import { Term } from '../logic/term';
import { addressOf, elementAt, elementBeside, loadScalar, objectFor, pointee } from '../memory/access';
import { isAggregate, sizeOf, type Type } from '../memory/types';
import { either, mapOptions, numberOf, numberValue, reference, unknown, unknownBecause, withOrigin, type Item, type ListValue, type Value } from '../memory/values';
import { evaluateAssignment, evaluateUpdate } from './assignment';
import { evaluateCall } from './calls';
import { makeClosure } from './closures';
import { allocateOnHeap, makeTemporary } from './declare';
import { forgetNamed } from './escape';
import type { Machine } from './machine';
import { localValue, memberOf, tableOfScalars, valueOfName } from './names';
import { arithmetic, compare, convert, isComparison, truthOf, unaryArithmetic } from './operators';
import { applyOperator, callOperator } from './overloaded-operators';
import { lazyOperand, lazyPredicate } from './predicates';
import { allHold } from './preprocessor';
import { findType, resolveType, typeOfValue } from './resolve-type';

export const scalarOf = (m: Machine, expression: Expression): Value => loadScalar(m, evaluate(m, expression));

export function flagOf(m: Machine, formula: Formula, at: Location): Value {
  const origin = m.source(at);
  return m.narrow(either(formula, numberValue(1, origin), numberValue(0, origin)));
}

/** The paths on which an expression is true. */
export function test(m: Machine, expression: Expression): Formula {
  const { logic } = m;
  if (expression.kind === 'preprocessor') return allHold(m, expression.conditions, expression.at);
  if (expression.kind === 'unary' && expression.operator === '!') return logic.not(test(m, expression.operand));
  const told = lazyPredicate(m, expression);
  if (expression.kind === 'binary' && isComparison(expression.operator)) {
    return compare(m, expression.operator, scalarOf(m, expression.left), scalarOf(m, expression.right), told);
  }
  if (expression.kind !== 'binary' || (expression.operator !== '&&' && expression.operator !== '||')) {
    return truthOf(m, scalarOf(m, expression), told);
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

/** A cast belongs to the value that it is written around. One in a helper leaves the caller's argument as the origin. */
export function cast(m: Machine, value: Value, type: Type, operandAt: Location, at: Location): Value {
  if (isAggregate(type) || (type.kind === 'opaque' && type.spelling !== 'hpp' && isAggregate(typeOfValue(m, value)))) {
    return value;
  }
  const family = type.kind === 'scalar' && type.isFlagsClass ? type.family : undefined;
  return mapOptions(convert(m, loadScalar(m, value), type), (plain) => {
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
  return m.each(loadScalar(m, value), (pointer) => {
    const result = callOperator(m, pointer, symbol, [], at);
    if (result) return symbol === '*' ? result : dereference(m, result, '*', at);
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
  if (operator !== '&') return unaryArithmetic(m, operator, scalarOf(m, operand), at);
  return takeAddress(m, evaluate(m, operand), at);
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
  const table = position.kind === 'unknown' && object.kind === 'name' ? tableOfScalars(m, object.name) : undefined;
  // Such a table may be long, and none of its rows is needed.
  if (table && position.kind === 'unknown') return unknown(position.term.lookedUpIn(table));
  return m.each(evaluate(m, object), (plain) => {
    const slot = plain.kind === 'reference' ? plain.slot : undefined;
    const holdsPointer =
      slot?.type.kind === 'opaque' && m.options(slot.value).some(({ value }) => value.kind === 'pointer');
    if (slot && slot.type.kind !== 'pointer' && !holdsPointer) {
      return (
        applyOperator(m, plain, '[', [{ value: position, at: index.at }], at) ?? elementAt(m, slot, position, told)
      );
    }
    return m.each(loadScalar(m, plain), (pointer) => elementBeside(m, pointee(m, pointer, at), position, told));
  });
}

function evaluateSizeof(m: Machine, { type, operand, at }: ExpressionOf<'sizeof'>): Value {
  // The operand is never run, so a call in it must change nothing.
  if (operand && /\w\s*\(/.test(m.textAt(operand.at)))
    return unknownBecause('it is the size of a type that is not known');
  // The parser does not know a template's parameters or a function's own types.
  const named = operand?.kind === 'name' && !localValue(m, operand.name) ? findType(m, operand.name) : undefined;
  const size = sizeOf(type ? resolveType(m, type) : (named ?? typeOfValue(m, evaluate(m, operand as Expression))));
  return size === undefined ? unknownBecause('the length of its array is not known') : numberValue(size, m.source(at));
}

function evaluateBinary(m: Machine, expression: ExpressionOf<'binary'>): Value {
  const { operator, left, right, at } = expression;
  if (operator === '&&' || operator === '||' || isComparison(operator)) return flagOf(m, test(m, expression), at);
  if (operator !== ',') {
    const [first, second] = [scalarOf(m, left), evaluate(m, right)];
    const overloaded =
      first.kind === 'reference' && applyOperator(m, first, operator, [{ value: second, at: right.at }], at);
    return overloaded || arithmetic(m, operator, first, loadScalar(m, second), at);
  }
  evaluate(m, left);
  return evaluate(m, right);
}

/** An object stays a reference, so that it can be written to. */
export function evaluate(m: Machine, expression: Expression): Value {
  m.budget.step();
  const { at } = expression;
  switch (expression.kind) {
    case 'number':
      return numberValue(expression.value, m.source(at), expression.float);
    case 'string':
      return /^[\d.]/.test(expression.text) ? unknownBecause('its number is too large') : { kind: 'handle' };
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
      return m.branch(
        test(m, expression.test),
        () => evaluate(m, expression.then),
        () => evaluate(m, expression.otherwise),
      );
    case 'preprocessor':
      return flagOf(m, test(m, expression), at);
    case 'cast':
      if (expression.type.isReference) return evaluate(m, expression.operand);
      return cast(m, evaluate(m, expression.operand), resolveType(m, expression.type), expression.operand.at, at);
    case 'construct': {
      // A compound literal lives as long as its block.
      const isLiteral = m.frame.unit.file.language === 'c' || m.rawTextAt(at).startsWith('(');
      return makeTemporary(m, resolveType(m, expression.type), evaluateList(m, expression.list), at, isLiteral);
    }
    case 'sizeof':
      return evaluateSizeof(m, expression);
    case 'new':
      return allocateOnHeap(
        m,
        resolveType(m, expression.type),
        expression.list && evaluateList(m, expression.list),
        at,
      );
    case 'list':
      return evaluateList(m, expression);
    case 'call':
      return evaluateCall(m, expression);
    case 'lambda':
      return makeClosure(m, expression);
    case 'broken':
      forgetNamed(m, expression.names);
      return unknownBecause('its code is incomplete, or not understood');
  }
}
