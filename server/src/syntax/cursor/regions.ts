/** Finds tokens by offset. A file is cut at its functions, and only the pieces that are asked about are read. */
import { lastPassing, sideTable } from '../../common';
import type { Declaration } from '../outline/declaration';
import { outlineOf } from '../outline/outline';
import { commentEnd, directiveEnd } from '../scanner';
import type { SourceFile } from '../source-file';
import { is, tokensIn, type CodeToken } from './code-token';

interface Region {
  start: number;
  end: number;
  /** Absent for the text between two functions. */
  function?: Declaration;
  tokens?: CodeToken[];
}

const regionsByFile = sideTable<SourceFile, Region[]>();

function regionsOf(file: SourceFile): Region[] {
  let regions = regionsByFile.get(file);
  if (regions) return regions;
  regions = [];
  let at = 0;
  for (const declaration of outlineOf(file).declarations) {
    const { kind, start, end } = declaration;
    if (kind !== 'function' || start < at) continue;
    if (start > at) regions.push({ start: at, end: start });
    regions.push({ start, end, function: declaration });
    at = end;
  }
  if (at < file.text.length || regions.length === 0) regions.push({ start: at, end: file.text.length });
  regionsByFile.set(file, regions);
  return regions;
}

const regionIndex = (file: SourceFile, offset: number): number =>
  lastPassing(regionsOf(file), ({ start }) => start <= offset);

function tokensOfRegion(file: SourceFile, index: number): CodeToken[] {
  const region = regionsOf(file)[index];
  return region ? (region.tokens ??= tokensIn(file, region)) : [];
}

/** The function in whose head or body `offset` lies. A lambda or a local class is part of the function around it. */
export function functionAround(file: SourceFile, offset: number): Declaration | undefined {
  return regionsOf(file)[regionIndex(file, offset)]?.function;
}

/** The tokens of the function around `offset`, or else those between the functions above and below it. */
export function tokensAround(file: SourceFile, offset: number): readonly CodeToken[] {
  return tokensOfRegion(file, regionIndex(file, offset));
}

/** The last token that ends at or before `offset`. */
export function tokenBefore(file: SourceFile, offset: number): CodeToken | undefined {
  for (let index = regionIndex(file, offset); index >= 0; index--) {
    const tokens = tokensOfRegion(file, index);
    const token = tokens[lastPassing(tokens, ({ end }) => end <= offset)];
    if (token) return token;
  }
  return undefined;
}

/** The first token that ends after `offset`. */
export function tokenAfter(file: SourceFile, offset: number): CodeToken | undefined {
  for (let index = Math.max(0, regionIndex(file, offset)); index < regionsOf(file).length; index++) {
    const tokens = tokensOfRegion(file, index);
    const token = tokens[lastPassing(tokens, ({ end }) => end <= offset) + 1];
    if (token) return token;
  }
  return undefined;
}

/** The token that holds the character at `offset`. A comment or a directive has none. */
export function tokenAt(file: SourceFile, offset: number): CodeToken | undefined {
  const token = tokenAfter(file, offset);
  return token && token.start <= offset ? token : undefined;
}

/** The tokens that have `part` in them, but for strings, in the order of the text. */
export function* tokensWith(file: SourceFile, part: string): Generator<CodeToken> {
  const { text } = file;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
    const token = tokenAt(file, at);
    if (token && token.kind !== 'string') yield token;
    at = Math.max(at, (token?.end ?? 0) - 1);
  }
}

/** Whether some token of the file is `word` and passes the test. */
export function hasWord(file: SourceFile, word: string, passes: (token: CodeToken) => boolean = () => true): boolean {
  for (const token of tokensWith(file, word)) if (is(token, word) && passes(token)) return true;
  return false;
}

/** The comments and directives between two offsets that have no token between them. */
export function* triviaIn(text: string, start: number, end: number): Generator<{ start: number; end: number }> {
  for (let at = start; at < end; at++) {
    const stop = text[at] === '#' ? directiveEnd(text, at) : text[at] === '/' ? commentEnd(text, at) : -1;
    if (stop < 0) continue;
    yield { start: at, end: stop };
    at = stop - 1;
  }
}

/** False where a letter that is typed at `offset` would be in a comment, a string or a directive. */
export function isInCode(file: SourceFile, offset: number): boolean {
  const { text } = file;
  const around = tokenAt(file, offset - 1);
  if (around) return around.kind !== 'string' || (offset === around.end && is(around, /.["']$/s));
  for (const { start, end } of triviaIn(text, tokenBefore(file, offset)?.end ?? 0, offset)) {
    const isClosed = text.startsWith('/*', start) && text.endsWith('*/', end);
    if (offset < end || (offset === end && !isClosed)) return false;
  }
  return true;
}
