import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../harness/poll';

export const execute = vscode.commands.executeCommand;

export const fileUri = (name: string): vscode.Uri =>
  vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0]!.uri, name);

export function rangeOf(document: vscode.TextDocument, text: string): vscode.Range {
  const start = document.getText().indexOf(text);
  assert.notEqual(start, -1, `${document.fileName} has no "${text}"`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

export const wholeOf = (document: vscode.TextDocument): vscode.Range => rangeOf(document, document.getText());

/** Opens a file of the workspace in the first group, with the cursor at the start of `text`. */
export async function open(name: string, text = ''): Promise<vscode.TextDocument> {
  // `openTextDocument` would keep the document, and its diagnostics, for minutes after its editor was closed.
  await execute('vscode.open', fileUri(name), { viewColumn: 1, preview: false });
  const editor = await eventually(() => {
    const active = vscode.window.activeTextEditor;
    assert.ok(active?.document.uri.path === fileUri(name).path);
    return active;
  });
  const { start } = rangeOf(editor.document, text);
  editor.selection = new vscode.Selection(start, start);
  return editor.document;
}

export async function replace(document: vscode.TextDocument, text: string, replacement: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, text), replacement);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export const codeOf = ({ code }: vscode.Diagnostic): unknown => (typeof code === 'object' ? code.value : code);

/** Waits until a file's diagnostics have exactly these codes. */
export function diagnosed(uri: vscode.Uri, codes: string[]): Promise<vscode.Diagnostic[]> {
  return eventually(() => {
    const diagnostics = vscode.languages.getDiagnostics(uri);
    assert.deepEqual(diagnostics.map(codeOf), codes);
    return diagnostics;
  });
}

export async function hoverAt(document: vscode.TextDocument, text: string): Promise<vscode.MarkdownString[]> {
  const hovers = await execute<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    document.uri,
    rangeOf(document, text).start,
  );
  return hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[]);
}

export async function withSetting(name: string, value: unknown, test: () => Promise<unknown>): Promise<void> {
  const set = (to: unknown) => vscode.workspace.getConfiguration('vulkanBlend').update(name, to, true);
  await set(value);
  try {
    await test();
  } finally {
    await set(undefined);
  }
}
