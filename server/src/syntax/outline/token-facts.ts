/** What the tokens of a declaration or a macro say, wherever it stands. It holds for as long as its text does. */
import { interned, sideTable } from '../../common';
import type { Declaration, Entry } from './declaration';
import { Scanner } from '../scanner';
import { isBuiltInType } from '../parse/types';

class Facts {
  identifiers: Set<string> | undefined;
  calledNames: Set<string> | undefined;
  usesWholeObject: boolean | undefined;
  changesState: boolean | undefined;
  /** The tokens that were counted, and whether that is all of them. */
  tokens = 0;
  isCounted = false;
}

const factsByEntry = sideTable<Entry, Facts>();

function factsOf(entry: Entry): Facts {
  let facts = factsByEntry.get(entry);
  if (!facts) factsByEntry.set(entry, (facts = new Facts()));
  return facts;
}

/** The two have the same text. */
export function shareTokenFacts(old: Entry, now: Entry): void {
  const facts = factsByEntry.get(old);
  if (facts) factsByEntry.set(now, facts);
}

export function textsBetween({ file }: Entry, start: number, end: number, most = Infinity): string[] {
  const scanner = new Scanner(file.text, start, end);
  const texts: string[] = [];
  while (texts.length < most && scanner.next() !== 'end') if (scanner.kind !== 'directive') texts.push(scanner.value);
  return texts;
}

/** A measure of size that comments, white space and the length of names do not change. */
export function hasMoreTokensThan(declaration: Declaration, count: number): boolean {
  const { file, start, end } = declaration;
  if (end - start <= count) return false;
  const facts = factsOf(declaration);
  if (facts.tokens <= count && !facts.isCounted) {
    const scanner = new Scanner(file.text, start, end);
    for (facts.tokens = 0; facts.tokens <= count && scanner.next() !== 'end';) facts.tokens++;
    facts.isCounted = facts.tokens <= count;
  }
  return facts.tokens > count;
}

/** Those in its code, as against its comments and strings. */
export function identifiersOf(entry: Entry): ReadonlySet<string> {
  const facts = factsOf(entry);
  if (facts.identifiers) return facts.identifiers;
  const found = new Set<string>();
  const scanner = new Scanner(entry.file.text, entry.start, entry.end, false);
  while (scanner.next() !== 'end') if (scanner.kind === 'word') found.add(interned(scanner.value));
  return (facts.identifiers = found);
}

const NO_CALL = /^(?:if|for|while|switch|return|sizeof|alignof|decltype|typeof|catch|defined|\w+_cast)$/;

/** The words before a parenthesis, apart from keywords and from its own name. */
export function calledNamesOf(entry: Entry): ReadonlySet<string> {
  const facts = factsOf(entry);
  if (facts.calledNames) return facts.calledNames;
  const texts = textsBetween(entry, (entry.kind !== 'macro' && entry.parametersStart) || entry.start, entry.end);
  const isCall = (text: string, index: number): boolean =>
    texts[index + 1] === '(' && /^[A-Za-z_]/.test(text) && !NO_CALL.test(text) && !isBuiltInType(text);
  return (facts.calledNames = new Set(texts.filter(isCall).map(interned)));
}

/** Whether a method hands its object to other code, or assigns to the whole of it. */
export function usesWholeObject(method: Declaration): boolean {
  const isUse = (text: string, index: number, texts: readonly string[]): boolean =>
    text === 'this' &&
    texts[index + 1] !== '->' &&
    texts[index - 2] !== 'return' &&
    texts[index - 1] !== 'return' &&
    texts[index - 1] !== '[';
  return (factsOf(method).usesWholeObject ??=
    identifiersOf(method).has('this') && textsBetween(method, method.start, method.end).some(isUse));
}

const CHANGING = new Set(['static', '++', '--', '+=', '-=']);

/** Whether two calls of a function with the same arguments look likely to differ. */
export function changesState(body: Declaration): boolean {
  const { bodyStart, end } = body;
  return (factsOf(body).changesState ??= textsBetween(body, bodyStart ?? end, end).some((text) => CHANGING.has(text)));
}
