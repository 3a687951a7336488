import { lastPassing } from '../common';

export type Language = 'c' | 'cpp';

/** Both count from 0, and `character` counts UTF-16 units, as in LSP. */
export interface Position {
  line: number;
  character: number;
}

/** One version of a file's text. Whatever is derived from it is cached against this object, so reuse it. */
export class SourceFile {
  readonly language: Language;
  private starts: number[] | undefined;

  /** `path` is an absolute path, or the URI of a buffer that has none. `text` has no byte order mark. */
  constructor(
    readonly path: string,
    readonly text: string,
    language?: Language,
  ) {
    // A header may be either, and C++'s rules read nearly all of C.
    this.language = language ?? (/\.[cm]$/.test(path) ? 'c' : 'cpp');
  }

  positionAt(offset: number): Position {
    const starts = this.lineStarts();
    const clamped = Math.max(0, Math.min(offset, this.text.length));
    const line = lastPassing(starts, (start) => start <= clamped);
    return { line, character: clamped - (starts[line] ?? 0) };
  }

  offsetAt({ line, character }: Position): number {
    const start = this.lineStarts()[Math.max(0, line)];
    if (start === undefined) return this.text.length;
    return start + Math.max(0, Math.min(character, this.lineText(line).length));
  }

  /** Without its line end. */
  lineText(line: number): string {
    const starts = this.lineStarts();
    return this.text.slice(starts[line] ?? this.text.length, starts[line + 1]).replace(/\r?\n$|\r$/, '');
  }

  private lineStarts(): number[] {
    if (!this.starts) {
      const starts = [0];
      const { text } = this;
      const lines = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
      for (let at = lines.indexOf('\n'); at >= 0; at = lines.indexOf('\n', at + 1)) starts.push(at + 1);
      this.starts = starts;
    }
    return this.starts;
  }
}
