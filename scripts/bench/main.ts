// Measures each speed and memory target as a ratio. docs/performance.md has the options and the method.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { measureEditing, measureMemory } from './editing';
import { generatePipelines, HELPER_MARK } from './generate-pipelines';
import { generateSource, writeRepository, writeSources } from './generate';
import { measureKernel } from './kernel';
import type { Row } from './measure';
import { measureRepositories } from './repository';
import { measureSharedHelper } from './shared-helper';
import type { LargeFile } from './typist';
import { measureScaling } from './scaling';
import { measureStartUp } from './start-up';

const { values: options } = parseArgs({
  options: {
    hpp: { type: 'string', default: 'examples/transparency.cpp' },
    clangd: { type: 'string', default: 'clangd' },
    include: {
      type: 'string',
      multiple: true,
      default: process.env.VULKAN_SDK ? [join(process.env.VULKAN_SDK, 'include')] : [],
    },
    file: { type: 'string' },
    helper: { type: 'string' },
    repo: { type: 'string', multiple: true, default: [] },
    only: { type: 'string' },
  },
});

const repositories = options.repo.map((folder) => resolve(folder));

function largeFile(scratch: string): LargeFile {
  if (options.file === undefined) {
    const text = generateSource('large', { lines: 14_000, states: 1, branches: 12 });
    const root = writeSources(join(scratch, 'large'), { 'large.c': text });
    return { path: join(root, 'large.c'), root };
  }
  return inRepository(options.file);
}

function inRepository(file: string): LargeFile {
  const path = resolve(file);
  return { path, root: repositories.find((folder) => path.startsWith(folder + sep)) ?? dirname(path) };
}

function sharedHelper(scratch: string): Promise<Row[]> {
  if (options.helper !== undefined) {
    const [, file, line] = /^(.+):(\d+)$/.exec(options.helper) ?? [];
    if (!file) throw new Error('--helper takes FILE:LINE');
    return measureSharedHelper(inRepository(file), Number(line) - 1);
  }
  const text = generatePipelines();
  const root = writeSources(join(scratch, 'pipelines'), { 'pipelines.c': text });
  return measureSharedHelper(
    { path: join(root, 'pipelines.c'), root },
    text.split('\n').findIndex((line) => line.includes(HELPER_MARK)),
  );
}

const kernelRows = (): Row[] =>
  measureKernel().map(({ equation, kernelMs, cMs }) => ({
    what: `Kernel on 512 × 512, ${equation}, against C`,
    unit: 'ms',
    ours: kernelMs,
    against: cMs,
    limit: 4,
  }));

const PARTS: Record<string, (scratch: string) => Row[] | Promise<Row[]>> = {
  start: () =>
    measureStartUp(
      resolve(options.hpp),
      options.clangd,
      options.include.map((folder) => resolve(folder)),
    ),
  edit: (scratch) => measureEditing(largeFile(scratch)),
  helper: sharedHelper,
  check: (scratch) =>
    measureRepositories(repositories.length > 0 ? repositories : [writeRepository(join(scratch, 'repository'), 3000)]),
  kernel: kernelRows,
  memory: (scratch) => measureMemory(largeFile(scratch)),
  scale: measureScaling,
};

const rounded = (value: number): string => String(Number(value.toPrecision(3)));
const holds = ({ ours, against, limit }: Row): boolean => ours / against <= limit;

function formatRow(row: Row): string {
  const { what, unit, ours, against, limit } = row;
  const figures = [`${rounded(ours)} ${unit}`, `${rounded(against)} ${unit}`, rounded(ours / against), rounded(limit)];
  return `| ${[what, ...figures, holds(row) ? 'yes' : 'NO'].join(' | ')} |`;
}

/** Returns whether each row was measured, and holds. */
async function runPart(name: string, scratch: string): Promise<boolean> {
  try {
    const part = Object.hasOwn(PARTS, name) ? PARTS[name] : undefined;
    if (!part) throw new Error(`--only takes ${Object.keys(PARTS).join(', ')}`);
    const rows = await part(scratch);
    console.log(rows.map(formatRow).join('\n'));
    return rows.every(holds);
  } catch (error) {
    console.log(`| ${name} was not measured: ${error instanceof Error ? error.message : error} | | | | | NO |`);
    return false;
  }
}

async function main(): Promise<void> {
  console.log(`Node.js ${process.version}, ${process.platform}, ${cpus().length} × ${cpus()[0]?.model}\n`);
  console.log('| What | Ours | Against | Ratio | At most | Holds |\n| --- | --: | --: | --: | --: | --- |');
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'vkblend-bench-')));
  try {
    for (const name of options.only?.split(',') ?? Object.keys(PARTS)) {
      if (!(await runPart(name, scratch))) process.exitCode = 1;
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

void main();
