import type { SourceFile, Span } from '../syntax';
import { commentsIn, newLineLike } from '../syntax/cursor';

export interface Edit {
  span: Span;
  text: string;
}

/** Edits that do not overlap, or a sentence that says why there are none. */
export type Rewrite = { edits: Edit[] } | { refused: string };

export function insertAt(file: string, offset: number, text: string): Edit {
  return { span: { file, start: offset, end: offset }, text };
}

/** Replaces `span`, and moves the comments inside it in front of the new text. */
export function replaceKeepingComments(file: SourceFile, span: Span, text: string): Edit {
  const comments = commentsIn(file, span)
    .map(({ start, end }) => file.text.slice(start, end).trimEnd())
    .map((comment) => comment + (comment.startsWith('//') ? newLineLike(file.text, span.end) : ' '));
  return { span, text: comments.join('') + text };
}

/** Two insertions at one offset overlap too, since the result depends on their order. */
export function editsOverlap({ span: a }: Edit, { span: b }: Edit): boolean {
  return a.file === b.file && (a.start === b.start || (a.start < b.end && b.start < a.end));
}

/** Sorts one file's edits, and joins those that touch. Insertions at one offset keep their order. */
export function joinEdits(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    const last = joined.at(-1);
    if (!last || last.span.end < edit.span.start) joined.push(edit);
    else if (last.span.end > edit.span.start) throw new Error(`Edits overlap at offset ${edit.span.start}`);
    else joined[joined.length - 1] = { span: { ...last.span, end: edit.span.end }, text: last.text + edit.text };
  }
  return joined;
}

/** `edits` are all for `text`, in any order. Throws if two of them replace the same character. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const { span, text: replacement } of joinEdits(edits)) {
    result += text.slice(copied, span.start) + replacement;
    copied = span.end;
  }
  return result + text.slice(copied);
}
