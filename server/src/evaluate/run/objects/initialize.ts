/** Gives an object a value, by the rules of its type. */
import { Term } from '../../logic/term';
import { lengthOf, loadScalar, overlayOf, termOf } from '../../memory/access';
import { ingredientsOf } from '../../memory/ingredients';
import type { Slot } from '../../memory/slot';
import {
  AUTO,
  externalTypeOf,
  isAggregate,
  isFixed,
  type RecordType,
  type SequenceType,
  type Type,
} from '../../memory/types';
import {
  blank,
  isStored,
  mapOptions,
  newStore,
  NOTHING,
  numberOf,
  numberValue,
  someOption,
  unknown,
  unknownBecause,
  withWrite,
  type Plain,
  type Reference,
  type Store,
  type Value,
} from '../../memory/values';
import { copyClosure } from '../calls/closures';
import { convert } from '../conversions';
import { fillFromList } from './lists';
import type { Machine } from '../machine';
import { findMembers } from '../names/names';
import { constructRecord, convertRecord, hasConstructor, hasCopyConstructor, isGenerated } from './records';
import { isDerivedFrom, typeOfValue } from '../names/resolve-type';

/** Memory from `new` or `malloc` is known by the first pointer that holds it. */
function nameAfter({ home }: Slot, pointer: Slot): void {
  if (home.kind !== 'heap' || home.name !== '' || pointer.name === '') return;
  home.name = `*${pointer.name}`;
  if (!pointer.parent) home.at = pointer.home.at;
}

/** `auto` takes the width of its first value. */
function deducedScalar(m: Machine, value: Value): Type {
  const type = typeOfValue(m, value);
  if (type.kind === 'pointer') return type.isOwner ? type : AUTO;
  return type.kind === 'scalar' && type.numeric && !type.numeric.isUnseen
    ? { ...type, numeric: type.unit ?? type.numeric, unit: undefined }
    : AUTO;
}

function storeScalar(m: Machine, slot: Slot, value: Value, store: Store | undefined): void {
  const { parent } = slot;
  const given = loadScalar(m, value);
  const loaded =
    value.kind === 'reference' && given.kind === 'closure' && given.syntax.copies.length > 0
      ? copyClosure(m, given)
      : given;
  // What is stored in memory from outside can be reached from there.
  if (
    (slot.home.isForeign || slot.home.kind === 'global') &&
    !m.frame.initializes &&
    slot.type.kind === 'pointer' &&
    !slot.type.toConst &&
    parent?.type.kind !== 'external'
  )
    m.letGo(loaded);
  if (slot.type === AUTO && !parent && !slot.home.isForeign && slot.home.kind !== 'global' && slot.value === NOTHING)
    slot.type = deducedScalar(m, value);
  const shown =
    parent?.type.kind === 'opaque' && m.library.structShownBy(slot.key, loaded, store?.form === 'setter' ? 'hpp' : 'c');
  if (parent && shown) m.adoptType(parent, shown);
  if (loaded.kind === 'pointer') nameAfter(loaded.target, slot);
  if (slot.isElement && slot.type.kind === 'scalar' && m.setting.topic.reads(slot.type.name)) m.budget.progress++;
  let write = parent && store;
  if (write) {
    const old = m.only(slot.value) ?? NOTHING;
    if (isStored(old) && old.write && !old.write.wasRead) write = newStore(write, old);
    if (m.frame.calledAt) m.calls.stores.add(write);
  }
  m.put(
    slot,
    mapOptions(convert(m, loaded, slot.type), (plain) => (isStored(plain) ? withWrite(plain, write) : plain)),
  );
  m.touch(slot);
  if (value.kind === 'reference' && m.moved.delete(value.slot) && value.slot !== slot) leaveMovedFrom(m, value.slot);
}

/** A container gives its buffer away: pointers to its elements go with that, and it gets elements of its own again. */
export function detachElements(m: Machine, slot: Slot, rest: Value): void {
  const { movedTo } = slot;
  m.journal?.save(slot);
  slot.movedTo = undefined;
  if (m.journal || !m.logic.implies(slot.home.born, m.path)) {
    m.escaped.add(movedTo ?? slot);
    slot.home.isForeign = true;
    return m.forget(slot, Term.because('it may have been moved from'));
  }
  for (const element of slot.elements) element.movedTo = movedTo ? m.part(movedTo, element.key) : overlayOf(m, slot);
  Object.assign(slot, { parts: undefined, value: rest, hasUnplaced: false });
}

