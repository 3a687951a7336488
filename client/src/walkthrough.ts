import * as vscode from 'vscode';
import type { Server } from './server';

let hasShownHover = false;

/** Ticks the walkthrough's step. */
export function noteHoverShown(): void {
  if (hasShownHover) return;
  hasShownHover = true;
  void vscode.commands.executeCommand('setContext', 'vulkanBlend.hasShownHover', true);
}

/** Beside the walkthrough and never over it, unless the sample is already in view. */
function columnFor(sample: vscode.TextDocument): vscode.ViewColumn {
  const { visibleTextEditors, activeTextEditor, tabGroups } = vscode.window;
  const coversNothing = activeTextEditor !== undefined || !tabGroups.activeTabGroup.activeTab;
  const shown = visibleTextEditors.find(({ document }) => document === sample);
  return shown?.viewColumn ?? (coversNothing ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside);
}

/** The command goes on after this long, so that a server that is down does not hang it. */
const ANALYSIS_WAIT_MS = 10_000;

function firstAnalysisOf(server: Server, { uri }: vscode.TextDocument): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      listener.dispose();
      clearTimeout(timer);
      resolve();
    };
    const listener = server.onAnalyzed((analyzed) => analyzed.uri === uri.toString() && finish());
    const timer = setTimeout(finish, ANALYSIS_WAIT_MS);
  });
}

export function registerWalkthrough(server: Server, extensionUri: vscode.Uri): vscode.Disposable {
  let sample: vscode.TextDocument | undefined;
  let analyzed: Promise<void> | undefined;

  /** Puts the cursor at `text` in the sample, and runs `command` there. */
  async function demonstrate(text: string, command?: string): Promise<void> {
    // Once the user has mended or removed what a step shows, it takes a new copy.
    if (!sample || sample.isClosed || !sample.getText().includes(text)) {
      // An untitled copy, so that the user's experiments change neither the extension nor their project.
      const bytes = await vscode.workspace.fs.readFile(
        vscode.Uri.joinPath(extensionUri, 'media/walkthrough/sample.cpp'),
      );
      sample = await vscode.workspace.openTextDocument({ language: 'cpp', content: new TextDecoder().decode(bytes) });
      analyzed = firstAnalysisOf(server, sample);
    }
    const cursor = sample.positionAt(sample.getText().indexOf(text));
    const selection = new vscode.Range(cursor, cursor);
    await vscode.window.showTextDocument(sample, { selection, viewColumn: columnFor(sample) });
    // A hover or a fix needs the first diagnostics, whose arrival would also close it.
    if (!command) return;
    await analyzed;
    await vscode.commands.executeCommand(command);
  }

  // A step is ticked by its command's name alone, so each has its own.
  const { registerCommand } = vscode.commands;
  return vscode.Disposable.from(
    registerCommand('vulkanBlend.openSample', () => demonstrate('glass = {')),
    registerCommand('vulkanBlend.showSampleHover', () => demonstrate('glass = {', 'editor.action.showHover')),
    registerCommand('vulkanBlend.showSampleFix', () => demonstrate('GL_SRC_ALPHA', 'editor.action.quickFix')),
  );
}
