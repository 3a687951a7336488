/** The connection, and which messages are in order before `initialize` and after `shutdown`. */
import type { Worker } from 'node:worker_threads';
import {
  createMessageConnection,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
  type CancellationToken,
} from 'vscode-jsonrpc/node';
import type { InitializeParams, InitializeResult, ServerCapabilities } from 'vscode-languageserver';
import { describeClient } from '../client';
import { ERROR, RequestError } from '../errors';
import { optional, required } from '../params';
import { FIX_ALL_KIND } from '../protocol';
import { Mirror } from './mirror';
import { Notifications } from './notifications';
import { Outbox } from './outbox';
import { Supervisor } from './supervisor';

const INCREMENTAL = 2;
const CLIENT_CHECK_INTERVAL_MS = 3000;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: INCREMENTAL, save: { includeText: false } },
  hoverProvider: true,
  completionProvider: { triggerCharacters: [' ', ':', '('] },
  inlayHintProvider: true,
  colorProvider: true,
  codeActionProvider: { codeActionKinds: ['quickfix', 'refactor.rewrite', FIX_ALL_KIND], resolveProvider: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Each root's URI, or for the oldest clients its path. */
function rootsOf(params: unknown): string[] {
  const folders = optional(params, 'workspaceFolders', 'list of objects');
  if (folders) return folders.map((folder) => required(folder, 'uri', 'string'));
  const root = optional(params, 'rootUri', 'string') ?? optional(params, 'rootPath', 'string');
  return root ? [root] : [];
}

function whenProcessEnds(id: number, then: () => void): void {
  const check = (): void => {
    try {
      process.kill(id, 0);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ESRCH') then();
    }
  };
  setInterval(check, CLIENT_CHECK_INTERVAL_MS).unref();
}

export function listen(first: Worker, spawn: () => Worker, clientProcessId: number | undefined): void {
  const connection = createMessageConnection(
    new StreamMessageReader(process.stdin),
    new StreamMessageWriter(process.stdout),
  );
  const supervisor = new Supervisor(first, spawn);
  let notifications: Notifications | undefined;
  let isShutDown = false;
  const exit = (): never => process.exit(isShutDown ? 0 : 1);

  function initialize(params: unknown): InitializeResult {
    if (notifications) throw new RequestError(ERROR.invalidRequest, 'The server is already initialised.');
    required(params, 'capabilities', 'object');
    const processId = clientProcessId ?? optional(params, 'processId', 'integer');
    const client = describeClient(params as InitializeParams);
    const mirror = new Mirror(client, rootsOf(params));
    const outbox = new Outbox(connection, mirror);
    supervisor.start(mirror, outbox);
    notifications = new Notifications(mirror, outbox, (change) => supervisor.tell(change));
    if (processId) whenProcessEnds(processId, exit);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'vkblend' } };
  }

  function answer(method: string, params: unknown, token: CancellationToken): unknown {
    if (isShutDown) throw new RequestError(ERROR.invalidRequest, 'The server has been shut down.');
    if (method === 'initialize') return initialize(params);
    if (!notifications) throw new RequestError(ERROR.notInitialized, 'The server is not initialised yet.');
    if (method !== 'shutdown') return supervisor.ask(method, params, token);
    isShutDown = true;
    return supervisor.finish().then(() => null);
  }

  connection.onRequest(async (method, params, token) => {
    try {
      return await answer(method, params, token);
    } catch (error) {
      throw error instanceof RequestError ? new ResponseError(error.code, error.message) : error;
    }
  });
  connection.onNotification((method, params) => {
    if (method === 'exit') exit();
    if (!isShutDown) void notifications?.handle(method, params);
  });
  connection.onClose(exit);
  connection.listen();
}
