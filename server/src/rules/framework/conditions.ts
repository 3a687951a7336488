/** Says on which paths a fault shows, in the source's own conditions. */
import { listWords } from '../../device';
import { conditionText, type Predicate } from '../../evaluate';
import type { Variant } from '../../pipeline';
import type { Use } from './uses';
import { quote } from './words';

const MAX_ALTERNATIVES = 3;

/** That an earlier call succeeded tells the reader nothing. */
const isIdle = (term: Predicate): boolean =>
  term.kind === 'compare' && term.operator === '==' && /^(?:VK_SUCCESS|eSuccess)$/.test(term.right.words.at(-1) ?? '');

/** A test and its outcome, in the same form however the source negates it. */
export interface Fact {
  subject: string;
  /** What `subject` is compared with for equality. */
  value?: string;
  holds: boolean;
}

export function factOf(predicate: Predicate, holds = true): Fact {
  if (predicate.kind === 'not') return factOf(predicate.inner, !holds);
  if (predicate.kind !== 'compare' || !/^[=!]=$/.test(predicate.operator)) return { subject: predicate.text, holds };
  return { subject: predicate.left.text, value: predicate.right.text, holds: holds === (predicate.operator === '==') };
}

/** All that is known to hold on a path. */
export function factsOf({ tests, alternatives = [] }: Variant): Fact[] {
  const terms = alternatives.length === 1 ? (alternatives[0]?.terms ?? []).flatMap(conjunctsOf) : [];
  return [...tests.map(({ predicate, holds }) => factOf(predicate, holds)), ...terms.map((term) => factOf(term))];
}

function contradicts(a: Fact, b: Fact): boolean {
  if (a.subject !== b.subject) return false;
  return a.value === b.value ? a.holds !== b.holds : a.holds && b.holds && !!a.value && !!b.value;
}

const isSame = (a: Fact, b: Fact): boolean => a.subject === b.subject && a.value === b.value && a.holds === b.holds;

/** The fewest of `terms` that still tell a faulty path from each sound one. */
function tellingTerms(terms: readonly Predicate[], sound: readonly Fact[][]): Predicate[] {
  const rulesOut = (term: Predicate, facts: readonly Fact[]): boolean =>
    facts.some((fact) => contradicts(factOf(term), fact));
  const needed = new Set<Predicate>();
  let left = sound;
  while (left.length > 0) {
    const counts = terms.map((term) => left.filter((facts) => rulesOut(term, facts)).length);
    const best = terms[counts.indexOf(Math.max(1, ...counts))];
    if (!best) break;
    needed.add(best);
    left = left.filter((facts) => !rulesOut(best, facts));
  }
  // Where no single term rules a sound path out, each one that the path may lack is a part of the reason.
  const mayLack = (term: Predicate): boolean => left.some((facts) => !facts.some((fact) => isSame(factOf(term), fact)));
  return terms.filter((term) => needed.has(term) || mayLack(term));
}

const conjunctsOf = (term: Predicate): Predicate[] =>
  term.kind === 'and' ? [term.left, term.right].flatMap(conjunctsOf) : [term];

const textOf = (terms: Predicate[]): string => conditionText([{ terms, isWhole: true }]) ?? '';

const hasAttachments = ({ blend }: Use): boolean => Boolean(blend?.attachments.items.length);

/** Empty when the fault shows on every path to some use. */
export function describePaths(failing: ReadonlySet<Use>, variantsAt: ReadonlyMap<string, readonly Use[]>): string {
  // A path without attachments is no way round a fault of an attachment.
  const counts = [...failing].every(hasAttachments) ? hasAttachments : (): boolean => true;
  const soundAt = new Map<string, Fact[][]>();
  for (const { site } of failing) {
    if (soundAt.has(site)) continue;
    const passing = (variantsAt.get(site) ?? []).filter((use) => !failing.has(use) && counts(use));
    if (passing.length === 0) return '';
    soundAt.set(
      site,
      passing.map(({ variant }) => factsOf(variant)),
    );
  }
  const telling = [...failing].flatMap(({ site, variant: { alternatives = [{ terms: [] }] } }) =>
    alternatives.map(({ terms }) =>
      tellingTerms(
        terms.flatMap(conjunctsOf).filter((term) => !isIdle(term)),
        soundAt.get(site) ?? [],
      ),
    ),
  );
  const [first, ...others] = telling;
  if (!first || telling.some(({ length }) => length === 0)) return '';
  const common = first.filter((term) => others.every((terms) => terms.some(({ text }) => text === term.text)));
  if (common.length > 0) return ` This happens when ${quote(textOf(common))}.`;
  // `a && b` says nothing beside `b`.
  const has = (terms: Predicate[], part: Predicate[]): boolean =>
    part.every(({ text }) => terms.some((term) => term.text === text));
  const shortest = telling.filter(
    (terms) => !telling.some((other) => other.length < terms.length && has(terms, other)),
  );
  const conditions = [...new Set(shortest.map(textOf))];
  const shown = conditions.slice(0, MAX_ALTERNATIVES).map(quote);
  return ` This happens when ${listWords(shown, 'or')}${conditions.length > shown.length ? ', among others' : ''}.`;
}
