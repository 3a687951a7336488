/** Compiles a batch of programs into one executable, and runs it. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Language } from './forms';
import type { Sources } from './render';
import { VULKAN_HEADER } from './vulkan-header';

/** One attachment that one run handed to Vulkan. */
export interface Recorded {
  inputs: [first: number, second: number];
  site: number;
  index: number;
  /** In the order of the struct. */
  members: number[];
}

const NATIVE = resolve('scripts/soundness/native');
const COMPILER = process.env.CXX ?? 'c++';
const STANDARDS: Record<Language, string> = { c: '-std=gnu17', 'c++': '-std=gnu++20' };
const SANITIZERS = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];

export const OUTSIDE_HEADER = readFileSync(join(NATIVE, 'outside.h'), 'utf8');

export const hasCompiler = (): boolean => spawnSync(COMPILER, ['--version']).status === 0;

function tool(folder: string, command: string, args: string[]): string {
  const env = { ...process.env, ASAN_OPTIONS: 'detect_leaks=0' };
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  if (status === 0) return stdout;
  throw new Error(`${command} failed in ${folder}: ${error?.message ?? stderr.slice(0, 20_000)}${stdout.slice(-60)}`);
}

/** A unit for the main files of each language and one for the second files, since a compiler takes long to start. */
function unitsOf(batch: readonly Sources[]): { language: Language; text: string }[] {
  const entries = batch.map(
    ({ language, entry }) => `${language === 'c' ? 'extern "C" ' : ''}void ${entry}(unsigned, unsigned);`,
  );
  const table = `${entries.join('\n')}
struct VkRenderPass_T* shared_pass;
struct VkPipeline_T* shared_pipeline;
extern "C" void (*const ENTRIES[])(unsigned, unsigned) = {${batch.map(({ entry }) => `${entry}, `).join('')}nullptr};`;
  const units = (['c', 'c++'] as const).flatMap((language) =>
    (['main', 'second'] as const).map((role) => {
      const names = batch.filter((sources) => sources.language === language).flatMap((sources) => sources[role] ?? []);
      return { language, text: names.map((name) => `#include "${name}"\n`).join('') };
    }),
  );
  return [
    ...units.filter(({ text }) => text),
    { language: 'c++', text: table },
    { language: 'c', text: '#include "recorder.c"' },
  ];
}

/** What each program of the batch created. With `sanitize`, undefined behaviour in one of them throws. */
export function compileAndRun(batch: readonly Sources[], sanitize = false): Recorded[][] {
  const folder = mkdtempSync(join(tmpdir(), 'vkblend-soundness-'));
  mkdirSync(join(folder, 'vulkan'));
  writeFileSync(join(folder, 'vulkan/vulkan.h'), VULKAN_HEADER);
  for (const [name, text] of batch.flatMap(({ files }) => Object.entries(files)))
    writeFileSync(join(folder, name), text);

  const checks = sanitize ? SANITIZERS : [];
  const objects = unitsOf(batch).map(({ language, text }, index) => {
    writeFileSync(join(folder, `unit${index}`), text);
    const flags = [STANDARDS[language], '-O0', '-w', '-I.', `-I${NATIVE}`, ...checks];
    tool(folder, COMPILER, [...flags, '-c', '-x', language, `unit${index}`, '-o', `unit${index}.o`]);
    return `unit${index}.o`;
  });
  tool(folder, COMPILER, [...objects, ...checks, '-o', 'programs']);

  const recorded = batch.map((): Recorded[] => []);
  for (const line of tool(folder, join(folder, 'programs'), []).trim().split('\n')) {
    const [program = 0, first = 0, second = 0, site = 0, index = 0, ...members] = line.split(' ').map(Number);
    recorded[program]?.push({ inputs: [first, second], site, index, members });
  }
  rmSync(folder, { recursive: true });
  return recorded;
}
