import type { Span, Token } from '../../syntax';
import { Budget, NotUnderstood } from '../limits';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** Where a token stands outside every macro. */
export function placeOf(token: Token): Span {
  let site: Span & Pick<Token, 'outer'> = token;
  while (site.outer) site = site.outer;
  return { file: site.file, start: site.start, end: site.end };
}

export function depthChange({ kind, text }: Token): number {
  if (kind !== 'punctuation') return 0;
  return CLOSERS.has(text) ? 1 : text === ')' || text === ']' || text === '}' ? -1 : 0;
}

/** A place in a list of tokens. */
export class Cursor {
  position = 0;

  constructor(
    readonly tokens: readonly Token[],
    readonly isType: (name: string) => boolean = () => false,
    readonly budget = new Budget(Infinity),
  ) {}

  get isAtEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  text(ahead = 0): string {
    return this.peek(ahead)?.text ?? '';
  }

  isWord(ahead = 0): boolean {
    return this.peek(ahead)?.kind === 'word';
  }

  next(): Token {
    const token = this.peek();
    if (!token) throw this.unexpected();
    this.position++;
    return token;
  }

  accept(text: string): boolean {
    if (this.text() !== text) return false;
    this.position++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected();
  }

  word(): Token {
    if (!this.isWord()) throw this.unexpected();
    return this.next();
  }

  /** Items with commas between them, up to and with `closer`. */
  list<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(closer)) {
      items.push(item());
      if (this.text() !== closer) this.expect(',');
    }
    return items;
  }

  /** Takes a bracket with all up to its partner. */
  bracketed(): Token[] {
    const start = this.position;
    for (let depth = depthChange(this.next()); depth > 0;) depth += depthChange(this.next());
    return this.tokens.slice(start, this.position);
  }

  /** From the token at `start` to the last one taken. */
  spanFrom(start: number): Span {
    const first = placeOf(this.tokens[start] as Token);
    const last = placeOf(this.tokens[this.position - 1] as Token);
    return first.file === last.file && first.start <= last.start ? { ...first, end: last.end } : first;
  }

  unexpected(): NotUnderstood {
    const found = this.text().slice(0, 40).replaceAll('`', "'");
    return new NotUnderstood(this.isAtEnd ? 'it ends too early' : `its syntax is not understood at \`${found}\``);
  }
}
