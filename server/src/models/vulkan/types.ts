/** Vulkan's structs and enums as the evaluator's types. */
import { byName } from '../../common';
import {
  AUTO,
  externalTypeOf,
  INT,
  integerType,
  numericNamed,
  resolveType,
  UNSIGNED,
  usedNamespaces,
  withoutAliases,
  type ExternalType,
  type Frame,
  type Machine,
  type Numeric,
  type ScalarType,
  type Spelling,
  type Type,
} from '../../evaluate/toolkit';
import type { Name } from '../../syntax';
import { enumOfType, STRUCT_ALIASES, STRUCT_LAYOUTS, STRUCTURE_TYPES, type MemberLayout } from '../../vulkan';

export interface VulkanType extends ExternalType {
  /** Of a struct that has nothing to do with blending, only `sType` and `pNext`. */
  layout: readonly MemberLayout[];
}

const CHAIN_HEAD: readonly MemberLayout[] = [
  { name: 'sType', type: 'VkStructureType' },
  { name: 'pNext', type: 'void', pointer: true },
];

export const BOOL32: Numeric = { bits: 32, isSigned: false, isFlag: true };

/** A handle has none. */
function numericOfName(name: string): Numeric | undefined {
  if (!name.startsWith('Vk')) return numericNamed(name);
  if (/Flag(?:s|Bits)2|^VkDevice(?:Size|Address)$/.test(name)) return integerType(64, false);
  return name === 'VkBool32' ? BOOL32 : name.includes('Flag') ? UNSIGNED : enumOfType(name) && INT;
}

function scalarNamed(name: string, spelling: Spelling): ScalarType {
  const isFlagsClass = spelling === 'hpp' && /Flags/.test(name);
  return { kind: 'scalar', name, spelling, family: enumOfType(name), isFlagsClass, numeric: numericOfName(name) };
}

export function typeOfMember(member: MemberLayout, spelling: Spelling, toConst = true): Type {
  const scalar = scalarNamed(member.type, spelling);
  const isHandle = !scalar.numeric && member.type.startsWith('Vk');
  const type =
    vulkanStruct(member.type, spelling) ?? (isHandle ? { kind: 'opaque', name: [member.type], spelling } : scalar);
  if (member.pointer) return { kind: 'pointer', to: type, toConst };
  if (!member.length) return type;
  return { kind: 'sequence', form: spelling === 'c' ? 'array' : 'wrapped', element: type, length: member.length };
}

function makeStruct(name: string, spelling: Spelling, layout: readonly MemberLayout[]): VulkanType {
  const sType = spelling === 'hpp' ? STRUCTURE_TYPES[name] : undefined;
  // A query of features writes to the whole chain.
  const pointsAtConst = !name.startsWith('VkPhysicalDevice');
  let types: Map<string, Type> | undefined;
  return {
    kind: 'external',
    name,
    spelling,
    layout,
    members: layout.map((member) => member.name),
    isPartial: layout === CHAIN_HEAD,
    defaults: sType === undefined ? undefined : new Map([['sType', sType]]),
    memberType: (member) =>
      (types ??= new Map(layout.map((each) => [each.name, typeOfMember(each, spelling, pointsAtConst)]))).get(member),
  };
}

function makeType(name: string, spelling: Spelling): Type | undefined {
  const layout = STRUCT_LAYOUTS[name] ?? (name in STRUCTURE_TYPES ? CHAIN_HEAD : undefined);
  if (layout) return makeStruct(name, spelling, layout);
  const isScalar =
    enumOfType(name) !== undefined || /(?:Flags|FlagBits)\d?[A-Z]*$|^Vk(?:Bool32|DeviceSize)$/.test(name);
  return isScalar ? scalarNamed(name, spelling) : undefined;
}

function typesIn(spelling: Spelling): (name: string) => Type | undefined {
  const named: (name: string) => Type | undefined = byName((name) => {
    const original = STRUCT_ALIASES[name] ?? name;
    return original === name ? makeType(name, spelling) : named(original);
  });
  return named;
}

const [cType, hppTypeNamed] = [typesIn('c'), typesIn('hpp')];

/** A struct, an enum or a flags type, by its C name. */
export function vulkanType(written: string, spelling: Spelling): Type | undefined {
  if (!written.startsWith('Vk')) return undefined;
  return spelling === 'c' ? cType(written) : hppTypeNamed(written);
}

export function vulkanStruct(written: string, spelling: Spelling): VulkanType | undefined {
  const type = vulkanType(written, spelling);
  return type && vulkanTypeOf(type);
}

/** The Vulkan struct that a type is, or is derived from. No other model describes a struct. */
export const vulkanTypeOf = (type: Type): VulkanType | undefined => externalTypeOf(type) as VulkanType | undefined;

const isHpp = (name: string | undefined): boolean => name === 'vk' || name === 'VULKAN_HPP_NAMESPACE';

/** Each reading of a name as one of Vulkan-Hpp's, without the `vk::`. */
export function hppReadings(frame: Frame, written: readonly string[]): (readonly string[])[] {
  const parts = isHpp(written[0]) ? written : withoutAliases(frame, written, written.length);
  if (isHpp(parts[0])) return [parts.slice(1)];
  return [...usedNamespaces(frame), frame.enclosing.slice(0, 1)]
    .map((used) => (used.length > 0 ? withoutAliases(frame, used, used.length) : used))
    .filter((used) => isHpp(used[0]))
    .map((used) => [...used.slice(1), ...parts]);
}

export function builtInVulkanType(m: Machine, { parts, args }: Name): Type | undefined {
  const name = parts.at(-1) ?? '';
  if (!args) return vulkanType(name, 'c');
  const links = (): Type[] => args.map(({ type }) => (type ? resolveType(m, type) : AUTO));
  if (name === 'StructureChain') return { kind: 'tuple', links: links() };
  const [bits] = name === 'Flags' && parts.slice(0, -1).every(isHpp) ? links() : [];
  return bits?.kind === 'scalar' && bits.spelling ? bits : undefined;
}

export function hppType(m: Machine, { parts }: Name): Type | undefined {
  if (!/^[A-Z]/.test(parts.at(-1) ?? '')) return undefined;
  for (const reading of hppReadings(m.frame, parts)) {
    const type = reading.length === 1 ? vulkanType(`Vk${reading[0]}`, 'hpp') : undefined;
    if (type) return type;
    if (parts.length > 1) return { kind: 'opaque', name: ['vk', ...reading], spelling: 'hpp' };
  }
  return undefined;
}

export function spellingOf(parts: readonly string[]): Spelling | undefined {
  const first = parts[0] ?? '';
  return isHpp(first) ? 'hpp' : first.startsWith('Vk') ? 'c' : undefined;
}
