/** The exact differences that are excused, so that a reason's pattern cannot take in a new one unseen. */
import { readFileSync, writeFileSync } from 'node:fs';

const PATH = 'scripts/proof/excused.txt';

export function pin(excused: readonly string[]): void {
  writeFileSync(PATH, `${excused.toSorted().join('\n')}\n`);
}

/** What is excused and not pinned, and the reverse. */
export function againstPins(excused: readonly string[]): string[] {
  const [now, pinned] = [new Set(excused), new Set(readFileSync(PATH, 'utf8').trim().split(/\r?\n/))];
  return [
    ...[...now].filter((each) => !pinned.has(each)).map((each) => `a new difference: ${each}`),
    ...[...pinned].filter((each) => !now.has(each)).map((each) => `a pinned difference is gone: ${each}`),
  ];
}
