/** Arithmetic, on scalars that are already loaded. */
import type { Location } from '../../syntax';
import {
  commonNumeric,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  promoted,
  SIZE,
  UNSEEN_INTEGER,
  wrapped,
  type Numeric,
} from '../logic/numeric';
import { Term } from '../logic/term';
import { addressOf, currentPlace, elementBeside, objectFor, termOf } from '../memory/access';
import { isFixed, isSameType, numericOf, type Type } from '../memory/types';
import {
  integerOf,
  integerValue,
  numberOf,
  numberValue,
  pointerTo,
  unknown,
  unknownBecause,
  withWrite,
  type Plain,
  type PointerValue,
  type Source,
  type Value,
} from '../memory/values';
import { Machine } from './machine';

/** Code that packs many run-time flags into one number doubles its values with each. */
const MOST_RESULTS = 40;
const MOST_VAGUE_RESULTS = 4;

const ON_FLOATS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};
const ON_INTEGERS: Record<string, (a: bigint, b: bigint) => bigint | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

const overflow = (): Value => unknownBecause('its arithmetic overflows, or depends on a type that is out of sight');
const isShift = (operator: string): boolean => operator === '<<' || operator === '>>';

export function numericOfValue(value: Plain): Numeric | undefined {
  if (value.kind === 'unknown') return numericOf(value.type) ?? value.term.numeric;
  return value.kind === 'number' ? value.numeric : undefined;
}

/** A `float` keeps the digits that the source gives it until it is used. */
export function floatOf(value: Plain, common: Numeric): number {
  const number = value.kind === 'number' ? value.value : 0;
  return common === FLOAT || numericOfValue(value) === FLOAT ? Math.fround(number) : number;
}

/** The same for the same value. */
export function keyOfValue(value: Plain): string {
  if (value.kind === 'number') return `${value.exact ?? value.value}${value.numeric.isFloat ? '.' : ''}`;
  return String(numberOf(value) ?? `?${termOf(value).id}`);
}

function onIntegers(operator: string, a: bigint, b: bigint, numeric: Numeric): bigint | undefined {
  const type = numeric.isUnseen ? INT : numeric;
  if (isShift(operator) && (b < 0n || b >= type.bits)) return undefined;
  const exact = ON_INTEGERS[operator]?.(wrapped(a, type), isShift(operator) ? b : wrapped(b, type));
  if (exact === undefined) return undefined;
  const result = wrapped(exact, type);
  // An unseen type may be signed or not, and may have 64 bits.
  if (numeric.isUnseen)
    return result === exact && result >= 0n && (operator === '&' || (a >= 0n && b >= 0n)) ? result : undefined;
  return type.isSigned && result !== exact && operator !== '<<' ? undefined : result;
}

function onPointer(m: Machine, operator: string, pointer: PointerValue, other: Plain, at: Location): Value {
  if (other.kind === 'pointer') {
    const [from, to] = [currentPlace(m, other.target), currentPlace(m, pointer.target)];
    const isKnown = from.parent === to.parent && !pointer.punned && !other.punned && operator === '-';
    return isKnown && typeof to.key === 'number' && typeof from.key === 'number'
      ? numberValue(to.key - from.key, m.source(at), LONG)
      : unknownBecause('it is the distance between two pointers');
  }
  if (pointer.punned) return pointerTo(pointer.target, pointer.since, m.source(at), pointer.toConst, 'inside');
  const amount = numberOf(other);
  const offset =
    operator === '+' ? other : amount === undefined ? unknown(termOf(other).result('-')) : numberValue(-amount);
  return m.each(elementBeside(m, currentPlace(m, pointer.target), offset), (element) => {
    const address = addressOf(m, objectFor(m, element, at), m.source(at));
    address.toConst = pointer.toConst;
    return address;
  });
}

/** Sizes that are not known still have a known ratio, and a known multiple. */
function onSizes(operator: string, left: Plain, right: Plain, origin: Source): Value | undefined {
  const [a, b] = [left, right].map((value) => (value.kind === 'unknown' ? value.size : undefined));
  if (operator === '/' && a && b && isSameType(a.of, b.of))
    return numberValue(Math.floor(a.count / b.count), origin, SIZE);
  const [size, factor] = a ? [a, numberOf(right)] : [b, numberOf(left)];
  return operator === '*' && size && factor ? sizeOfMany(size.of, size.count * factor) : undefined;
}

export function sizeOfMany(of: Type, count: number): Value {
  if (of.kind === 'sequence' && isFixed(of))
    return of.length === undefined
      ? unknownBecause('the length of its array is not known')
      : sizeOfMany(of.element, count * of.length);
  return Object.assign(unknownBecause('it is the size of a type whose layout is not known'), { size: { of, count } });
}

