import type { SourceHost } from '../../project';
import type { Span } from '../../syntax';

/** What goes before a new row: a line break and the indentation of the last one, or a space if rows share a line. */
export function separatorBetween(before: Span, last: Span, host: SourceHost): string {
  const file = host.read(last.file);
  const line = file?.positionAt(last.start).line ?? 0;
  if (!file || file.positionAt(before.start).line === line) return ' ';
  const text = file.lineText(line);
  const lineEnd = file.text.includes('\r\n') ? '\r\n' : '\n';
  return lineEnd + text.slice(0, text.length - text.trimStart().length);
}
