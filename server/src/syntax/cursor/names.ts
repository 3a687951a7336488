import type { SourceFile } from '../source-file';
import type { Span } from '../span';
import { groupStart, is, isAccess, isWord, tokensIn, type CodeToken } from './code-token';
import { lineEndAt, lineStartAt } from './layout';
import { tokenAt, tokenBefore, triviaIn } from './regions';

/** A name in the text. `scope` is what qualifies it, such as `vk::BlendOp::`, and lies just before `span`. */
export interface WrittenName {
  text: string;
  scope: string;
  span: Span;
}

/** The first token of the qualifiers that end with `last`, and their text. Undefined unless `last` is `::`. */
function qualifiersEndingWith(last: CodeToken | undefined): { first: CodeToken; text: string } | undefined {
  let found: { first: CodeToken; text: string } | undefined;
  for (let colons = last; colons && is(colons, '::'); colons = found.first.previous) {
    const { previous } = colons;
    const name = previous && isWord(previous) && previous.end === colons.start ? previous : undefined;
    found = { first: name ?? colons, text: `${name?.text ?? ''}::${found?.text ?? ''}` };
  }
  return found;
}

/** What qualifies a name: `vk::BlendOp::` for its `eAdd`. */
export const scopeOf = (name: CodeToken): string => qualifiersEndingWith(name.previous)?.text ?? '';

/** The token before a name and its qualifiers. */
export const beforeName = (name: CodeToken): CodeToken | undefined =>
  (qualifiersEndingWith(name.previous)?.first ?? name).previous;

/** The name that the cursor is in or next to, also in a `#define`. Its text is empty where there is none. */
export function nameAt(file: SourceFile, offset: number): WrittenName {
  const touches = ({ start, end }: CodeToken): boolean => start <= offset && offset <= end;
  let near = [tokenAt(file, offset), tokenAt(file, offset - 1)].filter((token) => token !== undefined);
  const line = { start: lineStartAt(file.text, offset), end: lineEndAt(file.text, offset) };
  const before = near.length === 0 ? tokenBefore(file, offset) : undefined;
  if (near.length === 0 && isInDirective(file.text, before?.end ?? 0, offset)) {
    const hash = file.text.indexOf('#', line.start);
    near = tokensIn(file, { ...line, start: hash >= 0 && hash < offset ? hash + 1 : line.start }).filter(touches);
  }
  const word = near.find(isWord);
  if (word)
    return { text: word.text, scope: scopeOf(word), span: { file: file.path, start: word.start, end: word.end } };
  const scope = qualifiersEndingWith(near.find(({ end }) => end === offset))?.text ?? '';
  return { text: '', scope, span: { file: file.path, start: offset, end: offset } };
}

function isInDirective(text: string, from: number, offset: number): boolean {
  return [...triviaIn(text, from, offset)].some(({ start, end }) => text[start] === '#' && offset <= end);
}

/** For `a.b[i]->c` that ends with `last`: its first token, and its last name. */
export function pathEndingWith(last: CodeToken | undefined): { first: CodeToken; name: CodeToken } | undefined {
  let path: { first: CodeToken; name: CodeToken } | undefined;
  for (let token = last; token; token = token.previous?.previous) {
    while (token && is(token, ']')) token = groupStart(token).previous;
    if (!token || !isWord(token)) return path;
    path = { first: token, name: path?.name ?? token };
    if (!isAccess(token.previous)) break;
  }
  return path;
}

/** Tokens as one text with no white space or comments, for comparing. */
export const compactText = (tokens: readonly CodeToken[]): string => tokens.map(({ text }) => text).join('');
