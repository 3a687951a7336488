/** One row for each attachment of each pipeline, for `vkblend list` and the editor's tree. */
import { addTo } from '../common';
import { listStates, withNames, type FileModel, type StateEntry } from '../pipeline';
import { spanKey, type Span } from '../syntax';
import { formatOf, modeOfEntry } from './preview/preview';
import { homeOf } from './state-list';

export interface StateRow {
  name: string;
  /** Of the state, as `namedStates` gives it. The pipelines that a loop makes of one state share it. */
  id: string;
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

const callsKey = ({ callers, usedAt, struct }: StateEntry): string =>
  [...callers, usedAt ?? struct.declared].map(spanKey).join();
const variableOf = ({ naming }: StateEntry): string => naming.variables?.[0] ?? '';

/** A state that a loop puts into several pipelines, once for each of them. */
function forEachPipeline(entries: readonly StateEntry[]): (StateEntry & { whole: StateEntry })[] {
  const byCall = new Map<string, (StateEntry & { whole: StateEntry })[]>();
  for (const whole of entries) {
    const { naming } = whole;
    const namings = naming.variables?.length
      ? naming.variables.map((each) => ({ ...naming, variables: [each] }))
      : [naming];
    for (const each of namings) addTo(byCall, callsKey(whole), { ...whole, naming: each, whole });
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  return withNames(
    [...byCall.values()].flatMap((group) => group.sort((a, b) => compare(variableOf(a), variableOf(b)))),
  );
}

/** A struct that reaches no pipeline has a row too, unless it is only a spare element of an array that does. */
export function rowsOf(model: FileModel): StateRow[] {
  const all = listStates(model);
  const used = new Set(all.flatMap(({ struct, pipeline }) => (pipeline ? spanKey(struct.declared) : [])));
  const listed = all.filter(({ struct, usedAt }) => usedAt ?? !used.has(spanKey(struct.declared)));
  return forEachPipeline(listed).map(({ whole, ...entry }) => ({
    name: entry.name,
    id: whole.name,
    mode: modeOfEntry(entry).name,
    format: formatOf(entry),
    shader: entry.shader?.shader.file,
    depthWrite: writesDepth(entry),
    place: entry.callers.find(({ file }) => file === model.file) ?? entry.usedAt ?? homeOf(entry, model.file),
    entry,
  }));
}
