import { counted } from '../../common';
import type { Field, Pointer, Struct } from '../../pipeline';
import type { Span } from '../../syntax';
import type { Rule } from '../types';
import type { Proposal, Report } from './family';
import { placeOf, relatedTo } from './places';
import { quote } from './words';

/** A pointer and the count that goes with it. */
export interface CountedArray {
  /** The pointer's name in Vulkan. */
  name: string;
  pointer: Pointer<unknown>;
  count: Field;
  owner: Struct | Span;
}

export function isShort({ pointer, count }: Pick<CountedArray, 'pointer' | 'count'>): boolean {
  return pointer.status === 'valid' && (count.value ?? 0) > (pointer.capacity ?? Infinity);
}

export function* checkLength(
  rule: Rule,
  array: CountedArray,
  setCount: (count: number) => Proposal[],
): Generator<Report> {
  const { name, pointer, count, owner } = array;
  const { capacity = 0 } = pointer;
  if (!isShort(array)) return;
  yield {
    rule,
    span: placeOf(count, owner),
    message: `\`attachmentCount\` is ${count.value}, but ${quote(name)} points at only ${counted(capacity, 'element')}, so the driver reads past the end. Lengthen the array or lower the count.`,
    related: [relatedTo(pointer, owner, `This has ${counted(capacity, 'element')}.`)],
    fixes: () => (capacity > 0 ? setCount(capacity) : []),
  };
}

export function* checkNotNull(rule: Rule, { name, pointer, count, owner }: CountedArray): Generator<Report> {
  if (pointer.status !== 'null' || !count.value) return;
  yield {
    rule,
    span: placeOf(pointer, owner),
    message: `${quote(name)} is ${pointer.defaulted ? 'never set' : 'null'}, but \`attachmentCount\` is ${count.value}. Point it at an array of that length.`,
    related: [relatedTo(count, owner, 'The count.')],
  };
}
