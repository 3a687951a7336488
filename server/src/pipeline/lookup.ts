/** From a place in the source to the states that it bears on. */
import { spanKey, touches, type Span } from '../syntax';
import type { FileModel, StateEntry } from './model';
import { listStates } from './states';

/** The names in the calls that fill the state, or lead to its use. */
function callsOf({ pipeline, callers, usedAt, struct }: StateEntry): Span[] {
  const toUse = pipeline ? [...pipeline.callers, pipeline.usedAt] : [...callers, ...(usedAt ? [usedAt] : [])];
  return [...toUse, ...(struct.filledBy ?? [])];
}

/** Where the pipeline's create info is declared, and is given the state. */
function handOversOf({ pipeline }: StateEntry): Span[] {
  if (!pipeline) return [];
  const { declared, blend, statements } = pipeline;
  return [declared, ...statements, ...(blend.write ? [blend.write.span] : [])];
}

/** The states that a range of text, such as a line, declares, writes, passes on or creates a pipeline from. */
export function statesIn(model: FileModel, range: Span): StateEntry[] {
  const overlaps = ({ file, start, end }: Span): boolean =>
    file === range.file && start <= range.end && range.start < end;
  return listStates(model).filter(
    (entry) => entry.spans.some(overlaps) || callsOf(entry).some(overlaps) || handOversOf(entry).some(overlaps),
  );
}

/** The states whose code is at `offset`, the closest first, and then their other variants and attachments. */
export function statesAt(model: FileModel, offset: number): StateEntry[] {
  const entries = listStates(model);
  const distance = (entry: StateEntry): number =>
    Math.min(
      ...[...entry.spans, ...callsOf(entry)]
        .filter((span) => touches(span, model.file, offset))
        .map(({ start, end }) => end - start),
    );
  const touched = entries
    .map((entry) => ({ entry, distance: distance(entry) }))
    .filter((each) => each.distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .map(({ entry }) => entry);
  const familyOf = ({ struct, usedAt, callers }: StateEntry): string =>
    usedAt ? [struct.declared, ...callers, usedAt].map(spanKey).join() : String(struct.id);
  // A call stands for its own pipeline, and not for the others that reuse the struct.
  const onStruct = touched.filter(({ spans }) => spans.some((span) => touches(span, model.file, offset)));
  const [families, ids] = [new Set(touched.map(familyOf)), new Set(onStruct.map(({ struct }) => struct.id))];
  return [
    ...new Set([...touched, ...entries.filter((entry) => families.has(familyOf(entry)) || ids.has(entry.struct.id))]),
  ];
}
