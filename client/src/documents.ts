import * as vscode from 'vscode';

/** VS Code's own file associations give these every extension in use: .h, .inl, .mm, .cppm, .ixx and the rest. */
const LANGUAGES = ['c', 'cpp', 'objective-c', 'objective-cpp', 'cuda-cpp'];

/** Named schemes keep out read-only copies of a file, such as the old side of a diff. */
export function sourceSelector(): { language: string; scheme: string }[] {
  const folderSchemes = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.scheme);
  const schemes = [...new Set(['file', 'untitled', ...folderSchemes])];
  return schemes.flatMap((scheme) => LANGUAGES.map((language) => ({ language, scheme })));
}

function isSource(document: vscode.TextDocument): boolean {
  return vscode.languages.match(sourceSelector(), document) > 0;
}

export function activeSourceEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && isSource(editor.document) ? editor : undefined;
}

/** The active one, or else any that is in view. */
export function visibleSourceEditor(): vscode.TextEditor | undefined {
  return activeSourceEditor() ?? vscode.window.visibleTextEditors.find(({ document }) => isSource(document));
}

/** Shows a place in the group that already shows source, so that it never covers the preview. */
export function showSource(uri: vscode.Uri, options: vscode.TextDocumentShowOptions): Thenable<vscode.TextEditor> {
  const visible = vscode.window.visibleTextEditors;
  const editor = visible.find(({ document }) => document.uri.toString() === uri.toString()) ?? visibleSourceEditor();
  return vscode.window.showTextDocument(uri, { viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One, ...options });
}
