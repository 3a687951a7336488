import * as vscode from 'vscode';

/** What each of the walkthrough's buttons points at in the sample, and the command that shows it. */
const DEMONSTRATIONS = new Map([
  ['hover', { text: 'glass = {', command: 'editor.action.showHover' }],
  ['fix', { text: 'GL_SRC_ALPHA', command: 'editor.action.quickFix' }],
]);

let hasShownHover = false;

/** Ticks the walkthrough's step. */
export function noteHoverShown(): void {
  if (hasShownHover) return;
  hasShownHover = true;
  void vscode.commands.executeCommand('setContext', 'vulkanBlend.hasShownHover', true);
}

export function registerWalkthrough(extensionUri: vscode.Uri): vscode.Disposable {
  let sample: vscode.TextDocument | undefined;

  return vscode.commands.registerCommand('vulkanBlend.openSample', async (step?: string) => {
    if (!sample || sample.isClosed) {
      // An untitled copy, so that the user's experiments change neither the extension nor their project.
      const bytes = await vscode.workspace.fs.readFile(
        vscode.Uri.joinPath(extensionUri, 'media/walkthrough/sample.cpp'),
      );
      sample = await vscode.workspace.openTextDocument({ language: 'cpp', content: new TextDecoder().decode(bytes) });
    }
    const demonstration = DEMONSTRATIONS.get(step ?? '');
    const offset = sample.getText().indexOf(demonstration?.text ?? 'glass = {');
    const cursor = sample.positionAt(Math.max(offset, 0));
    await vscode.window.showTextDocument(sample, { selection: new vscode.Range(cursor, cursor) });
    if (demonstration && offset >= 0) await vscode.commands.executeCommand(demonstration.command);
  });
}
