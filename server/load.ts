/** Loads our own bundle, with the bytecode that the build kept of it. That saves compiling it at each start. */
import { readFileSync } from 'node:fs';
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

interface Loaded {
  server: typeof Server;
  isCached: boolean;
  /** The contents for `CODE_CACHE`, with the bytecode of all that has run. */
  makeCache(): Buffer;
}

/** V8 tells stale bytecode only by the length of its source. So both start with a mark, a hash of the bundle. */
function readBytecode(path: string, mark: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(path);
    return cache.subarray(0, mark.length).equals(mark) ? cache.subarray(mark.length) : undefined;
  } catch {
    // The .vsix has none, since the editor brings its own V8.
    return undefined;
  }
}

/** V8 passes over bytecode from another version of itself, or from other flags, and then compiles as usual. */
export function loadServer(folder: string): Loaded {
  setFlagsFromString(V8_FLAGS.join(' '));
  const filename = join(folder, SERVER_BUNDLE);
  const source = readFileSync(filename, 'utf8');
  const mark = Buffer.from(source.slice(0, source.indexOf('\n')));
  const cachedData = readBytecode(join(folder, CODE_CACHE), mark);
  const script = new Script(`(function (module, require, __filename, __dirname) {${source}\n})`, {
    filename,
    cachedData,
  });
  const module = { exports: {} as typeof Server };
  script.runInThisContext()(module, createRequire(filename), filename, folder);
  const isCached = script.cachedDataRejected === false;
  return { server: module.exports, isCached, makeCache: () => Buffer.concat([mark, script.createCachedData()]) };
}
