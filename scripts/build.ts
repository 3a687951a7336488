import { build, type BuildOptions } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { CODE_CACHE, SERVER_BUNDLE } from '../server/load';
import { BUNDLES, WASM_FILES } from './bundles';

const DIST = 'dist';

const temporaryFor = (name: string): string => join(DIST, `.${name}.${process.pid}`);

/** Renames into place, so that a running editor or test never loads half a file. */
function publish(name: string, contents: Uint8Array): void {
  const temporary = temporaryFor(name);
  writeFileSync(temporary, contents, { mode: name === 'vkblend.js' ? 0o755 : 0o644 });
  renameSync(temporary, join(DIST, name));
}

/** The first line ties the bytecode to this very bundle. */
const marked = (code: Uint8Array): Buffer =>
  Buffer.concat([Buffer.from(`// ${createHash('sha256').update(code).digest('hex')}\n`), code]);

async function bundle(name: string, { entry, ...options }: BuildOptions & { entry: string }): Promise<void> {
  const minify = !process.argv.includes('--debug');
  const result = await build({ ...options, entryPoints: [entry], bundle: true, write: false, minify });
  for (const output of result.outputFiles)
    publish(name, name === SERVER_BUNDLE ? marked(output.contents) : output.contents);
}

/** In a process of its own, since it sets V8's flags and prints what it finds. */
function writeCodeCache(): void {
  const temporary = temporaryFor(CODE_CACHE);
  const args = [...process.execArgv, 'scripts/warm-up.ts', resolve(DIST), temporary];
  execFileSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  renameSync(temporary, join(DIST, CODE_CACHE));
}

async function main(): Promise<void> {
  mkdirSync(DIST, { recursive: true });
  for (const file of WASM_FILES) publish(basename(file), readFileSync(file));
  const results = await Promise.allSettled(Object.entries(BUNDLES).map(([name, options]) => bundle(name, options)));
  for (const result of results) {
    if (result.status === 'fulfilled') continue;
    console.error(String(result.reason));
    process.exitCode = 1;
  }
  if (!process.exitCode) writeCodeCache();
}

void main();
