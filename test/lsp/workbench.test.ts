import { describe, expect, it } from 'vitest';
import { ErrorCodes } from 'vscode-languageserver/node';
import { DEFAULT_SETTINGS, Factor, LogicOp } from '../../server/src/blend';
import type { PanelDraft } from '../../server/src/blend/panel-state';
import type { AnalyzedParams } from '../../server/src/lsp/protocol';
import type { LspClient } from '../support/lsp-client';
import { GOOD, serve, source } from './fixture';

const statesAt = (client: LspClient, needle: string) =>
  client.custom('vulkanBlend/states', { uri: client.uri('a.c'), position: client.positionOf('a.c', needle) });

async function draftFor(client: LspClient, settings: PanelDraft['settings']): Promise<PanelDraft> {
  const { uri, version, selected } = await statesAt(client, 'target');
  return { uri, version: version ?? 0, id: selected ?? '', settings };
}

const VARIANTS = source(GOOD)
  .replace('VkPipeline *out', 'VkPipeline *out, int glow, VkBlendOp op')
  .replace('.alphaBlendOp = VK_BLEND_OP_ADD', '.alphaBlendOp = op')
  .replace(
    '    VkPipelineColorBlendStateCreateInfo',
    '    if (glow) target.dstColorBlendFactor = VK_BLEND_FACTOR_SRC1_COLOR;\n$&',
  );

describe('states', () => {
  it('describe the state under the cursor', async () => {
    const { client } = await serve();
    client.open('a.c', source(GOOD));
    const result = await statesAt(client, GOOD);
    expect(result).toMatchObject({ version: 1, statesInFile: 1, selected: result.states[0]?.id });
    expect(result.states).toMatchObject([
      {
        label: 'target',
        index: 0,
        spelling: 'c',
        declared: { uri: client.uri('a.c'), range: client.rangeOf('a.c', 'target') },
        usedAt: { range: client.rangeOf('a.c', 'vkCreateGraphicsPipelines') },
        settings: { blendEnable: true, srcColorBlendFactor: Factor.SRC_ALPHA, blendConstants: [1, 0.5, 0.25, 1] },
        format: null,
        requirements: [],
      },
    ]);
    expect(await statesAt(client, 'void')).toMatchObject({ states: [], statesInFile: 1 });
  });

  it('list each variant, with what is unknown, read-only and required', async () => {
    const { client } = await serve({ '.vkblend.json': '{"device": {"dualSrcBlend": false}}' });
    client.open('a.c', VARIANTS);
    const { states, selected } = await statesAt(client, 'VK_BLEND_FACTOR_SRC1_COLOR');
    expect(states.map(({ condition }) => condition).sort()).toEqual(['!glow', 'glow']);
    expect(states.find(({ id }) => id === selected)).toMatchObject({
      condition: 'glow',
      settings: { alphaBlendOp: null },
      unknown: { alphaBlendOp: expect.stringContaining('`op`') },
      readOnly: { alphaBlendOp: expect.stringContaining('run time') },
      requirements: [{ name: 'dualSrcBlend', status: 'unmet' }],
    });
  });

  it('are found again by id after the text has moved', async () => {
    const { client } = await serve();
    client.open('a.c', VARIANTS);
    const { uri, states } = await statesAt(client, 'target');
    const id = states[1]?.id;
    client.replace('a.c', 'void', '// Moved.\n\nvoid');
    const pinned = await client.custom('vulkanBlend/states', { uri, id, position: { line: 0, character: 0 } });
    expect(pinned).toMatchObject({ version: 2, selected: id, states: states.map(({ id }) => ({ id })) });
  });

  it("take sample colours from the configuration, and else from the editor's settings", async () => {
    const initializationOptions = { settings: { preview: { src: '#ff000080', dst: '#00ff00ff' } } };
    const { client } = await serve({ '.vkblend.json': '{"preview": {"dst": "#0000ffff"}}' }, { initializationOptions });
    client.open('a.c', source(GOOD));
    expect((await statesAt(client, 'target')).preview).toEqual({ src: '#ff000080', dst: '#0000ffff' });
  });

  it('are announced after each edit', async () => {
    const { client } = await serve();
    client.open('a.c', 'int x;');
    await client.diagnostics('a.c');
    client.change('a.c', { text: source(GOOD) });
    await client.diagnostics('a.c');
    expect(client.messages<AnalyzedParams>('vulkanBlend/analyzed')).toEqual([
      { uri: client.uri('a.c'), version: 1, hasBlendState: false },
      { uri: client.uri('a.c'), version: 2, hasBlendState: true },
    ]);
  });
});

