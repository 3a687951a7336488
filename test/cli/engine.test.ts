import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Project } from '../support/project';
import { diagnosticsOf, vkblend } from './vkblend';

/** The example engine, with one text replaced. */
function engine(old = '', now = ''): string {
  const read = (name: string) => readFileSync(`examples/engine/${name}`, 'utf8').replace(old, now);
  return new Project(Object.fromEntries(readdirSync('examples/engine').map((name) => [name, read(name)]))).root;
}

const modesIn = (root: string): string[] =>
  JSON.parse(vkblend(root, ['show', 'scene.cpp', '--format=json']).stdout).states.map(
    ({ mode }: { mode: string }) => mode,
  );

it('shows a descriptor and an untyped state as the attachments that they become', () => {
  expect(modesIn(engine())).toEqual(['alpha', 'additive']);
  expect(diagnosticsOf(engine())).toEqual([]);
});

it('shows untyped state only where the configuration ties it to the back end', () => {
  expect(modesIn(engine('gfx::setState"', 'gfx::setOther"'))).toEqual(['alpha']);
});

it("goes by the translation, and not by an enumerator's name", () => {
  const root = engine('return VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', 'return VK_BLEND_FACTOR_ONE');
  expect(modesIn(root)[0]).toBe('additive');
});

it('reports a wrong row, with a fix', () => {
  const root = engine('return VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR', 'return VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA');
  const fixes = [{ edits: [{ text: 'VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR' }] }];
  expect(diagnosticsOf(root)).toMatchObject([{ file: 'gfx_vulkan.cpp', line: 13, fixes }]);
});

it('reports a member that the back end never reads', () => {
  expect(diagnosticsOf(engine('toVulkan(desc.destAlpha)', 'VK_BLEND_FACTOR_ZERO')).map(({ code }) => code)).toEqual([
    'descriptor-member-dropped',
  ]);
});
