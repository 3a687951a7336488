import type { Expression, ExpressionOf, Location } from '../../../syntax';
import { Term } from '../../logic/term';
import { load, loadScalar, objectFor, termOf } from '../../memory/access';
import type { Slot } from '../../memory/slot';
import { isAggregate } from '../../memory/types';
import {
  NOTHING,
  numberValue,
  reference,
  unknown,
  unknownBecause,
  type Plain,
  type Reference,
  type Store,
  type Value,
} from '../../memory/values';
import { arithmetic } from '../arithmetic';
import { forgetKept } from '../unseen/escape';
import { evaluate } from '../expressions';
import { Scope } from '../frame';
import { assign, endMove, keepBuffers } from './initialize';
import { canSkip, notWorkedOut } from '../irrelevant';
import type { Machine } from '../machine';
import { applyOperator, callOperator } from '../calls/overloaded-operators';

function isWholeStatement(statement: Expression | undefined, expression: Expression): boolean {
  return (
    statement === expression || (statement?.kind === 'assignment' && isWholeStatement(statement.value, expression))
  );
}

function memberNameIn(target: Expression): Location | undefined {
  if (target.kind === 'index') return memberNameIn(target.object);
  return target.kind === 'member' ? target.nameAt : target.kind === 'name' ? target.at : undefined;
}

/** A write to an object that is not followed, such as one that a function out of sight returns. */
function writeUnseen(m: Machine, target: Plain, value: Value): Value {
  if (target.kind === 'list') {
    const [source] = m.options(value);
    const parts = source && partsOfTuple(m, source.value);
    for (const [index, item] of target.items.entries()) {
      m.each(
        item.value,
        (place) =>
          void (
            place.kind === 'reference' &&
            assign(
              m,
              place.slot,
              parts?.[index] ?? unknownBecause('it is taken from a tuple that is not followed'),
              m.store('assignment', item.at, item.at, { implied: true }),
            )
          ),
      );
    }
    return target;
  }
  m.letGo(loadScalar(m, value));
  forgetKept(m, 'it may be written through a reference that is not followed');
  return unknown(termOf(target).result('written'));
}

function partsOfTuple(m: Machine, value: Plain): Value[] | undefined {
  if (value.kind === 'list') return value.items.map((item) => load(m, item.value));
  const parts = value.kind === 'reference' && value.slot.type.kind === 'opaque' ? value.slot.parts : undefined;
  return parts?.has('first')
    ? ['first', 'second'].map((key) => load(m, reference(m.part((value as Reference).slot, key))))
    : undefined;
}

/** From here on, the view may show what it did or what it is given. */
function rebindView(m: Machine, { variables }: Scope, name: string, value: Value, at: Location): Value {
  for (const shown of [variables.get(name) ?? NOTHING, value]) m.letGo(shown);
  const view = reference(objectFor(m, unknownBecause('it is seen through a view that was assigned'), at));
  variables.set(name, view);
  return view;
}

function replace(m: Machine, slot: Slot, value: Value, store: Store): void {
  m.each(value, (plain) => {
    if (plain.kind === 'reference') keepBuffers(m, slot, plain.slot);
    if (plain.kind !== 'list' || !isAggregate(slot.type)) {
      assign(m, slot, plain, store);
      return plain.kind === 'reference' ? endMove(m, plain.slot) : undefined;
    }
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
  const named = expression.target.kind === 'name' ? expression.target.name.parts.join() : '';
  const viewScope = m.frame.scope.find((scope) => (scope.views?.has(named) ? scope : undefined));
  if (viewScope) return rebindView(m, viewScope, named, value, at);
  const { statement } = m.frame;
  const store = m.store('assignment', at, expression.value.at, {
    member: memberNameIn(expression.target),
    statement: isWholeStatement(statement?.expression, expression) ? statement?.at : undefined,
    compound: operator !== '' || undefined,
  });
  return m.each(early ?? evaluate(m, expression.target), (target) => {
    if (target.kind !== 'reference') return writeUnseen(m, target, value);
    const { slot } = target;
    const args = [{ value, at: expression.value.at }];
    const overloaded = (operator === '' ? callOperator : applyOperator)(m, target, `${operator}=`, args, at);
    if (overloaded) return overloaded;
    if (operator !== '') {
      const result = arithmetic(m, operator, loadScalar(m, target), loadScalar(m, value), expression.value.at);
      assign(m, slot, result, store);
    } else if (isAggregate(slot.type)) replace(m, slot, value, store);
    else assign(m, slot, value, store);
    if (slot.type.kind === 'opaque' && slot.type.name[0] === 'std')
      forgetKept(m, 'an assignment that is out of sight may change it');
    const maySlice = expression.target.kind === 'cast' || (named !== '' && named !== slot.home.name && !slot.parent);
    if (maySlice && slot.type.kind === 'record' && slot.type.bases.length > 0) {
      for (const { name } of slot.type.fields)
        m.forget(m.part(slot, name), Term.because('it may be assigned as a base class'));
    }
    return reference(slot);
  });
}

export function evaluateUpdate(m: Machine, { operand, step, prefix, at }: ExpressionOf<'update'>): Value {
  return m.each(evaluate(m, operand), (target) => {
    if (target.kind !== 'reference') return writeUnseen(m, target, NOTHING);
    const symbol = step > 0 ? '++' : '--';
    const overloaded = applyOperator(m, target, symbol, prefix ? [] : [{ value: numberValue(0), at }], at);
    if (overloaded) return overloaded;
    const before = loadScalar(m, target);
    const after = arithmetic(m, '+', before, numberValue(step), at);
    assign(m, target.slot, after, m.store('assignment', at, at, { compound: true }));
    return prefix ? target : before;
  });
}
