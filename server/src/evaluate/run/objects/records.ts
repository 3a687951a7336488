/** The user's own structs and classes: their constructors and default values. */
import { hasMoreTokensThan, identifiersOf, specifiersOf, type Declaration, type FunctionSyntax } from '../../../syntax';
import type { Key, Slot } from '../../memory/slot';
import { AUTO, isAggregate, isAnonymous, type RecordType, type Type } from '../../memory/types';
import { unknownBecause, type Argument, type Value } from '../../memory/values';
import { signatureOf, variableOf } from '../../program/parsed';
import { blankFor } from './declare';
import { callDeclared } from '../calls/declared-calls';
import { evaluate, evaluateList, takeAddress } from '../expressions';
import { assign, initialize } from './initialize';
import { listOf } from './lists';
import { isFunction } from '../names/lookup';
import type { Machine } from '../machine';
import { suitability } from '../calls/overloads';
import { contextOf, findType, pathToMember, resolveType } from '../names/resolve-type';
import { callUnseen } from '../unseen/unseen';

/** A class with more tokens than this is built only when it is about the topic. */
export const LONGEST_PLAIN_CLASS = 900;
const MOST_BUILT_ELEMENTS = 16;
const MOST_DEPTH = 8;

export const isGenerated = (declaration: Declaration): boolean =>
  specifiersOf(declaration).isDefaulted || specifiersOf(declaration).isDeleted;

function constructorsOf({ declaration }: RecordType): Declaration[] {
  return declaration.members?.filter((member) => isFunction(member) && member.name === declaration.name) ?? [];
}

export function hasConstructor(type: RecordType): boolean {
  return constructorsOf(type).some((each) => !isGenerated(each));
}

/** Such a constructor is there to do more than copy, as when it points the copy at its own members. */
export function hasCopyConstructor(type: RecordType, isMove: boolean): boolean {
  const takesOwnType = (constructor: Declaration): boolean => {
    const [first] = signatureOf(constructor, type.unit).parameters;
    return (
      first !== undefined &&
      first.type.isReference &&
      (isMove || !first.type.isRvalue) &&
      first.type.name.parts.at(-1) === type.declaration.name
    );
  };
  return constructorsOf(type).some((each) => !isGenerated(each) && takesOwnType(each));
}

function isWorthBuilding(m: Machine, slot: Slot, { declaration }: RecordType): boolean {
  let depth = 0;
  for (let at = slot.parent; at; at = at.parent) depth++;
  return (
    depth < MOST_DEPTH &&
    (!hasMoreTokensThan(declaration, LONGEST_PLAIN_CLASS) || m.setting.relevance.matters(declaration))
  );
}

/** Runs what a type does to an object that nothing else initialises. The object is blank already. */
function buildDefault(m: Machine, slot: Slot, type: Type): void {
  if (type.kind === 'tuple') m.library.construct(m, slot, type, listOf(m, [], slot.home.at));
  else if (type.kind === 'record' && hasConstructor(type)) constructRecord(m, slot, type, []);
  else applyDefaults(m, slot, type);
}

function needsBuilding(type: Type): boolean {
  return type.kind === 'sequence'
    ? type.length !== undefined && needsBuilding(type.element)
    : type.kind === 'record' || type.kind === 'tuple';
}

function applyMemberDefaults(
  m: Machine,
  slot: Slot,
  type: RecordType,
  initializeGiven?: (name: string) => boolean,
): void {
  const frame = m.newFrame({ ...contextOf(type.declaration, type.unit, slot), owner: type }, type.bindings);
  frame.initializes = 'default';
  for (const member of type.fields) {
    if (initializeGiven?.(member.name)) continue;
    const initializer = isAnonymous(member) ? undefined : variableOf(member, type.unit)?.initializer;
    const memberType = type.memberType(member.name);
    if (initializer) m.inFrame(frame, () => initialize(m, m.part(slot, member.name), evaluate(m, initializer)));
    else if (memberType && needsBuilding(memberType)) buildDefault(m, m.part(slot, member.name), memberType);
  }
}

/** Gives the members their default values. For an array, `from` is the first element that has no value of its own. */
export function applyDefaults(m: Machine, slot: Slot, type: Type, from = 0): void {
  if (m.frame.unit.file.language === 'c' || !needsBuilding(type)) return;
  if (type.kind === 'sequence') {
    const length = type.length ?? 0;
    if (length - from > MOST_BUILT_ELEMENTS) m.fill(slot, unknownBecause('it is in a long array of objects'));
    else for (let index = from; index < length; index++) buildDefault(m, m.part(slot, index), type.element);
  } else if (type.kind === 'record') {
    if (!isWorthBuilding(m, slot, type)) return m.fill(slot, unknownBecause('it is in a large class'));
    for (const base of type.bases) buildDefault(m, slot, base);
    applyMemberDefaults(m, slot, type);
  }
}

/** After a list: a default value may rest on the members before it. */
export function reapplyDefaults(m: Machine, slot: Slot, type: RecordType, given: ReadonlySet<Key>): void {
  const restsOnOthers = (field: Declaration): boolean =>
    type.fields.some((other) => other !== field && identifiersOf(field).has(other.name));
  const open = type.fields.filter(
    (field) =>
      field.kind === 'variable' && !given.has(field.name) && specifiersOf(field).hasInitializer && restsOnOthers(field),
  );
  if (open.length > 0) applyMemberDefaults(m, slot, type, (name) => !open.some((field) => field.name === name));
}

