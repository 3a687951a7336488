import { basename } from 'node:path';
import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type { TextDocumentItem } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { CONFIG_NAME, isCodeName, isOnDisk, normalizePath, type Workspace } from '../workspace';

/** The workspace's name for a URI: a path for a file that this machine can have, else the URI itself. */
export function pathOf(uri: string): string {
  if (!/^file:/i.test(uri)) return uri;
  const { fsPath } = URI.parse(uri.replace(/^file:\/\/localhost\//i, 'file:///'));
  return isOnDisk(fsPath) ? normalizePath(fsPath) : uri;
}

/** The client's open buffers, mirrored into the workspace. */
export class Documents {
  private readonly byPath = new Map<string, TextDocument>();

  constructor(private readonly workspace: Workspace) {}

  paths(): string[] {
    return [...this.byPath.keys()];
  }

  versionOf(path: string): number | undefined {
    return this.byPath.get(path)?.version;
  }

  /** Clients differ in how they escape a URI and compare them as text, so an open file keeps the client's own. */
  uriOf(path: string): string {
    return this.byPath.get(path)?.uri ?? (isOnDisk(path) ? URI.file(path).toString() : path);
  }

  /** False for a configuration or a profile, which a client may open so that its unsaved text counts. */
  holdsCode(path: string): boolean {
    return basename(path) !== CONFIG_NAME && !this.byPath.get(path)?.languageId.startsWith('json');
  }

  open({ uri, languageId, version, text }: TextDocumentItem): string {
    const path = pathOf(uri);
    const document = TextDocument.create(uri, languageId, version, text);
    this.byPath.set(path, document);
    this.mirror(path, document);
    return path;
  }

  /** Undefined when the document is not open. */
  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): string | undefined {
    const path = pathOf(uri);
    const document = this.byPath.get(path);
    if (!document) return undefined;
    this.mirror(path, TextDocument.update(document, changes, version));
    return path;
  }

  close(uri: string): string {
    const path = pathOf(uri);
    if (this.byPath.delete(path)) this.workspace.closeBuffer(path);
    return path;
  }

  private mirror(path: string, document: TextDocument): void {
    // The extension decides where there is one, so that the editor and the command line agree.
    const language = isCodeName(path) ? undefined : /^(?:objective-)?c$/.test(document.languageId) ? 'c' : 'cpp';
    // A client that sends a byte order mark counts it as a column.
    this.workspace.setBuffer(path, document.getText().replace(/^\ufeff/, ' '), language);
  }
}
