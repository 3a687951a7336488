/** Vulkan-Hpp's constructors, setters and structure chains, which follow from the C structs. */
import {
  addressOf,
  assign,
  initialize,
  loadScalar,
  NOTHING,
  reference,
  resolveType,
  suitability,
  typeOfValue,
  unknownBecause,
  type Argument,
  type Call,
  type ListValue,
  type Machine,
  type Slot,
  type Store,
  type Type,
  type Value,
} from '../../evaluate/toolkit';
import type { Name } from '../../syntax';
import { hppSetterName, type MemberLayout } from '../../vulkan';
import { proxyOf } from './array-proxy';
import { structShownBy } from './inference';
import { typeOfMember, vulkanTypeOf, type VulkanType } from './types';

function setArray(m: Machine, slot: Slot, member: MemberLayout, given: Argument, store: Store, setsCount = true): void {
  const { pointer, count } = proxyOf(m, given, typeOfMember({ name: member.name, type: member.type }, 'hpp'));
  assign(m, m.part(slot, member.name), pointer, store);
  if (member.count && setsCount) assign(m, m.part(slot, member.count), count, { ...store, implied: true });
}

/** The constructors take the members in order, without `sType`, and with `pNext` last. One takes arrays as proxies. */
function parametersOf({ layout }: VulkanType, withProxies: boolean): MemberLayout[] {
  const isCount = ({ name }: MemberLayout): boolean => withProxies && layout.some(({ count }) => count === name);
  const own = layout.filter((member) => member.name !== 'sType' && member.name !== 'pNext' && !isCount(member));
  return [...own, ...layout.filter(({ name }) => name === 'pNext')];
}

function fit(m: Machine, parameters: MemberLayout[], withProxies: boolean, args: readonly Argument[]): number {
  if (args.length > parameters.length) return -Infinity;
  const scores = args.map(({ value }, index) => {
    const member = parameters[index] as MemberLayout;
    const type = typeOfMember(member, 'hpp');
    const isProxy = withProxies && member.count && type.kind === 'pointer';
    if (value.kind === 'list')
      return value.items.length > 0 && (type.kind === 'pointer' ? !isProxy : type.kind === 'scalar') ? -1 : 0;
    return suitability(isProxy ? { kind: 'sequence', form: 'view', element: type.to } : type, typeOfValue(m, value));
  });
  return scores.reduce((sum, each) => sum + each, 0);
}

/** False when the list has `sType` first, as it does where the constructors are turned off. */
export function constructHpp(m: Machine, slot: Slot, type: VulkanType, list: ListValue): boolean {
  const { items } = list;
  const first = typeOfValue(m, items[0]?.value ?? NOTHING);
  if (first.kind === 'scalar' && first.name === 'VkStructureType') return false;
  if (type.isPartial) {
    const last = typeOfValue(m, items.at(-1)?.value ?? NOTHING);
    if (last.kind === 'pointer' || last.kind === 'opaque')
      m.fill(m.part(slot, 'pNext'), unknownBecause('its constructor is not known'));
    return true;
  }
  const [plain, proxied] = [parametersOf(type, false), parametersOf(type, true)];
  const advantage = plain.length === proxied.length ? -1 : fit(m, proxied, true, items) - fit(m, plain, false, items);
  const parameters = advantage > 0 ? proxied : plain;
  const certain = advantage === 0 ? plain.findIndex((member, index) => member !== proxied[index]) : Infinity;
  if (items.slice(certain).some(({ value }) => value.kind !== 'list' || value.items.length > 0)) {
    for (const { name } of plain.slice(certain))
      m.fill(m.part(slot, name), unknownBecause('the types of its arguments are out of sight'));
  }
  for (const [index, item] of items.slice(0, certain).entries()) {
    const member = parameters[index];
    const store = {
      ...m.store(list.parenthesized ? 'constructor' : 'positional', item.at, item.at),
      frame: list.frame,
    };
    if (member && advantage > 0 && member.count) {
      setArray(m, slot, member, item, store, parameters.find(({ count }) => count === member.count) === member);
    } else if (member) assign(m, m.part(slot, member.name), item.value, store);
  }
  return true;
}

export function callSetter(m: Machine, slot: Slot, { name, nameAt, at, args }: Call): Value | undefined {
  const [given] = args;
  if (!given || args.length > 1 || !/^set[A-Z]/.test(name)) return undefined;
  if (slot.type.kind === 'opaque') {
    const shown = structShownBy(name.charAt(3).toLowerCase() + name.slice(4), loadScalar(m, given.value), 'hpp');
    const isHpp =
      shown?.kind === 'external' && (given.value.kind !== 'number' || given.value.origin?.spelling === 'hpp');
    if (isHpp) m.adoptType(slot, shown);
  }
  const type = vulkanTypeOf(slot.type);
  if (!type) return undefined;
  if (m.isTracked(slot)) m.budget.progress++;
  const whole = nameAt.file === at.file && nameAt.start >= at.start ? { ...nameAt, end: at.end } : at;
  const store = m.store('setter', whole, given.at, { member: nameAt, statement: m.frame.statement?.at });
  const member = type.layout.find((each) => hppSetterName(each.name) === name);
  const array = type.layout.find((each) => each.count && hppSetterName(each.name.slice(1)) === name);
  if (member) {
    const part = m.part(slot, member.name);
    assign(m, part, given.value, store);
    for (const element of part.type.kind === 'sequence' ? part.elements : [])
      assign(m, element, reference(element), store);
  } else if (array) setArray(m, slot, array, given, store);
  return reference(slot);
}

function link(m: Machine, from: Slot, to: Value): void {
  assign(m, m.part(from, 'pNext'), to);
}

export function constructChain(m: Machine, slot: Slot, links: readonly Type[], args: readonly Argument[]): true {
  m.fill(slot, { kind: 'blank', state: 'zero', initialization: m.initialization('empty') });
  if (links.length === 0) slot.type = { kind: 'tuple', links: args.map(({ value }) => typeOfValue(m, value)) };
  for (const [index, { value }] of args.entries()) initialize(m, m.part(slot, index), value);
  for (let index = 1; index < Math.max(links.length, args.length); index++) {
    link(m, m.part(slot, index - 1), addressOf(m, m.part(slot, index)));
  }
  return true;
}

export function callChain(m: Machine, slot: Slot, { name }: Call, { args }: Name): Value | undefined {
  if (slot.type.kind !== 'tuple') return undefined;
  const syntax = args?.[0]?.type;
  const wanted = syntax && vulkanTypeOf(resolveType(m, syntax))?.name;
  const index = syntax ? slot.type.links.findIndex((each) => wanted && vulkanTypeOf(each)?.name === wanted) : 0;
  if (index < 0) return name === 'get' ? unknownBecause('its type is out of sight') : undefined;
  const part = m.part(slot, index);
  if (name === 'get') return reference(part);
  if (name !== 'unlink') return undefined;
  for (const other of slot.type.links.map((_, position) => m.part(slot, position))) {
    m.each(loadScalar(m, reference(m.part(other, 'pNext'))), (next) => {
      if (next.kind === 'pointer' && next.target.key === index) link(m, other, reference(m.part(part, 'pNext')));
    });
  }
  return NOTHING;
}
