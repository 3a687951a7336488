/** A language client that starts the built server and speaks the protocol to it over stdio. */
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { basename, isAbsolute, resolve } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type CancellationToken,
  type ClientCapabilities,
  type Diagnostic,
  type InitializeResult,
  type Position,
  type ProtocolConnection,
  type PublishDiagnosticsParams,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { OPEN_PREVIEW_COMMAND, type InitializationOptions, type Requests } from '../../server/src/lsp/protocol';

/** About what VS Code declares. */
export const FULL_CAPABILITIES: ClientCapabilities = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'] },
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
  },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, versionSupport: true, codeDescriptionSupport: true },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: {
      completionItem: {
        snippetSupport: true,
        labelDetailsSupport: true,
        documentationFormat: ['markdown', 'plaintext'],
      },
    },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor', 'source'] } },
      isPreferredSupport: true,
      dataSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
};

export interface ClientOptions {
  root?: string;
  /** Several roots, in place of `root`. */
  roots?: string[];
  capabilities?: ClientCapabilities;
  initializationOptions?: InitializationOptions;
  /** The answer to `workspace/configuration`. */
  settings?: object;
  /** Arguments for Node itself, such as `--max-old-space-size`. */
  nodeArguments?: string[];
}

interface Received {
  method: string;
  params: unknown;
}

/** A file is named by an absolute path, a path from the first root, or a URI. */
export class LspClient {
  readonly process: ChildProcessWithoutNullStreams;
  /** Every notification and request from the server, in order. */
  readonly received: Received[] = [];
  settings: object | undefined;
  serverCapabilities: InitializeResult['capabilities'] = {};
  private readonly connection: ProtocolConnection;
  private readonly documents = new Map<string, TextDocument>();
  private readonly published = new Map<string, PublishDiagnosticsParams>();
  private readonly listeners = new Set<() => void>();
  private readonly roots: string[];
  private readonly hasVersions: boolean;

