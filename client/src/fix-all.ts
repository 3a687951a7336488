import * as vscode from 'vscode';
import { FIX_ALL_KIND } from '../../server/src/lsp/protocol';
import { activeSourceEditor } from './documents';

async function fixAll(): Promise<void> {
  const document = activeSourceEditor()?.document;
  if (!document) return;
  const { version } = document;
  const everything = document.validateRange(new vscode.Range(0, 0, document.lineCount, 0));
  const resolveCount = 1;
  const [action] = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    'vscode.executeCodeActionProvider',
    document.uri,
    everything,
    FIX_ALL_KIND,
    resolveCount,
  );
  if (!action?.edit?.size) {
    void vscode.window.showInformationMessage(
      'Nothing here has a safe fix. A fix that could change the picture is offered on its own problem.',
    );
  } else if (document.version === version) {
    await vscode.workspace.applyEdit(action.edit);
  }
}

export function registerFixAll(): vscode.Disposable {
  return vscode.commands.registerCommand('vulkanBlend.fixAll', fixAll);
}
