import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { DiskWorkspace } from '../../server/src/node';
import { COMMAND, inTurns, median, timed, type Row } from './measure';

const ROUNDS = 5;
const BASELINE = resolve('node_modules/.cache/bench/read-and-parse.js');

function runNode(args: string[], options: { cwd?: string; input?: string }): void {
  const { status, stderr } = spawnSync(process.execPath, args, { ...options, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0 && (status !== 1 || stderr)) throw new Error(`${args.join(' ')} failed: ${stderr}`);
}

/** Both sides are timed as whole processes, with the files already in the system's cache. */
export async function measureRepository(folder: string): Promise<Row[]> {
  const entryPoints = ['scripts/bench/read-and-parse.ts'];
  await build({ entryPoints, outfile: BASELINE, bundle: true, platform: 'node', packages: 'external' });
  const { files } = new DiskWorkspace([folder]).sourceFiles();
  const { ours, against } = await inTurns(
    ROUNDS,
    () => timed(() => runNode([COMMAND, 'check', '--format=json'], { cwd: folder })),
    () => timed(() => runNode([BASELINE], { input: JSON.stringify(files) })),
  );
  const what = `check on ${files.length} files, against reading them and parsing those with blend state`;
  return [{ what, unit: 'ms', ours: median(ours), against: median(against), limit: 2 }];
}
