/** Where the bits of an object lie, as far as the common little-endian ABIs agree. */
import { hasPlainLayout, mayBePacked } from '../../syntax';
import { wrapped, type Numeric } from '../logic/numeric';
import type { Key } from './slot';
import { AUTO, isFixed, isUnion, type ExternalType, type RecordType, type Type } from './types';

/** A scalar inside an object. Offsets count bits. */
export interface Leaf {
  path: readonly Key[];
  offset: number;
  width: number;
  numeric: Numeric | undefined;
}

export interface Layout {
  bits: number;
  alignment: number;
  /** Absent for a large object. */
  leaves: readonly Leaf[] | undefined;
}

const MOST_LEAVES = 64;
const alignUp = (offset: number, to: number): number => Math.ceil(offset / to) * to;
const storedBits = ({ bits }: Numeric): number => Math.max(8, bits);

function leavesAt(key: Key, start: number, { leaves }: Layout): Leaf[] | undefined {
  return leaves?.map((leaf) => ({ ...leaf, path: [key, ...leaf.path], offset: start + leaf.offset }));
}

function joined(groups: readonly (Leaf[] | undefined)[]): Leaf[] | undefined {
  const leaves = groups.flatMap((group) => group ?? []);
  return groups.includes(undefined) || leaves.length > MOST_LEAVES ? undefined : leaves;
}

function layoutOfMembers(type: RecordType | ExternalType, names: readonly string[]): Layout | undefined {
  const groups: (Leaf[] | undefined)[] = [];
  let [end, alignment, openUnit, hasPadding] = [0, 8, 0, false];
  for (const name of names) {
    const member = type.memberType(name) ?? AUTO;
    const layout = layoutOf(member);
    if (!layout) return undefined;
    const unit = member.kind === 'scalar' && member.unit ? storedBits(member.unit) : 0;
    // Compilers differ on what may share the rest of a bit-field's unit.
    if (openUnit && unit !== openUnit && alignUp(end, unit ? 1 : layout.alignment) % openUnit !== 0 && !isUnion(type))
      return undefined;
    if (unit && !openUnit && end % unit !== 0 && !isUnion(type)) return undefined;
    const sharesUnit = unit > 0 && (end % unit) + layout.bits <= unit;
    const start = isUnion(type) ? 0 : sharesUnit ? end : alignUp(end, layout.alignment);
    hasPadding ||= start > end;
    groups.push(leavesAt(name, start, layout));
    [end, alignment, openUnit] = [Math.max(end, start + layout.bits), Math.max(alignment, layout.alignment), unit];
  }
  if (type.kind === 'record' && (hasPadding || end % alignment !== 0) && mayBePacked(type.declaration))
    return undefined;
  return end > 0 ? { bits: alignUp(end, alignment), alignment, leaves: joined(groups) } : undefined;
}

function computeLayout(type: Type): Layout | undefined {
  const scalar = (width: number, alignment: number, numeric?: Numeric): Layout => ({
    bits: width,
    alignment,
    leaves: [{ path: [], offset: 0, width, numeric }],
  });
  switch (type.kind) {
    case 'scalar': {
      const { numeric, unit } = type;
      if (!numeric || numeric.isUnseen) return undefined;
      return scalar(unit ? numeric.bits : storedBits(numeric), storedBits(unit ?? numeric), numeric);
    }
    case 'pointer':
      return type.isOwner ? undefined : scalar(64, 64);
    case 'sequence': {
      const { length } = type;
      const each = isFixed(type) ? layoutOf(type.element) : undefined;
      if (!each || length === undefined) return undefined;
      const groups =
        length > MOST_LEAVES
          ? [undefined]
          : Array.from({ length }, (_, index) => leavesAt(index, index * each.bits, each));
      return { bits: each.bits * length, alignment: each.alignment, leaves: joined(groups) };
    }
    case 'external':
      return type.isPartial ? undefined : layoutOfMembers(type, type.members);
    case 'record':
      return type.bases.length === 0 && hasPlainLayout(type.declaration)
        ? layoutOfMembers(
            type,
            type.fields.map(({ name }) => name),
          )
        : undefined;
    default:
      return undefined;
  }
}

const layouts = new WeakMap<Type, Layout | undefined>();

export function layoutOf(type: Type): Layout | undefined {
  if (!layouts.has(type)) {
    // Half-typed code may put a struct inside itself.
    layouts.set(type, undefined);
    layouts.set(type, computeLayout(type));
  }
  return layouts.get(type);
}

/** In bytes. */
export function sizeOf(type: Type): number | undefined {
  const bits = layoutOf(type)?.bits;
  return bits === undefined ? undefined : bits / 8;
}

/** A leaf's value, when the bits that it shares with `written` become those of `value`. */
export function withBitsOf(leaf: Leaf, old: bigint | undefined, written: Leaf, value: bigint): bigint | undefined {
  const shift = BigInt(written.offset - leaf.offset);
  const all = (1n << BigInt(leaf.width)) - 1n;
  const mask = (((1n << BigInt(written.width)) - 1n) << shift) & all;
  if (!leaf.numeric || leaf.numeric.isFloat || (old === undefined && mask !== all)) return undefined;
  return wrapped(((old ?? 0n) & ~mask) | ((value << shift) & mask), leaf.numeric);
}
