/** Checks the client's notifications, and turns each into a change for the worker. */
import type { FileSystemWatcher } from 'vscode-languageserver';
import { isRecord } from '../../common/json';
import { describeFailure, LOG_LEVEL, RequestError } from '../errors';
import type { Change } from '../messages';
import { documentUri, optional, required } from '../params';
import { SETTINGS_SECTION } from '../protocol';
import { readSettings } from '../settings';
import type { Mirror } from './mirror';
import type { Outbox } from './outbox';

const DELETED = 3;

/** Any file can matter: a shader has any extension, and a folder is reported under its own name alone. */
const WATCHERS: FileSystemWatcher[] = [{ globPattern: '**/*' }, { globPattern: '**/{.vkblend.json,.gitignore}' }];

const urisIn = (params: unknown, key: string): string[] =>
  required(params, key, 'list of objects').map((item) => required(item, 'uri', 'string'));

export class Notifications {
  private settingsTurn = 0;

  constructor(
    private readonly mirror: Mirror,
    private readonly outbox: Outbox,
    private readonly tell: (change: Change) => void,
  ) {}

  /** A notification has no reply, so a fault in one goes to the log. */
  async handle(method: string, params: unknown): Promise<void> {
    try {
      if (method === 'initialized') await Promise.all([this.updateSettings(), this.register()]);
      else if (method === 'workspace/didChangeConfiguration') await this.configurationChanged(params);
      else {
        const change = this.changeOf(method, params);
        if (change) this.tell(change);
      }
    } catch (error) {
      const message =
        error instanceof RequestError ? `${method} was ignored. ${error.message}` : describeFailure(method, error);
      this.outbox.log(LOG_LEVEL.error, message);
    }
  }

  private changeOf(method: string, params: unknown): Change | undefined {
    const { mirror } = this;
    switch (method) {
      case 'textDocument/didOpen': {
        const item = required(params, 'textDocument', 'object');
        const [languageId, text] = [required(item, 'languageId', 'string'), required(item, 'text', 'string')];
        return {
          kind: 'opened',
          snapshot: mirror.open(documentUri(params), languageId, required(item, 'version', 'integer'), text),
        };
      }
      case 'textDocument/didChange': {
        const version = required(required(params, 'textDocument', 'object'), 'version', 'integer');
        const changes = required(params, 'contentChanges', 'list of objects').map((change) => ({
          range: optional(change, 'range', 'range'),
          text: required(change, 'text', 'string'),
        }));
        const snapshot = mirror.edit(documentUri(params), version, changes);
        return snapshot && { kind: 'edited', snapshot };
      }
      case 'textDocument/didSave':
        return { kind: 'saved', uri: documentUri(params) };
      case 'textDocument/didClose':
        mirror.close(documentUri(params));
        return { kind: 'closed', uri: documentUri(params) };
      case 'workspace/didChangeWatchedFiles': {
        const changed = urisIn(params, 'changes');
        const events = required(params, 'changes', 'list of objects');
        return { kind: 'disk', changed, deleted: changed.filter((_uri, at) => events[at]?.['type'] === DELETED) };
      }
      case 'workspace/didChangeWorkspaceFolders': {
        const event = required(params, 'event', 'object');
        const [added, removed] = [urisIn(event, 'added'), urisIn(event, 'removed')];
        mirror.roots = [...mirror.roots.filter((root) => !removed.includes(root)), ...added];
        return { kind: 'roots', uris: mirror.roots };
      }
      default:
        return undefined;
    }
  }

  private configurationChanged(params: unknown): Promise<void> {
    const settings = isRecord(params) ? params['settings'] : undefined;
    return this.updateSettings(isRecord(settings) ? settings[SETTINGS_SECTION] : undefined);
  }

  private async updateSettings(pushed?: unknown): Promise<void> {
    const { mirror, outbox } = this;
    if (!pushed && !mirror.client.answersConfiguration) return;
    const turn = ++this.settingsTurn;
    const pull = (): Promise<unknown[] | null> =>
      outbox.request('workspace/configuration', { items: [{ section: SETTINGS_SECTION }] });
    const settings = readSettings(mirror.client, pushed ?? (await pull())?.[0]);
    if (turn !== this.settingsTurn || JSON.stringify(settings) === JSON.stringify(mirror.settings)) return;
    mirror.settings = settings;
    this.tell({ kind: 'settings', settings });
  }

  private async register(): Promise<void> {
    const { registersConfiguration, watchesFiles } = this.mirror.client;
    const register = (method: string, registerOptions: object): Promise<unknown> =>
      this.outbox.request('client/registerCapability', { registrations: [{ id: method, method, registerOptions }] });
    await Promise.all([
      registersConfiguration && register('workspace/didChangeConfiguration', { section: SETTINGS_SECTION }),
      watchesFiles && register('workspace/didChangeWatchedFiles', { watchers: WATCHERS }),
    ]);
  }
}
