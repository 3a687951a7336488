import type { Edit } from '../rewrite';
import { SourceFile } from '../syntax';

/** A part of the current text, and where it stood in the original unless it is new. */
interface Piece {
  text: string;
  from?: number;
}

/** Rounds of edits to one file, each against the text that the last one left, seen as one set against the original. */
export class EditHistory {
  current: SourceFile;
  private pieces: Piece[];

  constructor(readonly original: SourceFile) {
    this.current = original;
    this.pieces = [{ text: original.text, from: 0 }];
  }

  /** The edits do not overlap. */
  apply(edits: readonly Edit[]): void {
    const pieces: Piece[] = [];
    let kept = 0;
    for (const { span, text } of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
      pieces.push(...this.slice(kept, span.start), { text });
      kept = span.end;
    }
    this.pieces = [...pieces, ...this.slice(kept, Infinity)];
    const { path, language } = this.original;
    this.current = new SourceFile(path, this.pieces.map(({ text }) => text).join(''), language);
  }

  /** In order. */
  edits(): Edit[] {
    const { path, text: before } = this.original;
    const edits: Edit[] = [];
    let [start, inserted] = [0, ''];
    for (const { text, from } of [...this.pieces, { text: '', from: before.length }]) {
      if (from === undefined) {
        inserted += text;
        continue;
      }
      if (before.slice(start, from) !== inserted)
        edits.push({ span: { file: path, start, end: from }, text: inserted });
      [start, inserted] = [from + text.length, ''];
    }
    return edits;
  }

  private slice(start: number, end: number): Piece[] {
    let at = 0;
    return this.pieces.flatMap(({ text, from }) => {
      const [low, high] = [Math.max(start - at, 0), Math.min(end - at, text.length)];
      at += text.length;
      return low < high ? [{ text: text.slice(low, high), from: from === undefined ? from : from + low }] : [];
    });
  }
}
