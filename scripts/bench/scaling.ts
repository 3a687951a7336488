import { join } from 'node:path';
import { LspClient } from '../../test/support/lsp-client';
import { generateSource, writeRepository, writeSources, type Shape } from './generate';
import { PROJECTS } from './generate-projects';
import { costRows, inTurns, memoryOf, timed, type Cost, type Row } from './measure';

const ROUNDS = 3;
const LIMITS = { ms: 12, mebibytes: 12 };
const SMALL: Shape = { lines: 200, states: 1, branches: 4 };
/** Each is large enough that the thing being multiplied makes up most of the cost. */
const USUAL: Shape = { lines: 14_000, states: 20, branches: 20 };
const USUAL_FILES = 500;

/** The server has checked one small file first. Its start would hide how the rest grows. */
async function onWarmServer(root: string | undefined, work: (client: LspClient) => Promise<unknown>): Promise<Cost> {
  const client = await LspClient.start({ root });
  try {
    client.open('untitled:warm', generateSource('warm', SMALL));
    await client.diagnostics('untitled:warm');
    return { ms: await timed(() => work(client)), mebibytes: memoryOf(client.process.pid, 'peak') };
  } finally {
    await client.stop();
  }
}

function openFile(root: string, shape: Shape): Promise<Cost> {
  const text = generateSource('a', shape);
  return onWarmServer(root, (client) => {
    client.open('a.c', text);
    return client.diagnostics('a.c');
  });
}

/** The folder joins the workspace late, so that its index is part of the time. */
const checkWorkspace = (root: string): Promise<Cost> =>
  onWarmServer(undefined, (client) => {
    const event = { added: [{ uri: client.uri(root), name: 'project' }], removed: [] };
    client.notify('workspace/didChangeWorkspaceFolders', { event });
    return client.custom('vulkanBlend/checkWorkspace', {});
  });

export async function measureScaling(scratch: string): Promise<Row[]> {
  const rows: Row[] = [];
  const compare = async (what: string, usual: number, run: (size: number) => Promise<Cost>): Promise<void> => {
    const costs = await inTurns(
      ROUNDS,
      () => run(usual * 10),
      () => run(usual),
    );
    rows.push(...costRows(`${usual * 10} ${what}, against ${usual}`, costs, LIMITS));
  };

  const root = writeSources(join(scratch, 'scaling'), {});
  for (const key of ['lines', 'states', 'branches'] as const) {
    await compare(key, USUAL[key], (size) => openFile(root, { ...SMALL, [key]: size }));
  }
  const repositoryOf = (size: number): string => join(scratch, `files-${size}`);
  for (const size of [USUAL_FILES, USUAL_FILES * 10]) writeRepository(repositoryOf(size), size);
  await compare('files', USUAL_FILES, (size) => checkWorkspace(repositoryOf(size)));
  for (const [what, [count, make]] of Object.entries(PROJECTS)) {
    const folderOf = (size: number): string => join(scratch, `${what}-${size}`);
    for (const size of [count, count * 10]) writeSources(folderOf(size), make(size));
    await compare(what, count, (size) => checkWorkspace(folderOf(size)));
  }
  return rows;
}
