/** A file's lines, indentation and spacing, for new code that is to look like the old. */
import { outlineOf } from '../outline/outline';
import type { SourceFile } from '../source-file';
import type { Span } from '../span';
import { is, tokensIn } from './code-token';
import { tokenAfter, tokenBefore, tokensAround, triviaIn } from './regions';

const isLineBreak = (character: string | undefined): boolean => character === '\n' || character === '\r';

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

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

/** One level of indentation, as the code around `offset` has it, or else the file's first function. */
export function indentStep(file: SourceFile, offset: number): string {
  const firstFunction = outlineOf(file).declarations.find(({ kind }) => kind === 'function')?.start ?? 0;
  for (const at of [offset, firstFunction]) {
    for (const { previous, newLine, start } of tokensAround(file, at)) {
      if (!newLine || !previous || !is(previous, '{')) continue;
      const [outer, inner] = [indentAt(file.text, previous.start), indentAt(file.text, start)];
      const step = inner.slice(outer.length);
      if (inner.startsWith(outer) && /^(?:\t| {2,8})$/.test(step)) return step;
    }
  }
  return '    ';
}

/** The offset just after the last code before `offset`. */
export const codeEndBefore = (file: SourceFile, offset: number): number => tokenBefore(file, offset)?.end ?? 0;

/** No code comes before `offset` on its line. */
export function startsLine(file: SourceFile, offset: number): boolean {
  return codeEndBefore(file, offset) <= lineStartAt(file.text, offset);
}

/** The end of the line, if only comments follow `offset` on it and a new line can go there. */
export function freeLineEnd(file: SourceFile, offset: number): number | undefined {
  const { text } = file;
  const end = lineEndAt(text, offset);
  if ((tokenAfter(file, offset)?.start ?? end) < end || text.slice(offset, end).trimEnd().endsWith('\\'))
    return undefined;
  return [...triviaIn(text, offset, end)].some((comment) => comment.end > end) ? undefined : end;
}

function triviaStartingWith(mark: string, file: SourceFile, span: Pick<Span, 'start' | 'end'>): Span[] {
  const tokens = tokensIn(file, span);
  const gapStarts = [span.start, ...tokens.map(({ end }) => end)];
  return gapStarts
    .flatMap((start, index) => [...triviaIn(file.text, start, tokens[index]?.start ?? span.end)])
    .filter(({ start }) => file.text[start] === mark)
    .map((found) => ({ file: file.path, ...found }));
}

export const commentsIn = (file: SourceFile, span: Pick<Span, 'start' | 'end'>): Span[] =>
  triviaStartingWith('/', file, span);

export const hasDirective = (file: SourceFile, span: Pick<Span, 'start' | 'end'>): boolean =>
  triviaStartingWith('#', file, span).length > 0;

/** The ` = ` that follows `head`, spaced and aligned as in `samples`, which are whole `head = value` texts. */
export function equalsSignLike(file: SourceFile, samples: readonly Span[], head: string): string {
  const signs = samples.flatMap((sample) => {
    const sign = tokensIn(file, sample).find((token) => is(token, '='));
    if (!sign?.previous || lineStartAt(file.text, sign.start) > sample.start) return [];
    const before = file.text.slice(sign.previous.end, sign.start);
    return [{ column: sign.start - sample.start, before, isTight: !before && sign.next?.start === sign.end }];
  });
  const padded = signs.find(({ before }) => /^ {2,}$/.test(before));
  if (padded) return `${' '.repeat(Math.max(1, padded.column - head.length))}= `;
  return signs.length > 0 && signs.every(({ isTight }) => isTight) ? '=' : ' = ';
}
