/** Which state, and which of its members, the cursor is on. */
import { inSourceOrder, statesAt, type Field, type FileModel, type StateEntry, type StateMember } from '../pipeline';
import { touches } from '../syntax';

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
