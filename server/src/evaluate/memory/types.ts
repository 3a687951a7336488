import type { Declaration } from '../../syntax';
import type { Unit } from '../program/unit';
import type { Scope } from '../run/frame';

/** The two bindings of a library: its C names, and the C++ classes around them. */
export type Spelling = 'c' | 'hpp';

export interface ScalarType {
  kind: 'scalar';
  name: string;
  spelling?: Spelling;
  /** Of a library's type: the enum that its values come from. */
  family?: string;
  /** A class of flags, which starts as zero and whose `~` stays within the family's bits. */
  isFlagsClass?: boolean;
  /** Of the user's own enum. */
  declaration?: Declaration;
}

/** A struct that a library's model describes. */
export interface ExternalType {
  kind: 'external';
  name: string;
  /** The C++ binding has constructors, which clear it. */
  spelling: Spelling;
  members: readonly string[];
  /** It has more members after these. */
  isPartial: boolean;
  /** The members that a default constructor sets to something other than zero. */
  defaults?: ReadonlyMap<string, number>;
  memberType(name: string): Type | undefined;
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
  | ExternalType
  | RecordType
  | SequenceType
  | PointerType
  /** Objects of different types, told by their positions. */
  | { kind: 'tuple'; links: Type[] }
  /** Out of sight, or `auto`. It is whatever the code uses it as. */
  | { kind: 'opaque'; name: readonly string[]; spelling?: Spelling };

export const AUTO: Type = { kind: 'opaque', name: [] };
const SIZE_TYPE: Type = { kind: 'scalar', name: 'size_t' };

/** The library's struct that a type is, or is derived from. */
export function externalTypeOf(type: Type): ExternalType | undefined {
  if (type.kind === 'external') return type;
  return type.kind === 'record' && type.bases.length > 0 ? type.bases.map(externalTypeOf).find(Boolean) : undefined;
}

/** Undefined when the type is not known to have such a part. */
export function typeOfPart(type: Type, key: string | number): Type | undefined {
  if (key === '#size') return SIZE_TYPE;
  if (type.kind === 'sequence') return type.element;
  if (type.kind === 'tuple') return type.links[Number(key)];
  return type.kind === 'record' || type.kind === 'external' ? type.memberType(String(key)) : undefined;
}

export function isAggregate({ kind }: Type): boolean {
  return kind === 'external' || kind === 'record' || kind === 'sequence' || kind === 'tuple';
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
    case 'external':
      return type.members.reduce((sum, member) => sum + (sizeOf(type.memberType(member) ?? AUTO) ?? 0), 0);
    default:
      return SOME_SIZE;
  }
}
