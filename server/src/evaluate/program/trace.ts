/** What one evaluation looked at in the source, which tells whether an edit can have changed its result. */
import type { Declaration, Entry, Revision, SourceFile } from '../../syntax';
import type { Unit } from './unit';

/** An enumerator's value rests on those before it. A struct's members are only reached through its name. */
function namesOf(entry: Entry): string[] {
  const enumerators = entry.kind === 'enum' ? (entry.members ?? []) : [];
  return [entry, ...enumerators].map(({ name }) => name);
}

export class Trace {
  /** That of the evaluation that is running. */
  static current: Trace | undefined;

  readonly units = new Set<Unit>();
  /** The files that were searched, and may be in none of the units. */
  readonly files = new Set<SourceFile>();
  /** The names that were looked up, also in vain. */
  readonly names = new Set<string>();
  /** The words of the code that was parsed, or was read for what it calls and may change. */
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
    const { touched, counterparts, before } = revision;
    const names = [...touched.before, ...touched.after].flatMap(namesOf);
    // A method has its class without looking for it.
    const isKept = (each: Declaration | undefined): boolean => !each || (counterparts.has(each) && isKept(each.owner));
    return (
      (root.file !== before || isKept(root)) &&
      !names.some((name) => this.hasLookedUp(name)) &&
      [...this.searches].every((word) => !revision.mayConcern(word))
    );
  }
}
