/** Arithmetic, comparisons and conversions, on scalars that are already loaded. */
import type { Location } from '../../syntax';
import { ALWAYS, NEVER, type Formula } from '../logic/formula';
import { operandNamed, truthPredicate, type LazyPredicate } from '../logic/predicate';
import { Term } from '../logic/term';
import { addressOf, currentPlace, elementBeside, lengthOf, termOf } from '../memory/access';
import { lieApart } from '../memory/slot';
import { isFloat, type Type } from '../memory/types';
import { mapOptions, numberOf, numberValue, pointerTo, unknown, unknownBecause, withType, withWrite, type NumberValue, type Plain, type Value } from '../memory/values';
import type { Machine } from './machine';

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const OPPOSITE: Record<string, string> = { '!=': '==', '>=': '<', '>': '<=' };

/** Code that packs many run-time flags into one number doubles its values with each. */
const MOST_RESULTS = 40;
const MOST_VAGUE_RESULTS = 4;

const bits = (act: (a: bigint, b: bigint) => bigint) => (a: number, b: number) =>
  Number.isInteger(a) && Number.isInteger(b) ? Number(act(BigInt(a), BigInt(b))) : NaN;
const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '|': bits((a, b) => a | b),
  '&': bits((a, b) => a & b),
  '^': bits((a, b) => a ^ b),
  '<<': (a, b) => a * 2 ** b,
  '>>': (a, b) => Math.floor(a / 2 ** b),
};

export const isComparison = (operator: string): boolean => Object.hasOwn(COMPARISONS, operator);

const keyOf = (value: Plain): string => String(numberOf(value) ?? `?${termOf(value).id}`);

function ask(m: Machine, term: Term, low: number, high: number): Formula {
  m.budget.forks++;
  return m.logic.within(term, low, high);
}

/** The paths on which a value is true. `told` is how the source tests it. */
export function truthOf(m: Machine, value: Value, told?: LazyPredicate): Formula {
  return m.where(value, (plain) => {
    const number = numberOf(plain);
    if (number !== undefined) return number === 0 ? NEVER : ALWAYS;
    if (plain.kind === 'pointer' || plain.kind === 'handle' || plain.kind === 'closure') return ALWAYS;
    if (plain.kind === 'reference' && plain.slot.type.kind === 'sequence') {
      return truthOf(m, lengthOf(m, plain.slot), told);
    }
    const term = termOf(plain);
    const formula = ask(m, term, 1, Infinity);
    m.conditions.record(formula, told);
    // A flag that was copied from a feature is still a test of that feature.
    if (told && term.name) m.conditions.record(formula, () => truthPredicate(operandNamed(term.name)));
    return formula;
  });
}

/** `operator` is `==`, `<` or `<=`. */
function compareTerm(m: Machine, operator: string, term: Term, other: Plain, isFlag: boolean): Formula {
  const isFloatNumber = other.kind === 'number' && other.float;
  const bound = numberOf(other) ?? (operator === '==' ? termOf(other).traits.standIn : undefined);
  if (bound === undefined || isFloatNumber || bound < 0 || (bound === 0 && operator === '<')) {
    return ask(m, term.result(`${operator}${keyOf(other)}`), 1, Infinity);
  }
  if (operator !== '==') return ask(m, term, 0, operator === '<' ? bound : bound + 1);
  return ask(m, term, bound, isFlag && bound === 1 ? Infinity : bound + 1);
}

function comparePlain(m: Machine, operator: string, left: Plain, right: Plain, told?: LazyPredicate): Formula {
  const test = COMPARISONS[operator] ?? (() => false);
  const verdict = (a: number, b: number): Formula => (test(a, b) ? ALWAYS : NEVER);
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a !== undefined && b !== undefined) return verdict(a, b);
  const isObject = ({ kind }: Plain): boolean => kind === 'pointer' || kind === 'handle' || kind === 'closure';
  if (isObject(left) && b === 0) return verdict(1, 0);
  if (isObject(right) && a === 0) return verdict(0, 1);
  if (left.kind === 'pointer' && right.kind === 'pointer') {
    const [from, to] = [currentPlace(m, left.target), currentPlace(m, right.target)];
    if (from.parent === to.parent && typeof from.key === 'number' && typeof to.key === 'number') {
      return verdict(from.key, to.key);
    }
    if (from === to) return verdict(0, 0);
    if ((operator === '==' || operator === '!=') && lieApart(from, to)) return verdict(0, 1);
  }
  if (left.kind === 'unknown' && right.kind === 'unknown' && left.term === right.term) return verdict(0, 0);
  const rank = (plain: Plain): number =>
    plain.kind !== 'unknown' ? Infinity : (plain.term.traits.standIn ?? 0) + plain.term.id;
  if (rank(left) > rank(right)) return comparePlain(m, MIRRORED[operator] ?? operator, right, left, told);
  const opposite = OPPOSITE[operator];
  const isFlag = right.kind === 'number' && right.isFlag === true;
  const basic = compareTerm(m, opposite ?? operator, termOf(left), right, isFlag);
  const formula = opposite ? m.logic.not(basic) : basic;
  m.conditions.record(formula, told);
  return formula;
}

export function compare(m: Machine, operator: string, left: Value, right: Value, told?: LazyPredicate): Formula {
  return m.where(left, (a) => m.where(right, (b) => comparePlain(m, operator, a, b, told)));
}