  /** The server is not initialised yet. */
  constructor(options: ClientOptions) {
    this.roots = options.roots ?? (options.root ? [options.root] : []);
    this.settings = options.settings;
    this.hasVersions =
      (options.capabilities ?? FULL_CAPABILITIES).textDocument?.publishDiagnostics?.versionSupport ?? false;
    const args = [...(options.nodeArguments ?? []), resolve('dist/vkblend.js'), 'lsp', '--stdio'];
    this.process = spawn(process.execPath, args);
    this.process.stderr.pipe(process.stderr, { end: false });
    const { stdin, stdout } = this.process;
    this.connection = createProtocolConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin));
    this.connection.onClose(() => this.connection.dispose());
    this.listen();
  }

  static async start(options: ClientOptions = {}): Promise<LspClient> {
    const client = new LspClient(options);
    const folders = client.roots.map((root) => ({ uri: client.uri(root), name: basename(root) }));
    const capabilities = options.capabilities ?? FULL_CAPABILITIES;
    const result = await client.request<InitializeResult>('initialize', {
      processId: process.pid,
      rootUri: folders[0]?.uri ?? null,
      workspaceFolders: capabilities.workspace?.workspaceFolders && folders.length > 0 ? folders : null,
      capabilities,
      initializationOptions: options.initializationOptions ?? { images: true, commands: [OPEN_PREVIEW_COMMAND] },
    });
    client.serverCapabilities = result.capabilities;
    client.notify('initialized', {});
    return client;
  }

  /** Shuts the server down as an editor does, and gives its exit code. */
  async stop(): Promise<number | null> {
    if (this.process.exitCode !== null || this.process.signalCode !== null) return this.process.exitCode;
    const exited = once(this.process, 'exit');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    return (await exited)[0] as number | null;
  }

  uri(file: string): string {
    if (!isAbsolute(file) && /^[\w-]{2,}:/.test(file)) return file;
    return URI.file(resolve(this.roots[0] ?? '.', file)).toString();
  }

  request<Result>(method: string, params: unknown, token?: CancellationToken): Promise<Result> {
    return token ? this.connection.sendRequest(method, params, token) : this.connection.sendRequest(method, params);
  }

  /** One of the server's own requests. */
  custom<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return this.request(method, params, token);
  }

  /** A request about the first place where an open file has `needle`. */
  requestAt<Result>(method: string, file: string, needle: string): Promise<Result> {
    return this.request(method, { textDocument: { uri: this.uri(file) }, position: this.positionOf(file, needle) });
  }

  notify(method: string, params: unknown): void {
    void this.connection.sendNotification(method, params);
  }

  /** Without `text`, it is read from disk. */
  open(file: string, text?: string, languageId = /\.c$/.test(file) ? 'c' : 'cpp'): void {
    const uri = this.uri(file);
    const document = TextDocument.create(uri, languageId, 1, text ?? readFileSync(URI.parse(uri).fsPath, 'utf8'));
    this.documents.set(uri, document);
    this.published.delete(uri);
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text: document.getText() } });
  }

  /** One incremental change, or a list of them, each against the text that the one before left. */
  change(file: string, ...contentChanges: { range?: Range; text: string }[]): void {
    const document = this.document(file);
    TextDocument.update(document, contentChanges, document.version + 1);
    if (!this.hasVersions) this.published.delete(document.uri);
    const textDocument = { uri: document.uri, version: document.version };
    this.notify('textDocument/didChange', { textDocument, contentChanges });
  }

  /** Types `text` over the first `old`. */
  replace(file: string, old: string, text: string): void {
    this.change(file, { range: this.rangeOf(file, old), text });
  }

  close(file: string): void {
    this.documents.delete(this.uri(file));
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  text(file: string, range?: Range): string {
    return this.document(file).getText(range);
  }

  version(file: string): number {
    return this.document(file).version;
  }

  rangeOf(file: string, needle: string): Range {
    const document = this.document(file);
    const start = document.getText().indexOf(needle);
    if (start < 0) throw new Error(`${file} does not hold ${needle}`);
    return { start: document.positionAt(start), end: document.positionAt(start + needle.length) };
  }

  positionOf(file: string, needle: string): Position {
    return this.rangeOf(file, needle).start;
  }

  /** Waits until the latest diagnostics are for an open file's current version, and pass `accept`. */
  diagnostics(file: string, accept: (diagnostics: Diagnostic[]) => boolean = () => true): Promise<Diagnostic[]> {
    const uri = this.uri(file);
    return this.until(() => {
      const latest = this.published.get(uri);
      const current = latest && (!this.hasVersions || latest.version === this.documents.get(uri)?.version);
      return current && accept(latest.diagnostics) ? latest.diagnostics : undefined;
    });
  }

  /** The parameters of each message of one kind so far. */
  messages<Params>(method: string): Params[] {
    return this.received.filter((message) => message.method === method).map(({ params }) => params as Params);
  }

  /** Asks `probe` again after each message from the server, until it gives something. */
  until<Result>(probe: () => Result | undefined): Promise<Result> {
    return new Promise((done) => {
      const listener = (): void => {
        const result = probe();
        if (result === undefined) return;
        this.listeners.delete(listener);
        done(result);
      };
      this.listeners.add(listener);
      listener();
    });
  }

  /** Applies an edit to buffers, opening files as an editor does, and rejects one for another version. */
  applyEdit(edit: WorkspaceEdit): void {
    const plain = Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({
      textDocument: { uri, version: null },
      edits,
    }));
    for (const change of edit.documentChanges ?? plain) {
      if ('kind' in change) {
        if (change.kind === 'create') this.open(change.uri, '', 'jsonc');
        continue;
      }
      const { uri, version } = change.textDocument;
      if (!this.documents.has(uri)) this.open(uri, undefined, uri.endsWith('.json') ? 'jsonc' : undefined);
      else if (version !== null && version !== this.version(uri)) throw new Error(`The edit is for version ${version}`);
      const edits = change.edits.filter((item) => 'newText' in item);
      this.change(uri, { text: TextDocument.applyEdits(this.document(uri), edits) });
    }
  }

  private document(file: string): TextDocument {
    const document = this.documents.get(this.uri(file));
    if (!document) throw new Error(`${file} is not open`);
    return document;
  }

  private listen(): void {
    const record = (method: string, params: unknown): void => {
      this.received.push({ method, params });
      for (const listener of this.listeners) listener();
    };
    for (const method of [
      'client/registerCapability',
      'workspace/inlayHint/refresh',
      'workspace/configuration',
      'window/workDoneProgress/create',
    ]) {
      this.connection.onRequest(method, (params: unknown) => {
        record(method, params);
        return method === 'workspace/configuration' ? [this.settings ?? null] : null;
      });
    }
    for (const method of ['window/logMessage', 'window/showMessage', 'vulkanBlend/analyzed', '$/progress']) {
      this.connection.onNotification(method, (params: unknown) => record(method, params));
    }
    this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.published.set(params.uri, params);
      record('textDocument/publishDiagnostics', params);
    });
    this.connection.listen();
  }
}
