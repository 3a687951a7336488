import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Hover, Position } from 'vscode-languageserver';
import type { LspClient } from '../../test/support/lsp-client';
import { fullParseTime, withOpenFile, type LargeFile } from './typist';
import { COMMAND, memoryOf, percentile, timed, type Row } from './measure';

const SAMPLES = 200;

/** So far from the state, a line is in another function. */
const LINES_APART = 1000;

interface Places {
  state: Position;
  insideLine: number;
  outsideLine: number;
}

function findPlaces({ path, root }: LargeFile): Places {
  const lines = readFileSync(path, 'utf8').split('\n');
  const shown = execFileSync(process.execPath, [COMMAND, 'show', '--format=json', path], {
    cwd: root,
    encoding: 'utf8',
  });
  const [state] = (JSON.parse(shown) as { states: { line: number; column: number; usedAt: { line: number } | null }[] })
    .states;
  if (!state) throw new Error(`${path} has no blend state`);
  const isStatement = (line: number): boolean =>
    /^\s+\w/.test(lines[line] ?? '') && /;\s*$/.test(lines[line - 1] ?? '');
  const insideLine = lines.findIndex((_, line) => line >= state.line && isStatement(line));
  // The first such line lies above the state in most files, so that each edit also moves the state.
  const outsideLine = lines.findIndex(
    (text, line) => Math.abs(line - state.line) > LINES_APART && /^\s+return\b/.test(text) && isStatement(line),
  );
  if (insideLine < 0 || outsideLine < 0) throw new Error(`${path} has no other function far from its blend state`);
  return { state: { line: state.line - 1, character: state.column }, insideLine, outsideLine };
}

/** Whether the hover has a picture. A state whose factors come at run time has none. */
async function hoverAt(client: LspClient, path: string, position: Position): Promise<boolean> {
  const hover = await client.request<Hover | null>('textDocument/hover', {
    textDocument: { uri: client.uri(path) },
    position,
  });
  if (!hover) throw new Error('the state has no hover');
  return JSON.stringify(hover).includes('data:image/');
}

export async function measureEditing(file: LargeFile): Promise<Row[]> {
  const { state, insideLine, outsideLine } = findPlaces(file);
  const parse = await fullParseTime(file);
  const rowOf = (what: string, times: number[], limit: number): Row => ({
    what: `${what}, 95th percentile, against a full parse`,
    unit: 'ms',
    ours: percentile(times, 0.95),
    against: parse,
    limit,
  });

  return withOpenFile(file, async (client, typist) => {
    const [inside, outside, hovers]: [number[], number[], number[]] = [[], [], []];
    for (let sample = 0; sample < SAMPLES; sample++) {
      inside.push(await typist.edit(insideLine));
      hovers.push(await timed(() => hoverAt(client, file.path, state)));
    }
    for (let sample = 0; sample < SAMPLES; sample++) outside.push(await typist.edit(outsideLine));
    return [
      rowOf("Edit inside the state's function", inside, 1 / 4),
      rowOf('Edit outside it', outside, 1 / 4),
      rowOf(`Hover ${(await hoverAt(client, file.path, state)) ? 'with its' : 'with no'} picture`, hovers, 1 / 10),
    ];
  });
}

export function measureMemory(file: LargeFile): Promise<Row[]> {
  const { insideLine, outsideLine } = findPlaces(file);
  return withOpenFile(file, async (client, typist) => {
    const sizes: number[] = [];
    for (let edit = 0; edit < 2000; edit++) {
      await typist.edit(edit % 2 === 0 ? insideLine : outsideLine);
      sizes.push(memoryOf(client.process.pid, 'now'));
    }
    const [against = NaN, ours = NaN] = [sizes[99], sizes[1999]];
    return [{ what: 'Resident memory after 2,000 edits, against after 100', unit: 'MiB', ours, against, limit: 1.1 }];
  });
}
