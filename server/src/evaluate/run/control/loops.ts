/** A loop with a known small bound runs pass by pass. Any other reaches a fixed point. */
import { someNode, type Expression, type StatementOf } from '../../../syntax';
import { EVALUATION_LIMITS } from '../../limits';
import { ALWAYS, NEVER, type Formula } from '../../logic/formula';
import { negation, operandNamed, truthPredicate } from '../../logic/predicate';
import { Term } from '../../logic/term';
import { termIsTrue } from '../../logic/term-tests';
import { elementAt, lengthOf, objectFor, termOf } from '../../memory/access';
import type { Slot } from '../../memory/slot';
import { numberOf, numberValue, reference, someOption, unknown, type Value } from '../../memory/values';
import { compare } from '../comparisons';
import { declareAs } from '../objects/declare';
import { forgetThrough, noteEscaped } from '../unseen/escape';
import { evaluate, test } from '../expressions';
import { carriedTerm, repeat } from './fixed-point';
import type { Exits } from '../frame';
import { inScope } from '../objects/lifetimes';
import type { Machine } from '../machine';
import { run, withTemporaries } from './statements';

/** What a loop that has not touched the topic may spend. */
const PLAIN_ITERATIONS = 32;
const PLAIN_STEPS = 3000;

/** The variables that a loop's head steps by a constant. Each has another value in each pass. */
function countersOf(step: Expression | undefined): Expression[] {
  if (step?.kind === 'binary' && step.operator === ',') return [...countersOf(step.left), ...countersOf(step.right)];
  const isStep = step?.kind === 'assignment' && /^[-+]$/.test(step.operator) && step.value.kind === 'number';
  const target = step?.kind === 'update' ? step.operand : isStep ? step.target : undefined;
  return target?.kind === 'name' ? [target] : [];
}

function startCounting(m: Machine, { step }: StatementOf<'loop'>): void {
  for (const counter of countersOf(step)) {
    const place = evaluate(m, counter);
    if (place.kind === 'reference' && place.slot.type.kind === 'scalar')
      m.put(place.slot, unknown(carriedTerm(place.slot.name, true)));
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
    if (
      m.isCoarse &&
      someNode(this.statement, ({ kind }) => kind === 'if' || kind === 'switch' || kind === 'conditional')
    )
      return true;
    if (m.budget.progress !== start.progress) return passes >= EVALUATION_LIMITS.iterations;
    if (passes >= PLAIN_ITERATIONS || m.budget.steps - start.steps > PLAIN_STEPS) return true;
    // Each pass that tests something unknown adds paths, which only the topic is worth.
    return (
      m.budget.forks !== start.forks && !(this.matters ??= m.setting.relevance.mattersIn(m.textAt(this.statement.at)))
    );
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

    if (isOpen && passes === 0) loop.maySkip(holds);
    if (!loop.enter(holds)) break;
    const isEndless = (!condition || condition.kind === 'number') && (testsFirst || passes > 0);
    if (isOpen || isEndless || loop.isTooLong(passes)) {
      const since = Term.because('').id;
      startCounting(m, statement);
      repeat(
        m,
        () => {
          loop.pass();
          for (const part of [step, condition])
            if (part && m.path !== NEVER) withTemporaries(m, { at }, () => evaluate(m, part));
        },
        since,
      );
      // The paths that are still here go round again, and the one pass has stood for that too.
      if (isEndless) m.path = NEVER;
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
  const anyElement = (): void => {
    const since = Term.because('').id;
    const index = unknown(carriedTerm('', true));
    repeat(m, () => pass(elementAt(m, sequence, index)), since);
  };
  if (isOpen) {
    const holds = compare(m, '>', length, numberValue(0), () =>
      negation(truthPredicate(operandNamed(`${m.textAt(range.at)}.empty()`))),
    );
    loop.maySkip(holds);
    if (!loop.enter(holds)) return;
    const written = sequence.elements.filter((element) => element.writtenOn);
    if (written.length === 0) return anyElement();
    return repeat(m, () => written.forEach((element) => pass(reference(element))));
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
    const isOwnRange = plain.kind === 'reference' && plain.slot.type.kind === 'record';
    const isMap = plain.kind === 'reference' && plain.slot.type.kind === 'sequence' && plain.slot.type.form === 'map';
    if (plain.kind === 'list') plain.items.forEach(({ value }) => pass(value));
    else if (isMap || isOwnRange) {
      if (plain.kind === 'reference')
        noteEscaped(
          m,
          variable.type.isConst || !variable.type.isReference
            ? []
            : forgetThrough(m, plain, 'a loop over it may change it'),
        );
      const runs = termIsTrue(m.logic, termOf(plain).part('#size'));
      loop.maySkip(runs);
      if (loop.enter(runs)) repeat(m, () => pass(unknown(carriedTerm(''))));
    } else runOverSequence(m, loop, objectFor(m, plain, range.at), pass, range);
    loop.end();
  });
}
