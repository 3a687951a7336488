import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { basename, resolve } from 'node:path';
import { DiskWorkspace } from '../../server/src/node';
import { COMMAND, inTurns, median, timed, type Row } from './measure';

const ROUNDS = 5;
const BASELINE = resolve('node_modules/.cache/bench/read-and-parse.js');

function runNode(args: string[], options: { cwd?: string; input?: string }): void {
  const { status, stderr } = spawnSync(process.execPath, args, { ...options, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0 && (status !== 1 || stderr)) throw new Error(`${args.join(' ')} failed: ${stderr}`);
}

/** Both sides are timed as whole processes, with the files already in the system's cache. */
async function measureRepository(folder: string, rounds: number): Promise<Row> {
  const entryPoints = ['scripts/bench/read-and-parse.ts'];
  await build({ entryPoints, outfile: BASELINE, bundle: true, platform: 'node', packages: 'external' });
  const { files } = new DiskWorkspace([folder]).sourceFiles();
  const { ours, against } = await inTurns(
    rounds,
    () => timed(() => runNode([COMMAND, 'check', '--format=json'], { cwd: folder })),
    () => timed(() => runNode([BASELINE], { input: JSON.stringify(files) })),
  );
  const what = `check on ${basename(folder)}, ${files.length} files`;
  return { what, unit: 'ms', ours: median(ours), against: median(against), limit: 3 };
}

/** With several, one round each takes long enough, and the median evens out the noise. */
export async function measureRepositories(folders: readonly string[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const folder of folders) rows.push(await measureRepository(folder, folders.length > 1 ? 1 : ROUNDS));
  const ratioOf = ({ ours, against }: Row): number => ours / against;
  const middle = rows.find((row) => ratioOf(row) === median(rows.map(ratioOf)));
  return middle ? [...rows, { ...middle, what: 'check on the median project', limit: 2 }] : rows;
}
