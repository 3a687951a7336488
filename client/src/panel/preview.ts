import * as vscode from 'vscode';
import { OPEN_PREVIEW_COMMAND } from '../../../server/src/lsp/protocol';
import type { Subject } from '../../shared/messages';
import { parseSavedState } from '../../shared/saved-state';
import { activeSourceEditor, visibleSourceEditor } from '../documents';
import type { Server } from '../server';
import type { Cursor } from './follower';
import { PanelHost } from './host';

const VIEW_TYPE = 'vulkanBlend.preview';

/** The arguments of a hover's link. The title bar's button passes others, which mean "at the cursor". */
function linkedCursor(uri: unknown, position: unknown): Cursor | undefined {
  const { line, character } = (position ?? {}) as Partial<Cursor['position']>;
  const valid = typeof uri === 'string' && typeof line === 'number' && typeof character === 'number';
  return valid ? { uri, position: { line, character } } : undefined;
}

/** Keeps the list by which the title bar shows the preview's button only on files that have blend state. */
function trackFilesWithState(server: Server): vscode.Disposable {
  const files = new Set<string>();
  const set = (uri: string, hasState: boolean): void => {
    if (files.has(uri) === hasState) return;
    if (hasState) files.add(uri);
    else files.delete(uri);
    // A remote window has other URIs than this host. Its `resourcePath` is our `path`, and a local one's our `fsPath`.
    const paths = [...files].map((each) => vscode.Uri.parse(each)).flatMap(({ path, fsPath }) => [path, fsPath]);
    void vscode.commands.executeCommand('setContext', 'vulkanBlend.filesWithState', paths);
  };
  return vscode.Disposable.from(
    server.onAnalyzed(({ uri, hasBlendState }) => set(uri, hasBlendState)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => set(uri.toString(), false)),
  );
}

/** A window has one preview panel at most. */
export function registerPreview(server: Server, extensionUri: vscode.Uri): vscode.Disposable {
  let host: PanelHost | undefined;

  function adopt(panel: vscode.WebviewPanel, subject?: Subject): PanelHost {
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media/icon.png');
    panel.onDidDispose(() => (host = undefined));
    host = new PanelHost(panel, server, extensionUri, subject);
    return host;
  }

  function open(uri?: unknown, position?: unknown): void {
    const editor = activeSourceEditor();
    const linked = linkedCursor(uri, position);

    // The hover would stay, and cover the panel. The oldest VS Code that we support lacks this command.
    if (linked) vscode.commands.executeCommand('editor.action.hideHover').then(undefined, () => undefined);
    // From the walkthrough, "beside" would be the column that shows the source.
    const sourceColumn = editor ? undefined : visibleSourceEditor()?.viewColumn;
    const beside = { viewColumn: sourceColumn ? sourceColumn + 1 : vscode.ViewColumn.Beside, preserveFocus: true };
    // A second call moves the focus into the panel, which is how the keyboard gets there.
    host?.panel.reveal();
    const target = host ?? adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Blend Preview', beside));
    if (linked) target.showAt(linked);
  }

  return vscode.Disposable.from(
    vscode.commands.registerCommand(OPEN_PREVIEW_COMMAND, open),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel, state: unknown) {
        if (host) panel.dispose();
        else adopt(panel, parseSavedState(state).subject);
      },
    }),
    trackFilesWithState(server),
  );
}
