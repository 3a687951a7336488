import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DiagnosticSeverity, FileChangeType, type PublishDiagnosticsParams } from 'vscode-languageserver/node';
import type { LspClient } from '../support/lsp-client';
import {
  attachment,
  BAD,
  BAD_SOURCE_FACTOR,
  codes,
  DUAL_SOURCE,
  GOOD,
  none,
  pipeline,
  reportOnDisk,
  serve,
  some,
  source,
  writeFiles,
} from './fixture';

function publishedFor(client: LspClient, file: string): PublishDiagnosticsParams[] {
  return client
    .messages<PublishDiagnosticsParams>('textDocument/publishDiagnostics')
    .filter(({ uri }) => uri === client.uri(file));
}

describe('an open file', () => {
  it('gets the whole VUID on the offending value, with a link to the specification', async () => {
    const { client } = await serve();
    client.open('a.c', source(BAD));
    expect(await client.diagnostics('a.c')).toEqual([
      expect.objectContaining({
        code: BAD_SOURCE_FACTOR,
        codeDescription: { href: expect.stringMatching(new RegExp(`^https://.*#${BAD_SOURCE_FACTOR}$`)) },
        severity: DiagnosticSeverity.Error,
        source: 'vkblend',
        range: client.rangeOf('a.c', BAD),
        message: expect.stringContaining(BAD),
      }),
    ]);
  });

  it('points to the related place', async () => {
    const { client } = await serve({ '.vkblend.json': '{"device": {"VK_EXT_blend_operation_advanced": true}}' });
    client.open('a.c', source(GOOD).replace('VK_BLEND_OP_ADD', 'VK_BLEND_OP_MULTIPLY_EXT'));
    const mismatch = (await client.diagnostics('a.c')).find(({ code }) => String(code).endsWith('01406'));
    const places = [mismatch?.range, ...(mismatch?.relatedInformation ?? []).map(({ location }) => location.range)];
    expect(places.map((range) => client.text('a.c', range))).toEqual(
      expect.arrayContaining(['VK_BLEND_OP_ADD', 'VK_BLEND_OP_MULTIPLY_EXT']),
    );
  });

  it('follows incremental edits, with UTF-16 columns and CRLF', async () => {
    const { client } = await serve();
    client.open('a.c', `\ufeff${source(`/* 🎨 é */ ${GOOD}`).replaceAll('\n', '\r\n')}`);
    expect(await client.diagnostics('a.c')).toEqual([]);
    const start = { line: 1, character: 0 };
    client.change(
      'a.c',
      { range: client.rangeOf('a.c', GOOD), text: BAD },
      { range: { start, end: start }, text: '\r\n' },
    );
    expect((await client.diagnostics('a.c')).map(({ range }) => range)).toEqual([client.rangeOf('a.c', BAD)]);
    client.replace('a.c', BAD, GOOD);
    expect(await client.diagnostics('a.c')).toEqual([]);
  });

  it('skips versions in a burst of edits, and never gives a version the findings of another', async () => {
    const { client } = await serve();
    client.open('a.c', source(GOOD));
    await client.diagnostics('a.c');
    for (let edit = 0; edit < 100; edit++) {
      client.replace('a.c', GOOD, BAD);
      client.replace('a.c', BAD, GOOD);
    }
    await client.diagnostics('a.c');
    const published = publishedFor(client, 'a.c');
    for (const { version = 0, diagnostics } of published) expect(diagnostics).toHaveLength(version % 2 === 0 ? 1 : 0);
    expect(published.map(({ version }) => version)).toEqual(
      published.map(({ version = 0 }) => version).sort((a, b) => a - b),
    );
  });

  it('is cleared when it is closed', async () => {
    const { client } = await serve({ 'a.c': source(BAD) });
    client.open('a.c');
    await client.diagnostics('a.c', some);
    client.close('a.c');
    expect(await client.diagnostics('a.c')).toEqual([]);
  });
});

