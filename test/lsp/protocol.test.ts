import { renameSync, writeFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  ErrorCodes,
  FileChangeType,
  MessageType,
  type CompletionItem,
  type Hover,
  type LogMessageParams,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { EDIT_CONFIGURATION_COMMAND } from '../../server/src/lsp/protocol';
import { FULL_CAPABILITIES, LspClient } from '../support/lsp-client';
import { actionsAt, BAD, GOOD, none, reportOnDisk, runAction, serve, some, source } from './fixture';

const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };

it('answers each request as the stage of its life demands', async () => {
  const client = new LspClient({});
  onTestFinished(() => void client.process.kill());
  const codeOf = (method: string, params: object): Promise<unknown> =>
    client.request(method, params).then(
      () => 'ok',
      (error: { code: number }) => error.code,
    );
  client.open('untitled:early', source(BAD));
  expect(await codeOf('vulkanBlend/profiles', {})).toBe(ErrorCodes.ServerNotInitialized);
  expect(await codeOf('shutdown', {})).toBe(ErrorCodes.ServerNotInitialized);
  expect(await codeOf('initialize', {})).toBe(ErrorCodes.InvalidParams);
  expect(await codeOf('initialize', INITIALIZE)).toBe('ok');
  expect(await codeOf('initialize', INITIALIZE)).toBe(ErrorCodes.InvalidRequest);
  expect(await codeOf('vulkanBlend/profiles', {})).toBe('ok');
  expect(await codeOf('textDocument/rename', {})).toBe(ErrorCodes.MethodNotFound);
  expect(await codeOf('shutdown', {})).toBe('ok');
  expect(await codeOf('vulkanBlend/profiles', {})).toBe(ErrorCodes.InvalidRequest);
  expect(client.received).toEqual([]);
});

describe('bad parameters', () => {
  it('get InvalidParams', async () => {
    const { client } = await serve();
    client.open('a.c', source(GOOD));
    const textDocument = { uri: client.uri('a.c') };
    const range = client.rangeOf('a.c', GOOD);
    const requests: [string, object][] = [
      ['textDocument/hover', { textDocument }],
      ['textDocument/hover', { textDocument, position: { line: -1, character: 0 } }],
      ['textDocument/completion', { textDocument: { uri: 7 }, position: range.start }],
      ['textDocument/inlayHint', { textDocument, range: {} }],
      ['textDocument/documentColor', {}],
      ['textDocument/colorPresentation', { textDocument, range, color: { red: '1' } }],
      ['textDocument/codeAction', { textDocument, range }],
      ['textDocument/codeAction', { textDocument, range, context: { diagnostics: [{}] } }],
      ['codeAction/resolve', { title: 'No data' }],
    ];
    for (const [method, params] of requests) {
      await expect(client.request(method, params), method).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
    }
    expect(client.messages('window/logMessage')).toEqual([]);
  });

  it('cost one notification, and are logged', async () => {
    const { client } = await serve();
    client.open('a.c', source(GOOD));
    client.notify('textDocument/didChange', {});
    expect(await client.requestAt<Hover>('textDocument/hover', 'a.c', 'target')).toHaveProperty('contents');
    expect(client.messages<LogMessageParams>('window/logMessage')).toMatchObject([
      { type: MessageType.Error, message: expect.stringMatching(/^textDocument\/didChange was ignored.*textDocument/) },
    ]);
  });
});

it.each([true, false])('sends optional properties only to a client that declares them: %s', async (declares) => {
  const plain = { textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } } };
  const { client } = await serve({}, { capabilities: declares ? FULL_CAPABILITIES : plain });
  client.open('a.c', source(BAD));
  await client.diagnostics('a.c', some);
  const actions = await actionsAt(client, 'a.c', BAD);
  const items = await client.requestAt<CompletionItem[]>('textDocument/completion', 'a.c', BAD);
  const sent = JSON.stringify([client.messages('textDocument/publishDiagnostics'), actions, items]);
  const optional = ['codeDescription', 'relatedInformation', 'version', 'isPreferred', 'labelDetails'];
  expect(optional.filter((name) => sent.includes(`"${name}":`))).toEqual(declares ? optional : []);
});

it('puts a comment for the whole file after a byte order mark', async () => {
  const { client } = await serve();
  client.open('a.c', `\ufeff${source(BAD)}`);
  await runAction(client, await actionsAt(client, 'a.c', BAD), /in this file/);
  expect(client.text('a.c')).toMatch(/^\ufeff\/[/*] vkblend[^\ufeff]*$/);
  await client.diagnostics('a.c', none);
});

it('leaves an edit to the configuration to a client that will also save it', async () => {
  const initializationOptions = { commands: [EDIT_CONFIGURATION_COMMAND] };
  const { client } = await serve({ '.vkblend.json': '{}' }, { initializationOptions });
  client.open('a.c', source(BAD));
  const action = (await actionsAt(client, 'a.c', BAD)).find(({ title }) => title.startsWith('Turn'))!;
  expect([action.edit, action.command?.command]).toEqual([undefined, EDIT_CONFIGURATION_COMMAND]);
  expect(await client.request('codeAction/resolve', action)).toEqual(action);
  client.applyEdit(action.command?.arguments?.[0] as WorkspaceEdit);
  await client.diagnostics('a.c', none);
});

describe('a file that the client still holds open', () => {
  const isCleared = (client: LspClient, file: string) => () =>
    client
      .messages<{ uri: string; diagnostics: [] }>('textDocument/publishDiagnostics')
      .findLast(({ uri }) => uri === client.uri(file))?.diagnostics.length === 0 || undefined;

  it.each(['old/a.c', 'old'])('leaves Problems and the list of states when %s is renamed on disk', async (name) => {
    const { client, root } = await serve({ 'old/a.c': source(BAD) });
    client.open('old/a.c');
    await client.diagnostics('old/a.c', some);
    const renamed = name.replace('a.c', 'b.c').replace(/old$/, 'new');
    renameSync(`${root}/${name}`, `${root}/${renamed}`);
    reportOnDisk(client, name, FileChangeType.Deleted);
    reportOnDisk(client, renamed, FileChangeType.Created);
    await client.until(isCleared(client, 'old/a.c'));
    const states = await client.custom('vulkanBlend/listStates', {});
    expect(states.map(({ location }) => location.uri)).toEqual([client.uri(name === 'old' ? 'new/a.c' : 'old/b.c')]);
  });

  it.each(['is edited', 'comes back'])('counts again when it %s', async (event) => {
    const { client, root } = await serve({ 'a.c': source(BAD) });
    client.open('a.c');
    await client.diagnostics('a.c', some);
    renameSync(`${root}/a.c`, `${root}/a.txt`);
    reportOnDisk(client, 'a.c', FileChangeType.Deleted);
    await client.until(isCleared(client, 'a.c'));
    if (event === 'is edited') client.replace('a.c', 'void', 'static void');
    else {
      writeFileSync(`${root}/a.c`, source(BAD));
      reportOnDisk(client, 'a.c', FileChangeType.Created);
    }
    expect(await client.diagnostics('a.c', some)).toHaveLength(1);
  });
});