function onTerms(m: Machine, operator: string, left: Plain, right: Plain, at: Location): Value {
  const [a, b] = [integerOf(left), integerOf(right)];
  const [own, other] = [numericOfValue(left), numericOfValue(right)];
  const numeric = isShift(operator) ? own && promoted(own) : own && other ? commonNumeric(own, other) : undefined;
  const isWhole = !own?.isFloat && !other?.isFloat;
  if ((a === 0n || b === 0n) && (operator === '&' || (operator === '*' && isWhole)))
    return numberValue(0, m.source(at), numeric);
  const sized = onSizes(operator, left, right, m.source(at));
  if (sized) return sized;
  // An address that is worked on as a number may come back as any pointer.
  for (const operand of [left, right]) if (operand.kind === 'pointer') m.letGo(operand);
  const amount = numberOf(right);
  const [open, known] = left.kind === 'number' || left.kind === 'blank' ? [right, left] : [left, right];
  const constant = integerOf(known);
  let term: Term;
  if (
    isWhole &&
    amount !== undefined &&
    (operator === '+' || operator === '-') &&
    (other?.bits ?? 0) <= Math.max(32, own?.bits ?? 32)
  ) {
    term = termOf(left).plus(operator === '+' ? amount : -amount);
  } else if (
    operator === '&' &&
    constant !== undefined &&
    (constant < 2n ** 32n || (numericOfValue(open)?.bits ?? 64) > 32)
  )
    term = termOf(open).masked(0, constant);
  else if (operator === '>>' && amount !== undefined && amount >= 0 && amount < 64 && !own?.isSigned)
    term = termOf(left).masked(amount, -1n);
  else
    term = termOf(open).result(
      `${open === left ? '' : '~'}${operator}${keyOfValue(known)} ${numeric?.bits} ${numeric?.isSigned}`,
      known.kind === 'unknown' ? known.term : undefined,
    );
  term.numeric ??= numeric ?? (isWhole ? UNSEEN_INTEGER : DOUBLE);
  return unknown(term, numeric && { kind: 'scalar', name: 'int', numeric });
}

function combine(m: Machine, operator: string, left: Plain, right: Plain, at: Location): Value {
  if (left.kind === 'pointer' && (operator === '+' || operator === '-')) return onPointer(m, operator, left, right, at);
  if (right.kind === 'pointer' && operator === '+') return onPointer(m, operator, right, left, at);
  const [first, second] = [left, right].map((value) =>
    value.kind === 'number' ? value : numberOf(value) === 0 ? numberValue(0) : undefined,
  );
  if (!first || !second) return onTerms(m, operator, left, right, at);
  const numeric = isShift(operator) ? promoted(first.numeric) : commonNumeric(first.numeric, second.numeric);
  const origin = m.source(at, first.origin?.spelling === 'hpp' || second.origin?.spelling === 'hpp' ? 'hpp' : 'c');
  if (numeric.isFloat) {
    const round = numeric === FLOAT ? Math.fround : Number;
    const value = round(ON_FLOATS[operator]?.(floatOf(first, numeric), floatOf(second, numeric)) ?? NaN);
    return Number.isFinite(value) ? numberValue(value, origin, numeric) : overflow();
  }
  const [a, b] = [integerOf(first), integerOf(second)];
  const exact = a === undefined || b === undefined ? undefined : onIntegers(operator, a, b, numeric);
  if (exact === undefined) return overflow();
  const agree = !first.family || !second.family || first.family === second.family;
  const family = agree && '|&^'.includes(operator) ? (first.family ?? second.family) : undefined;
  const result = integerValue(exact, numeric, origin);
  if (family && m.library.allFlags(family) !== undefined) result.family = family;
  return result;
}

export function arithmetic(m: Machine, operator: string, left: Value, right: Value, at: Location): Value {
  if (left.kind === 'choice' || right.kind === 'choice') {
    const [lefts, rights] = [m.options(left), m.options(right)];
    const vague = [...lefts, ...rights].find(({ value }) => value.kind === 'unknown')?.value;
    const count = lefts.length * rights.length;
    if (count > (vague ? MOST_VAGUE_RESULTS : MOST_RESULTS)) {
      m.letGo(left);
      m.letGo(right);
      return vague
        ? unknown(Term.because(termOf(vague).reason, { limit: termOf(vague).traits.limit }))
        : unknown(Term.pastLimit(`it is put together from more than ${MOST_RESULTS} run-time choices`));
    }
  }
  return m.each(left, (a) => m.each(right, (b) => combine(m, operator, a, b, at)));
}

export function unaryArithmetic(m: Machine, operator: string, operand: Value, at: Location): Value {
  return m.each(operand, (given) => {
    const plain = given.kind === 'blank' && numberOf(given) === 0 ? numberValue(0) : given;
    if (plain.kind !== 'number') return operator === '+' ? plain : unknown(termOf(plain).result(operator));
    const { family, origin } = plain;
    const [numeric, exact, source] = [promoted(plain.numeric), integerOf(plain), m.source(at, origin?.spelling)];
    if (operator === '+') return Object.assign(withWrite(plain, undefined), { numeric });
    if (exact === undefined) return operator === '-' ? numberValue(0 - plain.value, source, numeric) : overflow();
    const all = origin?.spelling === 'hpp' && family ? m.library.allFlags(family) : undefined;
    if (all !== undefined && operator === '~') return numberValue(plain.value ^ all, source, numeric, family);
    // The complement of an unseen type is right in its low bits, so it is of use as a mask.
    const result = operator === '-' ? -exact : ~exact;
    return integerValue(numeric.isUnseen ? result : wrapped(result, numeric), numeric, source);
  });
}
