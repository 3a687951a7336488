import type { Block, Statement, StatementOf } from '../../syntax';
import { NEVER, type Formula } from '../logic/formula';
import { declareTypes, declareVariable, endLives, inScope } from './declare';
import { evaluate, test } from './expressions';
import { runReturn } from './invoke';
import { runLoop, runRangeFor } from './loops';
import type { Machine } from './machine';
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

function runBlock(m: Machine, block: Block): void {
  const runAll = (): void => {
    for (const statement of block.statements) run(m, statement);
  };
  if (block.scoped) inScope(m, block.at, runAll);
  else runAll();
}

function runIf(m: Machine, { test: condition, then, otherwise, at }: StatementOf<'if'>): void {
  const holds = m.path === NEVER ? NEVER : withTemporaries(m, { at }, () => test(m, condition));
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
  if (frame.temporaries.length > 0) endLives(frame.temporaries, statement.at);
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
    // A jump back is never taken up again, so its paths end here.
    case 'goto':
      frame.jumps ??= new Map();
      frame.jumps.set(statement.label, m.logic.or(frame.jumps.get(statement.label) ?? NEVER, m.path));
      break;
    case 'break':
    case 'continue':
      jump(m, statement);
      break;
    case 'throw':
  }
  m.path = NEVER;
}
