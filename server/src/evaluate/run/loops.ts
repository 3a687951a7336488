/** A loop with a known small bound runs. Any other is run once, with what it counts unknown. */
import { sideTable } from '../../common';
import type { Expression, Statement, StatementOf } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';
import { ALWAYS, NEVER, type Formula } from '../logic/formula';
import { negation, operandNamed, truthPredicate } from '../logic/predicate';
import { elementAt, lengthOf, objectFor } from '../memory/access';
import type { Slot } from '../memory/slot';
import { numberOf, numberValue, reference, someOption, type Value } from '../memory/values';
import { countedInLoop } from './assignment';
import { declareAs, inScope } from './declare';
import { evaluate, test } from './expressions';
import type { Exits } from './frame';
import type { Machine } from './machine';
import { compare } from './operators';
import { run, withTemporaries } from './statements';

/** What a loop that has not touched the topic may spend. */
const PLAIN_ITERATIONS = 32;
const PLAIN_STEPS = 3000;

const NOT_SYNTAX = new Set(['at', 'brackets', 'nameAt', 'name', 'type', 'kind', 'names']);
const carriedByLoop = sideTable<Statement, Expression[]>();

const isPath = (expression: Expression): boolean =>
  expression.kind === 'name' || (expression.kind === 'member' && isPath(expression.object));

/** The variables and counters that one pass leaves changed for the next. */
function carried(loop: Statement): Expression[] {
  let targets = carriedByLoop.get(loop);
  if (targets) return targets;
  carriedByLoop.set(loop, (targets = []));
  const pending: unknown[] = [loop];
  for (const node of pending) {
    if (typeof node !== 'object' || node === null) continue;
    const syntax = node as Expression;
    if (syntax.kind === 'update' && isPath(syntax.operand)) targets.push(syntax.operand);
    if (syntax.kind === 'assignment' && isPath(syntax.target)) {
      const counts = /^[-+*/<>]/.test(syntax.operator);
      if (counts || syntax.target.kind === 'name') targets.push(syntax.target);
    }
    for (const key in node) if (!NOT_SYNTAX.has(key)) pending.push((node as Record<string, unknown>)[key]);
  }
  return targets;
}

function forgetCarried(m: Machine, loop: Statement): void {
  for (const target of carried(loop)) {
    m.each(evaluate(m, target), (plain) => {
      // What has no value yet is set before it is read.
      const hasValue =
        plain.kind === 'reference' &&
        someOption(plain.slot.value, (old) => old.kind !== 'blank' || old.state !== 'uninitialized');
      if (hasValue && !plain.slot.isAggregate) m.put(plain.slot, countedInLoop(plain.slot.name));
    });
  }
}

class Loop {
  private readonly exits: Required<Exits> = { broken: NEVER, continued: NEVER };
  private readonly start: { steps: number; progress: number; forks: number };
  private matters: boolean | undefined;

  constructor(
    private readonly m: Machine,
    private readonly statement: StatementOf<'loop' | 'range-for'>,
  ) {
    this.start = { steps: m.budget.steps, progress: m.budget.progress, forks: m.budget.forks };
    m.frame.exits.push(this.exits);
  }

  maySkip(holds: Formula): void {
    const skips = this.m.logic.not(holds);
    this.m.unlikelyPaths.push(skips);
    this.m.loopSkips.add(skips);
  }

  /** Lets the paths on which the loop's test fails leave it. */
  enter(holds: Formula): boolean {
    const { m, exits } = this;
    exits.broken = m.logic.or(exits.broken, m.logic.without(m.path, holds));
    m.path = m.logic.and(m.path, holds);
    return m.path !== NEVER;
  }

  pass(before?: () => void): void {
    const { m, exits, statement } = this;
    if (m.path === NEVER) return;
    m.newRun();
    inScope(m, statement.at, () => {
      before?.();
      run(m, statement.body);
    });
    m.path = m.logic.or(m.path, exits.continued);
    exits.continued = NEVER;
  }

