/** One stretch of the text was replaced. Several edits count as one, from the first to the last. */
export interface Stretch {
  start: number;
  oldEnd: number;
  newEnd: number;
}

/** The longest `length`, up to `most`, for which `agree` holds. Whole pieces compare far faster than characters. */
function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 4096; step >= 1; step /= 8) {
    while (length + step <= most && agree(length, length + step)) length += step;
  }
  return length;
}

export function stretchBetween(old: string, now: string): Stretch {
  const shorter = Math.min(old.length, now.length);
  const start = commonLength(shorter, (from, to) => old.slice(from, to) === now.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const rest = commonLength(shorter - start, (from, to) => fromEnd(old, from, to) === fromEnd(now, from, to));
  return { start, oldEnd: old.length - rest, newEnd: now.length - rest };
}

/** Where an earlier offset outside the stretch is now. */
export const movedBy = ({ oldEnd, newEnd }: Stretch, offset: number): number =>
  offset < oldEnd ? offset : offset + newEnd - oldEnd;
