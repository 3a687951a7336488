/** Walks from functions that leave something open up to their callers, for as long as those can add something. */
import { checkpoint } from '../../common';
import type { SourceHost } from '../../project';
import { calledNamesOf, outlineOf, type Declaration } from '../../syntax';
import type { RootResult } from '../merge';
import { opennessOf } from './open';
import { CALLER_STEPS, evaluateBlendRoot, type EvaluatedRoot } from './roots';

/** docs/limits.md states these. */
export const CALLER_LIMITS = {
  /** Levels of callers in a row that are tried though no argument is missing. */
  idleLevels: 2,
  levels: 16,
  /** Callers evaluated for the functions of one file, within it. */
  inFile: 2000,
  /** Callers evaluated for all the functions that other files call. */
  inProject: 5000,
} as const;

/** A function whose callers are still to be looked at. */
export interface Step {
  root: EvaluatedRoot;
  idleLevels: number;
  /** The files of the functions from which the walk came here, and its own. */
  below: ReadonlySet<string>;
}

export interface Terrain {
  callersOf(callee: Declaration): readonly Declaration[];
  hostOf(declaration: Declaration): SourceHost;
  /** What is known of a function before the walk comes to it. */
  known(declaration: Declaration): EvaluatedRoot | undefined;
  budget: number;
}

const union = <Item>(...groups: Iterable<Item>[]): Item[] => [...new Set(groups.flatMap((group) => [...group]))];
const hasRun = ({ result }: EvaluatedRoot, { root }: Step): boolean =>
  root.declaration.kind !== 'function' || (result?.followed.has(root.declaration) ?? false);

export function stepFrom(root: EvaluatedRoot, callees: readonly Step[] = []): Step | undefined {
  const openness = root.result && opennessOf(root.result);
  const idle =
    callees.length === 0 || openness === 'arguments' ? 0 : Math.min(...callees.map((each) => each.idleLevels)) + 1;
  if (!openness || idle >= CALLER_LIMITS.idleLevels) return undefined;
  return {
    root,
    idleLevels: idle,
    below: new Set(union([root.declaration.file.path], ...callees.map(({ below }) => below))),
  };
}

export class Ascent {
  /** Each caller that ran an open function, with the files of those below it. */
  readonly reached = new Map<Declaration, { root: EvaluatedRoot; below: ReadonlySet<string> }>();
  /** Every function that left something open. */
  readonly steps = new Map<Declaration, Step>();
  /** The functions whose callers the budget had no room for. */
  readonly cutOff: Declaration[] = [];
  private spent = 0;

  constructor(
    starts: readonly Step[],
    private readonly terrain: Terrain,
  ) {
    let level = starts;
    for (let height = 0; level.length > 0; height++) {
      for (const step of level) this.steps.set(step.root.declaration, step);
      level = height < CALLER_LIMITS.levels ? this.above(level) : [];
    }
  }

  private above(level: readonly Step[]): Step[] {
    const calleesByCaller = new Map<Declaration, Step[]>();
    for (const step of level) {
      checkpoint();
      const { declaration } = step.root;
      const callers = this.terrain.callersOf(declaration).filter((caller) => caller !== declaration);
      const added = callers.filter((caller) => !calleesByCaller.has(caller)).length;
      if (this.spent + added > this.terrain.budget) this.cutOff.push(declaration);
      else {
        this.spent += added;
        for (const caller of callers) calleesByCaller.set(caller, [...(calleesByCaller.get(caller) ?? []), step]);
      }
    }
    return [...calleesByCaller].flatMap(([caller, callees]) => this.visit(caller, callees) ?? []);
  }

  private visit(declaration: Declaration, callees: readonly Step[]): Step | undefined {
    checkpoint();
    const earlier = this.reached.get(declaration);
    const known = earlier?.root ?? this.terrain.known(declaration);
    if (!known && this.idleCostOf(declaration, callees) > CALLER_STEPS) return undefined;
    const root =
      known && callees.every((step) => hasRun(known, step)) ? known : this.evaluate(declaration, callees, known);
    // The others are namesakes, or are behind a call that is not certain.
    const run = callees.filter((step) => hasRun(root, step));
    if (run.length === 0) return undefined;
    const below = new Set(union(earlier?.below ?? [], ...run.map((step) => step.below)));
    this.reached.set(declaration, { root, below });
    const [step, last] = [stepFrom(root, run), this.steps.get(declaration)];
    const isNews = !last || last.root !== root || [...below].some((path) => !last.below.has(path));
    return isNews ? step : undefined;
  }

  /** With no argument to give them, its callees cost a caller as much again. Those that left nothing open count too. */
  private idleCostOf(caller: Declaration, open: readonly Step[]): number {
    const { byName } = outlineOf(caller.file);
    const others = [...calledNamesOf(caller)].flatMap((name) => {
      const [only, other] = byName.get(name)?.filter(({ kind }) => kind === 'function') ?? [];
      return (only?.kind === 'function' && !other && this.terrain.known(only)) || [];
    });
    const roots = new Map([...others, ...open.map(({ root }) => root)].map((root) => [root.declaration, root.result]));
    const isIdle = (result: RootResult): boolean => result.parameters.length === 0 || opennessOf(result) === 'context';
    return [...roots.values()].reduce((sum, result) => sum + (result && isIdle(result) ? result.steps : 0), 0);
  }

  private evaluate(
    declaration: Declaration,
    callees: readonly Step[],
    known: EvaluatedRoot | undefined,
  ): EvaluatedRoot {
    const names = callees.map(({ root }) => [root.declaration.name, ...root.leads]);
    const leads = union(known?.leads ?? [], ...names).sort();
    if (known && leads.length === known.leads.length) return known;
    const root = evaluateBlendRoot(
      { declaration, isCaller: known?.isCaller ?? true, leads },
      this.terrain.hostOf(declaration),
    );
    return root.result || !known ? root : known;
  }
}
