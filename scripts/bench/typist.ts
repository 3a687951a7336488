import { readFileSync } from 'node:fs';
import { LspClient } from '../../test/support/lsp-client';
import { loadFullParse } from './full-parse';
import { median, timed, type Row } from './measure';

const PARSES = 7;

export interface LargeFile {
  path: string;
  /** The workspace's root. */
  root: string;
}

/** Rewrites one statement at the start of a line. No text comes twice, so that no cache can answer for it. */
export class Typist {
  private readonly typed = new Map<number, number>();
  private count = 0;

  constructor(
    private readonly client: LspClient,
    private readonly path: string,
  ) {}

  type(line: number): void {
    const text = `trace(${++this.count});${' '.repeat(this.count % 3)}`;
    const range = { start: { line, character: 0 }, end: { line, character: this.typed.get(line) ?? 0 } };
    this.typed.set(line, text.length);
    this.client.change(this.path, { range, text });
  }

  /** The milliseconds until that version's diagnostics come. */
  edit(line: number): Promise<number> {
    return timed(() => {
      this.type(line);
      return this.client.diagnostics(this.path);
    });
  }
}

/** `work` starts once the project is indexed, which a list of states waits for. */
export async function withOpenFile(
  file: LargeFile,
  work: (client: LspClient, typist: Typist) => Promise<Row[]>,
): Promise<Row[]> {
  const client = await LspClient.start({ root: file.root });
  try {
    client.open(file.path);
    await client.custom('vulkanBlend/listStates', {});
    return await work(client, new Typist(client, file.path));
  } finally {
    await client.stop();
  }
}

export async function fullParseTime({ path }: LargeFile): Promise<number> {
  const [parse, text] = [await loadFullParse(), readFileSync(path, 'utf8')];
  const times: number[] = [];
  for (let round = 0; round < PARSES; round++) times.push(await timed(() => parse(path, text)));
  return median(times);
}
