import { interned } from '../common';
import { includedBy, readBranching, type Condition } from './outline/directives';
import { Scanner } from './scanner';
import type { SourceFile } from './source-file';
import type { Span } from './span';

/** One reading of where a token is. A token out of a macro has one for each level, the innermost first. */
export interface Site extends Span {
  /** The text that it stands in: one use of a macro's body or argument. Absent for plain source. */
  expansion?: Expansion;
  /** The text is that of a `#define`. */
  inMacro?: boolean;
  outer?: Site;
}

export interface Expansion {
  /** The whole body, when this is the expansion of one. */
  body?: Span;
}

export interface Token extends Site {
  kind: 'word' | 'number' | 'string' | 'punctuation' | 'include' | 'if' | 'elif' | 'else' | 'endif';
  /** Of an `include`, the file's name between two `#`. */
  text: string;
  newLine: boolean;
  /** Of `if` and `elif`: what must all hold for the arm that follows. */
  conditions?: readonly Condition[];
  /** The macros that produced it, and so may not expand it again. */
  hidden?: readonly string[];
}

/** Where a piece of syntax is written. */
export interface Location extends Span {
  /** In a macro's body. */
  inMacro?: boolean;
  /** The span is the use of a macro that stands for exactly this piece, and this is its body. */
  definedAt?: Span;
}

export const isMarker = ({ kind }: Token): boolean =>
  kind === 'if' || kind === 'elif' || kind === 'else' || kind === 'endif';

/** Every member is there from the start, so that V8 sees one shape. */
export function newToken(
  kind: Token['kind'],
  text: string,
  file: string,
  start: number,
  end: number,
  newLine: boolean,
  inMacro: boolean | undefined,
): Token {
  return {
    kind,
    text,
    file,
    start,
    end,
    newLine,
    inMacro,
    conditions: undefined,
    expansion: undefined,
    outer: undefined,
    hidden: undefined,
  };
}

export function lex(source: SourceFile, start: number, end: number, inMacro = false): Token[] {
  const tokens: Token[] = [];
  const scanner = new Scanner(source.text, start, end, !inMacro);
  const file = source.path;
  for (let kind = scanner.next(); kind !== 'end'; kind = scanner.next()) {
    const { start, position, newLine } = scanner;
    if (kind !== 'directive') {
      const text = kind === 'word' ? interned(scanner.value) : scanner.value;
      tokens.push(newToken(kind, text, file, start, position, newLine, inMacro));
      continue;
    }
    const included = includedBy(source.text, start);
    if (included !== undefined)
      tokens.push(newToken('include', `#${included}#`, file, start, position, newLine, undefined));
    const branching = readBranching(source.text, start, position);
    if (!branching) continue;
    const marker = newToken(branching.kind, '#', file, start, position, newLine, undefined);
    if ('condition' in branching) marker.conditions = [branching.condition];
    tokens.push(marker);
  }
  return tokens;
}

/** The innermost text that holds both tokens, and is not just the whole body of a macro. */
export function locate(first: Site, last: Site): Location {
  let definedAt: Span | undefined;
  for (let from: Site | undefined = first; from; from = from.outer) {
    for (let to: Site | undefined = last; to; to = to.outer) {
      if (from.expansion !== to.expansion || from.file !== to.file || from.start > to.start) continue;
      if (!from.inMacro !== !to.inMacro) continue;
      const body = from.expansion?.body;
      if (body?.start === from.start && body.end === to.end) {
        definedAt ??= body;
        break;
      }
      return { file: from.file, start: from.start, end: to.end, inMacro: from.inMacro || undefined, definedAt };
    }
  }
  return { file: first.file, start: first.start, end: first.end, inMacro: true, definedAt: undefined };
}
