import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { SHADER_EXTENSIONS } from '../../server/src/shader/file-names';
import {
  LanguageClient,
  TransportKind,
  WorkDoneProgress,
  type LanguageClientOptions,
  type Location,
  type WorkspaceEdit,
} from 'vscode-languageclient/node';
import {
  ANALYZED_NOTIFICATION,
  EDIT_CONFIGURATION_COMMAND,
  OPEN_PREVIEW_COMMAND,
  SETTINGS_SECTION,
  type AnalyzedParams,
  type InitializationOptions,
  type Requests,
} from '../../server/src/lsp/protocol';
import { sourceSelector } from './documents';
import { noteHoverShown } from './walkthrough';

type Method = keyof Requests;
type LongMethod = 'vulkanBlend/listStates' | 'vulkanBlend/checkWorkspace';

/** By name, since other extensions own these languages. */
const SHADER_FILES = `**/*.{${SHADER_EXTENSIONS.filter((extension) => extension !== 'spv').join()}}`;

function clientOptions(): LanguageClientOptions {
  return {
    documentSelector: [
      ...sourceSelector(),
      { scheme: 'file', pattern: '**/.vkblend.json' },
      { scheme: 'file', pattern: SHADER_FILES },
    ],
    initializationOptions: (): InitializationOptions => ({
      images: true,
      commands: [OPEN_PREVIEW_COMMAND, EDIT_CONFIGURATION_COMMAND],
      settings: vscode.workspace.getConfiguration().get(SETTINGS_SECTION),
    }),
    // A hover quotes source text, so a link in it may run this one harmless command and no other.
    markdown: { isTrusted: { enabledCommands: [OPEN_PREVIEW_COMMAND] } },
    middleware: {
      async provideHover(document, position, token, next) {
        const hover = await next(document, position, token);
        if (hover) noteHoverShown();
        return hover;
      },
    },
  };
}

/** The language server's process, and the requests that it adds to LSP. */
export class Server {
  private readonly client: LanguageClient;
  private readonly analyzed = new vscode.EventEmitter<AnalyzedParams>();
  /** Fires each time that an open document has been analysed again. */
  readonly onAnalyzed = this.analyzed.event;

  private readonly restarted = new vscode.EventEmitter<void>();
  readonly onRestarted = this.restarted.event;

  constructor(context: vscode.ExtensionContext) {
    const program = {
      module: context.asAbsolutePath('dist/vkblend.js'),
      args: ['lsp'],
      transport: TransportKind.stdio,
    };
    this.client = new LanguageClient(SETTINGS_SECTION, 'Vulkan Blend', program, clientOptions());
    context.subscriptions.push(
      this.analyzed,
      this.restarted,
      this.client.onNotification(ANALYZED_NOTIFICATION, (params: AnalyzedParams) => this.analyzed.fire(params)),
      vscode.commands.registerCommand('vulkanBlend.restartServer', () => this.restart()),
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.needsStop()) await this.client.stop();
  }

  private async restart(): Promise<void> {
    await this.stop();
    await this.start();
    this.restarted.fire();
  }

  request<M extends Method>(method: M, params: Requests[M]['params']): Promise<Requests[M]['result']> {
    return this.client.sendRequest(method, params);
  }

  /** Runs a request over the whole workspace, and passes on its progress. */
  async longRequest<M extends LongMethod>(
    method: M,
    progress: vscode.Progress<{ message?: string; increment?: number }>,
    token: vscode.CancellationToken,
    params: Partial<Requests[M]['params']> = {},
  ): Promise<Requests[M]['result']> {
    const workDoneToken = randomUUID();
    let reported = 0;
    const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
      if (step.kind === 'end') return;
      const percentage = step.percentage ?? reported;
      progress.report({ message: step.message, increment: percentage - reported });
      reported = percentage;
    });
    try {
      return await this.client.sendRequest(method, { ...params, workDoneToken }, token);
    } finally {
      listener.dispose();
    }
  }

  /** Applies an edit as one step of undo, and gives its files. Gives nothing when a document has moved on. */
  async apply(edit: WorkspaceEdit): Promise<vscode.Uri[] | undefined> {
    const converted = await this.client.protocol2CodeConverter.asWorkspaceEdit(edit);
    // The conversion drops the versions, so they are checked here, in the same turn as the edit.
    if (isStale(edit) || !(await vscode.workspace.applyEdit(converted))) return undefined;
    return converted.entries().map(([uri]) => uri);
  }

  toLocation(location: Location): vscode.Location {
    return this.client.protocol2CodeConverter.asLocation(location);
  }

  /** For failures of work that the user did not ask for, which should not interrupt them. */
  logError(what: string, error: unknown): void {
    this.client.error(what, error, false);
  }
}

function isStale(edit: WorkspaceEdit): boolean {
  return (edit.documentChanges ?? []).some((change) => {
    if (!('textDocument' in change) || change.textDocument.version === null) return false;
    const { uri, version } = change.textDocument;
    const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
    return document?.version !== version;
  });
}
