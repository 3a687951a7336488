/** Tables that are written as control flow: a `switch`, and tests of one enumerator after another. */
import { spanOf } from '../../pipeline';
import { nodesIn, type Expression, type Statement, type StatementOf, type SyntaxNode } from '../../syntax';
import { lastNameOf, uncast } from '../../syntax/tree';
import { mentionsOf } from '../tree';
import type { TableReader } from './reader';
import type { Cell, Row, Table } from './table';

export type Found = Pick<Table, 'form' | 'rows' | 'source' | 'otherwise'>;

interface Arm {
  labels: StatementOf<'case'>[];
  statements: Statement[];
}

const flattened = (statement: Statement): Statement[] =>
  statement.kind === 'block' && statement.scoped ? statement.statements.flatMap(flattened) : [statement];

function armsOf({ body }: StatementOf<'switch'>): Arm[] {
  const arms: Arm[] = [];
  for (const statement of body.statements.flatMap(flattened)) {
    const last = arms.at(-1);
    if (statement.kind !== 'case') last?.statements.push(statement);
    else if (last?.statements.length === 0) last.labels.push(statement);
    else arms.push({ labels: [statement], statements: [] });
  }
  return arms;
}

function resultOf(statement: Statement): Expression | undefined {
  if (statement.kind === 'return') return statement.value;
  return statement.kind === 'expression' && statement.expression.kind === 'assignment'
    ? statement.expression.value
    : undefined;
}

/** The one value that some statements give. Undefined when they give several, as code that fills a state does. */
function outcomeOf(statements: Statement[], reader: TableReader): Pick<Row, 'cells' | 'isGuarded'> | undefined {
  const results = statements.flatMap((statement) => {
    const result = resultOf(statement);
    const cells = result ? reader.cells(result) : [];
    return cells.length > 0 ? [{ statement, cells }] : [];
  });
  const [result] = results;
  if (results.length > 1) return undefined;
  return result ? { cells: result.cells, isGuarded: result.statement !== statements[0] } : { cells: [] };
}

function switchTable(statement: StatementOf<'switch'>, whole: SyntaxNode, reader: TableReader): Found | undefined {
  const rows: Row[] = [];
  const otherwise = { names: mentionsOf(whole), cells: [] as Cell[], isComputed: false };
  const arms = armsOf(statement);
  const outcomes = arms.map(({ statements }) => outcomeOf(statements, reader));
  for (const [index, { labels, statements }] of arms.entries()) {
    const outcome = outcomes[index];
    if (!outcome) return undefined;
    const isDefault = labels.some(({ value }) => !value);
    if (isDefault) {
      otherwise.cells = outcome.isGuarded ? [] : outcome.cells;
      const result = statements[0] && resultOf(statements[0]);
      otherwise.isComputed = result !== undefined && ['cast', 'call', 'index'].includes(result.kind);
    }
    const last = statements.at(-1);
    const runsOn = last?.kind === 'expression' && !!resultOf(last) && !!outcomes[index + 1]?.cells.length;
    const isBare =
      labels[0] && last && [...statements, ...labels].every((each) => statement.body.statements.includes(each));
    const isClosed = [last, arms[index - 1]?.statements.at(-1)].every(
      (end) => end?.kind === 'return' || end?.kind === 'break',
    );
    const arm = isBare && isClosed ? { ...spanOf(last.at), start: labels[0]?.at.start ?? 0 } : undefined;
    for (const { value } of labels) {
      if (!value) continue;
      const isLast = value === labels.at(-1)?.value;
      rows.push({
        key: reader.key(value),
        cells: outcome.cells,
        isGuarded: outcome.isGuarded || isDefault,
        isShared: labels.length > 1,
        arm,
        ...(runsOn && isLast && { fallsThroughAt: spanOf(last.at) }),
      });
    }
  }
  const enums = new Set(
    arms.flatMap(({ labels }) => labels.flatMap(({ value }) => (value ? [reader.enumOf(value)] : []))),
  );
  const [source] = enums;
  return {
    form: 'switch',
    rows,
    otherwise,
    source: source && enums.size === 1 ? reader.engineEnum(source) : undefined,
  };
}

/** The enumerator in `x == A`, `x & A` and `has(x, A)`, or the flag in `desc.red`. */
function testedBy(written: Expression, reader: TableReader): Expression | undefined {
  const test = uncast(written);
  if (test.kind === 'call') return test.args.at(-1) ?? test.callee;
  if (test.kind === 'index') return test.object;
  if (test.kind !== 'binary') return lastNameOf(test) === undefined ? undefined : test;
  if (test.operator === '!=' && test.right.kind === 'number') return testedBy(test.left, reader);
  if (test.operator !== '==' && test.operator !== '&') return undefined;
  return reader.enumOf(test.left) ? test.left : test.right;
}

function testedRow(node: SyntaxNode, reader: TableReader): Row[] {
  if (node.kind !== 'if' && node.kind !== 'conditional') return [];
  const outcome = node.kind === 'if' ? outcomeOf(flattened(node.then), reader) : { cells: reader.cells(node.then) };
  const tested = outcome?.cells.length === 1 ? testedBy(node.test, reader) : undefined;
  const key = tested && reader.key(tested);
  return key && outcome ? [{ key, ...outcome }] : [];
}

export function branchingTables(whole: SyntaxNode, reader: TableReader): Found[] {
  const nodes = nodesIn(whole);
  const switches = nodes.flatMap((node) => (node.kind === 'switch' && switchTable(node, whole, reader)) || []);
  const tests = nodesIn(whole, ({ kind }) => kind !== 'switch').flatMap((node) => testedRow(node, reader));
  return [...switches, { form: 'pairs', rows: tests }];
}
