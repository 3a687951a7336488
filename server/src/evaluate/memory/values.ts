import type { Declaration, Expression, LambdaExpression, Location } from '../../syntax';
import { ALWAYS, type Formula } from '../logic/formula';
import { INT, type Numeric } from '../logic/numeric';
import { Term } from '../logic/term';
import type { Unit } from '../program/unit';
import type { Frame, Scope } from '../run/frame';
import type { Slot } from './slot';
import type { Spelling, Type } from './types';

/** Where a value is spelled. Whether other code shares that place depends on the use, so the frame is kept. */
export interface Source {
  at: Location;
  frame: Frame;
  spelling: Spelling;
  definedAt?: Location;
}

/** The code that stored a value. */
export interface Store {
  form: 'designated' | 'positional' | 'constructor' | 'assignment' | 'setter';
  at: Location;
  value: Location;
  member?: Location;
  statement?: Location;
  compound?: boolean;
  /** A library made it, as when it makes a count from an array. The source has no text for it. */
  implied?: boolean;
  frame: Frame;
  run: number;
  replaced?: Store;
  replacedValue?: number;
  replacedMisspelt?: boolean;
  /** Something has read the value. */
  wasRead?: boolean;
}

/** The code that first filled a struct. */
export interface Initialization {
  form: 'designated' | 'positional' | 'constructor' | 'empty' | 'none';
  list?: Location;
  statement?: Location;
  frame: Frame;
}

interface Scalar {
  origin?: Source;
  write?: Store;
}

export interface NumberValue extends Scalar {
  kind: 'number';
  value: number;
  /** There when `value` is too large to be exact. */
  exact?: bigint;
  numeric: Numeric;
  /** The constant that it is, and the enum or API that has it. */
  name?: string;
  family?: string;
  /** A library's default for a member. */
  defaulted?: boolean;
}

export interface UnknownValue extends Scalar {
  kind: 'unknown';
  term: Term;
  type?: Type;
  /** A name that looks like one of the library's, and is not. */
  misspelt?: string;
  /** All that it can be, when a table or a `switch` picks it. */
  oneOf?: readonly NumberValue[];
  /** It is the size of so many objects of a type whose layout is not known. */
  size?: { of: Type; count: number };
}

/** Memory that nobody has written. `bytes` is what `memset` leaves: zero, and without a constructor's defaults. */
export interface Blank extends Scalar {
  kind: 'blank';
  state: 'zero' | 'bytes' | 'uninitialized';
  initialization?: Initialization;
}

export interface PointerValue extends Scalar {
  kind: 'pointer';
  target: Slot;
  /** The clock when it was taken. A vector that grows later moves away from it. */
  since: number;
  toConst?: boolean;
  /** It was cast to point at another type than its target has. `inside` means that it was also moved. */
  punned?: 'start' | 'inside';
}

/** Something that is not null, and whose inside only the observer knows: a string, a function, or a library's object. */
export interface Handle extends Scalar {
  kind: 'handle';
  content?: unknown;
  /** Of a string literal: its pieces, with `undefined` for a macro that is out of sight. */
  pieces?: readonly (string | undefined)[];
  spelledAt?: Location;
  /** Of a pointer to a function. */
  functions?: { declarations: Declaration[]; unit: Unit };
}

export interface Closure extends Scalar {
  kind: 'closure';
  syntax: LambdaExpression;
  scope: Scope;
  frame: Frame;
  self: Slot | undefined;
  use: { called: boolean; path: Formula };
}

export interface Reference {
  kind: 'reference';
  slot: Slot;
  /** The name by which a global constant was reached, which is what a diagnostic underlines. */
  namedAt?: Source;
}

export interface Argument {
  value: Value;
  at: Location;
  syntax?: Expression;
}

export interface Item extends Argument {
  /** With its designators. */
  whole: Location;
  designators: ({ member: string; at: Location } | { index: number | undefined })[];
}

/** A braced list, whose meaning depends on what it initialises. */
export interface ListValue {
  kind: 'list';
  items: Item[];
  brackets: Location;
  parenthesized?: boolean;
  frame: Frame;
}

export type Stored = NumberValue | UnknownValue | Blank | PointerValue | Handle | Closure;
export type Plain = Stored | Reference | ListValue;

export interface Option<Content> {
  when: Formula;
  value: Content;
}

/** The first option whose `when` holds is the value. That of the last always does. */
export interface Choice {
  kind: 'choice';
  options: readonly Option<Value>[];
}

export type Value = Plain | Choice;

// The common values are made here, with every member spelled out: a spread is slower, and gives V8 a new shape.

export function unknown(term: Term, type?: Type, origin?: Source): UnknownValue {
  return {
    kind: 'unknown',
    origin,
    write: undefined,
    term,
    type,
    misspelt: undefined,
    oneOf: undefined,
    size: undefined,
  };
}

