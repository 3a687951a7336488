/** What one evaluation looked at in the source, which tells whether an edit can have changed its result. */
import type { Declaration, Entry, Revision } from '../../syntax';
import type { Reach } from './reach';
import type { Unit } from './unit';

/** An enumerator's value rests on those before it. A struct's members are only reached through its name. */
function namesOf(entry: Entry): string[] {
  const enumerators = entry.kind === 'enum' ? (entry.members ?? []) : [];
  return [entry, ...enumerators].map(({ name }) => name);
}

/** The names whose declarations an edit has reached. */
export const namesEditedBy = ({ touched }: Revision): string[] =>
  [...touched.before, ...touched.after].flatMap(namesOf);

let lastTrace = 0;

export class Trace {
  /** That of the evaluation that is running. */
  static current: Trace | undefined;

  readonly id = ++lastTrace;
  readonly units = new Set<Unit>();
  /** Of the functions that were not run. */
  readonly reaches = new Set<Reach>();
  /** The names that were looked up, also in vain. */
  readonly names = new Set<string>();
  /** The words of the code that was parsed. */
  readonly words = new Set<{ has(word: string): boolean }>();
  /** The words that whole files were searched for. */
  readonly searches = new Set<string>();

  record<Result>(work: () => Result): Result {
    const outer = Trace.current;
    Trace.current = this;
    try {
      return work();
    } finally {
      Trace.current = outer;
    }
  }

  hasLookedUp(name: string): boolean {
    return this.names.has(name) || [...this.words].some((words) => words.has(name));
  }

  /** Whether the evaluation of `root` would still go as it did. */
  survives(revision: Revision, root: Declaration): boolean {
    const { counterparts, before } = revision;
    // A method has its class without looking for it.
    const isKept = (each: Declaration | undefined): boolean => !each || (counterparts.has(each) && isKept(each.owner));
    return (
      (root.file !== before || isKept(root)) &&
      !namesEditedBy(revision).some((name) => this.hasLookedUp(name)) &&
      [...this.searches].every((word) => !revision.mayConcern(word))
    );
  }
}
