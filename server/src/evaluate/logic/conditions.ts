import { decider, NEVER, termsOf, type Formula, type Logic } from './formula';
import { negation, type LazyPredicate, type Predicate } from './predicate';
import type { Term } from './term';

/** A condition in the source, and the paths on which it holds. */
interface Test {
  formula: Formula;
  /** Each way in which the source writes it. Labels use the first. */
  predicates: [Predicate, ...Predicate[]];
  order: number;
}

interface Side {
  test: Test;
  holds: boolean;
}

/** How a condition went. `text` is that of its predicate. */
export interface Outcome {
  text: string;
  predicate: Predicate;
  holds: boolean;
}

/** Predicates that all hold. Unless `isWhole`, there were too many to tell them all. */
export interface Conjunction {
  terms: Predicate[];
  isWhole: boolean;
}

const MOST_TERMS = 5;
const MOST_SPLITS = 2;

const told = ({ test: { predicates }, holds }: Side): Predicate => (holds ? predicates[0] : negation(predicates[0]));

export function conditionText(alternatives: readonly Conjunction[]): string | undefined {
  const texts = alternatives.map(({ terms, isWhole }) => {
    const parts = terms.map(({ kind, text }) => (kind === 'or' && terms.length > 1 ? `(${text})` : text));
    return [...parts, ...(isWhole ? [] : ['…'])].join(' && ');
  });
  return texts.join(' || ') || undefined;
}

/** The conditions that the code has tested, so that a set of paths can be told in the code's own words. */
export class Conditions {
  private readonly byFormula = new Map<Formula, Test>();
  private readonly byTerm = new Map<Term, Test[]>();
  private readonly deciders = new Map<Formula, ReturnType<typeof decider>>();

  constructor(private readonly logic: Logic) {}

  record(formula: Formula, make: LazyPredicate | undefined): void {
    const { term } = formula;
    if (!term || !make) return;
    const predicate = make();
    const known = this.byFormula.get(formula);
    if (known) {
      if (known.predicates.every(({ text }) => text !== predicate.text)) known.predicates.push(predicate);
      return;
    }
    const test: Test = { formula, predicates: [predicate], order: this.byFormula.size };
    this.byFormula.set(formula, test);
    const tests = this.byTerm.get(term);
    if (tests) tests.push(test);
    else this.byTerm.set(term, [test]);
  }

  knows(formula: Formula): boolean {
    return !formula.term || this.byFormula.has(formula) || this.byFormula.has(this.logic.not(formula));
  }

  /** Each condition that goes the same way on all of `paths`. */
  outcomes(paths: Formula): Outcome[] {
    return this.testsOf(paths).flatMap((test) => {
      const holds = this.outcome(test, paths);
      return holds === undefined
        ? []
        : test.predicates.map((predicate) => ({ text: predicate.text, predicate, holds }));
    });
  }

  /** What sets `paths` apart from the rest of `all`: one of these holds. Empty when nothing does. */
  alternatives(paths: Formula, all: Formula, splits = 0): Conjunction[] {
    const { logic } = this;
    if (paths === all) return [];
    const open = this.testsOf(paths).filter((test) => this.outcome(test, all) === undefined);
    for (const holds of [true, false]) {
      const exact = open.find(({ formula }) => logic.and(all, holds ? formula : logic.not(formula)) === paths);
      if (exact) return [{ terms: [told({ test: exact, holds })], isWhole: true }];
    }

    const { terms, rest } = this.conjunction(paths, all, open);
    if (rest === paths) return [{ terms, isWhole: true }];
    const split =
      terms.length < MOST_TERMS && splits < MOST_SPLITS && open.find((test) => this.outcome(test, paths) === undefined);
    if (!split) return [{ terms, isWhole: false }];
    return [logic.and(paths, split.formula), logic.without(paths, split.formula)].flatMap((half) =>
      this.alternatives(half, all, splits + 1),
    );
  }

  /** Tests that hold come first: `mode == B` makes `mode != A` needless. */
  private conjunction(paths: Formula, all: Formula, tests: Test[]): { terms: Predicate[]; rest: Formula } {
    const chosen: Side[] = [];
    let rest = all;
    for (const holds of [true, false]) {
      for (const test of tests) {
        if (rest === paths || chosen.length === MOST_TERMS) break;
        const side = holds ? test.formula : this.logic.not(test.formula);
        if (this.outcome(test, paths) !== holds || this.logic.implies(rest, side)) continue;
        chosen.push({ test, holds });
        rest = this.logic.and(rest, side);
      }
    }
    return { terms: chosen.sort((a, b) => a.test.order - b.test.order).map(told), rest };
  }

  private outcome({ formula }: Test, paths: Formula): boolean | undefined {
    if (formula.branches.every(({ term }) => !term)) {
      if (!this.deciders.has(paths)) this.deciders.set(paths, decider(paths));
      return this.deciders.get(paths)?.(formula);
    }
    const both = this.logic.and(paths, formula);
    return both === paths ? true : both === NEVER ? false : undefined;
  }

  private testsOf(paths: Formula): Test[] {
    return [...termsOf(paths)].flatMap((term) => this.byTerm.get(term) ?? []).sort((a, b) => a.order - b.order);
  }
}
