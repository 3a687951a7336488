/** What one evaluation looked at in the analysed file, which tells whether an edit can have changed its result. */
import type { Entry, Revision } from '../../syntax';

/** No search of the text looks further than this from the word that it finds. */
const REACH_OF_A_SEARCH = 1000;

export class Trace {
  /** The names that were looked up, also in vain. */
  readonly names = new Set<string>();
  /** The words of functions that were not run, but read for what they call and may change. */
  readonly wordsOfCallees = new Set<ReadonlySet<string>>();
  /** The words that the whole text was searched for. */
  readonly searches = new Set<string>();
}

/** A macro, a type or a member can change what code means without being looked up by it. */
const isFoundByName = (entry: Entry): boolean =>
  (entry.kind === 'function' || entry.kind === 'prototype' || entry.kind === 'variable') && !entry.owner;

/** Gives the test of whether an evaluation would still go as its trace says. */
export function survivalOf(revision: Revision): (trace: Trace) => boolean {
  const touched = [...revision.touched.before, ...revision.touched.after];
  if (!touched.every(isFoundByName)) return () => false;
  const texts = revision.textsAround(REACH_OF_A_SEARCH);
  return ({ names, wordsOfCallees, searches }) =>
    [names, ...wordsOfCallees].every((words) => touched.every(({ name }) => !words.has(name))) &&
    [...searches].every((word) => texts.every((text) => !text.includes(word)));
}
