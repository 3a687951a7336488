/** The order in which a reader meets states, which is not the order in which the evaluator's paths end. */
import { statesAt, type Field, type FileModel, type StateEntry, type StateMember } from '../pipeline';
import { touches, type Span } from '../syntax';

/** Where `file` gives the entry's own struct its values, from the top. */
export function valuesIn(file: string, { struct }: StateEntry): Span[] {
  const spans = Object.values<Field>(struct.members).flatMap(({ origin }) => origin?.span ?? []);
  return spans.filter((span) => span.file === file).sort((a, b) => a.start - b.start);
}

/** By use, then by attachment, then by the last line that sets each variant apart. */
export function inSourceOrder(file: string, entries: readonly StateEntry[]): StateEntry[] {
  const placed = entries.map((entry) => {
    const end = valuesIn(file, entry).at(-1)?.start ?? 0;
    return { entry, end, use: entry.usedAt?.start ?? end, index: entry.index ?? 0 };
  });
  return placed.sort((a, b) => a.use - b.use || a.index - b.index || a.end - b.end).map(({ entry }) => entry);
}

/** The member whose value or name is at `offset`. */
export function memberAt({ members }: StateEntry, file: string, offset: number): StateMember | undefined {
  const isWrittenHere = ({ origin, write }: Field): boolean =>
    [origin?.span, write?.span].some((span) => span && touches(span, file, offset));
  return (Object.keys(members) as StateMember[]).find((member) => isWrittenHere(members[member]));
}

/** Every attachment and variant of the state at `offset`. The first is the one that the code there belongs to. */
export function statesNear(model: FileModel, offset: number): StateEntry[] {
  const { file } = model;
  const found = statesAt(model, offset);
  const all = inSourceOrder(file, found);
  const isHere = (entry: StateEntry): boolean =>
    entry.struct.id === found[0]?.struct.id && entry.spans.some((span) => touches(span, file, offset));
  const first = all.find((entry) => memberAt(entry, file, offset)) ?? all.find(isHere);
  return first ? [first, ...all.filter((entry) => entry !== first)] : all;
}
