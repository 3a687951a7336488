import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { CODE_CACHE } from '../../server/load';
import { BAD_MASK, MASK_VUID, pipelineSource, Project } from '../support/project';

function isCachedIn(folder: string): boolean {
  const code = `console.log(require('./server/load.ts').loadServer(process.argv[1]).isCached)`;
  const args = ['--require', 'tsx/cjs', '--eval', code, folder];
  return JSON.parse(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout);
}

it('V8 takes the bytecode that the build wrote', () => {
  expect(isCachedIn(resolve('dist'))).toBe(true);
});

it.each<[string, (path: string) => void]>([
  ['missing', (path) => rmSync(path)],
  ['empty', (path) => writeFileSync(path, '')],
  ['of another bundle', (path) => writeFileSync(path, readFileSync(path).fill('x', 3, 4))],
  ['of another V8', (path) => writeFileSync(path, readFileSync(path).fill(1, 71, 75))],
  ['cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 50_000))],
])('the command works when the bytecode is %s', (_, spoil) => {
  const project = new Project({ 'a.c': pipelineSource(BAD_MASK) });
  cpSync('dist', project.path('tool'), { recursive: true });
  spoil(project.path(`tool/${CODE_CACHE}`));
  expect(isCachedIn(project.path('tool'))).toBe(false);
  const outcome = spawnSync(process.execPath, ['tool/vkblend.js', 'check', 'a.c'], {
    cwd: project.root,
    encoding: 'utf8',
  });
  expect(outcome).toMatchObject({ status: 1, stdout: expect.stringContaining(MASK_VUID), stderr: '' });
});
