import type { Declaration } from '../../syntax';
import { STRUCT_ALIASES, STRUCT_LAYOUTS, STRUCTURE_TYPES, type MemberLayout, type Spelling } from '../../vulkan';
import type { Unit } from '../program/unit';
import type { Scope } from '../run/frame';

export interface ScalarType {
  kind: 'scalar';
  name: string;
  spelling?: Spelling;
  /** Of the user's own enum. */
  declaration?: Declaration;
}

export interface VulkanType {
  kind: 'vulkan';
  name: string;
  spelling: Spelling;
  /** Of a struct that has nothing to do with blending, only `sType` and `pNext`. */
  layout: readonly MemberLayout[];
}

export interface RecordType {
  kind: 'record';
  declaration: Declaration;
  unit: Unit;
  bases: Type[];
  /** Its template arguments. */
  bindings?: Scope;
  /** Also of an inherited member. */
  memberType(name: string): Type | undefined;
}

export interface SequenceType {
  kind: 'sequence';
  /** `wrapped` is `std::array`. A `view` such as a span borrows its elements. */
  form: 'array' | 'wrapped' | 'vector' | 'optional' | 'view' | 'map';
  element: Type;
  length?: number;
  /** Growing it may move its elements. */
  moves?: boolean;
}

export interface PointerType {
  kind: 'pointer';
  to: Type;
  toConst?: boolean;
  /** A member that is a reference. */
  isReference?: boolean;
}

export type Type =
  | ScalarType
  | VulkanType
  | RecordType
  | SequenceType
  | PointerType
  /** `vk::StructureChain` */
  | { kind: 'chain'; links: Type[] }
  /** Out of sight, or `auto`. It is whatever the code uses it as. */
  | { kind: 'opaque'; name: readonly string[] };

export const AUTO: Type = { kind: 'opaque', name: [] };
const SIZE_TYPE: Type = { kind: 'scalar', name: 'size_t' };

const CHAIN_HEAD: readonly MemberLayout[] = [
  { name: 'sType', type: 'VkStructureType' },
  { name: 'pNext', type: 'void', pointer: true },
];

export function vulkanStruct(written: string, spelling: Spelling): VulkanType | undefined {
  const name = STRUCT_ALIASES[written] ?? written;
  const layout = STRUCT_LAYOUTS[name] ?? (name in STRUCTURE_TYPES ? CHAIN_HEAD : undefined);
  return layout && { kind: 'vulkan', name, spelling, layout };
}

export const hasWholeLayout = ({ layout }: VulkanType): boolean => layout !== CHAIN_HEAD;

const memberTypes = { c: new Map<MemberLayout, Type>(), hpp: new Map<MemberLayout, Type>() };

export function typeOfMember(member: MemberLayout, spelling: Spelling): Type {
  let type = memberTypes[spelling].get(member);
  if (!type) {
    const struct = member.type.startsWith('Vk') ? vulkanStruct(member.type, spelling) : undefined;
    type = struct ?? { kind: 'scalar', name: member.type, spelling };
    if (member.pointer) type = { kind: 'pointer', to: type, toConst: true };
    else if (member.length) {
      type = { kind: 'sequence', form: spelling === 'c' ? 'array' : 'wrapped', element: type, length: member.length };
    }
    memberTypes[spelling].set(member, type);
  }
  return type;
}

/** The Vulkan struct that a type is, or is derived from. */
export function vulkanTypeOf(type: Type): VulkanType | undefined {
  if (type.kind === 'vulkan') return type;
  return type.kind === 'record' && type.bases.length > 0 ? type.bases.map(vulkanTypeOf).find(Boolean) : undefined;
}

/** Undefined when the type is not known to have such a part. */
export function typeOfPart(type: Type, key: string | number): Type | undefined {
  if (key === '#size') return SIZE_TYPE;
  if (type.kind === 'sequence') return type.element;
  if (type.kind === 'chain') return type.links[Number(key)];
  if (type.kind === 'record') return type.memberType(String(key));
  if (type.kind !== 'vulkan') return undefined;
  for (const member of type.layout) if (member.name === key) return typeOfMember(member, type.spelling);
  return undefined;
}

export function isAggregate({ kind }: Type): boolean {
  return kind === 'vulkan' || kind === 'record' || kind === 'sequence' || kind === 'chain';
}

export const isFixed = ({ form }: SequenceType): boolean => form === 'array' || form === 'wrapped';
export const isFloat = (type: Type): boolean => type.kind === 'scalar' && /float|double/.test(type.name);

/** Code divides one size by another, or hands it to `memset`, so any size will do for a type whose layout we lack. */
const SOME_SIZE = 1024;

export function sizeOf(type: Type): number | undefined {
  switch (type.kind) {
    case 'scalar':
      return /double|long|64|size_t/.test(type.name) ? 8 : /char|bool|8_t/.test(type.name) ? 1 : 4;
    case 'pointer':
      return 8;
    case 'sequence': {
      const size = sizeOf(type.element);
      return isFixed(type) && size !== undefined && type.length !== undefined ? size * type.length : undefined;
    }
    case 'vulkan':
      return type.layout.reduce((sum, member) => sum + (sizeOf(typeOfMember(member, 'c')) ?? 0), 0);
    default:
      return SOME_SIZE;
  }
}
