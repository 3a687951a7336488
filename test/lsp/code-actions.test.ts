import { describe, expect, it } from 'vitest';
import { LSPErrorCodes, type ClientCapabilities } from 'vscode-languageserver/node';
import {
  actionsAt,
  attachment,
  BAD,
  BAD_SOURCE_FACTOR,
  codes,
  GOOD,
  none,
  pipeline,
  runAction,
  serve,
  some,
  source,
} from './fixture';

const DUAL = 'VK_BLEND_FACTOR_SRC1_ALPHA';

/** Code actions, but no resolving, no versions and no new files. */
const BASIC: ClientCapabilities = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
};

describe('quick fixes', () => {
  it('put the real fix first, for the version that they were made from', async () => {
    const { client } = await serve();
    client.open('a.c', source(BAD));
    const [first, ...rest] = await actionsAt(client, 'a.c', BAD, ['quickfix']);
    expect(first).toMatchObject({
      isPreferred: true,
      diagnostics: [{ code: BAD_SOURCE_FACTOR }],
      edit: {
        documentChanges: [
          { textDocument: { version: 1 }, edits: [{ range: client.rangeOf('a.c', BAD), newText: GOOD }] },
        ],
      },
    });
    expect(rest.map(({ kind, isPreferred }) => [kind, isPreferred])).toEqual(Array(4).fill(['quickfix', false]));
  });

  it.each([/on this line/, /in this file/, /off in \.vkblend\.json/])('silence a finding %s', async (title) => {
    const { client } = await serve();
    client.open('a.c', source(BAD));
    await client.diagnostics('a.c', some);
    await runAction(client, await actionsAt(client, 'a.c', BAD), title);
    await client.diagnostics('a.c', none);
    expect(client.text('a.c')).toContain(BAD);
  });

  it('create the configuration to record a feature', async () => {
    const { client } = await serve();
    client.open('src/a.c', source(DUAL));
    await client.diagnostics('src/a.c', some);
    await runAction(client, await actionsAt(client, 'src/a.c', DUAL), /\.vkblend\.json that dualSrcBlend is enabled/);
    expect(JSON.parse(client.text('.vkblend.json'))).toEqual({ device: { dualSrcBlend: true } });
    await client.diagnostics('src/a.c', none);
  });

  it('keep the comments of a configuration that exists', async () => {
    const { client } = await serve({ '.vkblend.json': '{\n  // Ours.\n  "exclude": []\n}\n' });
    client.open('a.c', source(DUAL));
    await runAction(client, await actionsAt(client, 'a.c', DUAL), /\.vkblend\.json that dualSrcBlend is enabled/);
    expect(client.text('.vkblend.json')).toMatch(/\/\/ Ours\.[^]*"dualSrcBlend": true/);
  });

  it('enable a feature in the file that creates the device', async () => {
    const device = `void open(VkPhysicalDevice gpu, VkDevice *device) {
    VkPhysicalDeviceFeatures features = {0};
    features.samplerAnisotropy = VK_TRUE;
    VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .pEnabledFeatures = &features};
    vkCreateDevice(gpu, &info, NULL, device);
}`;
    const { client } = await serve({ 'device.c': device, 'a.c': source(DUAL) });
    client.open('a.c');
    await client.diagnostics('a.c', some);
    await runAction(client, await actionsAt(client, 'a.c', DUAL), /^Enable/);
    expect(client.text('device.c')).toContain('\n    features.dualSrcBlend = VK_TRUE;\n');
    await client.diagnostics('a.c', none);
  });

  it("mend a header's helper from the header", async () => {
    const header = `static inline VkPipelineColorBlendAttachmentState over(void) {\n    return (VkPipelineColorBlendAttachmentState)${attachment(BAD)};\n}\n`;
    const { client } = await serve({ 'over.h': header });
    client.open('a.c', pipeline('over()', '#include "over.h"'));
    client.open('over.h');
    await client.diagnostics('over.h', some);
    await runAction(client, await actionsAt(client, 'over.h', BAD), new RegExp(GOOD));
    expect(await client.diagnostics('over.h')).toEqual([]);
  });

  it('come as plain changes, and create no file, for a basic client', async () => {
    const { client } = await serve({}, { capabilities: BASIC });
    client.open('a.c', source(BAD));
    const actions = [...(await actionsAt(client, 'a.c', BAD)), ...(await actionsAt(client, 'a.c', 'target'))];
    expect(actions.map(({ edit }) => Object.keys(edit?.changes ?? {}))).toEqual(actions.map(() => [client.uri('a.c')]));
    expect(actions.map(({ title }) => title)).toContain('Switch target to the Additive preset');
  });
});

it('fixes all that is safe in one edit, and leaves the rest', async () => {
  const { client } = await serve({ '.vkblend.json': '{"device": {"dualSrcBlend": false}}' });
  const mended = source(GOOD).replace('VK_BLEND_FACTOR_ONE,', `${DUAL},`);
  client.open('a.c', mended.replace(GOOD, BAD).replace('VK_BLEND_OP_ADD', 'GL_FUNC_ADD'));
  const actions = await actionsAt(client, 'a.c', 'void', ['source.fixAll']);
  expect(actions).toMatchObject([{ kind: 'source.fixAll.vulkanBlend', edit: expect.anything() }]);
  await runAction(client, actions, /Fix all/);
  expect(client.text('a.c')).toBe(mended);
  expect(codes(await client.diagnostics('a.c'))).toEqual([expect.stringMatching(/00610$/)]);
  expect(await actionsAt(client, 'a.c', 'void', ['source.fixAll'])).toEqual([]);
});

describe('presets', () => {
  it('are offered on a state, except the one that it has', async () => {
    const { client } = await serve();
    client.open('a.c', source(GOOD));
    const actions = await actionsAt(client, 'a.c', 'target');
    expect(actions.map(({ title }) => /the (\w+) preset/.exec(title)?.[1])).toEqual([
      'Opaque',
      'Premultiplied',
      'Additive',
      'Multiply',
      'Screen',
      'Subtract',
      'Min',
      'Max',
    ]);
    await runAction(client, actions, /Premultiplied/);
    expect(client.text('a.c')).toBe(source('VK_BLEND_FACTOR_ONE'));
    expect(await actionsAt(client, 'a.c', 'void')).toEqual([]);
  });

  it('give way to the fix of an error, unless they are asked for', async () => {
    const { client } = await serve();
    client.open('a.c', source(BAD));
    const kinds = async (only?: string[]) => (await actionsAt(client, 'a.c', BAD, only)).map(({ kind }) => kind);
    expect(await kinds()).not.toContain('refactor.rewrite');
    expect(await kinds(['refactor'])).toContain('refactor.rewrite');
  });

  it('turn blending off without losing the factors', async () => {
    const { client } = await serve();
    client.open('a.c', source(GOOD));
    await runAction(client, await actionsAt(client, 'a.c', GOOD), /Opaque/);
    expect(client.text('a.c')).toBe(source(GOOD).replace('VK_TRUE', 'VK_FALSE'));
  });

  it('are not resolved against a newer text', async () => {
    const { client } = await serve();
    client.open('a.c', source(GOOD));
    const actions = await actionsAt(client, 'a.c', 'target');
    client.replace('a.c', '0xF', '0x7');
    await expect(runAction(client, actions, /Additive/)).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
  });
});
