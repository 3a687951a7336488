import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

const STYLE_SHEETS = ['media/controls.css', 'media/panel.css'];

/** The page is empty until its one script fills it. It can load no image, font or frame, and reach no network. */
export function pageHtml(webview: vscode.Webview, extensionUri: vscode.Uri): string {
  const nonce = randomBytes(18).toString('base64');
  const address = (path: string): string => webview.asWebviewUri(vscode.Uri.joinPath(extensionUri, path)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Blend Preview</title>
${STYLE_SHEETS.map((path) => `<link rel="stylesheet" nonce="${nonce}" href="${address(path)}">`).join('\n')}
</head>
<body><script nonce="${nonce}" src="${address('dist/webview.js')}"></script></body>
</html>`;
}