/** What a move leaves behind is the library's affair. */
function leaveMovedFrom(m: Machine, slot: Slot): void {
  const { type } = slot;
  const holdsResource =
    type.kind === 'pointer'
      ? type.isOwner
      : type.kind === 'sequence'
        ? type.form === 'vector' || type.form === 'map'
        : type.kind === 'opaque' && numberOf(slot.value) === undefined;
  if (slot.home.kind === 'temporary') return;
  if (type.kind === 'pointer' && type.isOwner) m.put(slot, numberValue(0));
  else if (holdsResource && type.kind === 'sequence') detachElements(m, slot, blank('zero'));
  else if (holdsResource) m.put(slot, unknownBecause('it was moved from'));
  else for (const part of slot.parts?.values() ?? []) leaveMovedFrom(m, part);
}

export function setLength(m: Machine, sequence: Slot, length: Value): void {
  m.put(m.part(sequence, '#size'), length);
}

/** A vector that is moved keeps its elements where they are. */
export function keepBuffers(m: Machine, target: Slot, source: Slot): void {
  if (source.home.kind !== 'temporary' && !m.moved.has(source)) return;
  if (source.type.kind === 'sequence' && source.type.form === 'vector') source.movedTo = target;
  else {
    for (const [key, part] of source.parts ?? []) if (part.isAggregate) keepBuffers(m, m.part(target, key), part);
  }
}

function copySequence(m: Machine, slot: Slot, type: SequenceType, source: Reference): void {
  const from = source.slot.type;
  if (from.kind !== 'sequence' && from.kind !== 'opaque') {
    assign(m, m.part(slot, 0), source);
    setLength(m, slot, numberValue(1));
    return;
  }
  if (from.kind === 'sequence' && type.element === AUTO) {
    slot.type = { ...type, element: from.element, length: isFixed(type) ? from.length : undefined };
  }
  const length = lengthOf(m, source.slot);
  m.copy(slot, source.slot);
  if (!isFixed(type)) setLength(m, slot, length);
}

function isCopyable(to: Type, from: Type): boolean {
  if (to.kind === 'opaque' || from.kind === 'opaque') return true;
  if (to.kind === 'record') return isDerivedFrom(from, to.declaration);
  return to.kind === 'external' ? externalTypeOf(from)?.name === to.name : to.kind === from.kind;
}

/** The members whose classes have a copy constructor or an assignment of their own. */
function forgetCopiedByHand(m: Machine, slot: Slot, type: RecordType): void {
  for (const part of slot.parts?.values() ?? []) {
    if (part.type.kind !== 'record' || part.type === type) continue;
    const assigns = findMembers(part.type, 'operator=')?.members.some((each) => !isGenerated(each));
    if (assigns || hasCopyConstructor(part.type, false))
      m.forget(part, Term.because('its class copies it in a way of its own'));
    else forgetCopiedByHand(m, part, part.type);
  }
}

function assignObject(m: Machine, slot: Slot, value: Reference, type: Type): void {
  const from = value.slot.type;
  if (type.kind === 'sequence') copySequence(m, slot, type, value);
  else if (isCopyable(type, from)) m.copy(slot, value.slot);
  else if (type.kind === 'record') constructRecord(m, slot, type, [{ value, at: value.slot.home.at }]);
  else {
    m.letGo(value);
    m.fill(
      slot,
      unknown(
        Object.assign(Term.because('it is converted from another type'), { ingredients: ingredientsOf(m, [value]) }),
      ),
    );
  }
  if (type.kind === 'record' && value.slot.home.kind !== 'temporary' && !value.slot.home.isReturned)
    forgetCopiedByHand(m, slot, type);
  if (m.isTracked(slot)) m.budget.progress++;
  m.touch(slot);
  if (type.kind === 'sequence' && type.form === 'view') {
    for (const shown of [value.slot, ...(value.slot.mirrors ?? [])]) {
      (slot.mirrors ??= []).push(shown);
      (shown.mirrors ??= []).push(slot);
    }
  }
}