export function numberValue(
  value: number,
  origin?: Source,
  numeric = INT,
  family?: string,
  name?: string,
): NumberValue {
  return { kind: 'number', origin, write: undefined, value, exact: undefined, numeric, name, family, defaulted: false };
}

export function blank(state: Blank['state'], initialization?: Initialization): Blank {
  return { kind: 'blank', origin: undefined, write: undefined, state, initialization };
}

export function pointerTo(
  target: Slot,
  since: number,
  origin?: Source,
  toConst?: boolean,
  punned?: PointerValue['punned'],
): PointerValue {
  return { kind: 'pointer', origin, write: undefined, target, since, toConst, punned };
}

/** With `replaced`, it takes the place of a value that nothing has read. */
export function newStore(store: Store, replaced?: Stored): Store {
  const { form, at, value, member, statement, compound, implied, frame, run } = store;
  return {
    form,
    at,
    value,
    member,
    statement,
    compound,
    implied,
    frame,
    run,
    replaced: replaced?.write,
    replacedValue: replaced && numberOf(replaced),
    replacedMisspelt: replaced && replaced.kind === 'unknown' && replaced.misspelt !== undefined,
    wasRead: store.wasRead,
  };
}

export const unknownBecause = (reason: string): UnknownValue => unknown(Term.because(reason));
export const reference = (slot: Slot, namedAt?: Source): Reference => ({ kind: 'reference', slot, namedAt });

function bareCopyOf(value: Stored): Stored {
  switch (value.kind) {
    case 'number': {
      const copy = numberValue(value.value, value.origin, value.numeric, value.family, value.name);
      copy.exact = value.exact;
      copy.defaulted = value.defaulted;
      return copy;
    }
    case 'unknown': {
      const copy = unknown(value.term, value.type, value.origin);
      copy.misspelt = value.misspelt;
      copy.oneOf = value.oneOf;
      copy.size = value.size;
      return copy;
    }
    case 'pointer':
      return pointerTo(value.target, value.since, value.origin, value.toConst, value.punned);
    default:
      return { ...value };
  }
}

export function withWrite<Kind extends Stored>(value: Kind, write: Store | undefined): Kind {
  const copy = bareCopyOf(value) as Kind;
  copy.write = write;
  return copy;
}

/** A copy that may still be changed. */
const copyOf = <Kind extends Stored>(value: Kind): Kind => withWrite(value, value.write);

export function withOrigin<Kind extends Stored>(value: Kind, origin: Source): Kind {
  const copy = copyOf(value);
  copy.origin = origin;
  return copy;
}

export function withType(value: UnknownValue, type: Type): UnknownValue {
  if (value.type === type) return value;
  const copy = copyOf(value);
  copy.type = type;
  return copy;
}

export const isStored = (value: Plain): value is Stored => value.kind !== 'reference' && value.kind !== 'list';

/** The value of a statement, or of a function that returns none. */
export const NOTHING = blank('uninitialized');

export function either(when: Formula, then: Value, otherwise: Value): Value {
  const options: Option<Value>[] = [{ when, value: then }];
  const rest = otherwise.kind === 'choice' ? otherwise.options : [{ when: ALWAYS, value: otherwise }];
  for (let index = rest[0]?.when === when ? 1 : 0; index < rest.length; index++)
    options.push(rest[index] as Option<Value>);
  return { kind: 'choice', options };
}

/** Changes each option, whatever its paths. */
export function mapOptions(value: Value, change: (value: Plain) => Value): Value {
  if (value.kind !== 'choice') return change(value);
  const options = value.options.map(({ when, value: inner }) => ({ when, value: mapOptions(inner, change) }));
  return { kind: 'choice', options };
}

export function someOption(value: Value, test: (value: Plain) => boolean): boolean {
  if (value.kind !== 'choice') return test(value);
  for (const option of value.options) if (someOption(option.value, test)) return true;
  return false;
}

export function numberOf(value: Value): number | undefined {
  if (value.kind === 'blank') return value.state === 'uninitialized' ? undefined : 0;
  return value.kind === 'number' && value.exact === undefined ? value.value : undefined;
}

/** Also of one that is too large for `numberOf`. */
export function integerOf(value: Value): bigint | undefined {
  if (value.kind === 'number') return value.numeric.isFloat ? undefined : (value.exact ?? BigInt(value.value));
  return numberOf(value) === 0 ? 0n : undefined;
}

export function integerValue(exact: bigint, numeric: Numeric, origin?: Source): NumberValue {
  const value = numberValue(Number(exact), origin, numeric);
  if (!Number.isSafeInteger(value.value)) value.exact = exact;
  return value;
}
