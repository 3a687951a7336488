/** An expression with many long alternatives is slow over a large file. One of a few plain words is fast. */
import { offsetsFoundBy, type TextSearch } from './edits/carried';
import type { SourceFile } from './source-file';

/** The longest that a match may reach before and after its anchor. */
const REACH = 64;
/** Past so many anchors in one file's bytes, searching its text costs less. */
const MOST_TRIES = 5000;

export class AnchoredPattern implements TextSearch {
  readonly key: string;
  readonly influence: number;
  private readonly anchors: RegExp;

  /** Every match of `pattern` must have one of `words`, its anchors, in it. */
  constructor(
    private readonly pattern: RegExp,
    private readonly words: readonly string[],
  ) {
    this.anchors = new RegExp(words.join('|') || '(?!)', 'g');
    this.key = `${pattern} ${this.anchors}`;
    this.influence = REACH + 1 + words.reduce((longest, { length }) => Math.max(longest, length), 0);
  }

  static ofWords(names: Iterable<string>, after = '\\b'): AnchoredPattern {
    const words = [...new Set(names)].filter((name) => /^\w+$/.test(name)).sort((a, b) => b.length - a.length);
    return new AnchoredPattern(new RegExp(`\\b(?:${words.join('|') || '(?!)'})${after}`), words);
  }

  test(text: string): boolean {
    return this.nextMatch(text, 0) >= 0;
  }

  /**
   * False only when `test` would be, on ASCII bytes that need not be made a text. It is fast for anchors of up to six
   * letters that start with a rare one, and gives up on bytes that are full of them.
   */
  mayBeIn(bytes: {
    indexOf(word: string, from: number, encoding: 'latin1'): number;
    toString(encoding: 'latin1', start: number, end: number): string;
  }): boolean {
    let tries = 0;
    return this.words.some((word) => {
      for (let at = bytes.indexOf(word, 0, 'latin1'); at >= 0; at = bytes.indexOf(word, at + 1, 'latin1')) {
        const around = bytes.toString('latin1', Math.max(0, at - REACH), at + word.length + REACH);
        if (++tries > MOST_TRIES || this.pattern.test(around)) return true;
      }
      return false;
    });
  }

  /** An offset inside each match, in order. */
  offsetsIn(file: SourceFile): readonly number[] {
    return offsetsFoundBy(file, this);
  }

  offsetsBetween(whole: string, from: number, to: number): number[] {
    const text = this.words.length > 0 ? whole.slice(0, to) : '';
    const offsets: number[] = [];
    for (let at = this.nextMatch(text, from); at >= 0; at = this.nextMatch(text, at + 1)) offsets.push(at);
    return offsets;
  }

  private nextMatch(text: string, from: number): number {
    const { anchors, pattern } = this;
    anchors.lastIndex = from;
    for (let match = anchors.exec(text); match; match = anchors.exec(text)) {
      // From the punctuation before the anchor's word, so that `\b` means what it does in the whole text.
      let start = match.index;
      while (start > 0 && match.index - start < REACH && /\w/.test(text.charAt(start - 1))) start--;
      if (pattern.test(text.slice(Math.max(0, start - 1), anchors.lastIndex + REACH))) return match.index;
    }
    return -1;
  }
}
