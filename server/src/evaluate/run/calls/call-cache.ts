/**
 * A call that read nothing but the numbers it was given and the program's constants, and did nothing but return a
 * number, gives that number again without being run. Engines translate and unpack their state in such calls.
 */
import { sideTable } from '../../../common';
import type { Declaration } from '../../../syntax';
import { load } from '../../memory/access';
import { isAggregate, type Type } from '../../memory/types';
import { withOrigin, type Argument, type NumberValue, type Value } from '../../memory/values';
import type { ResolvedCall } from './call-policy';
import { isRunning } from './invoke';
import type { Machine } from '../machine';

interface KeptCall {
  result: NumberValue;
  /** The functions that ran in it. */
  followed: readonly Declaration[];
}

/** By the template's instance that the function is a member of, or else by the setting, which many evaluations may share. */
const caches = sideTable<object, Map<Declaration, Map<string, KeptCall>>>();

const holdsNumbers = (type: Type): boolean =>
  type.kind === 'scalar' || (type.kind === 'sequence' && type.form === 'array' && holdsNumbers(type.element));

/** Apart from its own variables, a call that is kept names nothing else. */
export function isConstant(value: Value): boolean {
  if (value.kind !== 'reference') return value.kind === 'number';
  const { home, type, parent } = value.slot;
  return home.kind === 'global' && Boolean(home.isConst) && !parent && holdsNumbers(type);
}

/** A static variable holds what an earlier call left, and so is not the function's own. */
export const isOwnVariable = (value: Value): boolean =>
  value.kind === 'number' || (value.kind === 'reference' && ['local', 'parameter'].includes(value.slot.home.kind));

function numberIn(m: Machine, { value }: Argument): NumberValue | undefined {
  const held = m.only(value.kind === 'reference' && !value.slot.isAggregate ? value.slot.value : value);
  return held?.kind === 'number' ? held : undefined;
}

function keyOfNumber({ value, exact, numeric, family, name, defaulted, origin }: NumberValue): string {
  const { bits, isSigned, isFloat, isFlag, isUnseen, enumeration } = numeric;
  const type = [bits, isSigned, isFloat, isFlag, isUnseen, enumeration?.file.path, enumeration?.start];
  return [exact ?? value, ...type, family, name, defaulted, origin?.spelling].join();
}

/** Grows with all that a kept call may not do. */
const contactsOf = (m: Machine): number =>
  m.outsideContacts + m.budget.forks + m.budget.progress + m.structs.length + m.unlikelyPaths.length;

/** Of the frame, only that it has returned is still needed. The rest would keep a whole evaluation alive. */
function detached(m: Machine, result: NumberValue): NumberValue {
  if (!result.origin) return result;
  const { unit, enclosing, calledAt, initializes } = result.origin.frame;
  const frame = Object.assign(m.newFrame({ unit, enclosing }), { calledAt, initializes });
  return withOrigin(result, { ...result.origin, frame });
}

/** As `run`, which runs the body. */
export function runOrRecall(m: Machine, resolved: ResolvedCall, body: Declaration, run: () => Value): Value {
  const { call, signature, returns, owner } = resolved;
  const takesCopies = signature.parameters.every(({ type }) => !type.isReference);
  if (!returns || isAggregate(returns) || !takesCopies || signature.templateParameters.length > 0) return run();
  const numbers = call.args.map((argument) => numberIn(m, argument));
  if (!numbers.every((number) => number !== undefined)) return run();

  const holder = owner?.bindings ?? m.setting;
  const cache = caches.get(holder) ?? new Map<Declaration, Map<string, KeptCall>>();
  // The depth decides whether the calls inside it are followed.
  const key = `${m.depth} ${m.frame.unit.id} ${numbers.map(keyOfNumber).join(' ')}`;
  const kept = cache.get(body)?.get(key);
  if (kept && !kept.followed.some((each) => isRunning(m, each))) {
    for (const { value } of call.args) load(m, value);
    for (const each of kept.followed) m.calls.noteFollowed(each);
    return kept.result;
  }

  const [contacts, path, first] = [contactsOf(m), m.path, m.calls.inOrder.length];
  const result = run();
  const isPure = contactsOf(m) === contacts && m.path === path && result.kind === 'number';
  // An argument that is handed back has the place of this very call in it.
  if (!isPure || numbers.some(({ origin }) => origin === result.origin)) return result;
  const followed = [...new Set(m.calls.inOrder.slice(first))];
  caches.set(
    holder,
    cache.set(body, (cache.get(body) ?? new Map()).set(key, { result: detached(m, result), followed })),
  );
  return result;
}
