/** Reading values, and following pointers and indexes. */
import type { Location } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';
import { ALWAYS, NEVER } from '../logic/formula';
import { BOOL, fits, wrapped } from '../logic/numeric';
import { comparePredicate, numberOperand, type Operand } from '../logic/predicate';
import { Term } from '../logic/term';
import { termEquals } from '../logic/term-tests';
import type { Machine } from '../run/machine';
import { isFromOutside } from './ingredients';
import { extentOf, type MemoryView } from './memory';
import type { Slot } from './slot';
import { AUTO, isAggregate, isFixed, numericOf, type Type } from './types';
import {
  isStored,
  mapOptions,
  NOTHING,
  numberOf,
  numberValue,
  pointerTo,
  reference,
  unknown,
  unknownBecause,
  withOrigin,
  withType,
  type Closure,
  type Handle,
  type NumberValue,
  type Plain,
  type PointerValue,
  type Reference,
  type Source,
  type Value,
} from './values';

/** A table of structs that is no longer than this gives a variant for each row. */
const MOST_ROWS = 64;
/** A longer table whose rows are arrays of numbers gives a set for each column. */
const MOST_FORKED_ROWS = 4;

function readStored(value: Plain, { slot, namedAt }: Reference): Plain {
  if (value.kind === 'blank' && value.state !== 'uninitialized' && slot.type.kind === 'scalar' && slot.type.numeric)
    return Object.assign(numberValue(0, undefined, slot.type.numeric), { defaulted: true });
  if (!isStored(value)) return value;
  if (value.write) value.write.wasRead = true;
  const typed = value.kind === 'unknown' && slot.type !== AUTO ? withType(value, slot.type) : value;
  if (value.kind === 'unknown') {
    value.term.numeric ??= numericOf(slot.type);
    if (isFromOutside(slot)) value.term.heldIn ??= slot;
  }
  const { origin } = typed;
  if (!namedAt || !origin) return typed;
  return withOrigin(typed, { at: namedAt.at, frame: namedAt.frame, spelling: origin.spelling, definedAt: origin.at });
}

function read(m: MemoryView, from: Reference): Value {
  from.slot.readAt = m.clock;
  return mapOptions(m.narrow(from.slot.value), (plain) => readStored(plain, from));
}

/** A scalar's value. An aggregate stays a reference. */
export function load(m: MemoryView, value: Value): Value {
  if (value.kind === 'choice') return m.each(value, (plain) => load(m, plain));
  return value.kind === 'reference' && !value.slot.isAggregate ? read(m, value) : value;
}

/** As `load`, but an array gives the address of its first element. */
export function loadScalar(m: MemoryView, value: Value): Value {
  if (value.kind === 'choice') return m.each(value, (plain) => loadScalar(m, plain));
  if (value.kind !== 'reference') return value;
  const { type } = value.slot;
  if (type.kind === 'sequence' && type.form === 'array') return addressOf(m, m.part(value.slot, 0));
  return isAggregate(type) ? value : read(m, value);
}

export function addressOf(m: MemoryView, target: Slot, origin?: Source): PointerValue {
  target.exposed = true;
  return pointerTo(target, m.tick(), origin);
}

/** Where an object is now, after any moves. */
export function currentPlace(m: MemoryView, slot: Slot): Slot {
  if (slot.movedTo) return currentPlace(m, slot.movedTo);
  const parent = slot.parent && currentPlace(m, slot.parent);
  return parent && parent !== slot.parent ? currentPlace(m, m.part(parent, slot.key)) : slot;
}

/** A term for a value that has none. */
export function termOf(value: Plain): Term {
  if (value.kind === 'unknown') return value.term;
  const inner = value.kind === 'reference' ? value.slot.value : undefined;
  return inner?.kind === 'unknown' ? inner.term : Term.because('it comes from code that is not understood');
}

function reachedBy(term: Term, slot: Slot): Slot {
  slot.home.isForeign = true;
  slot.home.reachedBy = term;
  return slot;
}

/** An object of its own for a value that is used as one. */
export function objectFor(m: Machine, value: Plain, at: Location): Slot {
  if (value.kind === 'reference') return value.slot;
  const type = value.kind === 'unknown' ? value.type : undefined;
  const term = termOf(value);
  const key = term.result('object');
  return (key.pointee ??= reachedBy(term, m.allocate(type ?? AUTO, unknown(term), 'heap', term.name, at)));
}