function combine(m: Machine, operator: string, left: Plain, right: Plain, at: Location): Value {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (left.kind === 'pointer' && right.kind !== 'pointer' && (operator === '+' || operator === '-')) {
    if (left.toBytes) {
      const term = Term.because('it is reached through a pointer to its bytes');
      if (!left.toConst) m.forget(left.target.isElement ? (left.target.parent ?? left.target) : left.target, term);
      return unknown(term.result('address'));
    }
    const offset = operator === '+' ? right : unaryArithmetic(m, '-', right, at);
    return m.each(elementBeside(m, currentPlace(m, left.target), offset), (element) =>
      element.kind === 'reference' ? addressOf(m, element.slot, m.source(at)) : element,
    );
  }
  if (a === undefined || b === undefined) {
    if ((a === 0 || b === 0) && (operator === '&' || operator === '*')) return numberValue(0, m.source(at));
    if (b !== undefined && (operator === '+' || operator === '-')) {
      return unknown(termOf(left).plus(operator === '+' ? b : -b));
    }
    const [term, other] = a === undefined ? [termOf(left), right] : [termOf(right), left];
    const otherTerm = other.kind === 'unknown' ? other.term : undefined;
    return unknown(term.result(`${a === undefined ? '' : '~'}${operator}${keyOf(other)}`, otherTerm));
  }
  const first = left.kind === 'number' ? left : undefined;
  const second = right.kind === 'number' ? right : undefined;
  const float = Boolean(first?.float || second?.float);
  const exact = ARITHMETIC[operator]?.(a, b) ?? NaN;
  const value = float ? exact : Math.trunc(exact);
  if (!(float ? Number.isFinite(value) : Number.isSafeInteger(value)))
    return unknownBecause('its arithmetic overflows');
  const spelling = first?.origin?.spelling === 'hpp' || second?.origin?.spelling === 'hpp' ? 'hpp' : 'c';
  const agree = !first?.family || !second?.family || first.family === second.family;
  const family = agree && '|&^'.includes(operator) ? (first?.family ?? second?.family) : undefined;
  return numberValue(value, m.source(at, spelling), float, family?.includes('FlagBits') ? family : undefined);
}

export function arithmetic(m: Machine, operator: string, left: Value, right: Value, at: Location): Value {
  if (left.kind === 'choice' || right.kind === 'choice') {
    const [lefts, rights] = [m.options(left), m.options(right)];
    const vague = [...lefts, ...rights].find(({ value }) => value.kind === 'unknown')?.value;
    const count = lefts.length * rights.length;
    if (vague && count > MOST_VAGUE_RESULTS)
      return unknown(Term.because(termOf(vague).reason, { limit: termOf(vague).traits.limit }));
    if (count > MOST_RESULTS) return unknown(Term.pastLimit(`its arithmetic has more than ${MOST_RESULTS} results`));
  }
  return m.each(left, (a) => m.each(right, (b) => combine(m, operator, a, b, at)));
}

export function unaryArithmetic(m: Machine, operator: string, operand: Value, at: Location): Value {
  return m.each(operand, (plain) => {
    const number = numberOf(plain);
    if (operator === '+') return plain;
    if (number === undefined) return unknown(termOf(plain).result(operator));
    const { float, family, origin } = plain.kind === 'number' ? plain : numberValue(0);
    const all = origin?.spelling === 'hpp' && family ? m.library.allFlags(family) : undefined;
    const flags = all === undefined ? undefined : family;
    const value = operator === '-' ? 0 - number : all !== undefined ? number ^ all : -number - 1;
    return numberValue(value, m.source(at, origin?.spelling), float, flags);
  });
}

function inType(value: number, name: string): number {
  if (value === 0 || value === 1) return value;
  const whole = /^_?bool$/i.test(name) ? 1 : Math.trunc(value);
  if (/^(?:uint32_t|unsigned(?: int)?|VkBool32)$|Flags[A-Z]*$/.test(name)) return whole >>> 0;
  return name === 'uint8_t' ? whole & 0xff : name === 'uint16_t' ? whole & 0xffff : whole;
}

function convertNumber(given: NumberValue, type: Type): NumberValue {
  const float = type.kind === 'scalar' ? isFloat(type) : Boolean(given.float);
  const value = type.kind === 'scalar' && !float ? inType(given.value, type.name) : given.value;
  if (value === given.value && float === Boolean(given.float) && !given.defaulted) return given;
  return withWrite(numberValue(value, given.origin, float, given.family, given.name), given.write);
}

/** What a scalar becomes in a place of this type. */
export function convert(m: Machine, value: Value, type: Type): Value {
  return mapOptions(value, (plain) => {
    switch (plain.kind) {
      case 'number':
        return convertNumber(plain, type);
      case 'blank':
        return plain.state === 'uninitialized' ? plain : numberValue(0);
      case 'unknown':
        return type.kind === 'opaque' ? plain : withType(plain, type);
      case 'pointer': {
        if (type.kind !== 'pointer') return plain;
        const { target } = plain;
        if (target.type.kind === 'opaque' && (type.to.kind === 'external' || type.to.kind === 'record')) {
          const array = target.parent?.type;
          if (target.parent && array?.kind === 'sequence') m.adoptType(target.parent, { ...array, element: type.to });
          else m.adoptType(target, type.to);
        }
        const toBytes = type.to.kind === 'scalar' && /char|8_t|void|byte/i.test(type.to.name) && target.isAggregate;
        return withWrite(pointerTo(target, plain.since, plain.origin, type.toConst, toBytes), plain.write);
      }
      case 'reference':
      case 'list':
        return unknown(termOf(plain), type);
      default:
        return plain;
    }
  });
}
