/** Names for a file's states: one for people, and one that a client can ask by after the text has changed. */
import { sideTable } from '../common';
import { listStates, valuesIn, type FileModel, type StateEntry } from '../pipeline';
import { spanKey, type Span } from '../syntax';
import { hppTypeName } from '../vulkan';
import { modeOfEntry } from './preview';

export interface NamedState {
  id: string;
  label: string;
  entry: StateEntry;
}

export function hasBlendState({ pipelines, commands, loose }: FileModel): boolean {
  const withState = pipelines.some(({ blend }) => blend.items.length > 0);
  return withState || commands.length > 0 || Object.values(loose).some((list) => list.length > 0);
}

export function labelOf({ struct }: StateEntry): string {
  return struct.variable ?? (struct.spelling === 'hpp' ? `vk::${hppTypeName(struct.type)}` : struct.type);
}

/** Numbers each key in the order in which it is first seen within its group. */
function counter(): (group: string, key: string) => number {
  const groups = new Map<string, Map<string, number>>();
  return (group, key) => {
    const seen = groups.get(group) ?? new Map<string, number>();
    groups.set(group, seen.set(key, seen.get(key) ?? seen.size));
    return seen.get(key) ?? 0;
  };
}

function useKey({ usedAt, pipeline }: StateEntry): string {
  return [...(pipeline?.callers ?? []), ...(usedAt ? [usedAt] : [])].map(spanKey).join();
}

const namesByModel = sideTable<FileModel, NamedState[]>();

/** An `id` counts declarations and uses of one name, where an offset would change with each edit above it. */
export function namedStates(model: FileModel): readonly NamedState[] {
  let states = namesByModel.get(model);
  if (!states) {
    const count = counter();
    states = listStates(model).map((entry, position) => {
      const label = labelOf(entry);
      const declaration = `${label}#${count(label, spanKey(entry.struct.declared))}`;
      const slot = `${declaration}@${count(declaration, useKey(entry))}/${entry.index ?? ''}?${entry.variant.condition ?? ''}`;
      return { id: `${slot}~${count(slot, String(position))}`, label, entry };
    });
    namesByModel.set(model, states);
  }
  return states;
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
