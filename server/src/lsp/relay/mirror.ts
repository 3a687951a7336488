import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import type { Client } from '../client';
import type { Change, Snapshot, Start } from '../messages';
import type { Settings } from '../protocol';
import { readSettings } from '../settings';

const snapshotOf = (document: TextDocument, typedAt?: number): Snapshot => ({
  uri: document.uri,
  languageId: document.languageId,
  version: document.version,
  text: document.getText(),
  typedAt,
});

/** For a client that sends the whole text: the end of what differs. */
function endOfDifference(before: string, after: string): number {
  let start = 0;
  while (start < after.length && before[start] === after[start]) start++;
  let end = after.length;
  const grown = after.length - before.length;
  while (end > start + Math.max(0, grown) && after[end - 1] === before[end - 1 - grown]) end--;
  return end;
}

/** All that the client has told the server, so that a new worker can be told it again. */
export class Mirror {
  settings: Settings;
  private readonly documents = new Map<string, TextDocument>();

  constructor(
    readonly client: Client,
    public roots: string[],
  ) {
    this.settings = readSettings(client);
  }

  versionOf(uri: string): number | undefined {
    return this.documents.get(uri)?.version;
  }

  open(uri: string, languageId: string, version: number, text: string): Snapshot {
    const document = TextDocument.create(uri, languageId, version, text);
    this.documents.set(uri, document);
    return snapshotOf(document);
  }

  /** Undefined when the document is not open. */
  edit(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): Snapshot | undefined {
    const document = this.documents.get(uri);
    if (!document) return undefined;
    const last = changes.at(-1);
    const before = TextDocument.update(document, changes.slice(0, -1), version).getText();
    if (!last) return snapshotOf(document);
    const typedAt =
      'range' in last && last.range
        ? document.offsetAt(last.range.start) + last.text.length
        : endOfDifference(before, last.text);
    return snapshotOf(TextDocument.update(document, [last], version), typedAt);
  }

  close(uri: string): void {
    this.documents.delete(uri);
  }

  replay(): [Start, ...Change[]] {
    const { client, roots, settings } = this;
    const opened = [...this.documents.values()].map((document): Change => ({
      kind: 'opened',
      snapshot: snapshotOf(document),
    }));
    return [{ kind: 'start', client, roots, settings }, ...opened];
  }
}
