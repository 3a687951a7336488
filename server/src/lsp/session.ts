import {
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type InitializeParams,
  type Location,
  type Range,
} from 'vscode-languageserver/node';
import type { SourceFile, Span } from '../syntax';
import { FileError, isOnDisk, Workspace, type WorkspaceDocument } from '../workspace';
import { describeClient, type Client } from './client';
import { Documents, pathOf } from './documents';
import type { Requests, Settings } from './protocol';
import { readSettings } from './settings';

export function rangeIn(file: SourceFile, { start, end }: Span): Range {
  return { start: file.positionAt(start), end: file.positionAt(end) };
}

export function spanIn(file: SourceFile, { start, end }: Range): Span {
  return { file: file.path, start: file.offsetAt(start), end: file.offsetAt(end) };
}

function rootsOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : undefined);
  return (uris?.map(pathOf) ?? (rootPath ? [rootPath] : [])).filter(isOnDisk);
}

/** What the handlers share for one client. */
export class Session {
  readonly client: Client;
  readonly workspace: Workspace;
  readonly documents: Documents;
  settings: Settings;

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
  ) {
    this.client = describeClient(params);
    this.workspace = new Workspace(rootsOf(params));
    this.documents = new Documents(this.workspace);
    this.settings = readSettings(this.client);
  }

  /** With the editor's preview settings under the configuration's. Undefined when it is not readable C or C++. */
  analyze(uri: string): WorkspaceDocument | undefined {
    const path = pathOf(uri);
    if (!this.documents.holdsCode(path)) return undefined;
    try {
      const document = this.workspace.analyze(path);
      const fromSettings = Object.entries(this.settings.preview).filter(([, value]) => value !== '');
      return { ...document, preview: { ...Object.fromEntries(fromSettings), ...document.preview } };
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  locate(span: Span): Location {
    const file = this.workspace.read(span.file);
    const start = { line: 0, character: 0 };
    return { uri: this.documents.uriOf(span.file), range: file ? rangeIn(file, span) : { start, end: start } };
  }

  refreshInlayHints(): void {
    if (!this.client.refreshesInlayHints) return;
    this.connection.languages.inlayHint.refresh().catch((error: unknown) => this.logFailure('Refreshing hints', error));
  }

  logFailure(what: string, error: unknown): void {
    this.connection.console.error(`${what} failed: ${error instanceof Error ? error.stack : String(error)}`);
  }

  /** An exception costs this one message, and is logged with its stack. */
  private guard<Args extends unknown[], Result>(
    method: string,
    handler: (...args: Args) => Result | Promise<Result>,
  ): (...args: Args) => Promise<Result | ResponseError<never>> {
    return async (...args) => {
      try {
        return await handler(...args);
      } catch (error) {
        if (error instanceof ResponseError) return error as ResponseError<never>;
        this.logFailure(method, error);
        return new ResponseError<never>(
          ErrorCodes.InternalError,
          `${method} failed. The server's log has the details.`,
        );
      }
    };
  }

  onRequest<Params, Result>(
    method: string,
    handler: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): void {
    this.connection.onRequest(method, this.guard(method, handler));
  }

  /** The parameters come unchecked. */
  onCustom<Method extends keyof Requests>(
    method: Method,
    handler: (
      params: unknown,
      token: CancellationToken,
    ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
  ): void {
    this.onRequest(method, handler);
  }

  onNotification<Params>(method: string, handler: (params: Params) => void | Promise<void>): void {
    const guarded = this.guard(method, handler);
    this.connection.onNotification(method, (params: Params) => void guarded(params));
  }
}
