/** Brings objects into being, and ends their lives. */
import {
  isAnonymousMember,
  namedType,
  nameSpanOf,
  nodesIn,
  outlineBetween,
  ownWordsOf,
  someNode,
  type Expression,
  type Location,
  type Name,
  type SyntaxNode,
  type Variable,
} from '../../../syntax';
import { Term } from '../../logic/term';
import { addressOf, objectFor } from '../../memory/access';
import { blankOf } from '../../memory/memory';
import type { Home, Slot } from '../../memory/slot';
import { isAggregate, isSameType, type RecordType, type Type } from '../../memory/types';
import { blank, either, NOTHING, reference, unknown, withOrigin, type Plain, type Value } from '../../memory/values';
import { functionOf } from '../../program/parsed';
import { changesInFunction, forgetParts } from '../unseen/changes';
import { forgetNamed } from '../unseen/escape';
import { cast, evaluate } from '../expressions';
import { atStartUp, isConstObject } from '../names/globals';
import { initialize } from './initialize';
import { canSkip, notWorkedOut } from '../irrelevant';
import type { Machine } from '../machine';
import { findMembers, hasUnseenPart, localValue, valueOfName } from '../names/names';
import { constructDefault, convertRecord } from './records';
import { findType, isDerivedFrom, isReferenceType, recordType, resolveType } from '../names/resolve-type';

export function blankFor(m: Machine, type: Type, state: 'zero' | 'uninitialized'): Value {
  return blankOf(blank(state, m.initialization(state === 'zero' ? 'empty' : 'none')), type);
}

export function initializeVariable(m: Machine, slot: Slot, { initializer }: Variable): void {
  if (!initializer) return;
  initialize(m, slot, evaluate(m, initializer));
  // A run-time value is spelled nowhere else.
  if (slot.value.kind === 'unknown' && !slot.value.origin)
    slot.value = withOrigin(slot.value, m.source(initializer.at));
}

function allocateLocal(m: Machine, type: Type, kind: Home['kind'], name: string, at: Location): Slot {
  const slot = m.allocate(type, NOTHING, kind, name, at);
  m.frame.scope.objects.push(slot);
  return slot;
}

/** `T(a)`, `T{a}` or `(T){a}` */
export function makeTemporary(m: Machine, type: Type, list: Value, at: Location, livesOn = false): Value {
  const only = list.kind === 'list' && list.items.length === 1 ? list.items[0] : undefined;
  if (only && type.kind === 'scalar' && !livesOn) return cast(m, only.value, type, only.at, at);
  const typeAt =
    list.kind === 'list' && list.brackets.file === at.file && list.brackets.start > at.start
      ? { ...at, end: list.brackets.start }
      : at;
  const slot = livesOn ? allocateLocal(m, type, 'local', '', typeAt) : m.temporary(type, NOTHING, typeAt);
  initialize(m, slot, list.kind === 'list' && !isAggregate(type) ? { ...list, brackets: at } : list);
  return reference(slot);
}

export function allocateOnHeap(m: Machine, type: Type, list: Value | undefined, at: Location): Value {
  const slot = m.allocate(type, NOTHING, 'heap', '', at);
  slot.home.born = m.path;
  if (list) initialize(m, slot, list);
  else constructDefault(m, slot, 'uninitialized');
  return addressOf(m, type.kind === 'sequence' && type.form === 'array' ? m.part(slot, 0) : slot, m.source(at));
}

