import { build, type BuildOptions } from 'esbuild';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const DIST = 'dist';
const WASM_FILES = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/tree-sitter-c/tree-sitter-c.wasm',
  'node_modules/tree-sitter-cpp/tree-sitter-cpp.wasm',
];

const forNode: BuildOptions = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // jsonc-parser's UMD build hides its requires from the bundler.
  mainFields: ['module', 'main'],
};

const BUNDLES: Record<string, BuildOptions & { entry: string }> = {
  'vkblend.js': {
    ...forNode,
    entry: 'server/src/cli/main.ts',
    define: { 'import.meta.url': '__bundleUrl' },
    banner: { js: '#!/usr/bin/env node\nconst __bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  },
  'extension.js': { ...forNode, entry: 'client/src/extension.ts', external: ['vscode'] },
  'webview.js': { entry: 'client/webview/main.ts', platform: 'browser', format: 'iife', target: 'es2022' },
};

/** Renames into place, so that a running editor or test never loads half a file. */
function publish(name: string, contents: Uint8Array): void {
  const temporary = join(DIST, `.${name}.${process.pid}`);
  writeFileSync(temporary, contents, { mode: name === 'vkblend.js' ? 0o755 : 0o644 });
  renameSync(temporary, join(DIST, name));
}

async function bundle(name: string, { entry, ...options }: BuildOptions & { entry: string }): Promise<void> {
  if (!existsSync(entry)) throw new Error(`${entry} is missing`);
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