describe('a draft', () => {
  it('becomes one edit, across the attachment and the blend state', async () => {
    const { client } = await serve();
    client.open('a.c', source(GOOD));
    const settings = {
      srcColorBlendFactor: Factor.ONE,
      logicOpEnable: true,
      logicOp: LogicOp.XOR,
      blendConstants: [0, 0.5, 0.25, 1],
    };
    const result = await client.custom('vulkanBlend/applyDraft', await draftFor(client, settings));
    expect(result).toMatchObject({ edit: { documentChanges: [{ textDocument: { version: 1 } }] } });
    if ('edit' in result) client.applyEdit(result.edit);
    expect(client.text('a.c')).toBe(
      source('VK_BLEND_FACTOR_ONE')
        .replace('{1.0f', '{0.0f')
        .replace('.attachmentCount', '.logicOpEnable = VK_TRUE,\n        .logicOp = VK_LOGIC_OP_XOR,\n        $&'),
    );
  });

  it('tells what it would require of the device', async () => {
    const { client } = await serve({ '.vkblend.json': '{ "device": { "dualSrcBlend": false } }' });
    client.open('a.c', source(GOOD));
    const draft = await draftFor(client, { dstColorBlendFactor: Factor.SRC1_COLOR, logicOpEnable: true });
    expect(await client.custom('vulkanBlend/draftRequirements', draft)).toMatchObject([
      { name: 'dualSrcBlend', status: 'unmet' },
      { name: 'logicOp', status: 'unknown' },
    ]);
  });

  it('is refused for a stale or closed document, or a state that is gone', async () => {
    const { client } = await serve({ 'a.c': source(GOOD) });
    client.open('a.c');
    const draft = await draftFor(client, { blendEnable: false });
    const apply = (changed: Partial<PanelDraft>) => client.custom('vulkanBlend/applyDraft', { ...draft, ...changed });
    expect(await apply({ id: 'another' })).toEqual({ refused: expect.stringMatching(/no longer has/) });
    client.replace('a.c', '0xF', '0x7');
    expect(await apply({})).toEqual({ refused: expect.stringMatching(/has changed/) });
    client.close('a.c');
    expect(await apply({ version: 2 })).toEqual({ refused: expect.stringMatching(/not open/) });
  });

  it('is rejected when it is malformed', async () => {
    const { client } = await serve();
    client.open('a.c', source(GOOD));
    const draft = await draftFor(client, {});
    const malformed = [
      { settings: { srcColorBlendFactor: '0; system("x")' } },
      { settings: { srcColorBlendFactor: { code: 'x' } } },
      { settings: { colorWriteMask: 1.5 } },
      { settings: { blendEnable: 1 } },
      { settings: { blendConstants: [1, 2, 3] } },
      { settings: { blendConstants: [1e300, 0, 0, 0] } },
      { settings: { pAttachments: 0 } },
      { settings: [] },
      { version: '1' },
      { uri: 5 },
    ];
    for (const change of malformed) {
      const request = client.request('vulkanBlend/applyDraft', { ...draft, ...change });
      await expect(request, JSON.stringify(change)).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
    }
    expect(client.messages('window/logMessage')).toEqual([]);
  });

  it('is printed as C or Vulkan-Hpp', async () => {
    const { client } = await serve();
    const settings = DEFAULT_SETTINGS;
    expect(await client.custom('vulkanBlend/print', { settings, spelling: 'c' })).toContain('.blendEnable = VK_FALSE,');
    expect(await client.custom('vulkanBlend/print', { settings, spelling: 'hpp' })).toContain(
      '.setBlendEnable(vk::False)',
    );
    await expect(client.request('vulkanBlend/print', { settings, spelling: 'rust' })).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
    });
  });
});

it('sets, reports and removes the target', async () => {
  const { client } = await serve();
  const uri = client.uri('a.c');
  client.open('a.c', source(GOOD));
  expect(await client.custom('vulkanBlend/target', { uri })).toEqual({
    profiles: [],
    deviceSettings: 0,
    hasBlendState: true,
  });
  const names = (await client.custom('vulkanBlend/profiles', {})).map(({ name }) => name);
  expect(names).toContain('VP_KHR_roadmap_2022');

  for (const profiles of [names.slice(0, 1), names.slice(0, 2), []]) {
    const result = await client.custom('vulkanBlend/setTarget', { uri, profiles });
    if ('edit' in result) client.applyEdit(result.edit);
    expect(await client.custom('vulkanBlend/target', { uri })).toMatchObject({
      profiles,
      configUri: client.uri('.vkblend.json'),
    });
  }
});
it('names the other pipelines that a draft would change', async () => {
  const { client } = await serve();
  const twice = source(GOOD).replace(
    /vkCreate.*/,
    (call) => `${call.replace('out', '&first')}\n${call.replace('out', '&second')}`,
  );
  client.open('a.c', twice);
  const uri = client.uri('a.c');
  const { states } = await client.custom('vulkanBlend/states', { uri, position: client.positionOf('a.c', 'target') });
  const draft = { uri, id: states[0]!.id, settings: { colorWriteMask: 7 } };
  expect(await client.custom('vulkanBlend/draftEffects', draft)).toEqual({ alsoChanges: ['create · second'] });
});