/** Stands for bytes of an object that are reached as another type, or from outside the part that a pointer was to. */
export function overlayOf(m: Machine, part: Slot, at = part.home.at): Slot {
  let whole = currentPlace(m, part);
  while (whole.parent) whole = whole.parent;
  const overlay = m.allocate(AUTO, unknownBecause('it is reached through a pointer to another type'), 'heap', '', at);
  overlay.home.overlays = whole.home.overlays ?? whole;
  whole.readAt = m.clock;
  return overlay;
}

/** What a pointer points at. An unknown pointer has an unknown array of its own. */
export function pointee(m: Machine, pointer: Plain, at: Location): Slot {
  if (pointer.kind === 'pointer')
    return pointer.punned ? overlayOf(m, pointer.target, at) : currentPlace(m, pointer.target);
  const type = pointer.kind === 'reference' ? pointer.slot.type : pointer.kind === 'unknown' ? pointer.type : undefined;
  if (pointer.kind === 'reference' && type?.kind === 'sequence') return m.part(pointer.slot, 0);
  const term = termOf(pointer);
  let array = term.pointee;
  if (!array) {
    const arrayType: Type = { kind: 'sequence', form: 'array', element: type?.kind === 'pointer' ? type.to : AUTO };
    array = m.allocate(
      arrayType,
      unknown(term.part('*')),
      'heap',
      term.name && `*${term.name}`,
      m.symbols.parameters.get(term) ?? at,
    );
    term.pointee = reachedBy(term, array);
  }
  return m.part(array, 0);
}

export function lengthOf(m: MemoryView, sequence: Slot): Value {
  const { type } = sequence;
  if (type.kind === 'sequence' && type.length !== undefined) return numberValue(type.length);
  if (type.kind === 'sequence' && isFixed(type)) return unknownBecause('the length of its array is not known');
  return mapOptions(m.narrow(m.part(sequence, '#size').value), (size) =>
    size.kind === 'unknown' ? size : numberValue(numberOf(size) ?? 0),
  );
}

/** Any other index is outside the table, so those paths end here. */
function pickRow(m: Machine, rows: Slot[], term: Term, told: (() => Operand) | undefined): Value {
  const options = rows.map((row, position) => {
    const index = typeof row.key === 'number' && told ? row.key : position;
    const when = termEquals(m.logic, term, index);
    m.conditions.record(when, told && (() => comparePredicate(told(), '==', numberOperand(index))));
    return { when, value: reference(row) };
  });
  const inTable = m.logic.and(
    m.path,
    options.reduce((all, { when }) => m.logic.or(all, when), NEVER),
  );
  if (inTable !== NEVER && told) m.path = inTable;
  return m.narrow({ kind: 'choice', options: [...options, { when: ALWAYS, value: reference(rows[0] as Slot) }] });
}

function anyRowOf(m: Machine, table: Slot, rows: readonly Slot[], index: Term): Slot {
  const term = index.lookedUpIn(table.name);
  const { type } = rows[0] as Slot;
  const row = m.allocate(type, unknown(term), 'heap', '', table.home.at);
  for (let column = 0; type.kind === 'sequence' && column < Math.min(type.length ?? 0, MOST_ROWS); column++) {
    const cells = rows.map((each) => load(m, reference(m.part(each, column))));
    m.part(row, column).value = Object.assign(
      unknown(term.part(column)),
      cells.every((cell) => cell.kind === 'number') && { oneOf: cells },
    );
  }
  return row;
}

/** The numbers that a short table holds, if it holds nothing else. */
export function valuesOfRows(m: Machine, table: Slot, length: number): NumberValue[] | undefined {
  return valuesIn(m, length > MOST_ROWS ? [] : Array.from({ length }, (_, index) => m.part(table, index)));
}

function valuesIn(m: Machine, rows: readonly Slot[]): NumberValue[] | undefined {
  const values = rows.flatMap((row) => m.options(load(m, reference(row))).map(({ value }) => value));
  return values.length > 0 && values.every((value) => value.kind === 'number') ? values : undefined;
}

