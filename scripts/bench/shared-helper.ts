// Typing in a helper that many pipelines rest on, which is the worst case for an edit.
import { setTimeout as pause } from 'node:timers/promises';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import type { LspClient } from '../../test/support/lsp-client';
import { generateSource } from './generate';
import { median, percentile, timed, type Row } from './measure';
import { fullParseTime, withOpenFile, type LargeFile, type Typist } from './typist';

const EDITS = 40;
const BURSTS = 5;
const KEYS_IN_BURST = 50;
const KEY_INTERVAL_MS = 20;
const OTHER = 'untitled:other';

/** Each key asks for completions, and cancels the request of the key before. */
async function burst(client: LspClient, typist: Typist, path: string, line: number): Promise<number> {
  const params = { textDocument: { uri: client.uri(path) }, position: { line, character: 3 } };
  for (let key = 1; key < KEYS_IN_BURST; key++) {
    const source = new CancellationTokenSource();
    typist.type(line);
    client.request('textDocument/completion', params, source.token).catch(() => undefined);
    await pause(KEY_INTERVAL_MS);
    source.cancel();
  }
  return typist.edit(line);
}

/** The time of one request about a small file, made just after an edit to the large one. */
async function meanwhile(client: LspClient, typist: Typist, line: number, method: string): Promise<number> {
  const edited = typist.edit(line);
  await pause(KEY_INTERVAL_MS);
  const time = await timed(() => client.requestAt(`textDocument/${method}`, OTHER, 'VK_BLEND_FACTOR_SRC_ALPHA'));
  await edited;
  return time;
}

export async function measureSharedHelper(file: LargeFile, line: number): Promise<Row[]> {
  const parse = await fullParseTime(file);
  const repeated = async (count: number, measure: () => Promise<number>): Promise<number[]> => {
    const times: number[] = [];
    while (times.length < count) times.push(await measure());
    return times;
  };
  return withOpenFile(file, async (client, typist) => {
    const edit = median(await repeated(EDITS, () => typist.edit(line)));
    const bursts = await repeated(BURSTS, () => burst(client, typist, file.path, line));
    const rows: Row[] = [
      {
        what: 'Edit in a shared helper, median, against a full parse',
        unit: 'ms',
        ours: edit,
        against: parse,
        limit: 2,
      },
      {
        what: 'From the last key of a burst, against one edit',
        unit: 'ms',
        ours: median(bursts),
        against: edit,
        limit: 2,
      },
    ];
    client.open(OTHER, generateSource('other', { lines: 40, states: 1, branches: 0 }));
    await client.diagnostics(OTHER);
    for (const method of ['hover', 'completion']) {
      const ours = percentile(await repeated(EDITS, () => meanwhile(client, typist, line, method)), 0.95);
      const what = `A ${method} in another file meanwhile, 95th percentile, against a full parse`;
      rows.push({ what, unit: 'ms', ours, against: parse, limit: 0.5 });
    }
    return rows;
  });
}
