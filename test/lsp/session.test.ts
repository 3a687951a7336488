import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { MessageType, type LogMessageParams, type RegistrationParams } from 'vscode-languageserver/node';
import { LspClient } from '../support/lsp-client';
import {
  actionsAt,
  attachment,
  BAD,
  BAD_SOURCE_FACTOR,
  codes,
  connect,
  folderWith,
  GOOD,
  none,
  pipeline,
  runAction,
  serve,
  some,
  source,
} from './fixture';

describe('the process', () => {
  it('exits with 0 after shutdown, and with 1 when the client just goes', async () => {
    expect(await (await LspClient.start()).stop()).toBe(0);
    const abandoned = await LspClient.start();
    await abandoned.until(() => abandoned.messages('client/registerCapability')[1]);
    abandoned.process.stdin.end();
    expect((await once(abandoned.process, 'exit'))[0]).toBe(1);
  });

  it('logs once that a compile database could not be used', async () => {
    const { client } = await serve({ 'compile_commands.json': '[{', 'a.c': source(BAD) });
    client.open('a.c');
    await client.diagnostics('a.c');
    client.replace('a.c', BAD, GOOD);
    await client.diagnostics('a.c');
    expect(client.messages<LogMessageParams>('window/logMessage')).toMatchObject([
      { type: MessageType.Warning, message: expect.stringContaining('compile_commands.json was not used') },
    ]);
  });

  it('says that a colour in the settings is not one', async () => {
    const client = await connect({ settings: { preview: { src: 'orange', dst: '#123' } } });
    const { message } = await client.until(() => client.messages<LogMessageParams>('window/showMessage')[0]);
    expect(message).toContain('vulkanBlend.preview.src is not a colour');
  });

  it('does not keep the texts of earlier versions', async () => {
    // 400 versions of half a megabyte are several times this heap.
    const client = await connect({ nodeArguments: ['--max-old-space-size=64'] });
    client.open('untitled:big', `${source(BAD)}\n${`// ${'padding '.repeat(12)}\n`.repeat(5000)}`);
    for (let edit = 0; edit < 400; edit++) {
      client.replace('untitled:big', 'VK_TRUE', `VK_TRUE /* ${edit} */`);
      await client.diagnostics('untitled:big');
    }
    expect(codes(await client.diagnostics('untitled:big'))).toEqual([BAD_SOURCE_FACTOR]);
  });

  it('asks a client to watch files only when it can', async () => {
    const { client } = await serve();
    const methods = (): string[] =>
      client
        .messages<RegistrationParams>('client/registerCapability')
        .flatMap(({ registrations }) => registrations.map(({ method }) => method));
    await client.until(() => methods()[1]);
    expect(methods().sort()).toEqual(['workspace/didChangeConfiguration', 'workspace/didChangeWatchedFiles']);

    const { client: plain } = await serve({}, { capabilities: {}, initializationOptions: {} });
    plain.open('a.c', source(BAD));
    await plain.diagnostics('a.c');
    expect(plain.received.map(({ method }) => method)).toEqual(['textDocument/publishDiagnostics']);
  });
});

describe('documents', () => {
  it.each([
    'untitled:Untitled-1',
    'file:///c%3A/My%20Game/blend.cpp',
    'file:///C:/My%20Game/blend.cpp',
    'vscode-vfs://github/someone/game/blend.cpp',
  ])('are checked and fixed under the URI that the client gave, with no root: %s', async (uri) => {
    const client = await connect({});
    client.open(uri, source(BAD));
    expect(codes(await client.diagnostics(uri))).toEqual([BAD_SOURCE_FACTOR]);
    await runAction(client, await actionsAt(client, uri, BAD), new RegExp(GOOD));
    expect(client.text(uri)).toBe(source(GOOD));
  });

  it('keep a URI that is escaped in another way than ours', async () => {
    const { client } = await serve({ 'a+b.c': source(BAD) });
    const uri = client.uri('a+b.c').replace('%2B', '+').replace('%C3%A9', '%c3%a9');
    client.open(uri);
    await client.diagnostics(uri, some);
    client.close(uri);
    expect(await client.diagnostics(uri)).toEqual([]);
  });
});

describe('roots', () => {
  it('each have their own configuration', async () => {
    const strict = folderWith({
      '.vkblend.json': '{"device": {"dualSrcBlend": false}}',
      'a.c': source('VK_BLEND_FACTOR_SRC1_ALPHA'),
    });
    const lax = folderWith({
      '.vkblend.json': '{"device": {"dualSrcBlend": true}}',
      'a.c': source('VK_BLEND_FACTOR_SRC1_ALPHA'),
    });
    const client = await connect({ roots: [strict, lax] });
    for (const root of [strict, lax]) client.open(`${root}/a.c`);
    expect(await client.diagnostics(`${strict}/a.c`)).toHaveLength(1);
    expect(await client.diagnostics(`${lax}/a.c`)).toEqual([]);
  });

  it('can be added and removed', async () => {
    const library = folderWith({ 'include/factor.h': `#define FACTOR ${BAD}\n` });
    const { client } = await serve();
    client.open('a.c', pipeline(attachment('FACTOR'), '#include "factor.h"'));
    expect(await client.diagnostics('a.c')).toEqual([]);
    const folders = [{ uri: client.uri(library), name: 'library' }];
    client.notify('workspace/didChangeWorkspaceFolders', { event: { added: folders, removed: [] } });
    await client.diagnostics('a.c', some);
    client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: folders } });
    await client.diagnostics('a.c', none);
  });
});

describe('settings', () => {
  const off = { diagnostics: { enable: false } };

  it('are asked for at the start and after each change', async () => {
    const { client } = await serve({}, { settings: off });
    await client.until(() => client.messages('workspace/inlayHint/refresh').length || undefined);
    client.open('a.c', source(BAD));
    expect(await client.diagnostics('a.c')).toEqual([]);
    client.settings = {};
    client.notify('workspace/didChangeConfiguration', { settings: null });
    await client.diagnostics('a.c', some);
  });

  it('come with the initialisation options and the notification for a client that cannot be asked', async () => {
    const { client } = await serve(
      {},
      { capabilities: {}, initializationOptions: { settings: { hover: { enable: false } } } },
    );
    client.open('a.c', source(BAD));
    await client.diagnostics('a.c', some);
    client.notify('workspace/didChangeConfiguration', { settings: { vulkanBlend: { ...off, hover: 'wrong' } } });
    await client.diagnostics('a.c', none);
    expect(await client.requestAt('textDocument/hover', 'a.c', 'target')).toBeNull();
  });
});
