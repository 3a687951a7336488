/** What one evaluation looked at in the analysed file, which tells whether an edit can have changed its result. */
import type { Declaration, Entry, Revision } from '../../syntax';

/** No search of the text looks further than this from the word that it finds. */
const REACH_OF_A_SEARCH = 1000;

export class Trace {
  /** The names that were looked up, also in vain. */
  readonly names = new Set<string>();
  /** The words of the code that was parsed, or was read for what it calls and may change. */
  readonly words = new Set<{ has(word: string): boolean }>();
  /** The words that the whole text was searched for. */
  readonly searches = new Set<string>();
}

/** An enumerator's value rests on those before it. A struct's members are only reached through its name. */
function namesOf(entry: Entry): string[] {
  const enumerators = entry.kind === 'enum' ? (entry.members ?? []) : [];
  return [entry, ...enumerators].map(({ name }) => name);
}

/** Gives the test of whether the evaluation of a declaration would still go as its trace says. */
export function survivalOf(revision: Revision): (root: Declaration, trace: Trace) => boolean {
  const touched = [...revision.touched.before, ...revision.touched.after].flatMap(namesOf);
  const texts = revision.textsAround(REACH_OF_A_SEARCH);
  // A method has its class without looking for it.
  const hasSameOwner = ({ owner }: Declaration): boolean =>
    !owner || (revision.counterparts.has(owner) && hasSameOwner(owner));
  return (root, { names, words, searches }) =>
    hasSameOwner(root) &&
    [names, ...words].every((each) => touched.every((name) => !each.has(name))) &&
    [...searches].every((word) => texts.every((text) => !text.includes(word)));
}
