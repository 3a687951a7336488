/** The order in which a reader meets states, which is not the order in which the evaluator's paths end. */
import type { Span } from '../syntax';
import type { Field, StateEntry } from './model';

type Placed = Pick<StateEntry, 'struct' | 'usedAt' | 'callers' | 'index'>;

/** Where `file` gives the entry's own struct its values, from the top. */
export function valuesIn(file: string, { struct }: Pick<StateEntry, 'struct'>): Span[] {
  const spans = Object.values<Field>(struct.members).flatMap(({ origin }) => origin?.span ?? []);
  return spans.filter((span) => span.file === file).sort((a, b) => a.start - b.start);
}

/** By use, then by attachment, then by the last line that sets each variant apart. */
export function inSourceOrder<Entry extends Placed>(file: string, entries: readonly Entry[]): Entry[] {
  const placed = entries.map((entry) => {
    const end = valuesIn(file, entry).at(-1)?.start ?? 0;
    const call = entry.callers.find((span) => span.file === file) ?? entry.usedAt;
    return { entry, end, use: call?.start ?? end, index: entry.index ?? 0 };
  });
  return placed.sort((a, b) => a.use - b.use || a.index - b.index || a.end - b.end).map(({ entry }) => entry);
}
