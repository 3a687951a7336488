import {
  childrenOf,
  LimitError,
  type Expression,
  type Statement,
  type StatementOf,
  type SyntaxNode,
} from '../../../syntax';
import { ALWAYS, NEVER, type Formula } from '../../logic/formula';
import { comparePredicate } from '../../logic/predicate';
import type { Value } from '../../memory/values';
import { compare } from '../comparisons';
import { declareTypes } from '../objects/declare';
import { scalarOf, test } from '../expressions';
import { inScope } from '../objects/lifetimes';
import type { Machine } from '../machine';
import { operandOf, wordingIn } from '../predicates';
import { innerStatements, run, withTemporaries } from './statements';

interface Label {
  statement: StatementOf<'case'>;
  /** The builds that have it. */
  present: Formula;
}

function labelsIn(m: Machine, statement: Statement, present: Formula): Label[] {
  if (statement.kind === 'case') return [{ statement, present }];
  const holds = statement.kind === 'if' && statement.test.kind === 'preprocessor' ? test(m, statement.test) : undefined;
  return innerStatements(statement).flatMap((inner, index) =>
    labelsIn(m, inner, holds ? m.logic.and(present, index === 0 ? holds : m.logic.not(holds)) : present),
  );
}

function matches(m: Machine, subject: Value, written: Expression, { value, upTo }: StatementOf<'case'>): Formula {
  const holds = (operator: string, label: Expression): Formula =>
    compare(m, operator, subject, scalarOf(m, label), () =>
      comparePredicate(operandOf(written, wordingIn(m)), operator, operandOf(label, wordingIn(m))),
    );
  if (!value) return NEVER;
  return upTo ? m.logic.and(holds('>=', value), holds('<=', upTo)) : holds('==', value);
}

/** Each enumerator of the subject's own enum has a `case`. */
function coversEnum(subject: Value, labels: readonly Label[]): boolean {
  const enumerators =
    subject.kind === 'unknown' && subject.type?.kind === 'scalar' ? subject.type.declaration?.members : undefined;
  const names = new Set(
    labels.map(({ statement: { value } }) => (value?.kind === 'name' ? value.name.parts.at(-1) : '')),
  );
  return enumerators?.every(({ name }) => names.has(name)) ?? false;
}

function doesNothing({ body }: StatementOf<'switch'>, label: Statement): boolean {
  const index = body.statements.indexOf(label);
  return index >= 0 && (body.statements[index + 1]?.kind ?? 'break') === 'break';
}

const caseCounts = new WeakMap<SyntaxNode, number>();

function countCases(body: SyntaxNode): number {
  const count = (node: SyntaxNode): number =>
    node.kind === 'case'
      ? 1
      : node.kind === 'switch' || node.kind === 'lambda'
        ? 0
        : childrenOf(node).reduce((sum, child) => sum + count(child), 0);
  if (!caseCounts.has(body)) caseCounts.set(body, count(body));
  return caseCounts.get(body) ?? 0;
}

/** A `using` above the first label is never run into, and still counts for the labels. */
export function runSwitch(m: Machine, statement: StatementOf<'switch'>): void {
  const { statements } = statement.body;
  if (statements[0]?.kind !== 'types') return runCases(m, statement);
  inScope(m, statement.at, () => {
    for (const { kind, at } of statements) {
      if (kind !== 'types') break;
      declareTypes(m, at);
    }
    runCases(m, statement);
  });
}

function runCases(m: Machine, statement: StatementOf<'switch'>): void {
  const { frame, logic } = m;
  const subject = withTemporaries(m, { at: statement.at }, () => scalarOf(m, statement.subject));
  const labels = labelsIn(m, statement.body, ALWAYS);
  if (labels.length < countCases(statement.body)) throw new LimitError('a `case` in it leads into a loop');
  const before = m.path;
  frame.jumps ??= new Map();
  let unmatched = ALWAYS;
  for (const { statement: label, present } of labels) {
    const chosen = logic.and(unmatched, logic.and(present, matches(m, subject, statement.subject, label)));
    const paths = logic.and(before, chosen);
    frame.jumps.set(label, paths);
    frame.switched ||= paths !== NEVER && paths !== before;
    unmatched = logic.without(unmatched, chosen);
  }
  const fallback = labels.find((label) => !label.statement.value)?.statement;
  let rest = logic.and(before, unmatched);
  if (coversEnum(subject, labels) && rest !== before) rest = NEVER;
  if (rest !== NEVER && rest !== before && (!fallback || doesNothing(statement, fallback)))
    m.unlikelyPaths.push(unmatched);
  if (fallback) frame.jumps.set(fallback, rest);

  const exits = { broken: fallback ? NEVER : rest };
  frame.exits.push(exits);
  m.path = NEVER;
  run(m, statement.body);
  frame.exits.pop();
  m.path = logic.or(m.path, exits.broken);
  m.newRun();
}