  isTooLong(passes: number): boolean {
    const { m, start } = this;
    if (m.isCoarse && /\b(?:if|switch)\b|\?/.test(m.textAt(this.statement.at))) return true;
    if (m.budget.progress !== start.progress) return passes >= EVALUATION_LIMITS.iterations;
    if (passes >= PLAIN_ITERATIONS || m.budget.steps - start.steps > PLAIN_STEPS) return true;
    // Each pass that tests something unknown adds paths, which only the topic is worth.
    return (
      m.budget.forks !== start.forks && !(this.matters ??= m.setting.relevance.mattersIn(m.textAt(this.statement.at)))
    );
  }

  /** Runs `passes` in place of all the passes that are left. */
  widen(passes: () => void): void {
    const { m } = this;
    const outer = m.widenedAt;
    forgetCarried(m, this.statement);
    m.widenedAt = ++m.clock;
    passes();
    m.widenedAt = outer;
  }

  end(): void {
    const { m } = this;
    m.frame.exits.pop();
    m.path = m.logic.or(m.path, this.exits.broken);
    m.newRun();
  }
}

export function runLoop(m: Machine, statement: StatementOf<'loop'>): void {
  const { test: condition, step, testsFirst, at } = statement;
  const loop = new Loop(m, statement);
  for (let passes = 0; m.path !== NEVER; passes++) {
    const asked = m.budget.forks;
    const isTested = condition && (testsFirst || passes > 0);
    const holds = isTested ? withTemporaries(m, { at }, () => test(m, condition)) : ALWAYS;
    const isOpen = m.budget.forks !== asked;
    if (isOpen && passes > 0 && !testsFirst) {
      forgetCarried(m, statement);
      break;
    }
    if (isOpen && passes === 0) loop.maySkip(holds);
    if (!loop.enter(holds)) break;
    const isEndless = (!condition || condition.kind === 'number') && (testsFirst || passes > 0);
    if (isOpen || isEndless || loop.isTooLong(passes)) {
      loop.widen(() => loop.pass());
      // Such a loop really ends only where it breaks.
      if (isEndless && m.path !== NEVER) m.unlikelyPaths.push(m.path);
      break;
    }
    loop.pass();
    if (step && m.path !== NEVER) withTemporaries(m, { at }, () => evaluate(m, step));
  }
  loop.end();
}

function runOverSequence(
  m: Machine,
  loop: Loop,
  sequence: Slot,
  pass: (element: Value) => void,
  range: Expression,
): void {
  const length = lengthOf(m, sequence);
  const isOpen = someOption(length, (option) => numberOf(option) === undefined);
  const anyElement = (): void => loop.widen(() => pass(elementAt(m, sequence, countedInLoop(''))));
  if (isOpen) {
    const holds = compare(m, '>', length, numberValue(0), () =>
      negation(truthPredicate(operandNamed(`${m.textAt(range.at)}.empty()`))),
    );
    loop.maySkip(holds);
    if (!loop.enter(holds)) return;
    const written = sequence.elements.filter((element) => element.writtenOn);
    if (written.length === 0) return anyElement();
    return loop.widen(() => written.forEach((element) => pass(reference(element))));
  }
  for (let index = 0; loop.enter(compare(m, '>', length, numberValue(index))); index++) {
    if (loop.isTooLong(index)) return anyElement();
    pass(reference(m.part(sequence, index)));
  }
}

export function runRangeFor(m: Machine, statement: StatementOf<'range-for'>): void {
  const { variable, range, at } = statement;
  m.frame.statement = { at };
  const whole = evaluate(m, range);
  // The range lives as long as the loop.
  m.frame.scope.objects.push(...m.frame.temporaries.splice(0));
  m.each(whole, (plain) => {
    const loop = new Loop(m, statement);
    const pass = (element: Value): void => loop.pass(() => declareAs(m, variable, element));
    const isMap = plain.kind === 'reference' && plain.slot.type.kind === 'sequence' && plain.slot.type.form === 'map';
    if (plain.kind === 'list') plain.items.forEach(({ value }) => pass(value));
    else if (isMap) loop.widen(() => pass(countedInLoop('')));
    else runOverSequence(m, loop, objectFor(m, plain, range.at), pass, range);
    loop.end();
  });
}
