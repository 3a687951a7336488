// What goes into dist/. The build and the third-party notices both read it.
import type { BuildOptions } from 'esbuild';

export const WASM_FILES = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/tree-sitter-c/tree-sitter-c.wasm',
];

const forNode: BuildOptions = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // jsonc-parser's UMD build hides its requires from the bundler.
  mainFields: ['module', 'main'],
};

export const BUNDLES: Record<string, BuildOptions & { entry: string }> = {
  'vkblend.js': { ...forNode, entry: 'server/vkblend.ts', banner: { js: '#!/usr/bin/env node' } },
  'server.js': {
    ...forNode,
    entry: 'server/analysis.ts',
    // The library's other build uses `import()`, which starts Node's slow loader for ES modules.
    alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
    define: { 'import.meta.url': '__bundleUrl' },
    banner: { js: 'const __bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  },
  'extension.js': { ...forNode, entry: 'client/src/extension.ts', external: ['vscode'] },
  'webview.js': { entry: 'client/webview/main.ts', platform: 'browser', format: 'iife', target: 'es2022' },
};
