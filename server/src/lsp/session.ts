import type { Location, Range } from 'vscode-languageserver-types';
import { parseColor } from '../blend';
import { Cancelled } from '../common/checkpoint';
import type { CompletionDocument } from '../features/completion';
import { DiskWorkspace } from '../node';
import { FileError } from '../project';
import { Workspace, type WorkspaceDocument } from '../service';
import type { SourceFile, Span } from '../syntax';
import type { Client } from './client';
import type { Dispatcher, Handler } from './dispatcher';
import { Documents, pathOf, pathsOnDisk } from './documents';
import { describeFailure, LOG_LEVEL } from './errors';
import type { FromWorker, Start } from './messages';
import { SETTINGS_SECTION, type Requests, type Settings } from './protocol';

export function rangeIn(file: SourceFile, { start, end }: Span): Range {
  return { start: file.positionAt(start), end: file.positionAt(end) };
}

export function spanIn(file: SourceFile, { start, end }: Range): Span {
  return { file: file.path, start: file.offsetAt(start), end: file.offsetAt(end) };
}

/** What the handlers share for one client. */
export class Session {
  readonly client: Client;
  readonly workspace: Workspace;
  readonly documents: Documents;
  settings!: Settings;
  /** What earlier workers died of: files by their paths, and the index. */
  skipped: ReadonlySet<string> = new Set();

  constructor(
    { client, roots, settings }: Start,
    readonly send: (message: FromWorker) => void,
    private readonly dispatcher: Dispatcher,
  ) {
    this.client = client;
    this.workspace = new DiskWorkspace(pathsOnDisk(roots), { indexesInBackground: true, withUsers: false });

    this.documents = new Documents(this.workspace);
    this.adopt(settings);
  }

  adopt(settings: Settings): void {
    for (const name of ['src', 'dst'] as const) {
      const color = settings.preview[name];
      if (color.trim() === '' || parseColor(color) || color === this.settings?.preview[name]) continue;
      const message = `${SETTINGS_SECTION}.preview.${name} is not a colour, so the default is used. Write #rrggbbaa, or four numbers as R,G,B,A.`;
      this.notify('window/showMessage', { type: LOG_LEVEL.warning, message });
    }
    this.settings = settings;
    this.workspace.setCompileCommands(settings.compileCommands.path);
  }

  /** With the editor's preview settings under the configuration's. Undefined when it is not readable C or C++. */
  analyze(uri: string): WorkspaceDocument | undefined {
    const path = pathOf(uri);
    if (!this.documents.holdsCode(path) || this.skipped.has(path)) return undefined;
    try {
      const document = this.workspace.analyze(path);
      return { ...document, preview: this.overSettings(document.preview) };
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  /** As `analyze`, with no analysis. */
  read(uri: string): CompletionDocument | undefined {
    const path = pathOf(uri);
    const file = this.documents.holdsCode(path) ? this.workspace.read(path) : undefined;
    const preview = this.overSettings(this.workspace.configFor(path).values.preview);
    return file && { file, host: this.workspace.project.hostFor(path), preview };
  }

  private overSettings(configured: WorkspaceDocument['preview']): WorkspaceDocument['preview'] {
    const fromSettings = Object.entries(this.settings.preview).filter(([, value]) => value !== '');
    return { ...Object.fromEntries(fromSettings), ...configured };
  }

  locate(span: Span): Location {
    const file = this.workspace.read(span.file);
    const start = { line: 0, character: 0 };
    return { uri: this.documents.uriOf(span.file), range: file ? rangeIn(file, span) : { start, end: start } };
  }

  notify(method: string, params: object): void {
    this.send({ kind: 'notification', method, params });
  }

  warn(message: string): void {
    this.notify('window/logMessage', { type: LOG_LEVEL.warning, message });
  }

  /** Rethrows an interruption, which is no failure. */
  logFailure(what: string, error: unknown): void {
    if (error instanceof Cancelled) throw error;
    this.notify('window/logMessage', { type: LOG_LEVEL.error, message: describeFailure(what, error) });
  }

  /** An exception costs this one piece of work, and is logged with its stack. */
  guard(what: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.logFailure(what, error);
    }
  }

  onRequest(method: string, handler: Handler): void {
    this.dispatcher.register(method, handler);
  }

  onCustom<Method extends keyof Requests>(method: Method, handler: Handler<Requests[Method]['result']>): void {
    this.onRequest(method, handler);
  }
}
