/**
 * Code that runs an unknown number of times. Trial runs find what one pass leaves changed for the next, and that becomes
 * unknown. The one real run then stands for every pass.
 */
import { LimitError } from '../../../syntax';
import { ALWAYS, NEVER, type Formula } from '../../logic/formula';
import { Term } from '../../logic/term';
import { elementAt } from '../../memory/access';
import { Journal } from '../../memory/journal';
import { lineOf, Slot, wasReadSince, type Home } from '../../memory/slot';
import { numberOf, pointerTo, reference, someOption, unknown, type Plain, type Value } from '../../memory/values';
import { keyOfValue } from '../arithmetic';
import { forgetThrough, noteEscaped } from '../unseen/escape';
import type { Exits } from '../frame';
import { Machine } from '../machine';

/** After these, what changes on any path is unknown on all. */
const EXACT_TRIALS = 2;
/** After these, an object with a part that has not settled is unknown as a whole. */
const TRIALS_BY_PART = 8;
const MOST_TRIALS = 12;
const IN_LOOP = 'it changes in a loop whose length is not known';

export const carriedTerm = (name: string, counts = false): Term =>
  new Term(name, () => IN_LOOP, { varies: true, counts });

/** Runs `act`, and takes back all that it did. Its result may be looked at, and must not be stored. */
function inTrial<Result>(m: Machine, act: (journal: Journal) => Result): Result {
  const { frame, observer, path, clock, unlikelyPaths, structs } = m;
  const { scope, jumps, statement } = frame;
  const [returns, unlikely, known, temporaries, objects] = [
    frame.returns,
    unlikelyPaths,
    structs,
    frame.temporaries,
    scope.objects,
  ].map(({ length }) => length);
  const [exits, variables] = [frame.exits.map((each) => ({ ...each })), new Map(scope.variables)];
  const journal = (m.journal = new Journal(m.journal));
  frame.jumps = jumps && new Map(jumps);
  m.observer = m.spareObserver();
  try {
    return act(journal);
  } finally {
    journal.undo();
    Object.assign(m, { journal: journal.outer, observer, path });
    Object.assign(frame, { scope, jumps, statement });
    frame.exits.length = exits.length;
    for (const [index, each] of exits.entries()) Object.assign(frame.exits[index] as Exits, each);
    for (const name of scope.variables.keys()) if (!variables.has(name)) scope.variables.delete(name);
    for (const [name, value] of variables) scope.variables.set(name, value);
    for (const [list, length] of [
      [frame.returns, returns],
      [unlikelyPaths, unlikely],
      [frame.temporaries, temporaries],
      [scope.objects, objects],
    ] as const)
      list.splice(length ?? 0);
    for (const slot of m.escaped) if (!outlasts(slot.home, clock)) m.escaped.delete(slot);
    structs.push(...structs.splice(known ?? 0).filter(({ home }) => outlasts(home, clock)));
  }
}

const outlasts = ({ since, kind, isStatic, reachedBy, isInstance }: Home, clock: number): boolean =>
  since <= clock || (!isInstance && (kind === 'global' || Boolean(isStatic || reachedBy)));

/** For the operand of `sizeof` or `decltype`, of which only the type is wanted. */
export const withoutEffects = (m: Machine, act: () => Value): Value => inTrial(m, () => m.narrow(act()));

function isUnchanged(a: Plain, b: Plain): boolean {
  if (a.kind === 'unknown') return b.kind === 'unknown' && a.term === b.term;
  if (a.kind === 'pointer') return b.kind === 'pointer' && a.target === b.target && a.punned === b.punned;
  if (a.kind === 'closure') return b.kind === 'closure' && a.scope === b.scope;
  if (a.kind === 'handle')
    return b.kind === 'handle' && a.content === b.content && a.functions === b.functions && a.pieces === b.pieces;
  if (a.kind === 'blank' && b.kind === 'blank') return a.state === b.state;
  return (
    (a.kind === 'number' || numberOf(a) === 0) &&
    (b.kind === 'number' || numberOf(b) === 0) &&
    keyOfValue(a) === keyOfValue(b)
  );
}

/** A slot that a pass leaves changed, on these paths. */
interface Carried {
  slot: Slot;
  paths: Formula;
  now: Value;
  /** What it held could decide a test, or lead to an object. */
  wasTelling: boolean;
}

/** What is reached by an index or a pointer of this pass has no name in the next. Its write has made its aliases unknown. */
const isFreshEachPass = (slot: Slot | undefined, since: number): boolean =>
  slot !== undefined &&
  ((slot.index?.age ?? slot.home.reachedBy?.age ?? 0) > since || isFreshEachPass(slot.parent, since));

class FixedPoint {
  private readonly widened = new Map<Slot, Formula>();
  private readonly givenUp = new Set<Home>();
  private readonly clock: number;
  private trials = 0;

