/** Loads our own bundle, with the bytecode that the build kept of it. Compiling it anew is a tenth of a large run. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type * as Server from './src/cli/main';

export const SERVER_BUNDLE = 'server.js';
export const CODE_CACHE = 'server.cache';

const V8_FLAGS = [
  // The grammars see only short expressions, so optimising their huge lexers costs more time and memory than it saves.
  '--no-wasm-tier-up --no-wasm-dynamic-tiering',
  // The analysis is many small functions that call one another. Inlining them takes V8 longer than the whole run.
  '--no-turbo-inlining',
];

/** V8 passes over bytecode from another version of itself, or from other flags, and then compiles as usual. */
export function loadServer(folder: string): { server: typeof Server; script: Script } {
  setFlagsFromString(V8_FLAGS.join(' '));
  const [filename, cache] = [join(folder, SERVER_BUNDLE), join(folder, CODE_CACHE)];
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  const module = { exports: {} as typeof Server };
  script.runInThisContext()(module, createRequire(filename), filename, folder);
  return { server: module.exports, script };
}
