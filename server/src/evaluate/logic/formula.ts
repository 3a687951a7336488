import { areEqual } from '../../common';
import { LimitError } from '../../syntax';
import { PairTable } from './pair-table';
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
  negation: Formula | undefined;
}

function newFormula(
  id: number,
  term: Term | undefined,
  bounds: readonly number[],
  branches: readonly Formula[],
): Formula {
  return { id, term, bounds, branches, negation: undefined };
}

export const NEVER = newFormula(0, undefined, [], []);
export const ALWAYS = newFormula(1, undefined, [], []);
ALWAYS.negation = NEVER;
NEVER.negation = ALWAYS;

export const TOO_MANY_PATHS = 'it has too many paths';

/** A larger number would be allocated each time that it is passed. */
const HASH_MASK = 2 ** 29 - 1;

const levelOf = ({ term }: Formula): number => term?.level ?? 0;

const endOfBranch = ({ bounds }: Formula, index: number): number =>
  index < bounds.length ? (bounds[index] as number) : Infinity;

export class Logic {
  private readonly byId = [NEVER, ALWAYS];
  /** By level and by a hash of the rest. Of two that collide, the later takes the next hash. */
  private readonly nodes = new PairTable();
  private readonly conjunctions = new PairTable();
  private levels = 0;

  constructor(private operationsLeft: number) {}

  /** `low <= term < high`. Terms are taken to be whole numbers from 0 up. */
  within(term: Term, low: number, high: number): Formula {
    // The newest term goes on top, where adding it to a path costs one node.
    term.level ||= ++this.levels;
    if (high === Infinity) return low > 0 ? this.node(term, [low], [NEVER, ALWAYS]) : ALWAYS;
    return low > 0 ? this.node(term, [low, high], [NEVER, ALWAYS, NEVER]) : this.node(term, [high], [ALWAYS, NEVER]);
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
    const newer = a.id > b.id ? a.id : b.id;
    const older = a.id > b.id ? b.id : a.id;
    const known = this.conjunctions.get(newer, older);
    if (known >= 0) return this.byId[known] as Formula;
    const result = levelOf(a) < levelOf(b) ? this.intersect(b, a) : this.intersect(a, b);
    this.conjunctions.add(newer, older, result.id);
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

  /** The paths that agree with some path of the formula on all terms but the `free` ones. */
  whatever(formula: Formula, isFree: (term: Term) => boolean, done = new Map<Formula, Formula>()): Formula {
    const { term, bounds, branches } = formula;
    let result = term ? done.get(formula) : formula;
    if (result || !term) return result ?? formula;
    result = NEVER;
    for (let index = 0; index < branches.length; index++) {
      const range = isFree(term) ? ALWAYS : this.within(term, bounds[index - 1] ?? 0, endOfBranch(formula, index));
      result = this.or(result, this.and(range, this.whatever(branches[index] as Formula, isFree, done)));
    }
    done.set(formula, result);
    return result;
  }

  private intersect(upper: Formula, lower: Formula): Formula {
    if (--this.operationsLeft < 0) throw new LimitError(TOO_MANY_PATHS);
    const term = upper.term as Term;
    const isSameTerm = lower.term === term;
    // Nearly every term is only tested for being true, and this needs no lists that grow.
    if (upper.bounds.length === 1 && (!isSameTerm || areEqual(upper.bounds, lower.bounds))) {
      const low = this.and(upper.branches[0] as Formula, isSameTerm ? (lower.branches[0] as Formula) : lower);
      const high = this.and(upper.branches[1] as Formula, isSameTerm ? (lower.branches[1] as Formula) : lower);
      return low === high ? low : this.node(term, upper.bounds, [low, high]);
    }
    const bounds: number[] = [];
    const branches: Formula[] = [];
    for (let i = 0, j = 0, from = 0; from < Infinity;) {
      const branch = this.and(upper.branches[i] as Formula, isSameTerm ? (lower.branches[j] as Formula) : lower);
      if (branch !== branches.at(-1)) {
        if (branches.length > 0) bounds.push(from);
        branches.push(branch);
      }
      const upperEnd = endOfBranch(upper, i);
      const lowerEnd = isSameTerm ? endOfBranch(lower, j) : Infinity;
      from = Math.min(upperEnd, lowerEnd);
      if (upperEnd === from) i++;
      if (lowerEnd === from) j++;
    }
    return bounds.length === 0 ? (branches[0] as Formula) : this.node(term, bounds, branches);
  }

  /** No two branches in a row are the same. */
  private node(term: Term, bounds: readonly number[], branches: readonly Formula[]): Formula {
    let hash = bounds[0] as number;
    for (let index = 0; index < branches.length; index++)
      hash = (Math.imul(hash, 0x2c1b3c6d) + (branches[index] as Formula).id) & HASH_MASK;
    for (let id = this.nodes.get(term.level, hash); id >= 0; id = this.nodes.get(term.level, ++hash)) {
      const known = this.byId[id] as Formula;
      if (known.term === term && areEqual(known.branches, branches) && areEqual(known.bounds, bounds)) return known;
    }
    const node = newFormula(this.byId.length, term, bounds, branches);
    this.byId.push(node);
    this.nodes.add(term.level, hash, node.id);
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
