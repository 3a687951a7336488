import { LimitError } from '../../syntax';
import type { Term } from './term';

/**
 * A set of paths through the code, as an ordered decision diagram over terms. Equal sets are the same object, so
 * `a || !a` is `ALWAYS` by itself, and branches that do not matter cost nothing once they join.
 */
export interface Formula {
  readonly id: number;
  readonly term?: Term;
  /** `branches[i]` holds where the term is at least `bounds[i - 1]`, or 0, and less than `bounds[i]`. */
  readonly bounds: readonly number[];
  readonly branches: readonly Formula[];
  negation?: Formula;
}

export const NEVER: Formula = { id: 0, bounds: [], branches: [] };
export const ALWAYS: Formula = { id: 1, bounds: [], branches: [], negation: NEVER };
NEVER.negation = ALWAYS;

export const TOO_MANY_PATHS = 'it has too many paths';

const levelOf = ({ term }: Formula): number => term?.level ?? 0;

export class Logic {
  private readonly nodes = new Map<string, Formula>();
  private readonly conjunctions = new Map<Formula, Map<Formula, Formula>>();
  private levels = 0;

  constructor(private operationsLeft: number) {}

  /** `low <= term < high`. Terms are taken to be whole numbers from 0 up. */
  within(term: Term, low: number, high: number): Formula {
    // The newest term goes on top, where adding it to a path costs one node.
    term.level ||= ++this.levels;
    const [bounds, branches] = low > 0 ? [[low], [NEVER, ALWAYS]] : [[], [ALWAYS]];
    return high === Infinity
      ? this.node(term, bounds, branches)
      : this.node(term, [...bounds, high], [...branches, NEVER]);
  }

  not(formula: Formula): Formula {
    if (!formula.negation) {
      const branches = formula.branches.map((branch) => this.not(branch));
      formula.negation = this.node(formula.term as Term, formula.bounds, branches);
      formula.negation.negation = formula;
    }
    return formula.negation;
  }

  and(a: Formula, b: Formula): Formula {
    if (a === b || b === ALWAYS) return a;
    if (a === ALWAYS) return b;
    if (a === NEVER || b === NEVER || a.negation === b) return NEVER;
    if (a.id < b.id) return this.and(b, a);
    let known = this.conjunctions.get(a);
    if (!known) this.conjunctions.set(a, (known = new Map()));
    let result = known.get(b);
    if (!result) known.set(b, (result = levelOf(a) < levelOf(b) ? this.intersect(b, a) : this.intersect(a, b)));
    return result;
  }

  or(a: Formula, b: Formula): Formula {
    if (a === b || b === NEVER) return a;
    return a === NEVER ? b : this.not(this.and(this.not(a), this.not(b)));
  }

  without(a: Formula, b: Formula): Formula {
    return a === b ? NEVER : this.and(a, this.not(b));
  }

  implies(a: Formula, b: Formula): boolean {
    return this.without(a, b) === NEVER;
  }

  private intersect(upper: Formula, lower: Formula): Formula {
    if (--this.operationsLeft < 0) throw new LimitError(TOO_MANY_PATHS);
    const term = upper.term as Term;
    if (lower.term !== term) {
      return this.node(
        term,
        upper.bounds,
        upper.branches.map((branch) => this.and(branch, lower)),
      );
    }
    const [bounds, branches]: [number[], Formula[]] = [[], []];
    for (let [i, j] = [0, 0]; ;) {
      branches.push(this.and(upper.branches[i] as Formula, lower.branches[j] as Formula));
      const next = Math.min(upper.bounds[i] ?? Infinity, lower.bounds[j] ?? Infinity);
      if (next === Infinity) return this.node(term, bounds, branches);
      bounds.push(next);
      if (upper.bounds[i] === next) i++;
      if (lower.bounds[j] === next) j++;
    }
  }

  private node(term: Term, allBounds: readonly number[], allBranches: readonly Formula[]): Formula {
    const [bounds, branches]: [number[], Formula[]] = [[], [allBranches[0] as Formula]];
    let key = `${term.level} ${allBranches[0]?.id}`;
    for (const [index, bound] of allBounds.entries()) {
      const branch = allBranches[index + 1] as Formula;
      if (branch === allBranches[index]) continue;
      bounds.push(bound);
      branches.push(branch);
      key += ` ${bound} ${branch.id}`;
    }
    if (bounds.length === 0) return branches[0] as Formula;
    let node = this.nodes.get(key);
    if (!node) {
      this.nodes.set(key, (node = { id: this.nodes.size + 2, term, bounds, branches, negation: undefined }));
    }
    return node;
  }
}

/** The terms that a formula tests. */
export function termsOf(formula: Formula): Set<Term> {
  const terms = new Set<Term>();
  const seen = new Set([formula]);
  for (const { term, branches } of seen) {
    if (term) terms.add(term);
    for (const branch of branches) seen.add(branch);
  }
  return terms;
}

/** Tells whether a test of one term goes the same way on all of `paths`, after one pass over them. */
export function decider(paths: Formula): (test: Formula) => boolean | undefined {
  const levels = [...termsOf(paths)].map(({ level }) => level).sort((a, b) => b - a);
  const rank = new Map([...levels, 0].map((level, index) => [level, index]));
  /** Summed from the start, it counts the edges that pass over each term, and so leave it free. */
  const skips = new Int32Array(levels.length + 1);
  const ranges = new Map<Term, [low: number, high: number][]>();
  const nodes = new Set([paths]);
  for (const node of nodes) {
    for (const [index, branch] of node.branches.entries()) {
      if (branch === NEVER || !node.term) continue;
      nodes.add(branch);
      const [from, to] = [(rank.get(node.term.level) ?? 0) + 1, rank.get(levelOf(branch)) ?? 0];
      skips[from] = (skips[from] ?? 0) + 1;
      skips[to] = (skips[to] ?? 0) - 1;
      if (!ranges.has(node.term)) ranges.set(node.term, []);
      ranges.get(node.term)?.push([node.bounds[index - 1] ?? 0, node.bounds[index] ?? Infinity]);
    }
  }
  for (let index = 1; index < skips.length; index++) skips[index] = (skips[index] ?? 0) + (skips[index - 1] ?? 0);
  return ({ term, bounds, branches }) => {
    const own = term && ranges.get(term);
    if (!own || skips[rank.get(term.level) ?? 0]) return undefined;
    const reached = branches.filter((_, index) =>
      own.some(([low, high]) => low < (bounds[index] ?? Infinity) && (bounds[index - 1] ?? 0) < high),
    );
    return reached.every((branch) => branch === reached[0]) ? reached[0] === ALWAYS : undefined;
  };
}