describe('a helper in a header', () => {
  const header = (factor: string): string =>
    `static inline VkPipelineColorBlendAttachmentState over(void) {\n    VkPipelineColorBlendAttachmentState state = ${attachment(factor)};\n    return state;\n}\n`;
  const user = pipeline('over()', '#include "over.h"');
  const files = { 'over.h': header(BAD), 'a.c': user, 'b.c': user };

  it('gets its finding once, until the last file that uses it closes', async () => {
    const { client } = await serve(files);
    client.open('a.c');
    client.open('b.c');
    expect([await client.diagnostics('a.c'), await client.diagnostics('b.c')]).toEqual([[], []]);
    expect(codes(await client.diagnostics('over.h'))).toEqual([BAD_SOURCE_FACTOR]);
    client.close('a.c');
    await client.diagnostics('a.c');
    expect(publishedFor(client, 'over.h').map(({ diagnostics }) => diagnostics.length)).toEqual([1]);
    client.close('b.c');
    await client.diagnostics('over.h', none);
  });

  it('has it once when it is open too, and it moves with the text', async () => {
    const { client } = await serve(files);
    client.open('a.c');
    client.open('over.h');
    client.replace('over.h', 'static', '\n\nstatic');
    expect((await client.diagnostics('over.h')).map(({ range }) => range)).toEqual([client.rangeOf('over.h', BAD)]);
  });

  const constant = (factor: string): string => `#define FACTOR ${factor}\n`;
  const reader = pipeline(attachment('FACTOR'), '#include "factor.h"');

  it('counts while unsaved, and no longer once it is closed', async () => {
    const { client } = await serve({ 'factor.h': constant(GOOD), 'a.c': reader });
    client.open('a.c');
    expect(await client.diagnostics('a.c')).toEqual([]);
    client.open('factor.h', constant(BAD));
    expect(codes(await client.diagnostics('a.c', some))).toEqual([BAD_SOURCE_FACTOR]);
    await client.until(() => client.messages('workspace/inlayHint/refresh').length || undefined);
    client.close('factor.h');
    await client.diagnostics('a.c', none);
  });

  it('is noticed when it is created, changed and deleted on disk', async () => {
    const { client, root } = await serve({ 'a.c': reader });
    client.open('a.c');
    expect(await client.diagnostics('a.c')).toEqual([]);
    writeFiles(root, { 'factor.h': constant(BAD) });
    reportOnDisk(client, 'factor.h', FileChangeType.Created);
    await client.diagnostics('a.c', some);
    writeFiles(root, { 'factor.h': constant('VK_BLEND_FACTOR_SRC1_ALPHA') });
    reportOnDisk(client, 'factor.h');
    await client.diagnostics('a.c', (found) => codes(found).includes(DUAL_SOURCE));
    rmSync(join(root, 'factor.h'));
    reportOnDisk(client, 'factor.h', FileChangeType.Deleted);
    await client.diagnostics('a.c', none);
  });

  it('is noticed at the next save by a client that watches no files', async () => {
    const { client, root } = await serve({ 'factor.h': constant(GOOD), 'a.c': reader }, { capabilities: {} });
    client.open('a.c');
    await client.diagnostics('a.c');
    writeFiles(root, { 'factor.h': constant(BAD) });
    client.notify('textDocument/didSave', { textDocument: { uri: client.uri('a.c') } });
    expect(codes(await client.diagnostics('a.c', some))).toEqual([BAD_SOURCE_FACTOR]);
  });
});

describe('the configuration', () => {
  const dual = source('VK_BLEND_FACTOR_SRC1_ALPHA');
  const device = (on: boolean): string => `{ "device": { "dualSrcBlend": ${on} } }`;

  it('takes effect from disk, and from an unsaved buffer', async () => {
    const { client, root } = await serve();
    client.open('a.c', dual);
    expect(await client.diagnostics('a.c')).toMatchObject([
      { code: DUAL_SOURCE, severity: DiagnosticSeverity.Information },
    ]);
    writeFiles(root, { '.vkblend.json': device(false) });
    reportOnDisk(client, '.vkblend.json', FileChangeType.Created);
    await client.diagnostics('a.c', ([first]) => first?.severity === DiagnosticSeverity.Error);
    client.open('.vkblend.json', device(true), 'jsonc');
    await client.diagnostics('a.c', none);
  });

  it('has its own faults as diagnostics, once, while the source is still checked', async () => {
    const { client } = await serve({ '.vkblend.json': '{\n  "devise": {}\n}' });
    client.open('a.c', source(BAD));
    client.open('b.c', source(GOOD));
    await client.diagnostics('b.c');
    expect(codes(await client.diagnostics('a.c'))).toEqual([BAD_SOURCE_FACTOR]);
    expect(await client.diagnostics('.vkblend.json')).toMatchObject([
      { range: { start: { line: 1, character: 2 } }, message: expect.stringContaining('device') },
    ]);
    client.open('.vkblend.json', undefined, 'jsonc');
    client.replace('.vkblend.json', 'devise', 'device');
    expect(await client.diagnostics('.vkblend.json')).toEqual([]);
  });

  it('is checked when it alone is open', async () => {
    const { client } = await serve();
    client.open('.vkblend.json', '{ "rules": ', 'json');
    expect(await client.diagnostics('.vkblend.json')).toMatchObject([{ severity: DiagnosticSeverity.Error }]);
  });
});
