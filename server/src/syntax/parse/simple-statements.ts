import type { Expression, Statement } from '../ast';
import { groupAt, type Arm } from './conditionals';
import { LimitError, SYNTAX_LIMITS } from '../limits';
import type { TokenRun } from './token-run';
import { parseVariables } from './variables';

/** `if`, `else if` and `else` over the arms of an `#if` group. */
export function chainArms<Syntax>(
  arms: Arm[],
  read: (arm: Arm | undefined) => Syntax,
  choose: (test: Expression, then: Syntax, otherwise: Syntax) => Syntax,
): Syntax {
  const [arm, ...rest] = arms;
  if (!arm?.conditions) return read(arm);
  const { file, start, end } = arm.marker;
  const test: Expression = { kind: 'preprocessor', at: { file, start, end }, conditions: arm.conditions };
  return choose(test, read(arm), chainArms(rest, read, choose));
}

/** The `#if` groups in a run, apart from those among the statements of a lambda, which are read there. */
function groupsInStatement(run: TokenRun): number[] {
  const found: number[] = [];
  for (let index = run.start; index < run.end; index++) {
    if (run.token(index)?.kind === 'if') found.push(index);
    else if (run.text(index) === '{' && run.inside(index).find(';') >= 0) index = run.after(index) - 1;
  }
  return found;
}

/** Reads a run once for each arm of each `#if` inside it. */
export function readEachWay<Syntax>(
  run: TokenRun,
  read: (run: TokenRun) => Syntax,
  choose: (test: Expression, then: Syntax, otherwise: Syntax) => Syntax,
  readUnknown: (run: TokenRun) => Syntax,
): Syntax {
  const groups = groupsInStatement(run);
  if (groups[0] === undefined) return read(run);
  if (groups.length > SYNTAX_LIMITS.conditionalsInStatement) return readUnknown(run);
  const { tokens } = run;
  const start = groups[0] - run.start;
  const { arms, end } = groupAt(tokens, start);
  if (arms.length > SYNTAX_LIMITS.nesting) throw new LimitError(`an #if has more than ${SYNTAX_LIMITS.nesting} arms`);
  const readArm = (arm: Arm | undefined): Syntax =>
    readEachWay(
      run.with([...tokens.slice(0, start), ...(arm?.tokens ?? []), ...tokens.slice(end)]),
      read,
      choose,
      readUnknown,
    );
  return chainArms(arms, readArm, choose);
}

export function branch(test: Expression, then: Statement, otherwise: Statement): Statement {
  return { kind: 'if', at: then.at, test, then, otherwise };
}

function declaresType(run: TokenRun): boolean {
  const first = run.text(run.start);
  if (first === 'typedef' || (run.context.language === 'cpp' && (first === 'using' || first === 'namespace')))
    return true;
  let index = run.start;
  while (/^(?:static|const|constexpr)$/.test(run.text(index))) index++;
  if (!/^(?:struct|class|union|enum)$/.test(run.text(index))) return false;
  const [brace, equals] = [run.find('{'), run.find('=')];
  return brace >= 0 && (equals < 0 || brace < equals);
}

/** Where a line ends with a finished operand and the next starts with a name, a semicolon is not typed yet. */
function missingSemicolon(run: TokenRun): number {
  for (let index = run.after(run.start); index < run.end; index = run.after(index)) {
    if (!run.token(index)?.newLine || !run.isWord(index)) continue;
    const before = run.slice(run.start, index);
    const finished = run.token(index - 1)?.kind !== 'punctuation' || /^[)\]}]$/.test(run.text(index - 1));
    const declarationFollows = run.isWord(index + 1) || run.text(index + 1) === '::';
    const hasOperator = ['=', '.', '->', '(', '|='].some((text) => before.find(text) >= 0);
    if (hasOperator && finished && !/^(?:new|and|or|not|bitand|bitor|xor|compl|const)$/.test(run.text(index - 1)))
      return index;
    if (/^(?:[=.]|->)$/.test(run.text(index - 1)) && declarationFollows && isDeclaration(run.slice(index)))
      return index;
    if (/^(?:\.|->)$/.test(run.text(index - 1)) && run.text(index) === run.text(run.start)) return index;
  }
  return -1;
}

function isDeclaration(run: TokenRun): boolean {
  return run.text(run.start) !== 'new' && parseVariables(run) !== undefined;
}

function readPlain(whole: TokenRun): Statement {
  const at = whole.location;
  const run = whole.text(whole.end - 1) === ';' ? whole.slice(whole.start, whole.end - 1) : whole;
  const keyword = run.text(run.start);
  const operand = (): Expression | undefined =>
    run.length > 1 ? run.context.expression(run.slice(run.start + 1)) : undefined;
  if (keyword === 'return' || keyword === 'co_return') {
    return { kind: 'return', at, value: operand() };
  }
  if (keyword === 'throw') return { kind: 'throw', at, value: operand() };
  if (keyword === 'delete' && run.context.language === 'cpp') {
    const object = run.slice(run.text(run.start + 1) === '[' ? run.after(run.start + 1) : run.start + 1);
    const expression: Expression = { kind: 'unary', at, operator: 'delete', operand: run.context.expression(object) };
    return { kind: 'expression', at, expression };
  }
  if (keyword === 'break' || keyword === 'continue') return { kind: keyword, at };
  if (keyword === 'goto') return { kind: 'goto', at, label: run.text(run.start + 1) };
  if (run.length === 0 || /^(?:static_assert|_Static_assert)$/.test(keyword)) {
    return { kind: 'block', at, statements: [], scoped: false };
  }
  if (declaresType(run))
    return {
      kind: 'types',
      at,
      variables: (keyword !== 'typedef' && keyword !== 'using' && keyword !== 'namespace' && parseVariables(run)) || [],
    };
  const split = missingSemicolon(run);
  if (split >= 0) {
    const statements = [whole.slice(whole.start, split), whole.slice(split)].map(readPlain);
    return { kind: 'block', at, statements, scoped: false };
  }
  // `T (name);` declares the name.
  const isBracketed =
    run.length === 4 && run.text(run.start + 1) === '(' && run.isWord(run.start + 2) && run.text(run.start + 3) === ')';
  if (isBracketed && run.context.isType({ parts: [keyword] }))
    return readPlain(run.with(run.tokens.filter((_, index) => index % 2 === 0)));
  const variables = /^(?:[.=]|->)$/.test(run.text(run.start + 1)) ? undefined : parseVariables(run);
  if (variables) return { kind: 'variables', at, variables };
  return { kind: 'expression', at, expression: run.context.expression(run) };
}

/** With too many `#if`s to follow, the statement still declares its variables, but their values are unknown. */
function readUnknown(run: TokenRun): Statement {
  const at = run.location;
  const value: Expression = { kind: 'broken', at, names: run.names };
  if (run.text(run.start) === 'return') return { kind: 'return', at, value };
  const end = [run.find('='), run.find('{')].find((index) => index >= 0);
  const [variable] = parseVariables(run.slice(run.start, end)) ?? [];
  return variable
    ? { kind: 'variables', at, variables: [{ ...variable, initializer: value }] }
    : { kind: 'expression', at, expression: value };
}

/** A declaration, an expression or a jump, with its semicolon if it has one. */
export function parseSimpleStatement(run: TokenRun): Statement {
  return readEachWay(run, readPlain, branch, readUnknown);
}
