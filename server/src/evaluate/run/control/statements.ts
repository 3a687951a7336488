import {
  someNode,
  type Block,
  type Expression,
  type Statement,
  type StatementOf,
  type SyntaxNode,
} from '../../../syntax';
import { NEVER, type Formula } from '../../logic/formula';
import { operandNamed, truthPredicate } from '../../logic/predicate';
import { Term } from '../../logic/term';
import { termIsTrue } from '../../logic/term-tests';
import { Journal } from '../../memory/journal';
import { unknownBecause } from '../../memory/values';
import { declareAs, declareTypes, declareVariable } from '../objects/declare';
import { evaluate, test } from '../expressions';
import { reachFixedPoint } from './fixed-point';
import { guardedStoreOf } from './guarded-store';
import { runReturn } from '../calls/invoke';
import { endLives, inScope } from '../objects/lifetimes';
import { runLoop, runRangeFor } from './loops';
import type { Machine } from '../machine';
import { runSwitch } from './switch';

const labelled = new WeakMap<Statement, boolean>();

/** Paths may jump into it, so it is entered even when none runs up to it. */
function hasLabel(statement: Statement): boolean {
  if (statement.kind === 'case' || statement.kind === 'label') return true;
  if (statement.kind !== 'block' && statement.kind !== 'if') return false;
  let found = labelled.get(statement);
  if (found === undefined) labelled.set(statement, (found = innerStatements(statement).some(hasLabel)));
  return found;
}

export function innerStatements(statement: Statement): Statement[] {
  if (statement.kind === 'if') return statement.otherwise ? [statement.then, statement.otherwise] : [statement.then];
  return statement.kind === 'block' ? statement.statements : [];
}

const loopHeads = new WeakMap<Statement, boolean>();

/** A label that a later `goto` in its block leads back to. */
function isLoopHead(statements: readonly Statement[], index: number): boolean {
  const head = statements[index] as Statement;
  if (head.kind !== 'label') return false;
  const leadsBack = (node: SyntaxNode): boolean => node.kind === 'goto' && node.label === head.label;
  if (!loopHeads.has(head))
    loopHeads.set(
      head,
      statements.slice(index).some((each) => someNode(each, leadsBack)),
    );
  return loopHeads.get(head) ?? false;
}

function runFrom(m: Machine, statements: readonly Statement[], start: number): void {
  for (let index = start; index < statements.length; index++) {
    const statement = statements[index] as Statement;
    run(m, statement);
    if (statement.kind !== 'label' || !isLoopHead(statements, index)) continue;
    const takeJumps = (): Formula => {
      const paths = m.frame.jumps?.get(statement.label) ?? NEVER;
      m.frame.jumps?.delete(statement.label);
      return paths;
    };
    reachFixedPoint(m, () => {
      runFrom(m, statements, index + 1);
      m.path = takeJumps();
    });
    runFrom(m, statements, index + 1);
    takeJumps();
    return;
  }
}

/** Anything in the block may throw, so a handler starts from paths of its own, on which all that the block writes is unknown. */
function runTry(m: Machine, { body, handlers, at }: StatementOf<'try'>): void {
  const { logic } = m;
  const throws = termIsTrue(logic, Term.because('something may throw'));
  const [before, clock] = [m.path, m.clock];
  const journal = (m.journal = new Journal(m.journal));
  m.unlikelyPaths.push(throws);
  m.conditions.record(throws, () => truthPredicate(operandNamed('exception')));
  m.path = logic.without(before, throws);
  try {
    run(m, body);
  } finally {
    m.journal = journal.outer;
  }
  const ends = [m.path];
  let rest = (m.path = logic.and(before, throws));
  for (const slot of journal.before.keys()) {
    if (slot.home.since <= clock || slot.home.kind === 'global')
      m.put(slot, unknownBecause('an exception may come before or after it is written'));
  }
  for (const handler of handlers) {
    m.path =
      handler === handlers.at(-1) ? rest : logic.and(rest, termIsTrue(logic, Term.because('a handler may catch it')));
    rest = logic.without(rest, m.path);
    inScope(m, at, () => {
      if (handler.variable) declareAs(m, handler.variable, unknownBecause('it is an exception'));
      run(m, handler.body);
    });
    ends.push(m.path);
  }
  m.path = ends.reduce((all, end) => logic.or(all, end));
}

