/** The user's own structs and classes: their constructors and default values. */
import { textOf, type Declaration, type FunctionSyntax } from '../../syntax';
import type { Slot } from '../memory/slot';
import type { RecordType, Type } from '../memory/types';
import { unknownBecause, type Argument, type Value } from '../memory/values';
import { variableOf } from '../program/parsed';
import { blankFor } from './declare';
import { callDeclared } from './declared-calls';
import { evaluate, evaluateList, takeAddress } from './expressions';
import { assign, initialize } from './initialize';
import { listOf } from './lists';
import { isFunction } from './lookup';
import type { Machine } from './machine';
import { contextOf, dataMembers, findType } from './resolve-type';

/** A class longer than this is built only when it is about the topic. */
const LONGEST_PLAIN_CLASS = 4000;
const MOST_BUILT_ELEMENTS = 16;
const MOST_DEPTH = 8;

export const isGenerated = (declaration: Declaration): boolean =>
  /=\s*(?:default|delete)\s*;$/.test(textOf(declaration));

function constructorsOf({ declaration }: RecordType): Declaration[] {
  return declaration.members?.filter((member) => isFunction(member) && member.name === declaration.name) ?? [];
}

export function hasConstructor(type: RecordType): boolean {
  return constructorsOf(type).some((each) => !isGenerated(each));
}

/** Such a constructor is there to do more than copy, as when it points the copy at its own members. */
export function hasCopyConstructor(type: RecordType): boolean {
  const takesOwnType = new RegExp(`\\(\\s*(?:const\\s+)?${type.declaration.name}\\s*(?:const\\s*)?&`);
  const headOf = ({ file, nameStart, bodyStart, end }: Declaration): string =>
    file.text.slice(nameStart, bodyStart ?? end);
  return constructorsOf(type).some((each) => !isGenerated(each) && takesOwnType.test(headOf(each)));
}

function isWorthBuilding(m: Machine, slot: Slot, { declaration }: RecordType): boolean {
  let depth = 0;
  for (let at = slot.parent; at; at = at.parent) depth++;
  return (
    depth < MOST_DEPTH &&
    (declaration.end - declaration.start < LONGEST_PLAIN_CLASS || m.setting.relevance.matters(declaration))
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

function applyMemberDefaults(m: Machine, slot: Slot, type: RecordType, given: ReadonlySet<string>): void {
  const frame = m.newFrame(contextOf(type.declaration, type.unit, slot), type.bindings);
  frame.initializes = 'default';
  for (const member of dataMembers(type)) {
    if (given.has(member.name)) continue;
    const initializer = variableOf(member, type.unit)?.initializer;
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
    applyMemberDefaults(m, slot, type, new Set());
  }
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
    .filter(({ name }) => !type.memberType(name.parts.at(-1) ?? ''))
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
  applyMemberDefaults(m, slot, type, new Set(lists.keys()));
  for (const { name } of dataMembers(type)) {
    const list = lists.get(name);
    if (!list) continue;
    const [part, value] = [m.part(slot, name), evaluateList(m, list)];
    const only = value.kind === 'list' ? value.items[0] : undefined;
    const isReference = part.type.kind === 'pointer' && part.type.isReference;
    const store = m.store('constructor', list.at, only?.at ?? list.at);
    initialize(m, part, isReference && only ? takeAddress(m, only.value, only.at) : value, store);
  }
}

export function constructRecord(m: Machine, slot: Slot, type: RecordType, args: Argument[]): void {
  const constructors = constructorsOf(type);
  const isBase = slot.type !== type;
  if (!isBase) m.fill(slot, blankFor(m, type, 'uninitialized'));
  if (args.length === 0 && constructors.some((each) => isGenerated(each) && /\(\s*\)/.test(textOf(each)))) {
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
export function convertRecord(m: Machine, slot: Slot, from: RecordType, to: Type): Value | undefined {
  const name = to.kind === 'external' || to.kind === 'scalar' ? to.name.replace(/^Vk/, '') : undefined;
  const converts = (member: Declaration): boolean =>
    member.name.startsWith('operator') && member.name.replace(/(?:const)?&?$/, '').endsWith(name ?? '?');
  const operator = from.declaration.members?.find(converts);
  if (!operator) return undefined;
  const { at } = slot.home;
  const call = { name: operator.name, path: [], nameAt: at, at, args: [], self: slot };
  return callDeclared(m, { call, declarations: [operator], unit: from.unit, owner: from, returns: to });
}
