/** The immutable values of a shader, whichever language it is in. */
import type { Span } from '../../syntax';
import type { NumericType } from '../model';
import { applied, constant, constantOf, unknownScalar, type Scalar } from './scalar';

export type BaseType = NumericType | 'bool';

/** A scalar is a vector of width 1. */
export interface VectorType {
  kind: 'vector';
  base: BaseType;
  width: number;
}

export interface StructType {
  kind: 'struct';
  members: ReadonlyMap<MemberKey, Type>;
}

export type Type = VectorType | StructType | { kind: 'array'; element: Type; length?: number } | { kind: 'other' };
export type MemberKey = string | number;

export const OTHER: Type = { kind: 'other' };

export interface Vector {
  kind: 'vector';
  base: BaseType;
  parts: readonly Scalar[];
  writtenAt?: Span;
}

export type Fill = 'unknown' | 'unwritten' | 'zero';

/** A struct or an array. A member comes into being when it is first named, so a large one costs nothing. */
export interface Aggregate {
  kind: 'aggregate';
  type: Extract<Type, { kind: 'struct' | 'array' }>;
  written: ReadonlyMap<MemberKey, Value>;
  /** The other members. Copies of one value share this. */
  rest: { fill: Fill; named: Map<MemberKey, Value> };
}

/** A value of unknown shape. */
export interface Shapeless {
  kind: 'shapeless';
  /** Present when it is known to be a vector or a scalar, and no matrix or struct. */
  part?: (index: number) => Scalar;
}

export type Value = Vector | Aggregate | Shapeless;

export const vector = (base: BaseType, parts: readonly Scalar[]): Vector => ({ kind: 'vector', base, parts });
export const unknownValue = (): Shapeless => ({ kind: 'shapeless' });

export function anyVector(partAt: (index: number) => Scalar = unknownScalar): Shapeless {
  const parts: Scalar[] = [];
  return { kind: 'shapeless', part: (index) => (parts[index] ??= partAt(index)) };
}

export function filled(type: Type, fill: Fill): Value {
  if (type.kind === 'other') return unknownValue();
  if (type.kind !== 'vector') return { kind: 'aggregate', type, written: new Map(), rest: { fill, named: new Map() } };
  const part = (): Scalar => (fill === 'unwritten' ? fill : fill === 'zero' ? constant(0) : unknownScalar());
  return vector(type.base, Array.from({ length: type.width }, part));
}

export function typeOf(value: Value): Type {
  if (value.kind === 'vector') return { kind: 'vector', base: value.base, width: value.parts.length };
  return value.kind === 'aggregate' ? value.type : OTHER;
}

export const forgotten = (value: Value): Value => filled(typeOf(value), 'unknown');

/** A scalar stands for each component. */
export function partOf(value: Value, index: number): Scalar {
  if (value.kind === 'vector') return value.parts[value.parts.length === 1 ? 0 : index] ?? unknownScalar();
  return (value.kind === 'shapeless' && value.part?.(index)) || unknownScalar();
}

export function numberIn(value: Value): number | undefined {
  return value.kind === 'vector' && value.parts.length === 1 ? constantOf(partOf(value, 0)) : undefined;
}

/** `from` is absent where the type is not known. */
export function convertScalar(scalar: Scalar, from: BaseType | undefined, to: BaseType): Scalar {
  if (from === to || scalar === 'unwritten' || (from === undefined && to === 'float')) return scalar;
  const value = constantOf(scalar);
  if (value === undefined) return applied(to, [scalar]);
  if (to === 'float') return constant(Math.fround(value));
  return to === 'bool' ? constant(Number(value !== 0)) : integer(Math.trunc(value), to);
}

/** Unknown where it would wrap, in a type of 16 bits too. */
export function integer(value: number, base: BaseType): Scalar {
  return value < 2 ** 15 && value >= (base === 'uint' ? 0 : -(2 ** 15)) ? constant(value + 0) : unknownScalar();
}