function runBlock(m: Machine, block: Block): void {
  const runAll = (): void => {
    runFrom(m, block.statements, 0);
  };
  if (block.scoped) inScope(m, block.at, runAll);
  else runAll();
}

function runIf(m: Machine, statement: StatementOf<'if'>): void {
  const { test: condition, otherwise, at } = statement;
  const holds = m.path === NEVER ? NEVER : withTemporaries(m, { at }, () => test(m, condition));
  const guarded = m.path === NEVER || hasLabel(statement) ? undefined : guardedStoreOf(m, statement);
  if (guarded) run(m, guarded.store);
  const then = guarded?.rest ?? statement.then;
  const before = m.path;
  const runArm = (arm: Statement | undefined, paths: Formula): Formula => {
    m.path = paths;
    m.newRun();
    if (arm) run(m, arm);
    return m.path;
  };
  const [thenPaths, otherPaths] = [m.logic.and(before, holds), m.logic.without(before, holds)];
  const [afterThen, afterOther] = [runArm(then, thenPaths), runArm(otherwise, otherPaths)];
  m.path = afterThen === thenPaths && afterOther === otherPaths ? before : m.logic.or(afterThen, afterOther);
  m.newRun();
}

export function withTemporaries<Result>(
  m: Machine,
  statement: Machine['frame']['statement'] & object,
  act: () => Result,
): Result {
  const { frame } = m;
  frame.statement = statement;
  const result = act();
  if (frame.temporaries.length > 0) endLives(m, frame.temporaries, statement.at);
  return result;
}

function jump(m: Machine, statement: Statement): void {
  const exits = m.frame.exits.findLast(({ continued }) => statement.kind === 'break' || continued);
  if (exits && statement.kind === 'break') exits.broken = m.logic.or(exits.broken, m.path);
  else if (exits?.continued) exits.continued = m.logic.or(exits.continued, m.path);
}

export function run(m: Machine, statement: Statement): void {
  if (m.path === NEVER && !hasLabel(statement)) return;
  m.budget.step();
  const { frame } = m;
  switch (statement.kind) {
    case 'block':
      return runBlock(m, statement);
    case 'expression':
      return void withTemporaries(m, statement, () => evaluate(m, statement.expression));
    case 'types':
    case 'variables':
      if (statement.kind === 'types') declareTypes(m, statement.at);
      return withTemporaries(m, statement, () => statement.variables.forEach((each) => declareVariable(m, each)));
    case 'if':
      return runIf(m, statement);
    case 'switch':
      return runSwitch(m, statement);
    case 'loop':
      return runLoop(m, statement);
    case 'range-for':
      return runRangeFor(m, statement);
    case 'return':
      return withTemporaries(m, { at: statement.at }, () => runReturn(m, statement));
    case 'case':
    case 'label': {
      const label = statement.kind === 'label' ? statement.label : statement;
      m.path = m.logic.or(m.path, frame.jumps?.get(label) ?? NEVER);
      frame.jumps?.delete(label);
      return m.newRun();
    }
    case 'try':
      return runTry(m, statement);
    case 'goto':
      frame.jumps ??= new Map();
      frame.jumps.set(statement.label, m.logic.or(frame.jumps.get(statement.label) ?? NEVER, m.path));
      break;
    case 'break':
    case 'continue':
      jump(m, statement);
      break;
    case 'throw':
      if (statement.value) withTemporaries(m, { at: statement.at }, () => evaluate(m, statement.value as Expression));
  }
  m.path = NEVER;
}