/** One element stands for all that a run-time index may reach. */
function elementAtTerm(m: Machine, sequence: Slot, term: Term, told: (() => Operand) | undefined): Value {
  const known = sequence.parts?.get(`?${term.id}`);
  if (known && known.overlaps) return reference(known);
  const written = sequence.elements.filter((part) => m.logic.and(m.path, m.writtenPaths(part)) !== NEVER);
  const [first] = written;
  if (first && written.length === 1 && typeof first.key === 'string' && term.traits.varies) return reference(first);

  const { type, home, value: start } = sequence;
  const length = numberOf(lengthOf(m, sequence));
  const isGrown = type.kind === 'sequence' && type.form === 'vector' && length === undefined && start.kind === 'blank';
  const hasRows =
    first?.isAggregate &&
    !term.traits.standIn &&
    written.length <= MOST_ROWS &&
    (home.isConst || length === written.length || isGrown);
  const isTable = hasRows && written.every(({ key }) => typeof key === 'number') && !isGrown;
  const isOfNumbers = first?.type.kind === 'sequence' && first.type.element.kind === 'scalar';
  if (isTable && home.isConst && isOfNumbers && written.length > MOST_FORKED_ROWS)
    return reference(anyRowOf(m, sequence, written, term));
  // The rows that a list leaves out are zero.
  const count = type.kind === 'sequence' && type.length !== undefined && type.length <= MOST_ROWS ? type.length : 0;
  const rows =
    count > written.length && isTable ? Array.from({ length: count }, (_, index) => m.part(sequence, index)) : written;
  if (isTable && (home.isConst || !term.traits.varies)) return pickRow(m, rows, term, told);

  if (known?.writtenOn) return reference(known);
  const element = m.unplaced(sequence, term);
  m.journal?.save(element);
  element.overlaps = true;
  if (hasRows)
    m.each(pickRow(m, written, term.result('row'), undefined), (row) => m.copy(element, (row as Reference).slot));
  else if (first) m.forget(element, Term.because(`it is looked up in \`${sequence.name || 'a table'}\` at run time`));
  if (first && !hasRows) {
    for (const row of written) m.letGo(row.isAggregate ? NOTHING : row.value);
    const isMap = type.kind === 'sequence' && type.form === 'map';
    const isWhole =
      length !== undefined && written.every(({ key }) => typeof key === 'number') && (!isMap || home.isConst);
    const found = isWhole ? m.only(element.value) : undefined;
    if (found?.kind === 'unknown') found.oneOf = isMap ? valuesIn(m, written) : valuesOfRows(m, sequence, length ?? 0);
  }

  return reference(element);
}

/** The rows of an array of arrays lie end to end. */
function elementOfRow(m: Machine, table: Slot, row: number, column: number): Value {
  const isFlat = table.type.kind === 'sequence' && isFixed(table.type) && row <= (table.type.length ?? -1);
  return reference(isFlat ? m.part(m.part(table, row), column) : overlayOf(m, table));
}

export function elementAt(m: Machine, sequence: Slot, index: Value, told?: () => Operand): Value {
  const { key } = sequence.type.kind === 'sequence' ? sequence.type : {};
  // An element of `vector<bool>` is a proxy, and a copy of it still writes to the vector.
  if (sequence.type.kind === 'sequence' && sequence.type.moves && numericOf(sequence.type.element) === BOOL)
    return reference(overlayOf(m, sequence));
  return m.each(index, (plain) => {
    const given = numberOf(plain);
    const position =
      given !== undefined && key && !fits(given, key) ? Number(wrapped(BigInt(Math.trunc(given)), key)) : given;
    if (position === undefined) return elementAtTerm(m, sequence, termOf(plain), told);
    const { type } = sequence;
    const length = type.kind === 'sequence' ? type.length : undefined;
    const row =
      sequence.isElement && typeof sequence.key === 'number' && length
        ? sequence.key + Math.floor(position / length)
        : undefined;
    if (sequence.parent && length && row !== undefined && row !== sequence.key && row >= 0)
      return elementOfRow(m, sequence.parent, row, ((position % length) + length) % length);
    if (position < 0 || position > (length ?? Infinity)) return reference(overlayOf(m, sequence));
    if (sequence.hasUnplaced) {
      const appended = sequence.elements.reduce(
        (all, each) => (each.index && !each.overlaps ? m.logic.or(all, m.writtenPaths(each)) : all),
        NEVER,
      );
      const open = m.logic.without(m.logic.and(m.path, appended), m.writtenPaths(m.part(sequence, position)));
      if (open !== NEVER)
        m.on(open, () =>
          m.forget(m.part(sequence, position), Term.because('it may be written through a run-time index'), true),
        );
    }
    if ((sequence.parts?.size ?? 0) > EVALUATION_LIMITS.arrayLength && !sequence.parts?.has(position)) {
      return unknown(Term.pastLimit(`its array has more than ${EVALUATION_LIMITS.arrayLength} elements`));
    }
    return reference(m.part(sequence, position));
  });
}