export function convert(value: Value, type: Type): Value {
  if (type.kind !== 'vector') {
    const fits =
      value.kind === 'aggregate' && (value.type === type || (value.type.kind === 'array' && type.kind === 'array'));
    return fits ? value : filled(type, 'unknown');
  }
  const from = value.kind === 'vector' ? value : undefined;
  if (from?.base === type.base && from.parts.length === type.width) return value;
  const parts = Array.from({ length: type.width }, (_, index) =>
    convertScalar(partOf(value, index), from?.base, type.base),
  );
  return { ...vector(type.base, parts), writtenAt: from?.writtenAt };
}

export function memberType({ type }: Aggregate, key: MemberKey | undefined): Type {
  if (type.kind === 'array') return type.element;
  return (key !== undefined && type.members.get(key)) || OTHER;
}

/** A member, an element or a component. `key` is absent where it is chosen at run time. */
export function memberOf(value: Value, key: MemberKey | undefined): Value {
  if (value.kind === 'shapeless') return unknownValue();
  if (value.kind === 'vector') {
    return vector(value.base, [(typeof key === 'number' && value.parts[key]) || unknownScalar()]);
  }
  if (key === undefined) return filled(memberType(value, key), 'unknown');
  const { fill, named } = value.rest;
  let member = value.written.get(key) ?? named.get(key);
  if (!member) named.set(key, (member = filled(memberType(value, key), fill)));
  return member;
}

const MOST_MEMBERS = 64;

export function withMember(value: Value, key: MemberKey | undefined, member: Value): Value {
  if (value.kind === 'shapeless' || key === undefined) return forgotten(value);
  if (value.kind === 'vector') return typeof key === 'number' ? withParts(value, [key], member) : forgotten(value);
  if (value.written.size >= MOST_MEMBERS) return forgotten(value);
  return { ...value, written: new Map(value.written).set(key, convert(member, memberType(value, key))) };
}

export function withParts(value: Vector, indices: readonly number[], source: Value): Vector {
  const given = convert(source, { kind: 'vector', base: value.base, width: indices.length }) as Vector;
  const parts = value.parts.map((part, index) => given.parts[indices.indexOf(index)] ?? part);
  return { ...vector(value.base, parts), writtenAt: given.writtenAt };
}

export function aggregateOf(type: Aggregate['type'], members: readonly Value[]): Value {
  const keys = type.kind === 'struct' ? [...type.members.keys()] : members.map((_, index) => index);
  const empty = filled(type, 'unknown');
  if (keys.length !== members.length || keys.length > MOST_MEMBERS) return empty;
  return members.reduce((value, member, index) => withMember(value, keys[index], member), empty);
}

/** Applies `operation` to each component. */
export function componentwise(
  args: readonly Value[],
  operation: (parts: Scalar[], base: BaseType | undefined) => Scalar,
): Value {
  if (args.some((arg) => arg.kind === 'aggregate' || (arg.kind === 'shapeless' && !arg.part))) return unknownValue();
  const vectors = args.filter((arg) => arg.kind === 'vector');
  const bases = vectors.map(({ base }) => base);
  const isTyped = vectors.length === args.length || bases.includes('float');
  const base = isTyped ? (['float', 'uint', 'int', 'bool'] as const).find((each) => bases.includes(each)) : undefined;
  const partAt = (index: number): Scalar =>
    operation(
      args.map((arg) => partOf(arg, index)),
      base,
    );
  const widths = vectors.map(({ parts }) => parts.length).filter((width) => width > 1);
  if (!base || (widths.length === 0 && vectors.length < args.length)) {
    // All four at once, since a chain of deferred operations would be as deep as the expression is long.
    const parts = [0, 1, 2, 3].map(partAt);
    return anyVector((index) => parts[index] ?? unknownScalar());
  }
  return vector(
    base,
    Array.from({ length: widths.length > 0 ? Math.min(...widths) : 1 }, (_, index) => partAt(index)),
  );
}
