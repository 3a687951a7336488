import { describe, expect, it } from 'vitest';
import type { Hover, PublishDiagnosticsParams } from 'vscode-languageserver/node';
import { FULL_CAPABILITIES } from '../support/lsp-client';
import { deviceSource } from '../support/project';
import {
  actionsAt,
  DUAL_SOURCE,
  runAction,
  attachment,
  BAD,
  BAD_SOURCE_FACTOR,
  codes,
  GOOD,
  none,
  pipeline,
  serve,
  some,
  source,
} from './fixture';

const many = (count: number, text: (index: number) => string): Record<string, string> =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`more/file${index}.c`, text(index)]));

const WRAPPER = pipeline(attachment('factor')).replace('void create(', 'void create(VkBlendFactor factor, ');
const caller = (name: string, factor: string): string =>
  `#include "../gfx.h"\nvoid ${name}(VkDevice d, VkRenderPass p, VkPipeline *o) { create(${factor}, d, p, o); }\n`;
const LIBRARY = {
  'gfx.h': 'void create(VkBlendFactor factor, VkDevice device, VkRenderPass pass, VkPipeline *out);\n',
  'gfx.c': `#include "gfx.h"\n${WRAPPER}`,
};

describe('the index', () => {
  it("keeps an open file's own findings from waiting, and then adds those that take other files", async () => {
    const callers = many(40, (index) => caller(`use${index}`, index === 7 ? BAD : GOOD));
    const { client } = await serve({ ...LIBRARY, ...callers });
    client.open('gfx.c', LIBRARY['gfx.c'] + source(BAD).replace('void create(', 'void other('));
    expect(codes(await client.diagnostics('more/file7.c', some))).toEqual([BAD_SOURCE_FACTOR]);
    const published = client.messages<PublishDiagnosticsParams>('textDocument/publishDiagnostics');
    expect(published.map(({ uri }) => uri)).toEqual([client.uri('gfx.c'), client.uri('more/file7.c')]);
    expect(codes(published[0].diagnostics)).toEqual([BAD_SOURCE_FACTOR]);
  });

  it('answers an edit with what it knew of the other files, and then catches up', async () => {
    const { client } = await serve({ ...LIBRARY, ...many(40, (index) => caller(`use${index}`, GOOD)) });
    const dual = source('VK_BLEND_FACTOR_SRC1_ALPHA').replace('void create(', 'void other(');
    client.open('a.c', dual + deviceSource('features.logicOp = VK_TRUE;'));
    expect(codes(await client.diagnostics('a.c', some))).toEqual([DUAL_SOURCE]);
    client.replace('a.c', 'features.logicOp', 'features.dualSrcBlend');
    await client.diagnostics('a.c', none);
    client.replace('a.c', 'features.dualSrcBlend', '\n\nfeatures.logicOp');
    await runAction(client, await actionsAt(client, 'a.c', 'VK_BLEND_FACTOR_SRC1_ALPHA'), /^Enable dualSrcBlend/);
    expect(client.text('a.c')).toMatch(/dualSrcBlend = VK_TRUE;\s+features.logicOp = VK_TRUE;/);
  });

  it('answers requests about other files while it is built', async () => {
    const { client } = await serve(
      { ...LIBRARY, ...many(400, (index) => caller(`use${index}`, GOOD)) },
      { capabilities: { ...FULL_CAPABILITIES, window: { workDoneProgress: true } } },
    );
    let isChecked = false;
    const summary = client.custom('vulkanBlend/checkWorkspace', {}).finally(() => (isChecked = true));
    for (let round = 0; !isChecked; round++) {
      const file = `untitled:sample${round}`;
      client.open(file, source(GOOD));
      const hover = await client.requestAt<Hover>('textDocument/hover', file, 'target =');
      expect(JSON.stringify(hover)).toContain('Alpha blending');
      await new Promise((done) => setTimeout(done, 200 * round));
    }
    expect(await summary).toMatchObject({ errors: 0, cancelled: false });
    expect(client.messages('window/logMessage')).toEqual([]);
  });
});

describe('the setting for the compile commands', () => {
  it.each(['elsewhere', 'elsewhere/compile_commands.json'])('may be %s, from the first root', async (path) => {
    const entry = { directory: '..', file: 'a.c', command: `cc -DFACTOR=${BAD} a.c` };
    const { client } = await serve({
      'a.c': source('FACTOR'),
      'elsewhere/compile_commands.json': JSON.stringify([entry]),
    });
    client.open('a.c');
    await client.diagnostics('a.c', none);
    client.settings = { compileCommands: { path } };
    client.notify('workspace/didChangeConfiguration', { settings: null });
    expect(codes(await client.diagnostics('a.c', some))).toEqual([BAD_SOURCE_FACTOR]);
  });
});
