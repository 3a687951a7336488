/** What code out of sight may change. */
import { type Declaration } from '../../../syntax';
import { Term } from '../../logic/term';
import { reachable } from '../../memory/access';
import type { Slot } from '../../memory/slot';
import { typeOfPart } from '../../memory/types';
import { reference, type Plain, type Value } from '../../memory/values';
import type { Machine } from '../machine';
import { localValue } from '../names/names';

function mayWriteThrough(pointer: Plain, holder?: Slot): boolean {
  if (holder?.type.kind === 'pointer' && holder.parent?.type.kind === 'external') return !holder.type.toConst;
  if (pointer.kind === 'pointer') return !pointer.toConst;
  const type = holder?.type ?? (pointer.kind === 'unknown' ? pointer.type : undefined);
  return !(type?.kind === 'pointer' && type.toConst);
}

/** All that can be seen through a value. */
export function visibleThrough(m: Machine, value: Value): Slot[] {
  return reachable(m, value, () => true);
}

/** An object that came from outside. Its run-time values are taken to stay, so that two tests of one still agree. */
const isOutside = ({ home }: Slot): boolean => home.kind === 'self' || Boolean(home.isForeign);

/**
 * Makes unknown all that can be changed through a value, and returns that. With `keepsOwn`, it was handed over as a copy
 * or as const, which protects the object itself and not what it points at.
 */
export function forgetThrough(m: Machine, value: Value, reason: string, keepsOwn = false): Slot[] {
  const slots = reachable(m, value, mayWriteThrough);
  const own = keepsOwn && slots.length > 0 ? m.options(value) : [];
  const isOwn = (slot: Slot): boolean =>
    own.some(({ value: plain }) => plain.kind === 'reference' && plain.slot === slot);
  return forgetAll(
    m,
    slots.filter((slot) => !isOwn(slot)),
    reason,
  );
}

/** As `forgetThrough` for each of the objects, in one walk. */
function forgetFrom(m: Machine, objects: readonly Slot[], reason: string): Slot[] {
  const starts = objects.map((slot) => reference(slot));
  return forgetAll(m, reachable(m, starts, mayWriteThrough), reason);
}

function forgetAll(m: Machine, slots: readonly Slot[], reason: string): Slot[] {
  const all = new Set(slots);
  const isInside = ({ parent }: Slot): boolean => parent !== undefined && (all.has(parent) || isInside(parent));
  const changed = slots.filter(({ home }) => !home.isConst);
  const before = m.slotsForgotten;
  for (const slot of changed) if (!isInside(slot)) m.forget(slot, new Term(slot.name, () => reason), isOutside(slot));
  m.budget.steps += (m.slotsForgotten - before) >> 3;
  return changed;
}

/** Code out of sight may keep these, and write to them whenever it runs. */
export function noteEscaped(m: Machine, slots: readonly Slot[]): void {
  for (const slot of slots) if (!isOutside(slot)) m.escaped.add(slot);
}

/** Code out of sight runs now. */
export function forgetKept(m: Machine, reason: string): void {
  m.outsideContacts++;
  if (m.escaped.size === 0) return;
  const alive = [...m.escaped].filter(({ home }) => !home.diedAt);
  m.observer.escaping(m, alive);
  noteEscaped(m, forgetFrom(m, alive, reason));
}

/** For text that is not run. It may have changed any variable that it names, and `*` names them all. */
export function forgetNamed(m: Machine, names: readonly string[]): void {
  const reason = 'code that is incomplete or not followed may change it';
  m.outsideContacts++;
  const inScope: string[] = [];
  if (names.includes('*')) m.frame.scope.find(({ variables }) => void inScope.push(...variables.keys(), 'this'));
  const { self } = m.frame;
  for (const name of [...names, ...inScope]) {
    const member =
      name === 'this' ? self : self && (self.parts?.get(name) ?? (typeOfPart(self.type, name) && m.part(self, name)));
    const value = localValue(m, { parts: [name] }) ?? (member && reference(member));
    if (!value) continue;
    m.observer.escaping(m, visibleThrough(m, value));
    for (const slot of visibleThrough(m, value)) slot.exposed = true;
    forgetThrough(m, value, reason);
  }
  forgetGlobals(m, (name) => names.includes(name) || inScope.length > 0, reason);
}

/** Of the globals and static variables that this evaluation has written, those that `mayChange` accepts. */
export function forgetGlobals(
  m: Machine,
  mayChange: (name: string, slot: Slot, declaration?: Declaration) => boolean,
  reason: string,
): void {
  if (m.changedGlobals.size === 0) return;
  const [seen, changing] = [new Set<Slot>(), new Set<Slot>()];
  const forget = (slot: Slot, declaration?: Declaration): void => {
    if (seen.has(slot) || slot.home.isConst || !m.changedGlobals.has(slot.home)) return;
    seen.add(slot);
    if (!mayChange(slot.name, slot, declaration)) return;
    changing.add(slot);
  };
  for (const [key, value] of m.symbols.globals)
    if (value.kind === 'reference') forget(value.slot, typeof key === 'string' ? undefined : key);
  for (const slot of m.symbols.statics.values()) forget(slot);
  if (changing.size === 0) return;
  m.observer.escaping(m, [...changing]);
  const changed = forgetFrom(m, [...changing], reason);
  noteEscaped(
    m,
    changed.filter((slot) => !changing.has(slot)),
  );
}
