/** Keeps the workspace in step with the client: buffers, files on disk, roots and settings. */
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  WatchKind,
  type DidChangeConfigurationParams,
  type DidChangeTextDocumentParams,
  type DidChangeWatchedFilesParams,
  type DidChangeWorkspaceFoldersParams,
  type DidCloseTextDocumentParams,
  type DidOpenTextDocumentParams,
  type DidSaveTextDocumentParams,
  type FileSystemWatcher,
} from 'vscode-languageserver/node';
import { isRecord } from '../common';
import { CODE_EXTENSIONS, isOnDisk } from '../workspace';
import type { Checker } from './checker';
import { pathOf } from './documents';
import { SETTINGS_SECTION } from './protocol';
import type { Session } from './session';
import { readSettings } from './settings';

const EXTENSIONS = [...CODE_EXTENSIONS, ...CODE_EXTENSIONS.map((name) => name.toUpperCase()), 'json'];

const WATCHERS: FileSystemWatcher[] = [
  { globPattern: `**/*.{${EXTENSIONS.join(',')}}` },
  { globPattern: '**/{.vkblend.json,.gitignore}' },
  // A folder that is deleted or renamed is reported under its own name alone.
  { globPattern: '**/*', kind: WatchKind.Delete },
];

function syncBuffers(session: Session, checker: Checker): void {
  const { workspace, documents } = session;
  session.onNotification('textDocument/didOpen', ({ textDocument }: DidOpenTextDocumentParams) => {
    // Some clients watch no files, and none watches those outside its roots.
    workspace.refresh();
    checker.bufferChanged(documents.open(textDocument));
  });
  session.onNotification('textDocument/didChange', ({ textDocument, contentChanges }: DidChangeTextDocumentParams) => {
    const path = documents.change(textDocument.uri, textDocument.version, contentChanges);
    if (path !== undefined) checker.bufferChanged(path);
  });
  session.onNotification('textDocument/didSave', ({ textDocument }: DidSaveTextDocumentParams) => {
    workspace.refresh();
    checker.diskChanged([pathOf(textDocument.uri)]);
  });
  session.onNotification('textDocument/didClose', ({ textDocument }: DidCloseTextDocumentParams) => {
    checker.bufferChanged(documents.close(textDocument.uri));
  });
}

function syncDisk(session: Session, checker: Checker): void {
  const { workspace, documents } = session;
  const pathsOf = (items: { uri: string }[]): string[] => items.map(({ uri }) => pathOf(uri)).filter(isOnDisk);
  session.onNotification('workspace/didChangeWatchedFiles', ({ changes }: DidChangeWatchedFilesParams) => {
    const paths = [...new Set(pathsOf(changes))];
    // VS Code keeps a closed editor's document for minutes, and a configuration that is deleted must stop counting.
    const deleted = pathsOf(changes.filter(({ type }) => type === FileChangeType.Deleted));
    for (const path of deleted) if (!documents.holdsCode(path)) workspace.closeBuffer(path);
    for (const path of paths) workspace.fileChanged(path);
    checker.diskChanged(paths);
  });
  session.onNotification('workspace/didChangeWorkspaceFolders', ({ event }: DidChangeWorkspaceFoldersParams) => {
    const removed = pathsOf(event.removed);
    workspace.setRoots([...workspace.roots.filter((root) => !removed.includes(root)), ...pathsOf(event.added)]);
    checker.rootsChanged();
  });
}

/** Returns a function that asks the client for its settings. */
function syncSettings(session: Session, checker: Checker): () => Promise<void> {
  const { client, connection } = session;
  let latest = 0;
  const update = async (pushed?: unknown): Promise<void> => {
    if (!pushed && !client.answersConfiguration) return;
    const turn = ++latest;
    const section: unknown = pushed ?? (await connection.workspace.getConfiguration(SETTINGS_SECTION));
    const settings = readSettings(client, section);
    if (turn !== latest || JSON.stringify(settings) === JSON.stringify(session.settings)) return;
    session.settings = settings;
    checker.settingsChanged();
    session.refreshInlayHints();
  };
  session.onNotification('workspace/didChangeConfiguration', ({ settings }: DidChangeConfigurationParams) =>
    update(isRecord(settings) ? settings[SETTINGS_SECTION] : undefined),
  );
  return update;
}

export function registerSync(session: Session, checker: Checker): void {
  const { client, connection } = session;
  syncBuffers(session, checker);
  syncDisk(session, checker);
  const pullSettings = syncSettings(session, checker);
  session.onNotification('initialized', async () => {
    await Promise.all([
      pullSettings(),
      client.registersConfiguration &&
        connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }),
      client.watchesFiles && connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }),
    ]);
  });
}
