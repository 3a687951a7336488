/** `if (x != v) { x = v; … }`, which state trackers write everywhere. Afterwards `x` is `v` on both paths. */
import { someNode, type Expression, type Statement, type StatementOf } from '../../../syntax';
import { shapeOf } from '../../../syntax/tree';
import { numericOfValue } from '../arithmetic';
import { scalarOf } from '../expressions';
import type { Machine } from '../machine';

const isPlace = (expression: Expression): boolean =>
  !someNode(expression, ({ kind }) => kind !== 'name' && kind !== 'member');

/** The store that opens the statement's only arm, and the rest of that arm. */
export function guardedStoreOf(
  m: Machine,
  { test, then, otherwise }: StatementOf<'if'>,
): { store: Statement; rest: Statement } | undefined {
  if (otherwise || test.kind !== 'binary' || test.operator !== '!=') return undefined;
  const [store, ...statements] = then.kind === 'block' ? then.statements : [then];
  const assignment = store?.kind === 'expression' ? store.expression : undefined;
  if (!store || assignment?.kind !== 'assignment' || assignment.operator !== '') return undefined;
  const { target, value } = assignment;
  if (![test.left, test.right, target, value].every(isPlace)) return undefined;
  if ([test.left, test.right].map(shapeOf).sort().join() !== [target, value].map(shapeOf).sort().join())
    return undefined;
  // Floats and classes may be equal without being the same.
  const isInteger = (side: Expression): boolean =>
    m
      .options(scalarOf(m, side))
      .map((option) => numericOfValue(option.value))
      .every((numeric) => numeric && !numeric.isFloat);
  const rest: Statement = { kind: 'block', at: then.at, statements, scoped: true };
  return isInteger(target) && isInteger(value) ? { store, rest } : undefined;
}
