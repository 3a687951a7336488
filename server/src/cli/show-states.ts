/** The states of a run's files, as `show`, `list` and `diff` get them. */
import { addTo } from '../common';
import type { AnalyzedDocument } from '../features/document';
import { previewOf, type Preview, type PreviewColors } from '../features/preview/preview';
import { belongsToCaller } from '../features/state-list';
import { listStates, statesIn, type StateEntry } from '../pipeline';
import { stateAsJson } from './show-json';
import { nameOfPlace, type Place, type Run } from './run';
import { shaderOfState, type ShownShader } from './show-shaders';

export interface ShownState {
  /** The entry's name, and its file where a state of another file has the same. */
  name: string;
  /** The file whose analysis gave it. */
  file: string;
  declared: Place;
  usedAt?: Place;
  callers: Place[];
  entry: StateEntry;
  preview: Preview;
  /** The colours that `preview` starts from, as they were given. */
  samples: PreviewColors;
  shader?: ShownShader;
}

export interface Selection {
  /** Colours and a format from the command line. */
  exact?: PreviewColors;
  /** Of the files that are wanted only in part. They count from 1. */
  lines?: ReadonlyMap<string, readonly number[]>;
}

/** Tells the user of what was not read. */
export function analyzed(path: string, run: Run): AnalyzedDocument {
  const document = run.workspace.analyze(path);
  for (const { span, message } of document.model.limits) run.note(`${nameOfPlace(run.placeOf(span))}: ${message}`);
  return document;
}

/** A name that states of several files have gets the file added. */
export function withDistinctNames<Named extends { name: string; file: string }>(states: readonly Named[]): Named[] {
  const byName = new Map<string, Named[]>();
  for (const state of states) addTo(byName, state.name, state);
  return states.map((state) =>
    byName.get(state.name)?.length === 1 ? state : { ...state, name: `${state.name} · ${state.file}` },
  );
}

function statesOfFile(path: string, run: Run, { exact, lines }: Selection): ShownState[] {
  const { model, preview, file } = analyzed(path, run);
  const onLine = (line: number): StateEntry[] => {
    const [start = 0, end = 0] = [0, Infinity].map((character) => file.offsetAt({ line: line - 1, character }));
    return statesIn(model, { file: path, start, end });
  };
  return (
    lines?.get(path)?.flatMap(onLine) ??
    listStates(model).filter((entry) => !belongsToCaller(entry, path, (other) => run.files.includes(other)))
  ).map((entry) => ({
    name: entry.name,
    file: run.nameOf(path),
    declared: run.placeOf(entry.struct.declared),
    usedAt: entry.usedAt && run.placeOf(entry.usedAt),
    callers: entry.callers.map((span) => run.placeOf(span)),
    entry,
    preview: previewOf(entry, { ...preview, exact }),
    samples: { src: exact?.src ?? preview.src, src1: exact?.src1 ?? preview.src1, dst: exact?.dst ?? preview.dst },
    shader: entry.shader && shaderOfState(entry.shader, run),
  }));
}

export async function readStates(run: Run, selection: Selection): Promise<ShownState[]> {
  // A header and the file that uses it can both list the same state.
  const distinct = new Map<string, ShownState>();
  await run.forEachBlendFile('Reading', run.files, (path) => {
    for (const state of statesOfFile(path, run, selection)) distinct.set(JSON.stringify(stateAsJson(state)), state);
  });
  return withDistinctNames([...distinct.values()]);
}
