import { checkNesting } from '../limits';
import type { Language } from '../source-file';
import { locate, type Location, type Token } from '../tokens';
import type { Block, Expression, Name } from '../ast';

/** What the parsers need from outside, and from one another. */
export interface ParseContext {
  language: Language;
  /** Tells `(T)-x` and `(T)(x)` from a subtraction and a call. */
  isType(name: Name): boolean;
  expression(run: TokenRun): Expression;
  block(run: TokenRun): Block;
}

const NOT_IN_TEMPLATE_ARGUMENTS = /^(?:[;?=)\]}{]|\|\||[=!<>]=|->|\.)$/;
const LONGEST_TEMPLATE_ARGUMENTS = 200;

/** Pairs brackets. One that half-typed code leaves open is given up at the next semicolon. */
function pairBrackets(tokens: Token[]): Int32Array {
  const partners = new Int32Array(tokens.length).fill(-1);
  const open: number[] = [];
  const textAt = (index: number | undefined): string => tokens[index ?? -1]?.text ?? '';
  const holdsSemicolons = (index: number): boolean =>
    textAt(index) === '{'
      ? !/^(?:=|,|return)$/.test(textAt(index - 1))
      : /^(?:for|if|switch|constexpr)$/.test(textAt(index - 1));
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text } = tokens[index] as Token;
    if (kind !== 'punctuation') continue;
    if (text === '(' || text === '[' || text === '{') checkNesting(open.push(index));
    if (text === ';') while (open.length > 0 && !holdsSemicolons(open.at(-1) ?? 0)) open.pop();
    const opener = text === ')' ? '(' : text === ']' ? '[' : text === '}' ? '{' : undefined;
    if (!opener) continue;
    if (opener === '{') while (open.length > 0 && textAt(open.at(-1)) !== '{') open.pop();
    if (textAt(open.at(-1)) === opener) partners[open.pop() ?? 0] = index;
  }
  return partners;
}

/** A window on a list of tokens. Indexes are those of the whole list. */
export class TokenRun {
  private constructor(
    private readonly all: Token[],
    private readonly partners: Int32Array,
    readonly start: number,
    readonly end: number,
    readonly context: ParseContext,
    /** Where an empty run is said to be. */
    private readonly fallback: Token,
    private readonly depth: number,
  ) {}

  static of(tokens: Token[], context: ParseContext, fallback: Token, depth = 0): TokenRun {
    return new TokenRun(tokens, pairBrackets(tokens), 0, tokens.length, context, fallback, depth);
  }

  get length(): number {
    return this.end - this.start;
  }

  get tokens(): Token[] {
    return this.all.slice(this.start, this.end);
  }

  get location(): Location {
    return this.locate(this.start, this.end);
  }

  /** The distinct words in it. */
  get names(): string[] {
    return [...new Set(this.tokens.filter(({ kind }) => kind === 'word').map(({ text }) => text))];
  }

  /** Another list of tokens, to be read in place of this run. */
  with(tokens: Token[]): TokenRun {
    checkNesting(this.depth);
    return TokenRun.of(tokens, this.context, this.token(this.start) ?? this.fallback, this.depth + 1);
  }

  slice(start: number, end = this.end): TokenRun {
    const from = Math.min(start, this.end);
    const to = Math.min(Math.max(start, end), this.end);
    return new TokenRun(
      this.all,
      this.partners,
      from,
      to,
      this.context,
      from > 0 ? (this.all[from - 1] as Token) : this.fallback,
      this.depth,
    );
  }

  token(index: number): Token | undefined {
    return index >= this.start && index < this.end ? this.all[index] : undefined;
  }

  text(index: number): string {
    return this.token(index)?.text ?? '';
  }

  isWord(index: number): boolean {
    return this.token(index)?.kind === 'word';
  }

  locate(start: number, end: number): Location {
    const first = this.all[start];
    const last = this.all[end - 1];
    return first && last && start < end ? locate(first, last) : locate(this.fallback, this.fallback);
  }

  /** The index of the bracket that closes the one at `index`, or -1. */
  partner(index: number): number {
    const partner = this.partners[index] ?? -1;
    return partner < this.end ? partner : -1;
  }

  /** The index after the token, or after the whole group that it opens. */
  after(index: number): number {
    return Math.max(index, this.partner(index)) + 1;
  }

  /** What is between the bracket at `index` and its partner, or the end. */
  inside(index: number): TokenRun {
    const partner = this.partner(index);
    return this.slice(index + 1, partner < 0 ? this.end : partner);
  }

  /** The first `text` that is outside any brackets, or -1. */
  find(text: string, from = this.start): number {
    for (let index = from; index < this.end; index = this.after(index)) if (this.text(index) === text) return index;
    return -1;
  }

  /** If the `<` at `index` can open template arguments, the index after their `>`. Else -1. */
  afterAngles(index: number): number {
    if (this.text(index) !== '<') return -1;
    const limit = Math.min(this.end, index + LONGEST_TEMPLATE_ARGUMENTS);
    for (let at = index, depth = 0; at < limit; at = this.after(at)) {
      const text = this.text(at);
      if (text === '<') depth++;
      else if (text === '>' && --depth === 0) return at + 1;
      else if (NOT_IN_TEMPLATE_ARGUMENTS.test(text) && !(text === '.' && this.text(at + 2) === '(')) return -1;
      else if (text === '&&' && !/^[>,]$/.test(this.text(at + 1))) return -1;
    }
    return -1;
  }

  /** Splits at the commas outside brackets and template arguments. An empty last piece is left out. */
  splitAtCommas(inTypes = false): TokenRun[] {
    const pieces: TokenRun[] = [];
    let start = this.start;
    for (let index = start; index < this.end;) {
      const angles = this.isWord(index - 1) ? this.afterAngles(index) : -1;
      if (angles >= 0 && (inTypes || /^(?:[({]|::)$/.test(this.text(angles)))) {
        index = angles;
        continue;
      }
      if (this.text(index) === ',') {
        pieces.push(this.slice(start, index));
        start = index + 1;
      }
      index = this.after(index);
    }
    if (start < this.end) pieces.push(this.slice(start));
    return pieces;
  }
}
