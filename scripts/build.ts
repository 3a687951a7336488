import { build, type BuildOptions } from 'esbuild';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { BUNDLES, WASM_FILES } from './bundles';

const DIST = 'dist';

/** Renames into place, so that a running editor or test never loads half a file. */
function publish(name: string, contents: Uint8Array): void {
  const temporary = join(DIST, `.${name}.${process.pid}`);
  writeFileSync(temporary, contents, { mode: name === 'vkblend.js' ? 0o755 : 0o644 });
  renameSync(temporary, join(DIST, name));
}

async function bundle(name: string, { entry, ...options }: BuildOptions & { entry: string }): Promise<void> {
  const minify = !process.argv.includes('--debug');
  const result = await build({ ...options, entryPoints: [entry], bundle: true, write: false, minify });
  for (const output of result.outputFiles) publish(name, output.contents);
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
}

void main();
