/** A regular expression with many alternatives is slow over a large file, and `indexOf` is fast. */

/** The longest that a match may reach before and after its anchor. */
const REACH = 64;
/** With more, the one pass of the expression is faster. */
const MOST_ANCHORS = 12;

export class AnchoredPattern {
  /** Every match of `pattern` must have one of `anchors` in it. */
  constructor(
    private readonly pattern: RegExp,
    private readonly anchors: readonly string[],
  ) {}

  static ofWords(names: Iterable<string>, after = '\\b'): AnchoredPattern {
    const words = [...new Set(names)].filter((name) => /^\w+$/.test(name));
    return new AnchoredPattern(new RegExp(`\\b(?:${words.join('|') || '(?!)'})${after}`), words);
  }

  test(text: string): boolean {
    if (text.length < 4 * REACH || this.anchors.length > MOST_ANCHORS) return this.pattern.test(text);
    return this.anchors.some((anchor) => this.nextMatch(text, anchor, 0) >= 0);
  }

  /** An offset inside each match, in order. */
  offsetsIn(text: string): number[] {
    if (this.anchors.length > MOST_ANCHORS)
      return [...text.matchAll(new RegExp(this.pattern, 'g'))].map(({ index }) => index);
    const offsets: number[] = [];
    for (const anchor of this.anchors) {
      for (let at = this.nextMatch(text, anchor, 0); at >= 0; at = this.nextMatch(text, anchor, at + 1))
        offsets.push(at);
    }
    return offsets.sort((a, b) => a - b);
  }

  private nextMatch(text: string, anchor: string, from: number): number {
    for (let at = text.indexOf(anchor, from); at >= 0; at = text.indexOf(anchor, at + 1)) {
      // From the punctuation before the anchor's word, so that `\b` means what it does in the whole text.
      let start = at;
      while (start > 0 && at - start < 2 * REACH && /\w/.test(text.charAt(start - 1))) start--;
      if (this.pattern.test(text.slice(Math.max(0, start - 1), at + anchor.length + REACH))) return at;
    }
    return -1;
  }
}
