import { Term } from '../logic/term';
import { layoutOf, withBitsOf, type Leaf } from './layout';
import { Memory } from './memory';
import { Slot, type Key } from './slot';
import { integerOf, integerValue, NOTHING } from './values';

const IN_UNION = 'it is in a union';

const startsWith = (whole: readonly Key[], head: readonly Key[]): boolean =>
  head.every((key, index) => key === whole[index]);
const overlap = (a: Leaf, b: Leaf): boolean => a.offset < b.offset + b.width && b.offset < a.offset + a.width;

/** Gives a union's other members the bits that were written at `path`. False when its layout is not known. */
export function shareBits(m: Memory, union: Slot, written: Slot, path: readonly Key[]): boolean {
  const leaves = layoutOf(union.type)?.leaves;
  const changed = leaves?.filter((leaf) => startsWith(leaf.path, path)) ?? [];
  if (!leaves || changed.length === 0) return false;
  const slotOf = (leaf: Leaf): Slot => leaf.path.reduce((at, key) => m.part(at, key), union);
  const integerIn = (leaf: Leaf): bigint | undefined => integerOf(m.only(slotOf(leaf).value) ?? NOTHING);
  const source = m.only(written.value);
  for (const leaf of leaves) {
    const sharing = leaf.path[0] === path[0] ? [] : changed.filter((each) => overlap(each, leaf));
    if (sharing.length === 0) continue;
    const isCovered =
      sharing.reduce(
        (sum, each) =>
          sum + Math.min(each.offset + each.width, leaf.offset + leaf.width) - Math.max(each.offset, leaf.offset),
        0,
      ) === leaf.width;
    let bits = isCovered && !sharing.some((a) => sharing.some((b) => a !== b && overlap(a, b))) ? 0n : integerIn(leaf);
    for (const each of sharing) {
      const value = integerIn(each);
      bits = value === undefined ? undefined : withBitsOf(leaf, bits, each, value);
      if (bits === undefined) break;
    }
    const origin = source?.kind === 'number' ? source.origin : undefined;
    if (bits === undefined || !leaf.numeric) m.forget(slotOf(leaf), Term.because(IN_UNION));
    else
      m.put(
        slotOf(leaf),
        integerValue(bits, leaf.numeric, origin && { ...origin, at: { ...origin.at, inMacro: true } }),
      );
  }
  if (changed.some((leaf) => !leaf.numeric)) m.letGo(written.value);
  return true;
}
