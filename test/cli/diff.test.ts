import { expect, it } from 'vitest';
import { pipelineSource, Project } from '../support/project';
import { vkblend } from './vkblend';

type Version = string | Record<string, string>;

const ALPHA = pipelineSource();
const ADDITIVE = pipelineSource('target.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;');
const named = (name: string, source: string): string => source.replace('void create', `void ${name}`);

function diff(before: Version, after: Version, ...flags: string[]) {
  const inFolder = (folder: string, version: Version) =>
    Object.entries(typeof version === 'string' ? { 'a.c': version } : version).map(([name, text]) => [
      `${folder}/${name}`,
      text,
    ]);
  const { root } = new Project(Object.fromEntries([...inFolder('old', before), ...inFolder('new', after)]));
  return vkblend(root, ['diff', 'old', 'new', ...flags]);
}

const kindsOf = (before: Version, after: Version): string[] =>
  JSON.parse(diff(before, after, '--format=json').stdout).changes.map(
    ({ kind, name }: Record<string, string>) => `${kind} ${name}`,
  );

it('reports the members and the mode, before and after', () => {
  expect(diff(ALPHA, ADDITIVE)).toMatchObject({
    status: 1,
    stdout: `changed a.c:18: create · target (alpha → additive)
          dstColorBlendFactor: ONE_MINUS_SRC_ALPHA → ONE

Blend states: 1 changed.
`,
  });
  expect(diff(ALPHA, ADDITIVE, '--format=markdown').stdout).toContain(
    '| changed | `create · target` | alpha → additive | `dstColorBlendFactor: ONE_MINUS_SRC_ALPHA → ONE` | `a.c:18` |',
  );
});

it.each<[string, Version, Version]>([
  ['moved lines', named('a', ALPHA) + named('b', ADDITIVE), `\n\n${named('b', ADDITIVE)}${named('a', ALPHA)}`],
  ['a moved file', ALPHA, { 'src/b.c': ALPHA }],
  ['a renamed function', ALPHA, named('build', ALPHA)],
  [
    'the factors of an opaque state',
    pipelineSource('target.blendEnable = 0;'),
    pipelineSource('target.blendEnable = 0; target.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;'),
  ],
])('finds no change in %s', (_, before, after) => {
  expect(diff(before, after)).toMatchObject({ status: 0, stdout: expect.stringContaining('blend alike') });
});

it('reports a new pipeline that blends as another does, and a removed one', () => {
  const both = ALPHA + named('debug', ALPHA);
  expect(kindsOf(ALPHA, both)).toEqual(['added debug · target']);
  expect(kindsOf(both, ALPHA)).toEqual(['removed debug · target']);
});

it('sees two pipelines swap their modes', () => {
  expect(kindsOf(named('a', ALPHA) + named('b', ADDITIVE), named('a', ADDITIVE) + named('b', ALPHA))).toEqual([
    'changed a · target',
    'changed b · target',
  ]);
});

it('reports only the new variant when a state gains a condition', () => {
  const after = pipelineSource('if (glows()) target.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;');
  expect(kindsOf(ALPHA, after).filter((kind) => !kind.startsWith('renamed'))).toEqual([
    'added create · target · when glows()',
  ]);
});

it('refuses what is not a folder', () => {
  const { root } = new Project({ 'a.c': ALPHA });
  expect(vkblend(root, ['diff', '.', 'gone'])).toMatchObject({ status: 2, stderr: 'vkblend: gone: no such folder.\n' });
  expect(vkblend(root, ['diff', 'a.c', '.']).stderr).toContain('diff compares two folders');
});
