/** Ends the lives of objects, and runs their destructors. */
import { hasMoreTokensThan, type Declaration, type Location } from '../../../syntax';
import { EVALUATION_LIMITS } from '../../limits';
import { Slot } from '../../memory/slot';
import { AUTO, isFixed, type RecordType, type Type } from '../../memory/types';
import { reference } from '../../memory/values';
import { runUncalled } from '../calls/closures';
import { callDeclared } from '../calls/declared-calls';
import { forgetKept } from '../unseen/escape';
import { Scope } from '../frame';
import { Machine } from '../machine';
import { isGenerated, LONGEST_PLAIN_CLASS } from './records';
import { callUnseen } from '../unseen/unseen';

const MOST_DESTROYED = 16;
const destructible = new WeakMap<Type, boolean>();

const destructorsOf = ({ declaration }: RecordType): Declaration[] =>
  declaration.members?.filter((member) => member.name === `~${declaration.name}` && !isGenerated(member)) ?? [];

export function hasDestructor(type: Type): boolean {
  if (type.kind === 'pointer') return Boolean(type.isOwner);
  if (type.kind === 'sequence') return type.form !== 'view' && hasDestructor(type.element);
  if (type.kind !== 'record' || type.unit.file.language === 'c') return false;
  if (!destructible.has(type)) {
    destructible.set(type, false);
    const isCheap = !hasMoreTokensThan(type.declaration, LONGEST_PLAIN_CLASS);
    const parts = (): Type[] => [...type.bases, ...type.fields.map(({ name }) => type.memberType(name) ?? AUTO)];
    destructible.set(type, destructorsOf(type).length > 0 || (isCheap && parts().some(hasDestructor)));
  }
  return destructible.get(type) ?? false;
}

export function destroy(m: Machine, slot: Slot, at: Location, type = slot.type): void {
  if (!hasDestructor(type) || m.depth >= EVALUATION_LIMITS.callDepth) return;
  if (type.kind === 'pointer') {
    const target = m.only(slot.value);
    if (target?.kind === 'pointer' && hasDestructor(target.target.type)) forgetByDestructor(m, target.target, at);
  } else if (type.kind === 'sequence') {
    const elements = slot.elements.filter(({ writtenOn }) => writtenOn).reverse();
    const isExact = isFixed(type) && elements.length === type.length && elements.length <= MOST_DESTROYED;
    for (const element of elements) (isExact ? destroy : forgetByDestructor)(m, element, at);
  } else if (type.kind === 'record') {
    const declarations = destructorsOf(type);
    const call = { name: `~${type.declaration.name}`, path: [], nameAt: at, at, args: [], self: slot };
    if (declarations.length > 0) callDeclared(m, { call, declarations, unit: type.unit, owner: type });
    for (const { name } of type.fields.toReversed())
      if (hasDestructor(type.memberType(name) ?? AUTO)) destroy(m, m.part(slot, name), at);
    for (const base of type.bases.toReversed()) destroy(m, slot, at, base);
  }
}

/** For an object whose destructor may run here, or not, or several times. */
export function forgetByDestructor(m: Machine, slot: Slot, at: Location): void {
  if (!hasDestructor(slot.type)) return;
  callUnseen(m, { name: 'a destructor', path: [], nameAt: at, at, args: [{ value: reference(slot), at }] });
}

/** The paths that left early wrote nothing since, so it is all one to destroy their objects here. */
export function endLives(m: Machine, objects: Slot[], at: Location): void {
  for (const slot of objects.splice(0).reverse()) {
    const { home, type } = slot;
    if (home.hasCleanup)
      m.on(home.born, () =>
        callUnseen(m, {
          name: 'its cleanup function',
          path: [],
          nameAt: at,
          at,
          args: [{ value: reference(slot), at }],
        }),
      );
    else if (
      type.kind === 'opaque' &&
      type.name.length > 0 &&
      !type.spelling &&
      m.escaped.size > 0 &&
      slot.value.kind === 'unknown' &&
      m.frame.unit.file.language === 'cpp'
    ) {
      m.on(home.born, () => forgetKept(m, 'a destructor that is out of sight may change it'));
    } else if (!slot.movedTo && !home.isReturned && hasDestructor(type)) m.on(home.born, () => destroy(m, slot, at));
    home.diedAt = at;
  }
}

/** `block` ends with the brace at which the scope's objects die. */
export function endScope(m: Machine, { objects }: Scope, { file, start, end }: Location): void {
  if (objects.length > 0) endLives(m, objects, { file, start: Math.max(start, end - 1), end });
}

export function inScope(m: Machine, block: Location, act: () => void): void {
  const { frame } = m;
  const scope = (frame.scope = new Scope(frame.scope));
  act();
  runUncalled(m, scope);
  frame.scope = scope.parent as Scope;
  endScope(m, scope, block);
}
