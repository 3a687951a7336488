import type { Expression, ExpressionOf, Location } from '../../syntax';
import { Term } from '../logic/term';
import { loadScalar } from '../memory/access';
import type { Slot } from '../memory/slot';
import { isAggregate } from '../memory/types';
import { NOTHING, numberValue, reference, unknown, type Store, type Value } from '../memory/values';
import { evaluate } from './expressions';
import { assign, keepBuffers } from './initialize';
import { canSkip, notWorkedOut } from './irrelevant';
import type { Machine } from './machine';
import { arithmetic } from './operators';
import { applyOperator, callOperator } from './overloaded-operators';

function isWholeStatement(statement: Expression | undefined, expression: Expression): boolean {
  return (
    statement === expression || (statement?.kind === 'assignment' && isWholeStatement(statement.value, expression))
  );
}

function memberNameIn(target: Expression): Location | undefined {
  if (target.kind === 'index') return memberNameIn(target.object);
  return target.kind === 'member' ? target.nameAt : target.kind === 'name' ? target.at : undefined;
}

export const countedInLoop = (name: string): Value =>
  unknown(new Term(name, () => 'it changes in a loop whose length is not known', { varies: true }));

/** In a loop that is run once for all its passes, a counter from outside has no one value. */
function currentValue(m: Machine, slot: Slot, operator: string): Value {
  const accumulates = operator !== '|' && operator !== '&' && slot.home.since < m.widenedAt;
  const value = loadScalar(m, reference(slot));
  return accumulates && value.kind !== 'unknown' ? countedInLoop(slot.name) : value;
}

function replace(m: Machine, slot: Slot, value: Value, store: Store): void {
  m.each(value, (plain) => {
    if (plain.kind === 'reference') keepBuffers(m, slot, plain.slot);
    if (plain.kind !== 'list' || !isAggregate(slot.type)) return assign(m, slot, plain, store);
    // The list may name the old value, as in `s = {s.a}`.
    const whole = m.temporary(slot.type, NOTHING, plain.brackets);
    assign(m, whole, plain, store);
    assign(m, slot, reference(whole), store);
  });
}

export function evaluateAssignment(m: Machine, expression: ExpressionOf<'assignment'>): Value {
  const { operator, at } = expression;
  // The object of a member goes first, to see whether the value is needed.
  const early =
    expression.target.kind === 'member' && expression.value.kind !== 'assignment'
      ? evaluate(m, expression.target)
      : undefined;
  const owner = early?.kind === 'reference' ? early.slot.parent?.type : undefined;
  const isSkipped =
    early?.kind === 'reference' &&
    owner &&
    m.library.isIrrelevant(owner, String(early.slot.key)) &&
    canSkip(m, expression.value);
  const value = isSkipped ? notWorkedOut() : evaluate(m, expression.value);
  const { statement } = m.frame;
  const store = m.store('assignment', at, expression.value.at, {
    member: memberNameIn(expression.target),
    statement: isWholeStatement(statement?.expression, expression) ? statement?.at : undefined,
    compound: operator !== '' || undefined,
  });
  return m.each(early ?? evaluate(m, expression.target), (target) => {
    if (target.kind !== 'reference') return value;
    const { slot } = target;
    const args = [{ value, at: expression.value.at }];
    const overloaded = (operator === '' ? callOperator : applyOperator)(m, target, `${operator}=`, args, at);
    if (overloaded) return overloaded;
    if (operator !== '') {
      const result = arithmetic(
        m,
        operator,
        currentValue(m, slot, operator),
        loadScalar(m, value),
        expression.value.at,
      );
      assign(m, slot, result, store);
    } else if (isAggregate(slot.type)) replace(m, slot, value, store);
    else assign(m, slot, value, store);
    return reference(slot);
  });
}

export function evaluateUpdate(m: Machine, { operand, step, prefix, at }: ExpressionOf<'update'>): Value {
  return m.each(evaluate(m, operand), (target) => {
    if (target.kind !== 'reference') return target;
    const before = currentValue(m, target.slot, '+');
    const after = arithmetic(m, '+', before, numberValue(step), at);
    assign(m, target.slot, after, m.store('assignment', at, at, { compound: true }));
    return prefix ? after : before;
  });
}
