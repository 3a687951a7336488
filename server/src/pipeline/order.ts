/** The order in which a reader meets states, which is not the order in which the evaluator's paths end. */
import type { Span } from '../syntax';
import type { Field, StateEntry } from './model';

type Placed = Pick<StateEntry, 'struct' | 'usedAt' | 'callers' | 'index'>;

/** Where `file` gives the entry's own struct its values, from the top. */
export function valuesIn(file: string, { struct }: Pick<StateEntry, 'struct'>): Span[] {
  const spans = Object.values<Field>(struct.members).flatMap(({ origin }) => origin?.span ?? []);
  return spans.filter((span) => span.file === file).sort((a, b) => a.start - b.start);
}

function compareLists(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((value, position) => value !== b[position]);
  return at < 0 ? a.length - b.length : (a[at] ?? 0) - (b[at] ?? -1);
}

/** By the calls to the use, then by attachment, then by the last line that sets each variant apart. */
export function inSourceOrder<Entry extends Placed>(file: string, entries: readonly Entry[]): Entry[] {
  const placed = entries.map((entry) => {
    const end = valuesIn(file, entry).at(-1)?.start ?? 0;
    const calls = [...entry.callers, entry.usedAt].flatMap((span) => (span?.file === file ? span.start : []));
    return { entry, end, calls: calls.length > 0 ? calls : [entry.usedAt?.start ?? end], index: entry.index ?? 0 };
  });
  return placed
    .sort((a, b) => compareLists(a.calls, b.calls) || a.index - b.index || a.end - b.end)
    .map(({ entry }) => entry);
}
