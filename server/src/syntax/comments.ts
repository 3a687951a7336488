import { commentEnd, literalEnd } from './scanner';
import type { SourceFile } from './source-file';
import type { Span } from './span';

function forEachCommentOrLiteral(text: string, visit: (start: number, end: number, comment: boolean) => void): void {
  const opening = /\/[/*]|["']/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const comment = match[0].length === 2;
    opening.lastIndex = comment ? commentEnd(text, match.index) : literalEnd(text, match.index);
    visit(match.index, opening.lastIndex, comment);
  }
}

export function commentsOf(file: SourceFile): Span[] {
  const comments: Span[] = [];
  forEachCommentOrLiteral(file.text, (start, end, comment) => {
    if (comment) comments.push({ file: file.path, start, end });
  });
  return comments;
}

const blanks = (line: string): string => ' '.repeat(line.length);

/** The same text, with spaces for comments and for what is inside quotes. Offsets and line ends stay. */
export function maskComments(text: string): string {
  if (!/[/"']/.test(text)) return text;
  let masked = '';
  forEachCommentOrLiteral(text, (start, end, comment) => {
    const [from, to] = comment ? [start, end] : [start + 1, text[end - 1] === text[start] ? end - 1 : end];
    if (to > from) masked += text.slice(masked.length, from) + text.slice(from, to).replace(/[^\r\n]+/g, blanks);
  });
  return masked + text.slice(masked.length);
}

/** Code as a message quotes it: on one line, with no comments. */
export function displayText(text: string): string {
  if (!/[/\\]|\s\s|[^\S ]/.test(text)) return text;
  let [shown, from] = ['', 0];
  const keep = (to: number): string => (shown += text.slice(from, to).replace(/\\\r?\n/g, ''));
  forEachCommentOrLiteral(text, (start, end, comment) => {
    if (!comment) return;
    keep(start);
    [shown, from] = [`${shown} `, end];
  });
  return keep(text.length).replace(/\s{2,}|[^\S ]/g, ' ');
}
