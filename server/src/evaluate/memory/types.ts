import type { Declaration } from '../../syntax';
import { numericNamed, SIZE, type Numeric } from '../logic/numeric';
import type { Unit } from '../program/unit';
import type { Scope } from '../run/frame';

/** The two bindings of a library: its C names, and the C++ classes around them. */
export type Spelling = 'c' | 'hpp';

export interface ScalarType {
  kind: 'scalar';
  name: string;
  spelling?: Spelling;
  /** Absent for `void`. */
  numeric?: Numeric;
  /** Of a bit-field: the type that it is declared with. */
  unit?: Numeric;
  /** The typedef by which it was named. */
  alias?: Declaration;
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
  /** Its own data members in order, with any anonymous struct or union under its generated name. */
  fields: readonly Declaration[];
}

export interface SequenceType {
  kind: 'sequence';
  /** `wrapped` is `std::array`. A `view` such as a span borrows its elements. */
  form: 'array' | 'wrapped' | 'vector' | 'optional' | 'view' | 'map';
  element: Type;
  length?: number;
  /** Of a map whose keys are numbers. */
  key?: Numeric;
  /** Growing it may move its elements. */
  moves?: boolean;
}

export interface PointerType {
  kind: 'pointer';
  to: Type;
  toConst?: boolean;
  /** A member that is a reference. */
  isReference?: boolean;
  /** A smart pointer, which destroys its target. */
  isOwner?: boolean;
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
const SIZE_TYPE: Type = { kind: 'scalar', name: 'size_t', numeric: SIZE };

/** The library's struct that a type is, or is derived from. */
export function externalTypeOf(type: Type): ExternalType | undefined {
  if (type.kind === 'external') return type;
  if (type.kind !== 'record') return undefined;
  for (const base of type.bases) {
    const struct = externalTypeOf(base);
    if (struct) return struct;
  }
  return undefined;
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

export const scalarType = (name: string): ScalarType => ({ kind: 'scalar', name, numeric: numericNamed(name) });

export const isUnion = (type: Type): boolean => type.kind === 'record' && type.declaration.variant === 'union';

/** An anonymous struct or union, whose members count as those of the record around it. */
export const isAnonymous = ({ kind }: Declaration): boolean => kind === 'record';

/** Whether an object of one type can be used as the other with no bits read anew. */
export function isSameType(a: Type, b: Type): boolean {
  if (a.kind === 'scalar' && b.kind === 'scalar') {
    const [x, y] = [a.numeric, b.numeric];
    const isEnum = [a, b].some(({ family, name, declaration }) => declaration ?? (family && !name.includes('Flags')));
    return x?.bits === y?.bits && x?.isFloat === y?.isFloat && (isEnum || x?.isSigned === y?.isSigned);
  }
  if (a.kind === 'sequence' && b.kind === 'sequence')
    return a.form === b.form && a.length === b.length && isSameType(a.element, b.element);
  if (a.kind === 'record' && b.kind === 'record') return a.declaration === b.declaration;
  if (a.kind === 'external' && b.kind === 'external') return a.name === b.name;
  return a.kind === 'opaque' && b.kind === 'opaque' ? a.name.join() === b.name.join() : a.kind === b.kind;
}

export const numericOf = (type: Type | undefined): Numeric | undefined =>
  type?.kind === 'scalar' ? type.numeric : undefined;
