/** Literals, swizzles and constructors. */
import { constant, unknownScalar, type Scalar } from '../values/scalar';
import {
  aggregateOf,
  convert,
  convertScalar,
  filled,
  integer,
  memberOf,
  numberIn,
  partOf,
  vector,
  type Type,
  type Value,
  type VectorType,
} from '../values/value';

const INTEGER = /^(0x[\da-f]+|\d+)([uls]*)$/i;
const SWIZZLES = ['xyzw', 'rgba', 'stpq'];

export function integerIn(text: string): number | undefined {
  const digits = INTEGER.exec(text)?.[1];
  return digits === undefined ? undefined : /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
}

export function literal(text: string): Value {
  const whole = integerIn(text);
  if (whole === undefined) return vector('float', [constant(Math.fround(parseFloat(text)))]);
  const base = /u/i.test(text) ? 'uint' : 'int';
  return vector(base, [integer(whole, base)]);
}

export function swizzleOf(name: string): number[] | undefined {
  const letters =
    name.length <= 4 ? SWIZZLES.find((set) => [...name].every((letter) => set.includes(letter))) : undefined;
  return letters === undefined ? undefined : [...name].map((letter) => letters.indexOf(letter));
}

export function select(value: Value, name: string): Value {
  const indices = swizzleOf(name);
  if (!indices || value.kind === 'aggregate' || (value.kind === 'shapeless' && !value.part))
    return memberOf(value, name);
  const parts = indices.map((index) => partOf(value, index));
  // What is sampled may be of any base type. Nothing is folded in a value that is not constant, so that does no harm.
  return vector(value.kind === 'vector' ? value.base : 'float', parts);
}

function constructVector(type: VectorType, args: readonly Value[], lastMayOverhang: boolean): Value {
  const partsOf = (arg: Value): Scalar[] =>
    arg.kind === 'vector' ? arg.parts.map((part) => convertScalar(part, arg.base, type.base)) : [];
  const firstOpen = args.findIndex(({ kind }) => kind !== 'vector');
  if (firstOpen < 0) {
    const parts = args.flatMap(partsOf).slice(0, type.width);
    return parts.length === type.width ? vector(type.base, parts) : filled(type, 'unknown');
  }
  const lastOpen = args.findLastIndex(({ kind }) => kind !== 'vector');
  const before = args.slice(0, firstOpen).flatMap(partsOf);
  const last = args.at(-1) as Value;
  const isAligned = !lastMayOverhang || partsOf(last).length === 1;
  const after = isAligned ? args.slice(lastOpen + 1).flatMap(partsOf) : [];
  const length = type.width - before.length - after.length;
  if (length < 1) return filled(type, 'unknown');
  const open = firstOpen === lastOpen && isAligned ? args[firstOpen] : undefined;
  const between = Array.from({ length }, (_, index) =>
    open ? convertScalar(partOf(open, index), undefined, type.base) : unknownScalar(),
  );
  return vector(type.base, [...before, ...between, ...after]);
}

/** In GLSL the last argument may have more components than are left to fill. */
export function construct(type: Type, args: readonly Value[], lastMayOverhang: boolean): Value {
  const [only] = args;
  if (type.kind === 'vector')
    return only && args.length === 1 ? convert(only, type) : constructVector(type, args, lastMayOverhang);
  return type.kind === 'other' ? filled(type, 'unknown') : aggregateOf(type, args);
}

/** HLSL's `(Output)0` fills a whole struct. */
export function cast(type: Type, value: Value): Value {
  return type.kind !== 'vector' && numberIn(value) === 0 ? filled(type, 'zero') : convert(value, type);
}
