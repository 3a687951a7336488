/** What the editor offers on an engine's own descriptor. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import type { CompletionItem, Hover } from 'vscode-languageserver/node';
import { Factor, Op } from '../../server/src/blend';
import { actionsAt, runAction, serve } from './fixture';

const FILES = Object.fromEntries(
  readdirSync('examples/engine').map((name) => [name, readFileSync(`examples/engine/${name}`, 'utf8')]),
);

async function openScene() {
  const { client } = await serve(FILES);
  client.open('scene.cpp');
  return client;
}

it('names the translation in the hover', async () => {
  const hover = await (await openScene()).requestAt<Hover>('textDocument/hover', 'scene.cpp', 'glass;');
  expect(JSON.stringify(hover)).toMatch(/Alpha blending.*BlendDesc.*translated by.*gfx_vulkan\.cpp#L/);
});

it.each([
  ['Blend::', 'InvSrcAlpha'],
  ['', 'gfx::Blend::InvSrcAlpha'],
])("completes the engine's enumerators after `= %s`", async (typed, expected) => {
  const client = await openScene();
  client.replace('scene.cpp', 'Blend::SrcAlpha;', `${typed}/**/`);
  const items = await client.requestAt<CompletionItem[]>('textDocument/completion', 'scene.cpp', '/**/');
  expect(items).toHaveLength(6);
  expect(items.find(({ label }) => label === expected)?.detail).toContain('1 − src.a');
});

it("applies a draft in the engine's names, and refuses what it cannot say", async () => {
  const client = await openScene();
  const uri = client.uri('scene.cpp');
  const { selected: id = '' } = await client.custom('vulkanBlend/states', {
    uri,
    position: client.positionOf('scene.cpp', 'glass;'),
  });
  const apply = (settings: object) => client.custom('vulkanBlend/applyDraft', { uri, version: 1, id, settings });
  expect(await apply({ dstColorBlendFactor: Factor.SRC1_ALPHA })).toEqual({
    refused: expect.stringContaining('`dest` has no value'),
  });
  expect(await apply({ colorBlendOp: Op.MAX })).toEqual({ refused: expect.stringContaining('no member of its own') });
  const result = await apply({ dstColorBlendFactor: Factor.ONE, srcAlphaBlendFactor: Factor.ZERO });
  if ('edit' in result) client.applyEdit(result.edit);
  expect(client.text('scene.cpp')).toContain('glass.dest = Blend::One;');
  expect(client.text('scene.cpp')).toContain('glass.srcAlpha = Blend::Zero;');
});

it('switches to a preset by a code action', async () => {
  const client = await openScene();
  await runAction(client, await actionsAt(client, 'scene.cpp', 'glass;'), /Multiply/);
  expect(client.text('scene.cpp')).toContain('glass.src = Blend::DestColor;');
});
