import { EVALUATION_LIMITS } from '../limits';
import { NOTHING, unknown, type NumberValue, type Option, type Plain, type Value } from '../memory/values';
import { Conditions } from './conditions';
import { ALWAYS, Logic, NEVER, type Formula } from './formula';
import { Term } from './term';

function isSame(a: Plain, b: Plain): boolean {
  if (a === b) return true;
  if (a.kind === 'reference') return b.kind === 'reference' && a.slot === b.slot;
  if (a.kind === 'unknown') return b.kind === 'unknown' && a.term === b.term && a.write === b.write;
  if (a.kind !== 'number' || b.kind !== 'number') return false;
  // A counter that many branches add to has each of its values from many places.
  const isCount = ({ family, name, write }: NumberValue): boolean =>
    !family && !name && (!write || Boolean(write.compound));
  return (
    a.value === b.value &&
    a.exact === b.exact &&
    a.numeric === b.numeric &&
    ((isCount(a) && isCount(b)) || (a.origin?.at === b.origin?.at && a.write === b.write))
  );
}

/** A flag, a count or a handle, as against a value that blend state is made of. */
export function isControlValue(value: Value): boolean {
  if (value.kind === 'number') return !value.family && !(value.name && value.numeric.isFlag && value.value === 1);
  return (value.kind === 'unknown' && !value.oneOf) || value.kind === 'handle' || value.kind === 'blank';
}

export const IN_TOO_MANY_PATHS = 'it is set in a function with too many paths';
export const tooManyPaths = (): Value => unknown(Term.pastLimit(IN_TOO_MANY_PATHS));

/**
 * All paths run together, over one memory. `path` says which of them the current statement is on, and a value that
 * differs between paths is a choice. So a branch costs the sum of its arms, and never multiplies what follows.
 */
export class Paths {
  readonly logic: Logic;
  readonly conditions: Conditions;
  path: Formula = ALWAYS;
  /** Paths that may never be taken: they skip a loop, or match no `case`. */
  readonly unlikelyPaths: Formula[] = [];
  /** Those of them that skip a loop. That it runs goes without saying. */
  readonly loopSkips = new Set<Formula>();

  /** Counts the times that code has met what its arguments and the program's constants do not decide. */
  outsideContacts = 0;

  /** With `isCoarse`, only the library's own values may differ between paths. Any other is then unknown. */
  constructor(
    mostOperations: number,
    readonly isCoarse: boolean,
  ) {
    this.logic = new Logic(mostOperations);
    this.conditions = new Conditions(this.logic);
  }

  /** What a value can be on these paths. The options do not overlap. */
  options(value: Value, path = this.path, found: Option<Plain>[] = []): Option<Plain>[] {
    if (value.kind !== 'choice') {
      found.push({ when: path, value });
      return found;
    }
    this.outsideContacts++;
    let rest = path;
    for (const option of value.options) {
      const when = this.logic.and(rest, option.when);
      if (when === NEVER) continue;
      this.options(option.value, when, found);
      if (when === rest) break;
      rest = this.logic.without(rest, option.when);
    }
    return found;
  }

  /** One value out of options that do not overlap. */
  join(options: readonly Option<Plain>[]): Value {
    if (options.length <= 1) return options.at(0)?.value ?? NOTHING;
    const merged: Option<Plain>[] = [];
    for (const { when, value } of options) {
      const same = merged.find((other) => isSame(other.value, value));
      if (same) same.when = this.logic.or(same.when, when);
      else if (merged.push({ when, value }) > EVALUATION_LIMITS.alternatives) {
        for (const option of options) this.letGo(option.value);
        return unknown(Term.pastLimit(`it can take more than ${EVALUATION_LIMITS.alternatives} values`));
      }
    }
    const last = merged.at(-1) as Option<Plain>;
    if (merged.length === 1) return last.value;
    if (
      this.isCoarse &&
      merged.some(({ value }) => value.kind !== 'blank') &&
      merged.every(({ value }) => isControlValue(value))
    )
      return tooManyPaths();
    last.when = ALWAYS;
    return { kind: 'choice', options: merged };
  }

  /** A value is no longer followed, though the program may still have it. */
  letGo(_value: Value): void {}

  /** The value, if it is the same on all the current paths. */
  only(value: Value): Plain | undefined {
    if (value.kind !== 'choice') return value;
    this.outsideContacts++;
    const first = value.options.find(({ when }) => this.logic.and(this.path, when) !== NEVER);
    return first && this.logic.implies(this.path, first.when) ? this.only(first.value) : undefined;
  }

  /** Leaves out what the value is on other paths. */
  narrow(value: Value): Value {
    return value.kind === 'choice' ? this.join(this.options(value)) : value;
  }

  /** Runs `act` for each option, on that option's paths. */
  each(value: Value, act: (value: Plain) => Value | void): Value {
    if (value.kind !== 'choice') return act(value) ?? NOTHING;
    return this.fork(this.options(value), act);
  }

  /** Runs `then` where the formula holds, and `otherwise` where it does not. */
  branch(formula: Formula, then: () => Value | void, otherwise: () => Value | void = () => {}): Value {
    const sides = [
      { when: this.logic.and(this.path, formula), value: then },
      { when: this.logic.without(this.path, formula), value: otherwise },
    ];
    return this.fork(sides, (side) => side());
  }

  /** Runs `act` on other paths, and comes back. */
  on<Result>(path: Formula, act: () => Result): Result {
    const before = this.path;
    this.path = path;
    try {
      return act();
    } finally {
      this.path = before;
    }
  }

  /** The paths on which `holds` accepts the value. */
  where(value: Value, holds: (value: Plain) => Formula): Formula {
    if (value.kind !== 'choice') return holds(value);
    const { logic } = this;
    const parts = this.options(value).map((option) => logic.and(option.when, holds(option.value)));
    return parts.reduce((a, b) => logic.or(a, b), NEVER);
  }

  private fork<Item>(options: readonly Option<Item>[], act: (item: Item) => Value | void): Value {
    const before = this.path;
    const results: Option<Plain>[] = [];
    const ends: Formula[] = [];
    let allReturn = true;
    for (const { when, value } of options) {
      if (when === NEVER) continue;
      this.path = when;
      const result = act(value) ?? NOTHING;
      if (this.path !== NEVER) this.options(result, this.path, results);
      allReturn &&= this.path === when;
      ends.push(this.path);
    }
    this.path = allReturn ? before : ends.reduce((all, end) => this.logic.or(all, end));
    return this.join(results);
  }
}
