import { describe, expect, it } from 'vitest';
import {
  InsertTextFormat,
  type ColorInformation,
  type ColorPresentation,
  type CompletionItem,
  type InlayHint,
  type MarkupContent,
  type TextEdit,
} from 'vscode-languageserver/node';
import type { LspClient } from '../support/lsp-client';
import { actionsAt, GOOD, pipeline, serve, source } from './fixture';

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const about = (client: LspClient, file = 'a.c') => ({ textDocument: { uri: client.uri(file) } });

async function hoverOn(client: LspClient, needle: string, file = 'a.c'): Promise<MarkupContent | undefined> {
  return (await client.requestAt<{ contents: MarkupContent } | null>('textDocument/hover', file, needle))?.contents;
}

/** What each feature has to say at `needle`. */
async function everything(client: LspClient, needle: string) {
  return {
    hover: await hoverOn(client, needle),
    completion: await client.requestAt<CompletionItem[]>('textDocument/completion', 'a.c', needle),
    hints: await client.request<InlayHint[]>('textDocument/inlayHint', { ...about(client), range: WHOLE }),
    colors: await client.request<ColorInformation[]>('textDocument/documentColor', about(client)),
    actions: await actionsAt(client, 'a.c', needle),
  };
}

const NOTHING = { hover: undefined, completion: [], hints: [], colors: [], actions: [] };

describe('hover', () => {
  it('has a picture and a link to the panel for a client with both', async () => {
    const { client } = await serve();
    client.open('a (1).c', source(GOOD));
    const { kind, value = '' } = (await hoverOn(client, 'target', 'a (1).c')) ?? {};
    expect(kind).toBe('markdown');
    expect(value).toMatch(/Alpha blending/);
    expect(value).toMatch(/data:image\//);
    const query = /\(command:vulkanBlend\.openPreview\?([^) ]*)/.exec(value)?.[1] ?? '';
    expect(JSON.parse(decodeURIComponent(query))).toEqual([
      client.uri('a (1).c'),
      client.positionOf('a (1).c', 'target'),
    ]);
  });

  it('is text alone for a client that only has Markdown', async () => {
    const { client } = await serve({}, { initializationOptions: {} });
    client.open('a.c', source(GOOD));
    const { value } = (await hoverOn(client, 'target')) ?? {};
    expect(value).toMatch(/Alpha blending/);
    expect(value).not.toMatch(/data:|command:/);
  });

  it('is plain text for a client with no Markdown', async () => {
    const { client } = await serve({}, { capabilities: {} });
    client.open('a.c', source(GOOD));
    const { kind, value } = (await hoverOn(client, 'target')) ?? {};
    expect(kind).toBe('plaintext');
    expect(value).toMatch(/^Alpha blending/);
    expect(value).not.toMatch(/data:|command:|\*\*|```/);
  });
});

it('completes a member with the enumerators that fit it', async () => {
  const { client } = await serve();
  client.open('a.c', source('VK_BLEND_F'));
  const position = client.rangeOf('a.c', 'VK_BLEND_F').end;
  const items = await client.request<CompletionItem[]>('textDocument/completion', { ...about(client), position });
  expect(items).toHaveLength(19);
  const item = items.find(({ label }) => label === GOOD);
  expect(item).toMatchObject({ insertTextFormat: InsertTextFormat.PlainText, documentation: { kind: 'markdown' } });
  client.applyEdit({ changes: { [client.uri('a.c')]: [item?.textEdit as TextEdit] } });
  expect(client.text('a.c')).toBe(source(GOOD));
});

it('opens the list on the space after =, and on no other space', async () => {
  const { client } = await serve();
  client.open('a.c', pipeline('{VK_TRUE, }', 'VkColorBlendEquationEXT equation = {.colorBlendOp = };'));
  const context = { triggerKind: 2, triggerCharacter: ' ' };
  const after = (needle: string): Promise<CompletionItem[]> =>
    client.request('textDocument/completion', {
      ...about(client),
      position: client.rangeOf('a.c', needle).end,
      context,
    });
  expect(await after('.colorBlendOp = ')).toHaveLength(51);
  expect(await after('{VK_TRUE, ')).toEqual([]);
});

it('hints at the mode, and at the members of a positional list', async () => {
  const { client } = await serve();
  client.open('a.c', pipeline('{VK_TRUE, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE, 0, 0, 0, 0, 15}'));
  const { hints } = await everything(client, 'target');
  expect(hints).toContainEqual(
    expect.objectContaining({
      label: expect.stringContaining('blendEnable'),
      position: client.positionOf('a.c', 'VK_TRUE'),
    }),
  );
  expect(hints).toContainEqual(
    expect.objectContaining({ label: expect.stringContaining('additive'), paddingLeft: true }),
  );
});

it('gives the blend constants to the colour picker, and writes its colour back', async () => {
  const { client } = await serve();
  client.open('a.c', source(GOOD));
  const [found] = (await everything(client, 'target')).colors;
  expect(found?.color).toEqual({ red: 1, green: 0.5, blue: 0.25, alpha: 1 });
  const color = { red: 0, green: 0.5, blue: 0.75, alpha: 1 };
  const [presentation] = await client.request<ColorPresentation[]>('textDocument/colorPresentation', {
    ...about(client),
    range: found?.range,
    color,
  });
  client.applyEdit({ changes: { [client.uri('a.c')]: [presentation?.textEdit as TextEdit] } });
  expect(client.text('a.c')).toContain('{0.0f, 0.5f, 0.75f, 1.0f}');
});

it('says nothing in a file with no blend state', async () => {
  const { client } = await serve();
  client.open('a.c', 'int main(void) {\n  int target = 0;\n  return target;\n}\n');
  expect(await client.diagnostics('a.c')).toEqual([]);
  expect(await everything(client, '0;')).toEqual(NOTHING);
  expect(await client.custom('vulkanBlend/target', { uri: client.uri('a.c') })).toMatchObject({ hasBlendState: false });
});

it('has a setting that turns off each feature', async () => {
  const { client } = await serve();
  client.open('a.c', source(GOOD));
  const on = await everything(client, GOOD);
  for (const [feature, nothing] of Object.entries(NOTHING))
    expect(on[feature as keyof typeof on], feature).not.toEqual(nothing);
  const vulkanBlend = {
    hover: { enable: false },
    completion: { enable: false },
    inlayHints: { modeNames: false, memberNames: false },
    colorPicker: { enable: false },
    codeActions: { presets: false },
  };
  client.notify('workspace/didChangeConfiguration', { settings: { vulkanBlend } });
  expect(await everything(client, GOOD)).toEqual(NOTHING);
});
