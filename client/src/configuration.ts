import * as vscode from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient/node';
import { EDIT_CONFIGURATION_COMMAND } from '../../server/src/lsp/protocol';
import type { Server } from './server';

/** Applies an edit to `.vkblend.json` and saves it, so that the command line and CI see it too. */
export async function editConfiguration(server: Server, edit: WorkspaceEdit): Promise<void> {
  const unsaved = vscode.workspace.textDocuments.filter((document) => document.isDirty);
  const changed = await server.apply(edit);
  if (!changed) void vscode.window.showWarningMessage('.vkblend.json could not be changed. Try again.');
  for (const uri of changed ?? []) {
    // Saving would also save whatever else the user has half written there.
    const document = await vscode.workspace.openTextDocument(uri);
    if (!unsaved.includes(document)) await document.save();
    else
      void vscode.window.showInformationMessage('.vkblend.json was changed and not saved, as it has edits of yours.');
  }
}

export function registerConfigurationEdits(server: Server): vscode.Disposable {
  return vscode.commands.registerCommand(EDIT_CONFIGURATION_COMMAND, (edit: WorkspaceEdit) =>
    editConfiguration(server, edit),
  );
}
