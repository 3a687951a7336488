/** Questions about a file's layout and punctuation, which the model does not answer. */
import { sideTable } from '../common';
import { commentsOf, maskComments, type SourceFile, type Span } from '../syntax';
import type { Edit } from './edit';

const DIRECTIVE = /^[ \t]*#(?:\\\r?\n|.)*/gm;
const codeByFile = sideTable<SourceFile, string>();

/** The text with comments, string contents and preprocessor lines turned to spaces. Offsets stay the same. */
export function codeOf(file: SourceFile): string {
  let code = codeByFile.get(file);
  if (code === undefined) {
    code = maskComments(file.text).replace(DIRECTIVE, (line) => line.replace(/[^\r\n]/g, ' '));
    codeByFile.set(file, code);
  }
  return code;
}

export function textOf(file: SourceFile, span: Span): string {
  return file.text.slice(span.start, span.end);
}

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

const isLineBreak = (character: string | undefined): boolean => character === '\n' || character === '\r';

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  return start;
}

export function lineEndAt(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isLineBreak(text[end])) end++;
  return end;
}

/** The white space that starts the line. */
export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), lineEndAt(text, offset)))?.[0] ?? '';
}

/** A line end, and the indentation of the line that `offset` is on. */
export function newLineLike(text: string, offset: number): string {
  return lineEndOf(text) + indentAt(text, offset);
}

/** One level of indentation, as the file has it. */
export function indentStep(file: SourceFile): string {
  return /^(?:\t(?=\s*\S)| {2,8}(?=\S))/m.exec(codeOf(file).replace(/^[^]*?\{/, ''))?.[0] ?? '    ';
}

export function startsLine(file: SourceFile, offset: number): boolean {
  return codeOf(file).slice(lineStartAt(file.text, offset), offset).trim() === '';
}

/** The end of the line, if only comments follow `offset` on it and a new line can go there. */
export function freeLineEnd(file: SourceFile, offset: number): number | undefined {
  const end = lineEndAt(file.text, offset);
  const rest = file.text.slice(offset, end);
  const continues = rest.lastIndexOf('/*') > rest.lastIndexOf('*/') || rest.trimEnd().endsWith('\\');
  return codeOf(file).slice(offset, end).trim() === '' && !continues ? end : undefined;
}

/** The offset just after the last code before `offset`. */
export function codeEndBefore(code: string, offset: number): number {
  let end = offset;
  while (end > 0 && /\s/.test(code.charAt(end - 1))) end--;
  return end;
}

/** The offsets of the braces that are open at `offset`, innermost first. */
export function* openBraces(code: string, offset: number): Generator<number> {
  let depth = 0;
  for (let at = offset - 1; at >= 0; at--) {
    if (code[at] === '}') depth++;
    else if (code[at] === '{' && depth > 0) depth--;
    else if (code[at] === '{') yield at;
  }
}

/** Replaces `span`, and moves the comments inside it in front of the new text. */
export function replaceKeepingComments(file: SourceFile, span: Span, text: string): Edit {
  if (!/\/[/*]/.test(textOf(file, span))) return { span, text };
  const comments = commentsOf(file)
    .filter((comment) => span.start <= comment.start && comment.end <= span.end)
    .map((comment) => textOf(file, comment).trimEnd())
    .map((comment) => comment + (comment.startsWith('//') ? newLineLike(file.text, span.end) : ' '));
  return { span, text: comments.join('') + text };
}

/** The ` = ` that follows `head`, spaced and aligned as in `samples`, which are whole `head = value` texts. */
export function equalsSignLike(samples: readonly string[], head: string): string {
  const parts = samples.map((sample) => /^([^=\r\n]*?)([ \t]*)=( ?)/.exec(sample)).filter((match) => match !== null);
  const padded = parts.find(([, , gap = '']) => /^ {2,}$/.test(gap));
  if (padded) return `${' '.repeat(Math.max(1, padded[0].indexOf('=') - head.length))}= `;
  return parts.length > 0 && parts.every(([, , gap, after]) => !gap && !after) ? '=' : ' = ';
}

export function escapeRegExp(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}
