/** Names for a file's states: one for people, and one that a client can ask by after the text has changed. */
import { labelOfStruct, listStates, type FileModel, type StateEntry } from '../pipeline';
import { type Span } from '../syntax';

export interface NamedState {
  /** The same after an edit elsewhere. */
  id: string;
  name: string;
  /** What the source calls its struct. */
  label: string;
  /** Only their order tells it from a twin, so an edit may pass `id` on to that one. */
  ambiguous: boolean;
  entry: StateEntry;
}

export function hasBlendState({ pipelines, commands, unsubmitted }: FileModel): boolean {
  const withState = pipelines.some(({ blend }) => blend.items.length > 0);
  return withState || commands.length > 0 || Object.values(unsubmitted).some((list) => list.length > 0);
}

export const labelOf = ({ struct }: StateEntry): string => labelOfStruct(struct);

export function namedStates(model: FileModel): readonly NamedState[] {
  return listStates(model).map((entry) => {
    const { name, isNumbered } = entry;
    return { id: name, name, label: labelOf(entry), ambiguous: isNumbered, entry };
  });
}

/** Where to put the cursor to be on the state: in `file` if it has a part of it. */
export function homeOf({ struct, spans, usedAt }: StateEntry, file: string): Span {
  return [struct.declared, ...spans, ...(usedAt ? [usedAt] : [])].find((span) => span.file === file) ?? struct.declared;
}

/** A wrapper's state with one caller's values is listed with that caller, where its file is listed too. */
export function belongsToCaller({ pipeline }: StateEntry, file: string, listed: (path: string) => boolean): boolean {
  const caller = pipeline?.callers[0]?.file;
  return caller !== undefined && caller !== file && listed(caller);
}
