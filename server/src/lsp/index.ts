import { setFlagsFromString } from 'node:v8';
import {
  CodeActionKind,
  createConnection,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { initSyntax } from '../syntax';
import { Checker } from './checker';
import { registerCodeActions } from './code-actions';
import { registerLanguageFeatures } from './language-features';
import { FIX_ALL_KIND } from './protocol';
import { Session } from './session';
import { registerSync } from './sync';
import { registerTargetRequests } from './target';
import { registerWorkbenchRequests } from './workbench';
import { registerWorkspaceRequests } from './whole-workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
  hoverProvider: true,
  completionProvider: { triggerCharacters: [' ', ':', '('] },
  inlayHintProvider: true,
  colorProvider: true,
  codeActionProvider: {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL_KIND],
    resolveProvider: true,
  },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves one client on standard input and output, and ends the process when the client goes. */
export function startServer(): void {
  // What lasts in a header is garbage after the next edit in an open file, so V8 must not learn to allocate it as old.
  // It would also let the heap grow to several times what is live before it collects the earlier versions of a file.
  setFlagsFromString('--no-allocation-site-pretenuring --heap-growing-percent=50');
  const connection = createConnection(process.stdin, process.stdout);
  // The parser loads while the client is still starting. A failure is reported as the answer to `initialize`.
  const syntaxReady = initSyntax();
  syntaxReady.catch(() => undefined);

  connection.onInitialize(async (params) => {
    const session = new Session(connection, params);
    const checker = new Checker(session);
    registerSync(session, checker);
    registerLanguageFeatures(session);
    registerCodeActions(session, checker.problems);
    registerWorkbenchRequests(session);
    registerWorkspaceRequests(session, checker);
    registerTargetRequests(session);
    process.on('unhandledRejection', (error) => session.logFailure('A background task', error));
    await syntaxReady;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'vkblend' } };
  });
  connection.listen();
}
