import { NotUnderstood } from '../limits';
import { binary } from '../values/arithmetic';
import { widenMemory, type Memory } from '../values/memory';
import { Widening } from '../values/merge';
import { convert, filled, numberIn, typeOf, unknownValue } from '../values/value';
import { evaluate, writtenAt } from './run-expression';
import type { Exits, RunState } from './state';
import type { Expression, Statement, VariableDeclaration } from './tree';

type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

const INFERRED = new Set(['let', 'var', 'auto']);

function runAll(state: RunState, statements: readonly Statement[]): void {
  for (const statement of statements) run(state, statement);
}

function declare(state: RunState, { name, type: typeName, initializer, qualifiers }: VariableDeclaration): void {
  // The length of a local array may name a local, and is of no use here.
  const declared = state.types.resolve({ ...typeName, lengths: typeName.lengths.map(() => undefined) });
  const value = initializer && evaluate(state, initializer, declared);
  const type = value && INFERRED.has(typeName.name) ? typeOf(value) : declared;
  // A static local keeps what an earlier call left.
  if (qualifiers.has('static') && !qualifiers.has('const')) state.declare(name, type, unknownValue());
  else state.declare(name, type, value ?? filled(type, state.types.startsUnwritten(type) ? 'unwritten' : 'unknown'));
}

function withExits(state: RunState, act: (exits: Exits) => void): Exits {
  const outer = state.frame.exits;
  const exits = (state.frame.exits = {});
  act(exits);
  state.frame.exits = outer;
  return exits;
}

/** One pass. Gives the paths that leave the loop, and leaves in `state.memory` those that go round again. */
function runPass(state: RunState, { test, step, body, testsFirst }: StatementOf<'loop'>): Memory | undefined {
  return withExits(state, (exits) => {
    const check = (): void => {
      const truth = test && state.memory ? numberIn(evaluate(state, test)) : 1;
      if (!truth) exits.break = state.join(exits.break, state.copy());
      if (truth === 0) state.memory = undefined;
    };
    if (testsFirst) check();
    state.scoped(() => run(state, body));
    state.memory = state.join(state.memory, exits.continue);
    if (step && state.memory) evaluate(state, step);
    if (!testsFirst) check();
  }).break;
}

function runLoop(state: RunState, loop: StatementOf<'loop'>): void {
  if (loop.start) run(state, loop.start);
  const head = state.copy();
  if (!head) return;
  const outer = state.forksBeforeLoop;
  state.forksBeforeLoop ??= state.forks;
  const widening = new Widening();
  let left: Memory | undefined;
  do {
    widening.hasChanged = false;
    state.memory = head;
    state.memory = state.copy();
    left = runPass(state, loop);
    if (state.memory) widenMemory(head, state.memory, widening);
  } while (widening.hasChanged);
  state.memory = left;
  state.forksBeforeLoop = outer;
}

function runSwitch(state: RunState, { subject, cases }: StatementOf<'switch'>): void {
  const value = evaluate(state, subject);
  const matches = cases.map(({ label }) => (label ? numberIn(binary('==', value, evaluate(state, label))) : 0));
  const mayMatchNone = !matches.includes(1);
  const start = state.memory;
  const enter = (): Memory | undefined => start && new Map(start);
  state.forks++;
  state.memory = undefined;
  const exits = withExits(state, () => {
    for (const [index, { label, statements }] of cases.entries()) {
      if (label ? matches[index] !== 0 : mayMatchNone) state.memory = state.join(state.memory, enter());
      runAll(state, statements);
    }
  });
  state.memory = state.join(state.memory, exits.break);
  if (mayMatchNone && cases.every(({ label }) => label)) state.memory = state.join(state.memory, enter());
  state.frame.exits.continue = state.join(state.frame.exits.continue, exits.continue);
}

/** A name alone, or a call of a name in capitals, is a macro from out of sight. It may stand for any statement. */
function checkNoMacro(state: RunState, expression: Expression): void {
  const name =
    expression.kind === 'name' ? expression.name : expression.kind === 'call' ? expression.callee.name : undefined;
  if (name === undefined || state.find(name) || state.program.functions.has(name)) return;
  if (expression.kind === 'name' || /^[A-Z][A-Z\d_]+$/.test(name))
    throw new NotUnderstood(`\`${name}\` is not defined in sight`);
}

function runArms(state: RunState, { arms }: StatementOf<'arms'>): void {
  const declared = arms.flat().flatMap((statement) => (statement.kind === 'variables' ? statement.variables : []));
  const hiding = declared.find(({ name }) => !state.frame.scopes.at(-1)?.has(name) && state.find(name));
  if (hiding) throw new NotUnderstood(`\`#if\` decides what \`${hiding.name}\` names`);
  state.fork(arms.map((arm) => () => runAll(state, arm)));
}

export function run(state: RunState, statement: Statement): void {
  if (!state.memory) return;
  state.budget.nested(() => {
    const { frame } = state;
    const scoped = (inner?: Statement) => (): void => inner && state.scoped(() => run(state, inner));
    switch (statement.kind) {
      case 'block':
        return state.scoped(() => runAll(state, statement.statements));
      case 'variables':
        return statement.variables.forEach((variable) => declare(state, variable));
      case 'expression':
        checkNoMacro(state, statement.expression);
        return void evaluate(state, statement.expression);
      case 'if':
        return void state.branch(evaluate(state, statement.test), scoped(statement.then), scoped(statement.otherwise));
      case 'arms':
        return runArms(state, statement);
      case 'loop':
        return state.scoped(() => runLoop(state, statement));
      case 'switch':
        return state.scoped(() => runSwitch(state, statement));
      case 'return': {
        const { type } = frame.result;
        const value = statement.value ? convert(evaluate(state, statement.value, type), type) : unknownValue();
        state.write(frame.result, writtenAt(value, statement.at));
        frame.returned = state.join(frame.returned, state.memory);
        break;
      }
      case 'break':
      case 'continue':
        frame.exits[statement.kind] = state.join(frame.exits[statement.kind], state.memory);
        break;
      case 'discard':
    }
    state.memory = undefined;
  });
}
