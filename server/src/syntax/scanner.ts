export type LexicalKind = 'word' | 'number' | 'string' | 'punctuation' | 'directive' | 'end';

const WORD_TAIL = /[\w$\u0080-\uffff]*/y;
const SPLICED_WORD = /\\\r?\n[\w$]/y;
const NUMBER = /\.?\d(?:[eEpP][+-]|'?\w|\.)*/y;
// `>>` is two tokens here, because it may close two template argument lists.
const PUNCTUATION = /::|->|\+\+|--|&&|\|\||<=>|<<=?|>>=|\.\.\.|##|[-+*/%&|^!=<>]=|[^]/y;
const RAW_STRING_OPENING = /"([^\s()\\]{0,16})\(/y;
const STRING_PREFIX = /^(?:u8|[uUL])?R?$/;
const LINE_END = /\r\n?|\n/g;
const DIRECTIVE_LANDMARK = /\r\n?|\n|\/[/*]|"/g;

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, HASH, APOSTROPHE, DOT, SLASH, BACKSLASH] = [
  9, 10, 13, 32, 34, 35, 39, 46, 47, 92,
];

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isWordStart = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36 || code > 0xa0;

function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function lineEndFrom(text: string, from: number): number {
  LINE_END.lastIndex = from;
  for (let match = LINE_END.exec(text); match; match = LINE_END.exec(text)) {
    if (text.charCodeAt(match.index - 1) !== BACKSLASH) return match.index;
  }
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
    DIRECTIVE_LANDMARK.lastIndex = from;
    const match = DIRECTIVE_LANDMARK.exec(text);
    if (!match) return text.length;
    if (match[0] === '"') from = literalEnd(text, match.index);
    else if (match[0].startsWith('/')) from = commentEnd(text, match.index);
    else if (text.charCodeAt(match.index - 1) === BACKSLASH) from = match.index + match[0].length;
    else return match.index;
  }
}

/** Reads one token at a time and allocates nothing, since every included header goes through it. */
export class Scanner {
  kind: LexicalKind = 'end';
  start = 0;
  /** The token is the first on its line. */
  newLine = true;

  constructor(
    readonly text: string,
    public position = 0,
    readonly limit = text.length,
    private readonly directives = true,
  ) {}

  get value(): string {
    const value = this.text.slice(this.start, this.position);
    return this.kind === 'word' && value.includes('\\') ? value.replace(/\\\r?\n/g, '') : value;
  }

  next(): LexicalKind {
    this.skipSpace();
    this.start = this.position;
    this.kind = this.position < this.limit ? this.readToken() : 'end';
    return this.kind;
  }

  private skipSpace(): void {
    const { text } = this;
    this.newLine = this.position === 0;
    while (this.position < this.limit) {
      const code = text.charCodeAt(this.position);
      if (code === LINE_FEED || code === RETURN) this.newLine = true;
      if (code <= SPACE || code === TAB || code === 0xa0 || code === 0xfeff) this.position++;
      else if (code === BACKSLASH) this.position += text.startsWith('\r\n', this.position + 1) ? 3 : 2;
      else if (code === SLASH && commentEnd(text, this.position) >= 0) this.position = commentEnd(text, this.position);
      else return;
    }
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
    this.position = endOfMatch(PUNCTUATION, text, start);
    return 'punctuation';
  }

  private readWord(): LexicalKind {
    const { text } = this;
    let end = endOfMatch(WORD_TAIL, text, this.start);
    while (text.charCodeAt(end) === BACKSLASH && endOfMatch(SPLICED_WORD, text, end) >= 0) {
      end = endOfMatch(WORD_TAIL, text, SPLICED_WORD.lastIndex);
    }
    const following = text.charCodeAt(end);
    const prefixed =
      (following === QUOTE || following === APOSTROPHE) && STRING_PREFIX.test(text.slice(this.start, end));
    this.position = prefixed ? literalEnd(text, end) : end;
    return prefixed ? 'string' : 'word';
  }
}
