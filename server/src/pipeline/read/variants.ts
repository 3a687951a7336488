/** Reads memory once for each path that makes a difference to what is read. */
import { checkpoint } from '../../common';
import {
  ALWAYS,
  conditionText,
  NEVER,
  numberOf,
  termsOf,
  type Formula,
  type MachineView,
  type Option,
  type Plain,
  type Value,
} from '../../evaluate';
import type { Variant } from '../model';

/** Of one use. */
const MOST_VARIANTS = 256;
const MOST_COMBINATIONS = 64;
/** A member with more values than this is wide. Two wide members that vary on their own make few variants, or sets. */
const FEW_VALUES = 3;
const MOST_WIDE_COMBINATIONS = 24;
const TOO_MANY = `it has more than ${MOST_VARIANTS} variants`;

interface Pending {
  paths: Formula;
  /** The part in which it leaves the first path. */
  part?: string;
  /** The option by which it does. */
  option?: Option<unknown>;
}

interface Strategy {
  budget: number;
  /** Eight attachments with two variants each then give 9 variants, and not 256. */
  onePartAtATime?: boolean;
  /** A member with more values than this makes no variants, and is one of a set. */
  mostValues?: number;
}

const STRATEGIES: Strategy[] = [
  { budget: MOST_COMBINATIONS },
  { budget: MOST_VARIANTS, onePartAtATime: true },
  { budget: MOST_VARIANTS, onePartAtATime: true, mostValues: FEW_VALUES },
  { budget: MOST_VARIANTS, onePartAtATime: true, mostValues: 0 },
];

/** One reading. Where a value differs between its paths, it keeps some and leaves the others for later readings. */
export class Chooser {
  paths: Formula;
  /** For each part, the paths that its own values need. That of the rest is under ''. */
  readonly needs = new Map<string, Formula>();
  private part = '';
  private readonly partsWithWideMember = new Set<string>();

  constructor(
    private readonly search: Search,
    private readonly start: Pending,
  ) {
    this.paths = start.paths;
  }

  pick(value: Value): Plain {
    return value.kind === 'choice' ? this.choose(this.search.optionsOf(value)) : value;
  }

  /** One value, or all that it can be where this reading does not fork on it. */
  pickScalar(value: Value, isSwitch: boolean): Plain[] {
    if (value.kind !== 'choice') return [value];
    const { search } = this;
    const options = search.optionsOf(value);
    const possible = options.filter(({ when }) => search.m.logic.and(this.paths, when) !== NEVER);
    const count = new Set(possible.map((option) => numberOf(option.value))).size;
    if (count > (isSwitch ? Infinity : (search.strategy.mostValues ?? Infinity)))
      return possible.map((each) => each.value);
    if (count > FEW_VALUES) {
      search.crossesWideMembers ||= this.partsWithWideMember.has(this.part);
      this.partsWithWideMember.add(this.part);
    }
    return [this.choose(options)];
  }

  decide(formula: Formula): boolean {
    const { logic } = this.search.m;
    if (formula === ALWAYS || formula === NEVER) return formula === ALWAYS;
    return this.choose([
      { when: formula, value: true },
      { when: logic.not(formula), value: false },
    ]);
  }

  /** Reads something that is likely independent of the rest. */
  inPart<Result>(part: string, read: () => Result): Result {
    const outer = this.part;
    this.part = part;
    const result = read();
    this.part = outer;
    return result;
  }

  private choose<Item>(options: readonly Option<Item>[]): Item {
    const { m, strategy } = this.search;
    const { start, part, paths } = this;
    const explores = !strategy.onePartAtATime || start.part === undefined || start.part === part;
    let chosen: Option<Item> | undefined;
    for (const option of options.includes(start.option as Option<Item>) ? [start.option as Option<Item>] : options) {
      const both = m.logic.and(paths, option.when);
      if (both === NEVER) continue;
      if (!chosen) [chosen, this.paths] = [option, both];
      else if (explores) this.search.defer({ paths: both, part: part || undefined, option });
      if (both === paths) break;
    }
    const { when, value } = chosen ?? (options[0] as Option<Item>);
    this.needs.set(part, m.logic.and(this.needs.get(part) ?? ALWAYS, when));
    return value;
  }
}

class Search {
  readonly pending: Pending[];
  crossesWideMembers = false;
  private readonly forksByPart = new Map<string, number>();
  private readonly options = new Map<Value, Option<Plain>[]>();

  constructor(
    readonly m: MachineView,
    readonly strategy: Strategy,
  ) {
    this.pending = [{ paths: m.path }];
  }

  /** A strategy that forks less would serve the reader better. */
  get isTooWide(): boolean {
    const most = this.crossesWideMembers ? MOST_WIDE_COMBINATIONS : MOST_COMBINATIONS;
    return this.pending.length > this.strategy.budget || [...this.forksByPart.values()].some((forks) => forks >= most);
  }

  defer(pending: Pending): void {
    this.pending.push(pending);
    this.forksByPart.set(pending.part ?? '', (this.forksByPart.get(pending.part ?? '') ?? 0) + 1);
  }

  optionsOf(value: Value): Option<Plain>[] {
    let options = this.options.get(value);
    if (!options) this.options.set(value, (options = this.m.options(value)));
    return options;
  }
}

/** `limit` says why some variants are missing. */
export function readVariants<Result>(
  m: MachineView,
  read: (chooser: Chooser) => Result,
): { results: Result[]; limit?: string } {
  let results: Result[] = [];
  for (const strategy of STRATEGIES) {
    const search = new Search(m, strategy);
    const isLast = strategy === STRATEGIES.at(-1);
    results = [];
    for (const pending of search.pending) {
      if (isLast ? results.length >= strategy.budget : search.isTooWide) break;
      m.budget.step();
      results.push(read(new Chooser(search, pending)));
    }
    if (results.length === search.pending.length) return { results };
  }
  return { results, limit: TOO_MANY };
}

/** `paths` is a part of `all`, the paths to the use. `shown` are those on which there is a variant to tell it from. */
export function describeVariant(m: MachineView, paths: Formula, all: Formula, shown = NEVER): Variant {
  checkpoint();
  const { logic } = m;
  const terms = termsOf(paths);
  const unlikely = m.unlikelyPaths.filter((rare) => rare.term && terms.has(rare.term));
  const mayBeInfeasible = unlikely.reduce((rest, rare) => logic.without(rest, rare), paths) === NEVER;
  // That a loop runs at all goes without saying, unless there is a state without it.
  const likely = unlikely.reduce(
    (rest, rare) =>
      logic.and(logic.or(paths, shown), rare) === NEVER && m.loopSkips.has(rare) ? logic.without(rest, rare) : rest,
    all,
  );
  const alternatives = m.conditions.alternatives(paths, likely);
  const condition = conditionText(alternatives);
  return { ...(condition && { condition, alternatives }), tests: m.conditions.outcomes(paths), mayBeInfeasible };
}