/** A reference binds to an object that is there. For any other value it gets one that lives as long as it does. */
export function bindValue(m: Machine, variable: Variable, type: Type, value: Value, kind: Home['kind']): Value {
  const { name, at, type: syntax } = variable;
  const isReference =
    syntax.followsOperand && !syntax.of
      ? value.kind === 'reference' && namesObject(m, variable.initializer)
      : isReferenceType(m, syntax);
  if (isReference && kind === 'local') (m.frame.scope.references ??= new Set()).add(name);
  if (isReference && kind === 'parameter') m.outsideContacts++;
  const isView = type.kind === 'sequence' && type.form === 'view';
  const copy = (from: Value): Value => {
    // A view borrows, so what it leads to does not die with it.
    const slot = isView ? m.allocate(type, NOTHING, 'heap', name, at) : allocateLocal(m, type, kind, name, at);
    initialize(m, slot, from);
    slot.home.isForeign = isView && slot.value.kind === 'unknown';
    slot.home.isConst = isConstObject(syntax, slot.type);
    return reference(slot);
  };
  if (isView && !isReference) (m.frame.scope.views ??= new Set()).add(name);
  if (!isReference && !isView) return copy(value);
  const binds = (plain: Plain): boolean => {
    if (plain.kind !== 'reference') return false;
    const { type: given, home } = plain.slot;
    if (home.kind === 'temporary' && kind === 'local') return false;
    // A reference to const binds to a converted copy.
    if (type.kind === 'scalar' && given.kind === 'scalar' && syntax.isConst)
      return isSameType(type, given) && !given.unit;
    if (type.kind === 'record' && given.kind === 'record' && syntax.isConst)
      return isDerivedFrom(given, type.declaration) || hasUnseenPart(given);
    return (
      type.kind === 'opaque' ||
      given.kind === 'opaque' ||
      given.kind === type.kind ||
      (given.kind === 'record' && type.kind === 'external' && given.bases.length > 0)
    );
  };
  const converted = (plain: Plain): Value => {
    const isOther =
      plain.kind === 'reference' && plain.slot.type.kind === 'record' && type.kind !== 'opaque' && !binds(plain);
    return (isOther && convertRecord(m, plain.slot, plain.slot.type as RecordType, type)) || plain;
  };
  return m.each(m.each(value, converted), (plain) => {
    const isUnseenObject = plain.kind === 'unknown' && !syntax.isConst && (type.kind !== 'scalar' || !syntax.isRvalue);
    if (!isUnseenObject && !binds(plain)) return copy(plain);
    const slot = objectFor(m, plain, at);
    if (slot.type.kind === 'opaque' && isAggregate(type) && !isView) m.adoptType(slot, type);
    return plain.kind === 'reference' ? plain : reference(slot);
  });
}

function bindName(m: Machine, name: string, value: Value): void {
  const { variables } = m.frame.scope;
  // Each arm of an `#if` may declare it.
  const earlier = variables.get(name);
  variables.set(name, earlier ? either(m.path, value, earlier) : value);
}

function bindParts(m: Machine, names: readonly string[], whole: Value, at: Location): void {
  for (const [index, name] of names.entries()) {
    const part = m.each(whole, (plain) => {
      const slot = objectFor(m, plain, at);
      const { type } = slot;
      if (type.kind === 'sequence' || type.kind === 'tuple') return reference(m.part(slot, index));
      const members =
        type.kind === 'record'
          ? type.fields
          : type.kind === 'external'
            ? type.members.map((member) => ({ name: member }))
            : [{ name: 'first' }, { name: 'second' }];
      return reference(m.part(slot, members[index]?.name ?? name));
    });
    bindName(m, name, part);
  }
}

export function declareAs(m: Machine, variable: Variable, value: Value): void {
  const bound = bindValue(m, variable, resolveType(m, variable.type), value, 'local');
  if (variable.bindings) bindParts(m, variable.bindings, bound, variable.at);
  else bindName(m, variable.name, bound);
}

/** A local whose value may differ from call to call. */
function isVariable(m: Machine, name: Name): boolean {
  const value = localValue(m, name);
  if (!value)
    return (
      m.frame.self !== undefined && findMembers(m.frame.self.type, name.parts.join())?.members[0]?.isStatic === false
    );
  return (
    value.kind !== 'number' && !(value.kind === 'reference' && (value.slot.home.isStatic || value.slot.home.isConstant))
  );
}

/** Its initialiser ran in some earlier call, and all that its function may write holds what that call left. */
function staticLocal(m: Machine, variable: Variable, type: Type): Slot {
  const { name, at, initializer } = variable;
  const { declaration, lambda, unit, scope } = m.frame;
  const isInTemplate = scope.find(({ types }) => (types?.size ? true : undefined));
  const earlier = m.symbols.statics.get(variable);
  if (earlier && !isInTemplate) return earlier;
  const term = new Term(name, (written) => `it comes from \`${written}\`, which earlier calls set`);
  const slot = m.allocate(type, unknown(term), 'heap', name, at);
  Object.assign(slot.home, { isStatic: true, isInstance: isInTemplate });
  m.symbols.statics.set(variable, slot);
  const varies = (node: SyntaxNode): boolean => node.kind === 'name' && isVariable(m, node.name);
  const syntax = lambda?.function ?? (declaration && functionOf(declaration, unit));
  const hasEffects = initializer && someNode(initializer, ({ kind }) => kind === 'assignment' || kind === 'update');
  if (initializer && (hasEffects || someNode(initializer, varies))) {
    forgetNamed(m, hasEffects ? nodesIn(initializer).flatMap(ownWordsOf) : []);
    return slot;
  }
  atStartUp(m, () => {
    if (initializer) initializeVariable(m, slot, variable);
    else constructDefault(m, slot, 'zero');
    slot.home.isConst = isConstObject(variable.type, slot.type);
    if (!slot.home.isConst) forgetParts(m, slot, syntax ? changesInFunction(m, syntax, name, slot.type) : [[]], term);
  });
  m.changedGlobals.delete(slot.home);
  return slot;
}