/** `pointer[offset]` */
export function elementBeside(m: Machine, target: Slot, offset: Value, told?: () => Operand): Value {
  return m.each(offset, (plain) => {
    const amount = numberOf(plain);
    if (amount === 0) return reference(target);
    if (!target.parent || !target.isElement) {
      // A pointer to a whole object can only be used with index 0.
      return reference(amount === undefined && !target.parent ? target : overlayOf(m, target));
    }
    const { key } = target;
    if (typeof key === 'string') return elementAt(m, target.parent, unknownBecause('it has a run-time index'));
    const index = amount === undefined ? unknown(termOf(plain).plus(key)) : numberValue(key + amount);
    return elementAt(m, target.parent, index, told);
  });
}

function mayLeadOn(value: Value): boolean {
  const { kind } = value;
  if (kind === 'unknown') return value.term.pointee !== undefined;
  if (kind !== 'choice') return kind !== 'number' && kind !== 'blank';
  for (const option of value.options) if (mayLeadOn(option.value)) return true;
  return false;
}

/** The objects that a value holds or leads to, each once. `enter` decides which pointers are followed. */
export function reachable(
  m: MemoryView,
  start: Value | Value[],
  enter: (pointer: Plain, holder?: Slot) => boolean,
  onCallback?: (callback: Closure | Handle) => void,
): Slot[] {
  if (!Array.isArray(start) && !mayLeadOn(start)) return [];
  const found = new Set<Slot>();
  const visitParts = (slot: Slot): void => {
    if (mayLeadOn(slot.value)) visit(slot.value, slot);
    if (slot.parts) for (const part of slot.parts.values()) visitParts(part);
  };
  const visit = (value: Value, holder?: Slot): void => {
    let slot: Slot | undefined;
    if (value.kind === 'reference') slot = value.slot;
    else if (value.kind === 'closure' || (value.kind === 'handle' && value.functions)) return onCallback?.(value);
    else if (value.kind === 'list')
      for (const item of value.items.filter((each) => mayLeadOn(each.value))) visit(item.value);
    else if (value.kind === 'unknown') slot = value.term.pointee;
    else if (value.kind === 'pointer') {
      slot = extentOf({ target: currentPlace(m, value.target), punned: value.punned });
    } else if (value.kind === 'choice') {
      for (const option of m.options(value)) visit(option.value, holder);
    }
    if (!slot || found.has(slot) || (value.kind !== 'reference' && !enter(value as Plain, holder))) return;
    found.add(slot);
    visitParts(slot);
    if (slot.home.overlays) visit(reference(slot.home.overlays));
    if (slot.type.kind === 'sequence' && slot.type.form === 'view')
      for (const shown of slot.mirrors ?? []) visit(reference(shown));
  };
  if (Array.isArray(start)) for (const value of start.filter(mayLeadOn)) visit(value);
  else visit(start);
  return [...found];
}

/** A run-time row of a constant table of numbers. It makes no paths, however long the table is. */
export function rowOfConstants(m: Machine, table: Slot, index: Term): Value | undefined {
  const { type, home } = table;
  if (
    type.kind !== 'sequence' ||
    !isFixed(type) ||
    !(home.isConst || home.kind === 'global') ||
    !table.writtenOn ||
    m.changedGlobals.has(home)
  )
    return undefined;
  if (type.element.kind !== 'scalar' || (table.isElement && table.overlaps)) return undefined;
  const row = unknown(index.lookedUpIn(table.name), type.element);
  row.oneOf = type.length === undefined ? undefined : valuesOfRows(m, table, type.length);
  return row.oneOf || home.isConst || table.value.kind === 'blank' ? row : undefined;
}
