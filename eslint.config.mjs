import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A folder of server/src imports only from the folders before it. */
const LAYERS = [
  'common',
  'vulkan',
  'blend',
  'syntax',
  'project',
  'evaluate',
  'models',
  'shader',
  'pipeline',
  'engine',
  'device',
  'rewrite',
  'rules',
  'features',
  'service',
  'node',
  'lsp',
  'cli',
];

const restrict = (files, patterns) => ({ files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } });

function layerRule(layer, index) {
  const later = LAYERS.slice(index + 1);
  const patterns = [];
  if (later.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${later.join('|')})(/|$)`, message: 'Imports run one way.' });
  }
  if (layer !== 'syntax') {
    patterns.push({ regex: 'tree-sitter', message: 'Only syntax/ knows tree-sitter.' });
  }
  if (index < LAYERS.indexOf('node')) {
    patterns.push({ regex: '^(node:|fs$|path$)', message: 'Only node/ and the shells use Node.js.' });
  }
  patterns.push({
    regex: '^(node:)?(child_process|net|https?|dgram|vm)$',
    message: 'The server runs nothing and uses no network.',
  });
  return restrict(`server/src/${layer}/**`, patterns);
}

export default defineConfig(
  { ignores: ['dist/', '.vscode-test/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['server/**/*.ts', 'client/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  LAYERS.map(layerRule),
  restrict('client/webview/**', [
    { regex: 'server/src/(?!blend(/|$))', message: 'The page imports only the kernel from the server.' },
  ]),
);
