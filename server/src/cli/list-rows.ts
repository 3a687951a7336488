/** The rows of a run's files, with their places as people count them. */
import { membersOf } from '../features/preview/preview';
import { belongsToCaller } from '../features/state-list';
import { rowsOf, type StateRow } from '../features/state-rows';
import { choicesOf } from '../features/state-values';
import type { Place, Run } from './run';
import { analyzed, withDistinctNames } from './show-states';

export interface ListedRow extends Omit<StateRow, 'place' | 'shader'> {
  /** The file whose analysis gave it. */
  file: string;
  place: Place;
  shaderFile?: string;
}

export async function readRows(run: Run): Promise<ListedRow[]> {
  // A header and the file that uses it can both list the same state.
  const distinct = new Map<string, ListedRow>();
  await run.forEachBlendFile('Reading', run.files, (path) => {
    for (const { place, shader, ...rest } of rowsOf(analyzed(path, run).model)) {
      if (belongsToCaller(rest.entry, path, (other) => run.files.includes(other))) continue;
      const row = {
        ...rest,
        file: run.nameOf(path),
        place: run.placeOf(place),
        shaderFile: shader && run.nameOf(shader),
      };
      distinct.set(JSON.stringify(rowAsJson(row)), row);
    }
  });
  return withDistinctNames([...distinct.values()]);
}

export const lineOf = ({ place }: ListedRow): string => `${place.file}:${place.line}`;

export function rowAsJson({ name, place, entry, mode, format, shaderFile, depthWrite }: ListedRow): object {
  return {
    name,
    file: place.file,
    line: place.line,
    column: place.column,
    attachment: entry.index ?? null,
    condition: entry.variant.condition ?? null,
    engineType: entry.struct.engine?.name ?? null,
    mode,
    format: format ?? null,
    shader: shaderFile ?? null,
    depthWrite: typeof depthWrite === 'boolean' ? depthWrite : null,
    members: membersOf(entry),
    oneOf: choicesOf(entry),
  };
}
