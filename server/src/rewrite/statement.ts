import type { SourceHost } from '../project';
import type { SourceFile, Span } from '../syntax';
import {
  codeEndBefore,
  freeLineEnd,
  hasDirective,
  indentAt,
  is,
  lineEndOf,
  newLineLike,
  startsLine,
  tokenBefore,
} from '../syntax/cursor';
import { insertAt, type Edit, type Rewrite } from './edit';

/** Whether the statement is all of an `if`, `else` or loop that has no braces. */
export function isBareBody(file: SourceFile, statement: Span): boolean {
  return is(tokenBefore(file, statement.start), ')', 'else', 'do');
}

/** Adds whole statements right after one, in the same branch, each on a line of its own where that one is. */
export function statementsAfter(file: SourceFile, statement: Span, statements: readonly string[]): Edit[] {
  const lineEnd = freeLineEnd(file, statement.end);
  const ownLines = startsLine(file, statement.start) && lineEnd !== undefined;
  const gap = ownLines ? newLineLike(file.text, statement.start) : ' ';
  const added = statements.map((text) => gap + text).join('');
  const at = ownLines ? lineEnd : statement.end;
  if (!isBareBody(file, statement)) return [insertAt(file.path, at, added)];
  const headEnd = codeEndBefore(file, statement.start);
  // A directive between the head and its body may leave one of them out, so the brace stays with the body.
  if (!ownLines || hasDirective(file, { start: headEnd, end: statement.start })) {
    return [insertAt(file.path, statement.start, '{ '), insertAt(file.path, at, `${added} }`)];
  }
  const closing = `${lineEndOf(file.text)}${indentAt(file.text, headEnd)}}`;
  return [insertAt(file.path, headEnd, ' {'), insertAt(file.path, at, added + closing)];
}

/** `code` is one statement with its semicolon. */
export function insertStatementAfter(statement: Span, code: string, host: SourceHost): Rewrite {
  const file = host.read(statement.file);
  return file ? { edits: statementsAfter(file, statement, [code]) } : { refused: 'Its file cannot be read.' };
}
