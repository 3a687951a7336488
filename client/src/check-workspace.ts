import * as vscode from 'vscode';
import { SETTINGS_SECTION, type CheckSummary } from '../../server/src/lsp/protocol';
import { counted } from '../shared/words';
import type { Server } from './server';

function describe({ files, errors, warnings, notes, cancelled }: CheckSummary): string {
  const counts: [number, string][] = [
    [errors, 'error'],
    [warnings, 'warning'],
    [notes, 'note'],
  ];
  const found = counts.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  const checked = `${cancelled ? 'stopped after' : 'checked'} ${counted(files, 'file')}`;
  return `Vulkan Blend ${checked}: ${found.join(', ') || (cancelled ? 'no problems so far' : 'no problems')}.`;
}

async function checkWorkspace(server: Server): Promise<CheckSummary | undefined> {
  if (!vscode.workspace.workspaceFolders?.some((folder) => folder.uri.scheme === 'file')) {
    void vscode.window.showInformationMessage(
      'Open a folder on a disk to check all its files. Open files are checked.',
    );
    return undefined;
  }
  if (!vscode.workspace.getConfiguration(SETTINGS_SECTION).get('diagnostics.enable')) {
    void vscode.window.showInformationMessage('Turn on vulkanBlend.diagnostics.enable to check the workspace.');
    return undefined;
  }
  const summary = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Checking blend state', cancellable: true },
    (progress, token) =>
      server.longRequest('vulkanBlend/checkWorkspace', progress, token).catch((error: unknown) => {
        if (token.isCancellationRequested) return undefined;
        throw error;
      }),
  );
  if (!summary) return undefined;
  void vscode.window.showInformationMessage(describe(summary));
  if (summary.errors + summary.warnings + summary.notes > 0) {
    await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
  }
  return summary;
}

export function registerCheckWorkspace(server: Server): vscode.Disposable {
  let isChecked = false;
  return vscode.Disposable.from(
    vscode.commands.registerCommand('vulkanBlend.checkWorkspace', async () => {
      const summary = await checkWorkspace(server);
      isChecked ||= summary !== undefined;
      return summary;
    }),
    // A new server knows only the open files.
    server.onRestarted(() => isChecked && void checkWorkspace(server)),
  );
}
