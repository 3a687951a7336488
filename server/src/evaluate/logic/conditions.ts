import { decider, NEVER, termsOf, type Formula, type Logic } from './formula';
import type { Term } from './term';

/** A condition in the source, and the paths on which it holds. */
interface Test {
  formula: Formula;
  /** Each way in which the source writes it. Labels use the first. */
  texts: string[];
  order: number;
}

interface Outcome {
  test: Test;
  holds: boolean;
}

const MOST_TERMS = 5;
const MOST_SPLITS = 2;

function isOneOperand(text: string): boolean {
  let flat = text;
  for (let last = ''; last !== flat;) [last, flat] = [flat, flat.replace(/\([^()]*\)|\[[^[\]]*\]/g, '')];
  return /^[\w.:]*$/.test(flat.replaceAll('->', '.'));
}

function negate(text: string): string {
  if (isOneOperand(text)) return `!${text}`;
  if (text.startsWith('!') && isOneOperand(text.slice(1))) return text.slice(1).replace(/^\(([^()]*)\)$/, '$1');
  const [left = '', operator, right = '', ...more] = text.split(/ ?([=!]=) ?/);
  const isEquality = operator && more.length === 0 && isOneOperand(left) && isOneOperand(right);
  return isEquality ? `${left} ${operator === '==' ? '!=' : '=='} ${right}` : `!(${text})`;
}

const textOf = ({ test, holds }: Outcome): string => (holds ? (test.texts[0] ?? '') : negate(test.texts[0] ?? ''));

/** The conditions that the code has tested, so that a set of paths can be told in the code's own words. */
export class Conditions {
  private readonly byFormula = new Map<Formula, Test>();
  private readonly byTerm = new Map<Term, Test[]>();
  private readonly deciders = new Map<Formula, ReturnType<typeof decider>>();

  constructor(private readonly logic: Logic) {}

  record(formula: Formula, text: string): void {
    const { term } = formula;
    if (!term || text === '') return;
    const known = this.byFormula.get(formula);
    if (known) {
      if (!known.texts.includes(text)) known.texts.push(text);
      return;
    }
    const test = { formula, texts: [text], order: this.byFormula.size };
    this.byFormula.set(formula, test);
    const tests = this.byTerm.get(term);
    if (tests) tests.push(test);
    else this.byTerm.set(term, [test]);
  }

  knows(formula: Formula): boolean {
    return !formula.term || this.byFormula.has(formula) || this.byFormula.has(this.logic.not(formula));
  }

  /** Each condition that goes the same way on all of `paths`. */
  outcomes(paths: Formula): { text: string; holds: boolean }[] {
    return this.testsOf(paths).flatMap((test) => {
      const holds = this.outcome(test, paths);
      return holds === undefined ? [] : test.texts.map((text) => ({ text, holds }));
    });
  }

  /** What sets `paths` apart from the rest of `all`. Undefined when nothing does. */
  describe(paths: Formula, all: Formula): string | undefined {
    return this.alternatives(paths, all, 0).join(' || ') || undefined;
  }

  private alternatives(paths: Formula, all: Formula, splits: number): string[] {
    const { logic } = this;
    if (paths === all) return [];
    const open = this.testsOf(paths).filter((test) => this.outcome(test, all) === undefined);
    for (const holds of [true, false]) {
      const exact = open.find(({ formula }) => logic.and(all, holds ? formula : logic.not(formula)) === paths);
      if (exact) return [textOf({ test: exact, holds })];
    }

    const { terms, rest } = this.conjunction(paths, all, open);
    const written = terms.map((term) => (term.includes('||') && terms.length > 1 ? `(${term})` : term)).join(' && ');
    if (rest === paths) return [written];
    const split =
      terms.length < MOST_TERMS && splits < MOST_SPLITS && open.find((test) => this.outcome(test, paths) === undefined);
    if (!split) return terms.length > 0 ? [`${written} && …`] : [];
    return [logic.and(paths, split.formula), logic.without(paths, split.formula)].flatMap((half) =>
      this.alternatives(half, all, splits + 1),
    );
  }

  /** Tests that hold come first: `mode == B` makes `mode != A` needless. */
  private conjunction(paths: Formula, all: Formula, tests: Test[]): { terms: string[]; rest: Formula } {
    const chosen: Outcome[] = [];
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
    return { terms: chosen.sort((a, b) => a.test.order - b.test.order).map(textOf), rest };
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
