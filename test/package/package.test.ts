import { execSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { NOTICES_PATH, noticesText } from '../../scripts/generate-notices';
import { BAD_MASK, MASK_VUID, pipelineSource, Project } from '../support/project';

const run = (command: string, cwd = '.'): string => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });

const SERVER = ['vkblend.js', 'server.js', 'tree-sitter-c.wasm', 'web-tree-sitter.wasm'];
const IN_BOTH = [
  ...SERVER.map((name) => `dist/${name}`),
  'LICENSE',
  'README.md',
  NOTICES_PATH,
  'package.json',
  'schemas/vkblend.schema.json',
];

describe('the .vsix', () => {
  it('holds what the manifest and the server need, and nothing else', () => {
    const files = run('npx vsce ls --no-dependencies').trim().split(/\r?\n/);
    const named =
      JSON.stringify(manifest).match(/(?<="(?:\.\/)?)(?:dist|media|schemas|syntaxes)\/[\w./-]+(?=")/g) ?? [];
    const needed = [...IN_BOTH, ...named, 'dist/webview.js', 'CHANGELOG.md'];
    expect(needed.filter((name) => !files.includes(name))).toEqual([]);
    expect(files.filter((name) => !needed.includes(name) && !/^media\/.*\.(?:css|png|svg|cpp)$/.test(name))).toEqual(
      [],
    );
  });

  it('is under 2 MB', () => {
    const path = new Project().path('extension.vsix');
    run(`npm run package -- --out "${path}"`);
    expect(statSync(path).size).toBeLessThan(2_000_000);
  });
});

it("npm pack's tarball holds just the command, which works outside the checkout", () => {
  const project = new Project({
    'package.json': '{}',
    'src/a.c': pipelineSource(),
    'src/b.cpp': pipelineSource(BAD_MASK),
  });
  const packed = run(`npm pack --ignore-scripts --json --pack-destination "${project.root}"`);
  const [{ filename, files }] = JSON.parse(packed.slice(packed.indexOf('[')));
  expect(files.map(({ path }: { path: string }) => path).sort()).toEqual([...IN_BOTH].sort());

  run(`npm install --offline --no-audit --no-fund ./${filename}`, project.root);
  expect(existsSync(project.path('node_modules/web-tree-sitter'))).toBe(false);
  expect(run('npx --offline vkblend check src/a.c', project.root)).toBe('Checked 1 file: no problems.\n');
  expect(() => run('npx --offline vkblend check src', project.root)).toThrow(
    expect.objectContaining({ status: 1, stdout: expect.stringContaining(MASK_VUID) }),
  );
});

it('the third-party notices are up to date (npm run generate:notices)', async () => {
  expect(readFileSync(NOTICES_PATH, 'utf8')).toBe(await noticesText());
});