/** Whether `decltype` makes a reference of an expression. */
export function namesObject(m: Machine, expression: Expression | undefined): boolean {
  if (expression?.kind !== 'name' && expression?.kind !== 'member') return true;
  return (
    Boolean(expression.isParenthesized) ||
    (expression.kind === 'name' && isReferenceType(m, { ...namedType(expression.name), of: expression }))
  );
}

export function declareVariable(m: Machine, variable: Variable): void {
  const { name, at, initializer, isStatic, isExtern, type: syntax } = variable;
  if (initializer && (syntax.followsOperand || variable.bindings || isReferenceType(m, syntax))) {
    const only =
      initializer.kind === 'list' && initializer.items.length === 1 && !syntax.isConst
        ? initializer.items[0]
        : undefined;
    return declareAs(m, variable, evaluate(m, only?.value ?? initializer));
  }
  const type = resolveType(m, syntax);
  const isView = type.kind === 'sequence' && type.form === 'view';
  if (initializer && isView) {
    const [only, ...others] = initializer.kind === 'list' ? initializer.items : [];
    const whole = evaluate(m, initializer);
    const shown = only && others.length === 0 && whole.kind === 'list' ? whole.items[0]?.value : undefined;
    return declareAs(m, variable, shown?.kind === 'reference' && shown.slot.type.kind === 'sequence' ? shown : whole);
  }
  if (isStatic) return bindName(m, name, reference(staticLocal(m, variable, type)));
  if (isExtern) return bindName(m, name, valueOfName(m, { parts: [name], isGlobal: true }, at));
  const slot = allocateLocal(m, type, 'local', name, at);
  bindName(m, name, reference(slot));
  if (initializer && m.library.isIrrelevant(type) && canSkip(m, initializer)) {
    m.fill(slot, notWorkedOut());
    const endsChain = initializer.kind === 'list' && (initializer.items[1]?.designators.length ?? 1) > 0;
    if (endsChain && type.kind === 'external') m.fill(m.part(slot, 'pNext'), blankFor(m, type, 'zero'));
  } else if (initializer) initializeVariable(m, slot, variable);
  else constructDefault(m, slot, 'uninitialized');
  slot.home.isConst = isConstObject(syntax, slot.type);
  slot.home.isConstant =
    slot.home.isConst &&
    initializer !== undefined &&
    !someNode(initializer, (node) => node.kind === 'call' || (node.kind === 'name' && isVariable(m, node.name)));
  if (variable.hasCleanup) slot.home.hasCleanup = true;
}

/** The structs, enums, aliases and `using namespace` of one statement in a function. */
export function declareTypes(m: Machine, { file, start, end }: Location): void {
  const source = m.setting.program.read(file);
  if (!source) return;
  const { declarations, usedNamespaces } = outlineBetween(source, start, end);
  const { scope } = m.frame;
  scope.declarations = [
    ...declarations.filter(({ kind, owner }) => kind !== 'variable' || owner),
    ...(scope.declarations ?? []),
  ];
  // `using enum` may name its enum by an alias.
  const resolved = usedNamespaces.map((parts) => {
    const type = findType(m, { parts });
    return type?.kind === 'scalar' && type.declaration ? [...type.declaration.scope, type.declaration.name] : parts;
  });
  scope.usedNamespaces = [...resolved, ...(scope.usedNamespaces ?? [])];
  for (const union of declarations.filter((each) => !each.owner && isAnonymousMember(each) && each.start === start)) {
    const type = recordType(m, union, m.frame.unit);
    const slot = allocateLocal(m, type, 'local', '', nameSpanOf(union));
    for (const { name } of type.fields) bindName(m, name, reference(m.part(slot, name)));
  }
}
