/** Carries out what the observer says that a call does. */
import { loadScalar, pointee } from '../../memory/access';
import type { Value } from '../../memory/values';
import type { Call, Understood } from '../../observer';
import { forgetThrough } from '../unseen/escape';
import { assign } from '../objects/initialize';
import type { Machine } from '../machine';

export function applyUnderstood(m: Machine, { name, at }: Call, understood: Understood): Value {
  m.budget.progress++;
  for (const { value } of understood.overwrites ?? []) {
    forgetThrough(m, loadScalar(m, value), `\`${name}\` writes it`, true);
  }
  for (const { through, value } of understood.stores ?? []) {
    m.each(loadScalar(m, through.value), (pointer) => assign(m, pointee(m, pointer, at), value));
  }
  return understood.result;
}

/** Undefined when the observer does not know the call. */
export function tellObserver(m: Machine, call: Call): Value | undefined {
  m.outsideContacts++;
  const understood = m.observer.called(m, call);
  return understood && applyUnderstood(m, call, understood);
}
