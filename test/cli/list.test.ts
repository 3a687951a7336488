import { expect, it } from 'vitest';
import { pipelineSource, Project } from '../support/project';
import { vkblend } from './vkblend';

const FILES = { 'a.c': pipelineSource(), 'b.c': pipelineSource('target.blendEnable = VK_FALSE;') };
const listed = (files: Record<string, string>, ...flags: string[]) =>
  vkblend(new Project(files).root, ['list', ...flags]);

it('has a row for each attachment, and tells equal names apart by their files', () => {
  expect(listed(FILES)).toMatchObject({
    status: 0,
    stdout: `Name                   Mode    Format  Shader  Depth writes  Place
create · target · a.c  alpha   ?       ?       ?             a.c:18
create · target · b.c  opaque  ?       ?       ?             b.c:18

Found 2 blend states.
`,
  });
});

it('gives JSON', () => {
  expect(JSON.parse(listed(FILES, 'a.c', '--format=json').stdout)).toMatchObject({
    version: 1,
    states: [{ name: 'create · target', file: 'a.c', line: 18, attachment: 0, mode: 'alpha', format: null }],
    failures: [],
  });
});

it('keeps source text inside its cell of a Markdown table', () => {
  const source = pipelineSource('if (a || b("`<b>\\\\|")) target.blendEnable = VK_FALSE;');
  const lines = listed({ 'a.c': source }, '--format=markdown').stdout.trimEnd().split('\n');
  expect(lines).toHaveLength(4);
  for (const line of lines.slice(2)) {
    expect(line.split(/(?<!\\)\|/)).toHaveLength(8);
    expect(line.replace(/`[^`]*`/g, '')).not.toMatch(/[<`]/);
  }
});

it('says so when there is nothing', () => {
  expect(listed({ 'a.c': 'int x;' })).toMatchObject({ status: 0, stdout: 'Found no blend state.\n' });
});
