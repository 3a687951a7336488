import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection, type PublishDiagnosticsParams } from 'vscode-languageserver/node';
import { COMMAND, costRows, inTurns, memoryOf, type Cost, type Row } from './measure';

const ROUNDS = 5;

/** The same few messages for either server, from starting its process to its first diagnostics for the file. */
async function firstDiagnostics([program = '', ...args]: string[], path: string, options: object): Promise<Cost> {
  const textDocument = {
    uri: pathToFileURL(path).href,
    languageId: 'cpp',
    version: 1,
    text: readFileSync(path, 'utf8'),
  };
  const start = performance.now();
  const server = spawn(program, args, { stdio: ['pipe', 'pipe', 'ignore'] });
  const closed = once(server, 'close');
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const published = new Promise<PublishDiagnosticsParams>((done, fail) => {
    connection.onNotification('textDocument/publishDiagnostics', done);
    connection.onClose(() => fail(new Error(`${program} ended early`)));
  });
  connection.listen();
  try {
    const rootUri = pathToFileURL(dirname(path)).href;
    await connection.sendRequest('initialize', {
      processId: null,
      rootUri,
      capabilities: {},
      initializationOptions: options,
    });
    await connection.sendNotification('initialized', {});
    await connection.sendNotification('textDocument/didOpen', { textDocument });
    const { diagnostics } = await published;
    const cost = { ms: performance.now() - start, mebibytes: memoryOf(server.pid, 'peak') };
    const missing = diagnostics.find(({ code }) => code === 'pp_file_not_found');
    if (missing) throw new Error(`clangd lacks a header, so give --include: ${JSON.stringify(missing.message)}`);
    return cost;
  } finally {
    connection.dispose();
    server.kill();
    await closed;
  }
}

export async function measureStartUp(path: string, clangd: string, includes: readonly string[]): Promise<Row[]> {
  if (spawnSync(clangd, ['--version']).error) throw new Error(`${clangd} was not found, so give --clangd`);
  const fallbackFlags = ['-std=c++20', ...includes.map((folder) => `-I${folder}`)];
  const costs = await inTurns(
    ROUNDS,
    () => firstDiagnostics([process.execPath, COMMAND, 'lsp', '--stdio'], path, {}),
    () => firstDiagnostics([clangd, '--background-index=false'], path, { fallbackFlags }),
  );
  return costRows('Start to first diagnostics, against clangd', costs, { ms: 1 / 20, mebibytes: 0.35 });
}
