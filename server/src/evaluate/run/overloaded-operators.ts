/** Operators that a class defines for itself. */
import type { Location } from '../../syntax';
import { reference, unknownBecause, type Argument, type Plain, type Value } from '../memory/values';
import { callDeclared } from './declared-calls';
import { forgetThrough } from './escape';
import { isFunction } from './lookup';
import type { Machine } from './machine';
import { findMembers } from './names';
import { isGenerated } from './records';

/** Undefined when the value is no object of a class with that operator. `symbol` is `[` for `[]`. */
export function callOperator(
  m: Machine,
  object: Plain,
  symbol: string,
  args: Argument[],
  at: Location,
): Value | undefined {
  if (object.kind !== 'reference') return undefined;
  const name = `operator${symbol}`;
  const found = findMembers(object.slot.type, name);
  const declarations = found?.members.filter((each) => isFunction(each) && !isGenerated(each)) ?? [];
  if (found?.owner.kind !== 'record' || declarations.length === 0) return undefined;
  const call = { name, path: [name], nameAt: at, at, args, self: object.slot };
  return callDeclared(m, { call, declarations, unit: found.unit, owner: found.owner });
}

/** As `callOperator`, for an operator that may also be a free function, which is not followed. */
export function applyOperator(
  m: Machine,
  object: Plain,
  symbol: string,
  args: Argument[],
  at: Location,
): Value | undefined {
  if (object.kind !== 'reference' || object.slot.type.kind !== 'record') return undefined;
  const result = callOperator(m, object, symbol, args, at);
  if (result || !/<<|>>|=$|\[/.test(symbol)) return result;
  const reason = `its \`operator${symbol === '[' ? '[]' : symbol}\` is out of sight`;
  forgetThrough(m, reference(object.slot), reason);
  return unknownBecause(reason);
}