function assignPlain(m: Machine, slot: Slot, value: Plain, store: Store | undefined, type: Type): void {
  if (value.kind === 'list') return fillFromList(m, slot, value, store, type);
  if (value.kind === 'reference' && value.slot.isAggregate) {
    const from = value.slot.type;
    const converted = from.kind === 'record' && type.kind !== 'opaque' && convertRecord(m, value.slot, from, type);
    if (converted) return assign(m, slot, converted, store, type);
    const decays = from.kind === 'sequence' && from.form === 'array';
    if (isAggregate(type) || (type.kind === 'opaque' && !decays)) return assignObject(m, slot, value, type);
  }
  if (!isAggregate(type)) return storeScalar(m, slot, value, store);
  m.each(loadScalar(m, value), (scalar) => {
    const isArgument =
      scalar.kind === 'unknown' && scalar.type?.kind === 'scalar' && type.kind === 'record' && hasConstructor(type);
    if (!isArgument && (scalar.kind === 'unknown' || scalar.kind === 'blank')) {
      const isNothing = scalar.kind === 'unknown' && scalar.term.name.endsWith('nullopt');
      m.fill(slot, isNothing ? blank('zero') : scalar.kind === 'blank' ? scalar : unknown(scalar.term));
    } else if (type.kind === 'record') {
      constructRecord(m, slot, type, [{ value: scalar, at: store?.value ?? slot.home.at }], true);
    } else if (
      type.kind === 'sequence' &&
      (type.form === 'optional' || type.form === 'view') &&
      !isAggregate(type.element)
    ) {
      assign(m, m.part(slot, 0), scalar, store);
      setLength(m, slot, numberValue(1));
    } else m.fill(slot, unknown(termOf(scalar)));
    m.touch(slot);
  });
}

const isObject = (plain: Plain): boolean =>
  plain.kind === 'list' || (plain.kind === 'reference' && plain.slot.isAggregate);

/** `type` is that of a base class, where only that part is meant. */
export function assign(m: Machine, slot: Slot, value: Value, store?: Store, type = slot.type): void {
  if (type.kind === 'opaque' && value.kind === 'unknown' && value.type && isAggregate(value.type)) {
    m.adoptType(slot, (type = value.type));
  }
  if (type.kind === 'opaque' && slot.parts && !someOption(value, isObject)) m.fill(slot, loadScalar(m, value));
  if (m.setting.topic.tracks) slot.assignedAt = store?.at ?? m.frame.statement?.at;
  if (!isAggregate(type) && !someOption(value, isObject)) storeScalar(m, slot, value, store);
  else m.each(value, (plain) => assignPlain(m, slot, plain, store, type));
}

export function endMove(m: Machine, source: Slot): void {
  if (m.moved.delete(source)) leaveMovedFrom(m, source);
}

/** As `assign`, for a new object. C++ builds a temporary in its place, so pointers into that stay valid. */
export function initialize(m: Machine, slot: Slot, value: Value, store?: Store): void {
  const source = value.kind === 'reference' && value.slot.home.kind !== 'temporary' ? value.slot : undefined;
  const type = slot.type === AUTO ? source?.type : slot.type;
  if (
    source &&
    type?.kind === 'record' &&
    source.type.kind === 'record' &&
    hasCopyConstructor(type, m.moved.has(source))
  ) {
    slot.type = type;
    constructRecord(m, slot, type, [{ value, at: source.home.at }]);
    return void m.moved.delete(source);
  }
  assign(m, slot, value, store);
  if (!slot.isAggregate) return;
  for (const { value: plain } of m.options(value)) {
    if (plain.kind !== 'reference' || !plain.slot.isAggregate) continue;
    const { home, parent, type: from } = plain.slot;
    if (home.kind === 'temporary' && !parent && from.kind === slot.type.kind) plain.slot.movedTo = slot;
    else {
      keepBuffers(m, slot, plain.slot);
      endMove(m, plain.slot);
    }
  }
}
