/** Names for a file's states: one for people, and one that a client can ask by after the text has changed. */
import { labelOfStruct, listStates, valuesIn, type FileModel, type StateEntry } from '../pipeline';
import { spanKey, type Span } from '../syntax';
import { modeOfEntry } from './preview';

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

export function hasBlendState({ pipelines, commands, loose }: FileModel): boolean {
  const withState = pipelines.some(({ blend }) => blend.items.length > 0);
  return withState || commands.length > 0 || Object.values(loose).some((list) => list.length > 0);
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

export interface StateSummary {
  mode: string;
  label: string;
  condition?: string;
  span: Span;
}

/** For a list to jump from: each mode that a declaration takes, once, at the code that sets it apart. */
export function summarizeStates(model: FileModel): StateSummary[] {
  const { file } = model;
  const distinct = new Map<string, StateSummary & { values: Span[] }>();
  for (const { label, entry } of namedStates(model)) {
    const summary = {
      mode: modeOfEntry(entry).name,
      label,
      condition: entry.variant.condition,
      span: homeOf(entry, file),
    };
    const key = JSON.stringify(summary);
    if (!distinct.has(key)) distinct.set(key, { ...summary, values: valuesIn(file, entry) });
  }
  const users = new Map<string, number>();
  for (const { span, values } of distinct.values()) {
    for (const key of new Set([span, ...values].map(spanKey))) users.set(key, (users.get(key) ?? 0) + 1);
  }
  return [...distinct.values()].map(({ values, ...summary }) => ({
    ...summary,
    span: [summary.span, ...values].find((place) => users.get(spanKey(place)) === 1) ?? summary.span,
  }));
}
