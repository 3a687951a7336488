export type LexicalKind = 'word' | 'number' | 'string' | 'punctuation' | 'directive' | 'end';

const WORD_TAIL = /[\w$\u0080-\uffff]*/y;
const SPLICED_WORD = /\\\r?\n[\w$]/y;
const NUMBER = /\.?\d(?:[eEpP][+-]|'?\w|\.)*/y;
// `>>` is two tokens here, because it may close two template argument lists.
const PUNCTUATION = /::|->|\+\+|--|&&|\|\||<=>|<<=?|>>=|\.\.\.|##|[-+*/%&|^!=<>]=|[^]/y;
const RAW_STRING_OPENING = /"([^\s()\\]{0,16})\(/y;
const STRING_PREFIX = /^(?:u8|[uUL])?R?$/;
const LINE_END = /[\r\n]/g;
const DIRECTIVE_LANDMARK = /[\r\n"/]/g;

const [LINE_FEED, RETURN, SPACE, QUOTE, HASH, APOSTROPHE, DOT, SLASH, BACKSLASH] = [10, 13, 32, 34, 35, 39, 46, 47, 92];

/** Marks the characters that start no longer token. */
const STANDS_ALONE = new Uint8Array(128);
for (const character of '()[]{},;?~') STANDS_ALONE[character.charCodeAt(0)] = 1;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isWordStart = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36 || code > 0xa0;

function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** False where a backslash joins the line to the next. The `\n` of such a `\r\n` goes with its `\r`. */
function endsLine(text: string, at: number): boolean {
  const before = text.charCodeAt(at - 1);
  return before !== BACKSLASH && (before !== RETURN || text.charCodeAt(at) === RETURN);
}

function lineEndFrom(text: string, from: number): number {
  LINE_END.lastIndex = from;
  while (LINE_END.test(text)) if (endsLine(text, LINE_END.lastIndex - 1)) return LINE_END.lastIndex - 1;
  return text.length;
}

/** The end of the comment that starts at `start`, or -1 when none does. */
export function commentEnd(text: string, start: number): number {
  const second = text[start + 1];
  if (second === '/') return lineEndFrom(text, start);
  if (second !== '*') return -1;
  const close = text.indexOf('*/', start + 2);
  return close < 0 ? text.length : close + 2;
}

function isDigitSeparator(text: string, at: number): boolean {
  let first = at;
  while (first > at - 80 && /[\w']/.test(text[first - 1] ?? '')) first--;
  return isDigit(text.charCodeAt(first)) && first < at;
}

/** The end of the literal whose quote is at `start`. One that is left open ends with its line. */
export function literalEnd(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  if (quote === APOSTROPHE && isDigitSeparator(text, start)) return start + 1;
  if (quote === QUOTE && text[start - 1] === 'R') {
    RAW_STRING_OPENING.lastIndex = start;
    const delimiter = RAW_STRING_OPENING.exec(text)?.[1];
    const close = delimiter === undefined ? -1 : text.indexOf(`)${delimiter}"`, start);
    if (close >= 0) return close + (delimiter?.length ?? 0) + 2;
  }
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === LINE_FEED || code === RETURN) return at;
    if (code === BACKSLASH) at += text.startsWith('\r\n', at + 1) ? 2 : 1;
  }
  return text.length;
}

export function directiveEnd(text: string, start: number): number {
  for (let from = start; ;) {
    const at = endOfMatch(DIRECTIVE_LANDMARK, text, from) - 1;
    if (at < 0) return text.length;
    const code = text.charCodeAt(at);
    if (code === QUOTE) from = literalEnd(text, at);
    else if (code === SLASH) from = Math.max(commentEnd(text, at), at + 1);
    else if (endsLine(text, at)) return at;
    else from = at + 1;
  }
}

/** Reads one token at a time and allocates nothing, since every included header goes through it. */
export class Scanner {
  kind: LexicalKind = 'end';
  start = 0;
  /** The token is the first on its line. */
  newLine = true;
  /** The word goes on after a backslash and a line end. */
  private isSpliced = false;

  constructor(
    readonly text: string,
    public position = 0,
    readonly limit = text.length,
    private readonly directives = true,
  ) {}

  get value(): string {
    const value = this.text.slice(this.start, this.position);
    return this.isSpliced ? value.replace(/\\\r?\n/g, '') : value;
  }

  next(): LexicalKind {
    this.skipSpace();
    this.start = this.position;
    this.isSpliced = false;
    this.kind = this.position < Math.min(this.limit, this.text.length) ? this.readToken() : 'end';
    return this.kind;
  }

  private skipSpace(): void {
    const { text, limit } = this;
    let at = this.position;
    let newLine = at === 0;
    while (at < limit) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || code === RETURN) newLine = true;
      if (code <= SPACE || code === 0xa0 || code === 0xfeff) at++;
      else if (code === BACKSLASH) at += text.startsWith('\r\n', at + 1) ? 3 : 2;
      else {
        const end = code === SLASH ? commentEnd(text, at) : -1;
        if (end < 0) break;
        at = end;
      }
    }
    this.position = at;
    this.newLine = newLine;
  }

  private readToken(): LexicalKind {
    const { text, start } = this;
    const code = text.charCodeAt(start);
    if (isWordStart(code)) return this.readWord();
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(start + 1)))) {
      this.position = endOfMatch(NUMBER, text, start);
      return 'number';
    }
    if (code === QUOTE || code === APOSTROPHE) {
      this.position = literalEnd(text, start);
      return 'string';
    }
    if (code === HASH && this.directives) {
      this.position = directiveEnd(text, start);
      return 'directive';
    }
    this.position = STANDS_ALONE[code] ? start + 1 : endOfMatch(PUNCTUATION, text, start);
    return 'punctuation';
  }

  private readWord(): LexicalKind {
    const { text } = this;
    let end = endOfMatch(WORD_TAIL, text, this.start);
    while (text.charCodeAt(end) === BACKSLASH && endOfMatch(SPLICED_WORD, text, end) >= 0) {
      end = endOfMatch(WORD_TAIL, text, SPLICED_WORD.lastIndex);
      this.isSpliced = true;
    }
    const following = text.charCodeAt(end);
    const prefixed =
      (following === QUOTE || following === APOSTROPHE) && STRING_PREFIX.test(text.slice(this.start, end));
    this.position = prefixed ? literalEnd(text, end) : end;
    return prefixed ? 'string' : 'word';
  }
}