  /** Terms that are younger than `since` may differ between passes. */
  constructor(
    private readonly m: Machine,
    private readonly since: number,
  ) {
    this.clock = m.clock;
  }

  /** True when another trial may find more. */
  widenAfter(pass: () => void): boolean {
    const { m } = this;
    this.trials++;
    const [start, escapedBefore] = [m.tick(), this.escaped()];
    const carried = inTrial(m, (journal) => {
      pass();
      const changes: (Carried | undefined)[] = [];
      if (m.path !== NEVER) journal.before.forEach(({ value }, slot) => changes.push(this.changeOf(slot, value)));
      return changes.filter((change) => change !== undefined);
    });
    for (const each of carried) this.widen(each);
    const unsettled = [
      ...[...this.escaped()].filter((slot) => !escapedBefore.has(slot)),
      ...carried.filter(({ slot, wasTelling }) => wasTelling && wasReadSince(slot, start)).map(({ slot }) => slot),
    ].filter(({ home }) => !this.givenUp.has(home));
    if (this.trials >= TRIALS_BY_PART) for (const slot of unsettled) if (slot.parent) this.giveUp(slot);
    return unsettled.length > 0;
  }

  /** Each trial names another element by an index of its own, and these all stand for the same ones. */
  private escaped(): Set<Slot> {
    const lasting = (slot: Slot): Slot =>
      slot.parent && isFreshEachPass(slot, this.since) ? lasting(slot.parent) : slot;
    return new Set([...this.m.escaped].filter(({ home }) => home.since <= this.clock).map(lasting));
  }

  /** Makes the whole object unknown, since each trial finds another part of it. */
  private giveUp(part: Slot): void {
    const { m } = this;
    const [whole = part] = lineOf(part);
    if (this.givenUp.has(whole.home)) return;
    this.givenUp.add(whole.home);
    noteEscaped(m, forgetThrough(m, reference(whole), IN_LOOP));
  }

  private changeOf(slot: Slot, old: Value): Carried | undefined {
    const { m, since } = this;
    const { logic } = m;
    if (slot.value === old || !outlasts(slot.home, this.clock) || isFreshEachPass(slot, since)) return undefined;
    // A counter stands for each of its values already.
    const [counter, next] = [m.only(old), m.only(slot.value)];
    if (
      counter?.kind === 'unknown' &&
      counter.term.traits.counts &&
      next?.kind === 'unknown' &&
      next.term.traits.shift?.base === counter.term
    )
      return undefined;
    const changed = m.where(slot.value, (now) => m.where(old, (before) => (isUnchanged(before, now) ? NEVER : ALWAYS)));
    const isRough = this.trials > EXACT_TRIALS && changed !== NEVER;
    const anyPass = isRough ? ALWAYS : logic.whatever(logic.and(m.path, changed), ({ age }) => age > since);
    const paths = logic.without(anyPass, this.widened.get(slot) ?? NEVER);
    return paths === NEVER
      ? undefined
      : {
          slot,
          paths,
          now: m.narrow(slot.value),
          wasTelling: someOption(old, (value) => value.kind !== 'unknown' || value.term.level > 0),
        };
  }

  private widen({ slot, paths, now }: Carried): void {
    const { m } = this;
    this.widened.set(slot, m.logic.or(this.widened.get(slot) ?? NEVER, paths));
    m.on(m.logic.and(m.path, paths), () => {
      if (m.path === NEVER) return;
      const old = m.only(slot.value);
      const array = old?.kind === 'pointer' && !old.punned && old.target.isElement ? old.target.parent : undefined;
      if (array && old?.kind === 'pointer' && now.kind === 'pointer' && now.target.parent === array) {
        const element = m.only(elementAt(m, array, unknown(carriedTerm('', true))));
        if (element?.kind === 'reference')
          return m.put(slot, pointerTo(element.slot, old.since, undefined, old.toConst));
      }
      // Vulkan's own structs only point at what they read.
      if (slot.parent?.type.kind !== 'external') for (const value of [slot.value, now]) m.letGo(value);
      m.put(slot, unknown(carriedTerm(slot.name)));
    });
  }
}

/** Makes memory as it may be at the start of any pass. `pass` must end on the paths that go round again. */
export function reachFixedPoint(m: Machine, pass: () => void, since = Term.because('').id): void {
  const fixedPoint = new FixedPoint(m, since);
  for (let trials = 0; fixedPoint.widenAfter(pass); trials++) {
    if (trials >= MOST_TRIALS)
      throw new LimitError('a loop in it carries too long a chain of values from pass to pass');
  }
}

/** Leaves memory as it is after one or more passes. */
export function repeat(m: Machine, pass: () => void, since?: number): void {
  const outer = m.loopStart;
  m.loopStart = m.tick();
  reachFixedPoint(m, pass, since);
  pass();
  m.loopStart = outer;
}
