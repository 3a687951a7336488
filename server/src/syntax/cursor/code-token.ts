/** Tokens as they are written, with no macro expanded. Half-typed code has them too, where it has no tree. */
import { readBranching } from '../outline/directives';
import { Scanner } from '../scanner';
import type { SourceFile } from '../source-file';
import type { Span } from '../span';

export interface CodeToken extends Span {
  readonly kind: 'word' | 'number' | 'string' | 'punctuation';
  readonly text: string;
  /** No other token comes before it on its line. */
  readonly newLine: boolean;
  /** How many more `#if` groups are open than at the first token of its list. */
  readonly ifDepth: number;
  /** Comments and directives are passed over. */
  readonly previous: CodeToken | undefined;
  next: CodeToken | undefined;
  /** Of a bracket: the other one of the pair. */
  partner: CodeToken | undefined;
  /** The opening bracket of the innermost pair around it. */
  parent: CodeToken | undefined;
}

/** A token's text, or a test of that text. */
export type TokenPattern = string | RegExp;

const OPENERS = new Map([
  [')', '('],
  [']', '['],
  ['}', '{'],
]);
const ENDS_TEMPLATE_ARGUMENTS = /^(?:[;?=)\]}{([]|\|\||&&|[=!<>]=|->|\.)$/;
const LONGEST_TEMPLATE_ARGUMENTS = 100;

export function is(token: CodeToken | undefined, ...patterns: TokenPattern[]): boolean {
  return !!token && patterns.some((each) => (typeof each === 'string' ? each === token.text : each.test(token.text)));
}

export const isWord = (token: CodeToken | undefined): boolean => token?.kind === 'word';
export const isAccess = (token: CodeToken | undefined): boolean => is(token, '.', '->');
export const isAssignment = (token: CodeToken | undefined): boolean => is(token, /^(?:[-+*/%&|^]|<<|>>)?=$/);

/** The token itself, or the bracket that closes the group that it opens. */
export const groupEnd = (token: CodeToken): CodeToken =>
  token.partner && token.partner.start > token.start ? token.partner : token;

/** The token itself, or the bracket that opens the group that it closes. */
export const groupStart = (token: CodeToken): CodeToken =>
  token.partner && token.partner.start < token.start ? token.partner : token;

/** The brackets that are open around a token, innermost first. */
export function* parentsOf(token: CodeToken | undefined): Generator<CodeToken> {
  for (let parent = token?.parent; parent; parent = parent.parent) yield parent;
}

/** For the `<` or `>` of template arguments, the other one. */
export function anglePartner(angle: CodeToken | undefined): CodeToken | undefined {
  if (!angle || !is(angle, '<', '>')) return undefined;
  const forwards = angle.text === '<';
  let token: CodeToken | undefined = angle;
  for (let depth = 0, steps = 0; token && steps < LONGEST_TEMPLATE_ARGUMENTS; steps++) {
    if (is(token, '<', '>')) depth += token.text === angle.text ? 1 : -1;
    else if (is(token, ENDS_TEMPLATE_ARGUMENTS)) return undefined;
    if (depth === 0) return token;
    token = forwards ? token.next : token.previous;
  }
  return undefined;
}

function holdsSemicolons({ text, previous }: CodeToken): boolean {
  return text === '{' ? !is(previous, '=', ',', 'return') : is(previous, 'for', 'if', 'switch', 'constexpr');
}

/** Pairs `token` if it closes a bracket, and gives the bracket that is open after it. */
function nest(token: CodeToken): CodeToken | undefined {
  const { text } = token;
  if (text === '(' || text === '[' || text === '{') return token;
  let open = token.parent;
  // A bracket that half-typed code leaves open is given up at the end of its statement or block.
  while (open && (text === ';' ? !holdsSemicolons(open) : text === '}' && open.text !== '{')) open = open.parent;
  if (open && open.text === OPENERS.get(text)) {
    [open.partner, token.partner] = [token, open];
    open = open.parent;
  }
  return (token.parent = open);
}

/** The tokens of a stretch of text, linked only to one another. It may lie in a macro's body. */
export function tokensIn(file: SourceFile, { start, end }: Pick<Span, 'start' | 'end'>): CodeToken[] {
  const tokens: CodeToken[] = [];
  const scanner = new Scanner(file.text, start, end);
  const openAtIf: (CodeToken | undefined)[] = [];
  let parent: CodeToken | undefined;
  let previous: CodeToken | undefined;
  let ifDepth = 0;
  for (let kind = scanner.next(); kind !== 'end'; kind = scanner.next()) {
    if (kind === 'directive' && scanner.newLine) {
      const branching = readBranching(file.text, scanner.start, scanner.position)?.kind;
      if (branching === 'if') openAtIf[ifDepth++] = parent;
      else if (branching === 'endif') ifDepth--;
      // Each arm may open the same bracket.
      else if (branching && ifDepth > 0) parent = openAtIf[ifDepth - 1];
      continue;
    }
    // A `#` after code is the operator of a macro's body. One that starts the stretch is taken for a directive.
    if (kind === 'directive' && !previous) continue;
    if (kind === 'directive') scanner.position = scanner.start + 1;
    const token: CodeToken = {
      kind: kind === 'directive' ? 'punctuation' : kind,
      text: scanner.value,
      file: file.path,
      start: scanner.start,
      end: scanner.position,
      newLine: scanner.newLine,
      ifDepth,
      previous,
      next: undefined,
      partner: undefined,
      parent,
    };
    if (previous) previous.next = token;
    if (kind === 'punctuation') parent = nest(token);
    tokens.push((previous = token));
  }
  return tokens;
}
