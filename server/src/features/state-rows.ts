/** One row for each attachment of each pipeline, for `vkblend list` and the editor's tree. */
import { listStates, type FileModel, type StateEntry } from '../pipeline';
import type { Span } from '../syntax';
import { formatOf, modeOfEntry } from './preview';
import { homeOf } from './state-list';

export interface StateRow {
  name: string;
  mode: string;
  /** The C name, when the code gives it. */
  format?: string;
  /** The path of the fragment shader. */
  shader?: string;
  /** Absent where the code does not say. */
  depthWrite?: boolean | 'dynamic';
  place: Span;
  entry: StateEntry;
}

/** Vulkan writes no depth while the depth test is off, whatever `depthWriteEnable` says. */
export function writesDepth({ transparency }: StateEntry): StateRow['depthWrite'] {
  const { depthTest, depthWrite, dynamic } = transparency;
  if (depthTest.value === 0 && !dynamic.includes('depthTest')) return false;
  if (dynamic.includes('depthWrite')) return 'dynamic';
  return depthWrite.value === undefined ? undefined : depthWrite.value !== 0;
}

/** `file` is the model's. */
export function rowOf(entry: StateEntry, file: string): StateRow {
  return {
    name: entry.name,
    mode: modeOfEntry(entry).name,
    format: formatOf(entry),
    shader: entry.shader?.shader.file,
    depthWrite: writesDepth(entry),
    place: entry.callers.find((span) => span.file === file) ?? entry.usedAt ?? homeOf(entry, file),
    entry,
  };
}

export function rowsOf(model: FileModel): StateRow[] {
  return listStates(model).map((entry) => rowOf(entry, model.file));
}