/** Braces prefer the constructor that takes a list. */
export function takesList(type: RecordType): boolean {
  return constructorsOf(type).some(
    (each) => signatureOf(each, type.unit).parameters[0]?.type.name.parts.at(-1) === 'initializer_list',
  );
}

export function constructDefault(m: Machine, slot: Slot, state: 'zero' | 'uninitialized'): void {
  m.fill(slot, blankFor(m, slot.type, state));
  buildDefault(m, slot, slot.type);
}

/** What a constructor does before its body. */
export function runMemberInitializers(m: Machine, slot: Slot, type: RecordType, syntax: FunctionSyntax): void {
  const lists = new Map(syntax.memberInitializers.map(({ name, list }) => [name.parts.at(-1) ?? '', list]));
  // A base may be named by an alias, so each name that is no member's is looked up as a type.
  const ofTypes = syntax.memberInitializers
    .filter(({ name }) => !pathToMember(type, name.parts.at(-1) ?? ''))
    .map(({ name, list }) => ({ list, type: findType(m, name) }));
  const delegated = ofTypes.find((each) => each.type === type);
  if (delegated) return assign(m, slot, evaluateList(m, delegated.list), undefined, type);
  for (const base of type.bases) {
    const isBase = (given: Type | undefined): boolean =>
      given === base || (given?.kind === 'external' && base.kind === 'external' && given.name === base.name);
    const list = ofTypes.find((each) => isBase(each.type))?.list;
    if (list) assign(m, slot, evaluateList(m, list), undefined, base);
    else if (base.kind !== 'opaque' && ofTypes.some((each) => !each.type))
      m.fill(slot, unknownBecause('its base class is not found'));
    else buildDefault(m, slot, base);
  }
  const initializeGiven = (name: string): boolean => {
    const list = lists.get(name);
    if (!list) return false;
    const [part, value] = [
      (pathToMember(type, name) ?? []).reduce((whole, key) => m.part(whole, key), slot),
      evaluateList(m, list),
    ];
    const only = value.kind === 'list' ? value.items[0] : undefined;
    const isReference = part.type.kind === 'pointer' && part.type.isReference;
    const store = m.store('constructor', list.at, only?.at ?? list.at);
    initialize(m, part, isReference && only ? takeAddress(m, only.value, only.at) : value, store);
    return true;
  };
  // Members are built in the order of their declarations.
  applyMemberDefaults(m, slot, type, initializeGiven);
  for (const name of lists.keys()) if ((pathToMember(type, name)?.length ?? 0) > 1) initializeGiven(name);
}

export function constructRecord(m: Machine, slot: Slot, type: RecordType, args: Argument[], isImplicit = false): void {
  const constructors = constructorsOf(type).filter((each) => !isImplicit || !specifiersOf(each).isExplicit);
  const isBase = slot.type !== type;
  if (!isBase) m.fill(slot, blankFor(m, type, 'uninitialized'));
  if (
    args.length === 0 &&
    constructors.some((each) => isGenerated(each) && signatureOf(each, type.unit).parameters.length === 0)
  ) {
    if (!isBase) m.fill(slot, blankFor(m, type, 'zero'));
    return applyDefaults(m, slot, type);
  }
  const { name } = type.declaration;
  const at = slot.home.at;
  const call = { name, path: [name], nameAt: at, at, args, self: slot };
  const own = isWorthBuilding(m, slot, type) ? constructors.filter((each) => !isGenerated(each)) : [];
  callDeclared(m, { call, declarations: own, unit: type.unit, owner: type });
  m.touch(slot);
}

/** The result of a class's conversion operator, where it has one for that type. */
function conversionsOf(type: RecordType): { operator: Declaration; owner: RecordType }[] {
  const own =
    type.declaration.members?.filter(
      (member) =>
        isFunction(member) && /^operator[A-Za-z_]/.test(member.name) && !/^operator(?:new|delete)/.test(member.name),
    ) ?? [];
  return [
    ...own.map((operator) => ({ operator, owner: type })),
    ...type.bases.flatMap((base) => (base.kind === 'record' ? conversionsOf(base) : [])),
  ];
}

export const hasConversion = (type: RecordType): boolean => conversionsOf(type).length > 0;

/** The result of a class's conversion operator, where it has one for that type. With no type, any scalar will do. */
export function convertRecord(m: Machine, slot: Slot, from: RecordType, to: Type | undefined): Value | undefined {
  const ranked = conversionsOf(from).map(({ operator, owner }) => {
    const syntax = signatureOf(operator, owner.unit).returns;
    const frame = m.newFrame(contextOf(owner.declaration, owner.unit), owner.bindings);
    const returns = syntax ? m.inFrame(frame, () => resolveType(m, syntax)) : AUTO;
    const isSameKind = to ? returns.kind === to.kind || returns.kind === 'opaque' : !isAggregate(returns);
    return { operator, owner, returns, points: !isSameKind ? -1 : to ? suitability(to, returns) : 0 };
  });
  const [best, second] = ranked.filter(({ points }) => points >= 0).sort((a, b) => b.points - a.points);
  if (!best) return undefined;
  const { at } = slot.home;
  const call = { name: best.operator.name, path: [], nameAt: at, at, args: [], self: slot };
  const declarations = ranked
    .filter(({ operator }) => operator.name === best.operator.name)
    .map(({ operator }) => operator);
  if (second?.points === best.points && second.operator.name !== best.operator.name) return callUnseen(m, call);
  return callDeclared(m, { call, declarations, unit: best.owner.unit, owner: best.owner });
}
