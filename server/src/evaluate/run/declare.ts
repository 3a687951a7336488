/** Brings objects into being, and ends their lives. */
import { outlineBetween, type Location, type Variable } from '../../syntax';
import { ALWAYS } from '../logic/formula';
import { Term } from '../logic/term';
import { addressOf, objectFor } from '../memory/access';
import { blankOf } from '../memory/memory';
import type { Home, Slot } from '../memory/slot';
import { isAggregate, type Type } from '../memory/types';
import { blank, either, NOTHING, reference, unknown, withOrigin, type Plain, type Value } from '../memory/values';
import { runUncalled } from './closures';
import { cast, evaluate } from './expressions';
import { Scope } from './frame';
import { initialize } from './initialize';
import { canSkip, notWorkedOut } from './irrelevant';
import type { Machine } from './machine';
import { constructDefault } from './records';
import { dataMembers, resolveType } from './resolve-type';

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
  const isView = type.kind === 'sequence' && type.form === 'view';
  const copy = (from: Value): Value => {
    // A view borrows, so what it leads to does not die with it.
    const slot = isView ? m.allocate(type, NOTHING, 'heap', name, at) : allocateLocal(m, type, kind, name, at);
    initialize(m, slot, from);
    slot.home.isConst = syntax.isConst && syntax.pointers === 0;
    return reference(slot);
  };
  if (!syntax.isReference && !isView) return copy(value);
  const binds = (plain: Plain): boolean => {
    if (plain.kind !== 'reference') return false;
    const { type: given, home } = plain.slot;
    if (home.kind === 'temporary' && kind === 'local') return false;
    return (
      type.kind === 'opaque' ||
      given.kind === 'opaque' ||
      given.kind === type.kind ||
      (given.kind === 'record' && type.kind === 'external' && given.bases.length > 0)
    );
  };
  return m.each(value, (plain) => {
    const isUnseenObject = plain.kind === 'unknown' && !syntax.isConst && type.kind !== 'scalar';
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
          ? dataMembers(type)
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

export function declareVariable(m: Machine, variable: Variable): void {
  const { name, at, initializer, isStatic, isExtern, type: syntax } = variable;
  if (initializer && (syntax.isReference || variable.bindings)) {
    const only =
      initializer.kind === 'list' && initializer.items.length === 1 && !syntax.isConst
        ? initializer.items[0]
        : undefined;
    return declareAs(m, variable, evaluate(m, only?.value ?? initializer));
  }
  const type = resolveType(m, syntax);
  const isView = type.kind === 'sequence' && type.form === 'view';
  if (initializer && isView) return declareAs(m, variable, evaluate(m, initializer));
  const earlier = m.symbols.statics.get(variable);
  if (earlier) return bindName(m, name, reference(earlier));
  const slot = isStatic ? m.allocate(type, NOTHING, 'heap', name, at) : allocateLocal(m, type, 'local', name, at);
  bindName(m, name, reference(slot));
  if (isStatic) m.symbols.statics.set(variable, slot);
  const setUp = (): void =>
    initializer
      ? initializeVariable(m, slot, variable)
      : constructDefault(m, slot, isStatic ? 'zero' : 'uninitialized');
  // A static flag, counter or object holds what an earlier call left in it.
  const isVulkans =
    type.kind === 'scalar' ? type.spelling !== undefined : type.kind === 'external' || type.kind === 'sequence';
  if (isExtern || (isStatic && !syntax.isConst && !isVulkans)) {
    slot.value = unknown(new Term(name, (written) => `it comes from \`${written}\`, which other code or calls set`));
  } else if (initializer && m.library.isIrrelevant(type) && canSkip(m, initializer)) {
    m.fill(slot, notWorkedOut());
    const endsChain = initializer.kind === 'list' && (initializer.items[1]?.designators.length ?? 1) > 0;
    if (endsChain && type.kind === 'external') m.fill(m.part(slot, 'pNext'), blankFor(m, type, 'zero'));
  } else if (isStatic) m.on(ALWAYS, setUp);
  else setUp();
  slot.home.isConst = syntax.isConst && syntax.pointers === 0;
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
  scope.usedNamespaces = [...usedNamespaces, ...(scope.usedNamespaces ?? [])];
}

export function endLives(objects: Slot[], at: Location): void {
  for (const { home } of objects.splice(0)) home.diedAt = at;
}

/** `block` ends with the brace at which the scope's objects die. */
export function endScope({ objects }: Scope, { file, start, end }: Location): void {
  if (objects.length > 0) endLives(objects, { file, start: Math.max(start, end - 1), end });
}

export function inScope(m: Machine, block: Location, act: () => void): void {
  const { frame } = m;
  const scope = (frame.scope = new Scope(frame.scope));
  act();
  runUncalled(m, scope);
  frame.scope = scope.parent as Scope;
  endScope(scope, block);
}
