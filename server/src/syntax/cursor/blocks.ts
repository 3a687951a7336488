/** The statements, lists and blocks that tokens stand in. */
import { outlineOf } from '../outline/outline';
import type { SourceFile } from '../source-file';
import type { Span } from '../span';
import { anglePartner, groupEnd, groupStart, is, isWord, parentsOf, type CodeToken } from './code-token';
import { functionAround, tokenAt, tokenBefore } from './regions';

/** What a pair of braces holds: statements, members of a class, other declarations, or values. */
export type BraceKind = 'block' | 'record' | 'namespace' | 'list';

const BEFORE_A_BLOCK = /^(?:[;}:]|else|do|try|const|noexcept|override|final|mutable)$/;

/** The tokens back to the previous statement, the nearest first. A group counts as its opening bracket. */
function headOf(brace: CodeToken): CodeToken[] {
  const head: CodeToken[] = [];
  for (let token = brace.previous; token && token !== brace.parent && !is(token, ';', '}'); token = token.previous) {
    head.push((token = groupStart(token)));
  }
  return head;
}

/** In `(T){…}` and `[]{…}`, no name or operand comes before the first bracket. */
function startsOperand({ previous }: CodeToken): boolean {
  return is(previous, 'return') || !(isWord(previous) || is(previous, ']', '>', ')', '='));
}

export function braceKind(brace: CodeToken): BraceKind {
  let { previous } = brace;
  while (previous && is(previous, '{')) previous = previous.previous;
  if (!previous) return 'block';
  if (previous !== brace.previous) return braceKind(previous.next ?? brace) === 'list' ? 'list' : 'block';
  if (is(previous, '=', ',', '(', '?', 'return')) return 'list';
  const opening = groupStart(previous);
  if (is(previous, ')')) {
    const isCast = startsOperand(opening) || (is(opening.previous, '=') && !is(opening.previous?.previous, 'operator'));
    return isCast ? 'list' : 'block';
  }
  if (is(previous, ']')) return startsOperand(opening) || is(opening.previous, '=') ? 'block' : 'list';
  const head = headOf(brace);
  if (head.some((token) => is(token, 'namespace')) || previous.kind === 'string') return 'namespace';
  const keyword = head.find((token) => is(token, 'struct', 'class', 'union', 'enum', '(', '='));
  if (keyword && isWord(keyword)) return is(keyword, 'enum') || is(keyword.previous, 'enum') ? 'list' : 'record';
  const hasReturnType = head.some((token) => is(token, '->') && is(token.previous, ')', BEFORE_A_BLOCK));
  return hasReturnType || is(previous, BEFORE_A_BLOCK) ? 'block' : 'list';
}

/** The innermost bracket that is open at `offset`. */
export function bracketAround(file: SourceFile, offset: number): CodeToken | undefined {
  const before = tokenBefore(file, offset);
  return is(before, '(', '[', '{') ? before : before?.parent;
}

const holdsStatements = (bracket: CodeToken): boolean => is(bracket, '{') && braceKind(bracket) !== 'list';

/** Whether statements, a class's members or other declarations stand at `offset`, outside any list around it. */
export function scopeAt(file: SourceFile, offset: number): Exclude<BraceKind, 'list'> {
  const bracket = bracketAround(file, offset);
  const brace = [...(bracket ? [bracket] : []), ...parentsOf(bracket)].find(holdsStatements);
  const kind = brace && braceKind(brace);
  if (kind && kind !== 'list') return kind;
  if ((functionAround(file, offset)?.bodyStart ?? Infinity) < offset) return 'block';
  const inRecord = outlineOf(file).declarations.some(
    ({ kind, start, end }) => kind === 'record' && start < offset && offset < end,
  );
  return inRecord ? 'record' : 'namespace';
}

/** Whether a new statement or declaration starts after this token. */
export function endsStatement(token: CodeToken | undefined): boolean {
  if (!token) return true;
  if (is(token, ';')) return !is(token.parent, '(');
  return is(token, '{', '}') && ((is(token, '}') && !token.partner) || holdsStatements(groupStart(token)));
}

/** From the start of the statement, with any `if (…)` or label before it, to its semicolon if it has one. */
export function statementAround(token: CodeToken): { first: CodeToken; semicolon?: CodeToken } {
  let outer = token;
  while (outer.parent && !holdsStatements(outer.parent)) outer = outer.parent;
  let first = groupStart(outer);
  while (first.previous && !endsStatement(first.previous)) first = groupStart(first.previous);
  let last: CodeToken | undefined = outer;
  while (last && !is(last, ';') && last !== outer.parent?.partner) last = groupEnd(last).next;
  return { first, semicolon: is(last, ';') ? last : undefined };
}

/** The tokens from `first` up to but without `end`. */
export function tokensFrom(first: CodeToken | undefined, end: number): CodeToken[] {
  const tokens: CodeToken[] = [];
  for (let token = first; token && token.start < end; token = token.next) tokens.push(token);
  return tokens;
}

/** One item of a braced initialiser, or one argument. */
export interface WrittenItem extends Span {
  first: CodeToken;
  /** The offset of the comma after it. */
  comma?: number;
  /** The member that a designator names. */
  designator?: string;
  /** Where its value starts, after any designator. */
  valueStart: number;
  /** It lies between an `#if` and its `#endif`, both inside the list. */
  conditional: boolean;
}

/** The items after an opening bracket, as far as its partner or `end`. */
export function itemsAfter(open: CodeToken, end = open.partner?.start ?? Infinity): WrittenItem[] {
  const items: WrittenItem[] = [];
  const add = (first: CodeToken, last: CodeToken, comma?: number): void => {
    const name = is(first, '.') && isWord(first.next) ? first.next : undefined;
    const value = name ? (is(name.next, '=') ? name.next?.next : name.next) : first;
    const valueStart = Math.min(value?.start ?? last.end, last.end);
    const { file, start, ifDepth } = first;
    const conditional = ifDepth !== open.ifDepth;
    items.push({ file, start, end: last.end, first, comma, designator: name?.text, valueStart, conditional });
  };
  let first: CodeToken | undefined;
  let last = open;
  for (let token = open.next; token && token.start < end && token.parent === open; token = last.next) {
    if (is(token, ',') && first) add(first, last, token.start);
    first = is(token, ',') ? undefined : (first ?? token);
    // A template's arguments may hold commas, as in `std::array<float, 4>{…}`.
    const angle = is(token, '<') ? anglePartner(token) : undefined;
    last = angle && is(angle.next, '(', '{', '::') ? angle : groupEnd(token);
  }
  if (first) add(first, last);
  return items;
}

/** The items between a pair of brackets, or undefined when `list` is not a balanced pair, as in half-typed code. */
export function itemsOf(file: SourceFile, list: Span): WrittenItem[] | undefined {
  const open = tokenAt(file, list.start);
  return open && is(open, '{', '(') && open.partner?.end === list.end ? itemsAfter(open) : undefined;
}
