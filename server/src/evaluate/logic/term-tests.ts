/**
 * Tests of one term. Its bits are terms of their own, so that masks which overlap are related. A bit and an equality are
 * each defined once, in agreement with all that were defined before.
 */
import { ALWAYS, Logic, NEVER, type Formula } from './formula';
import { Term } from './term';

/** A negative value lies at the top of a term's range, as it does when it is read as unsigned. */
const NEGATIVE = 2 ** 50;
const placeOf = (value: number): number => (value < 0 ? 2 * NEGATIVE + value : value);
/** A mask with more bits than this is tested as a whole. */
const MOST_BITS = 8;

const hasBit = (value: number, bit: number): boolean => ((BigInt(value) >> BigInt(bit)) & 1n) === 1n;

function bitIsSet(logic: Logic, term: Term, bit: number): Formula {
  let formula = (term.bits ??= new Map()).get(bit);
  if (!formula) {
    formula = logic.within(term.result(`bit ${bit}`), 1, Infinity);
    for (const [value, isIt] of term.equalities ?? []) {
      formula = hasBit(value, bit) ? logic.or(formula, isIt) : logic.without(formula, isIt);
    }
    term.bits.set(bit, formula);
  }
  return formula;
}

function bitsIn(mask: bigint): number[] | undefined {
  const bits: number[] = [];
  for (let [bit, rest] = [0, mask]; rest > 0n; bit++, rest >>= 1n) if (rest & 1n) bits.push(bit);
  return mask >= 0n && bits.length <= MOST_BITS ? bits : undefined;
}

export function termEquals(logic: Logic, term: Term, value: number): Formula {
  const { masked, truthOf } = term.traits;
  if (truthOf || (term.numeric?.isFlag && value !== 0)) {
    const isZero = termEquals(logic, truthOf ?? term, 0);
    return value === 0 ? isZero : value === 1 ? logic.not(isZero) : NEVER;
  }
  const agree = (all: Formula, isSet: Formula, bit: number): Formula =>
    hasBit(value, bit) ? logic.and(all, isSet) : logic.without(all, isSet);
  const bits = masked && value < NEGATIVE / 2048 && bitsIn(masked.mask);
  if (masked && bits) {
    if (BigInt(value) & ~masked.mask) return NEVER;
    return bits.reduce((all, bit) => agree(all, bitIsSet(logic, masked.base, bit + masked.shift), bit), ALWAYS);
  }
  let formula = (term.equalities ??= new Map()).get(value);
  if (!formula) {
    formula = logic.within(term, placeOf(value), placeOf(value) + 1);
    for (const [bit, isSet] of term.bits ?? []) formula = agree(formula, isSet, bit);
    term.equalities.set(value, formula);
  }
  return formula;
}

export const termIsTrue = (logic: Logic, term: Term): Formula => logic.not(termEquals(logic, term, 0));

export function termIsBelow(logic: Logic, term: Term, bound: number, isSigned: boolean): Formula {
  const { masked, truthOf } = term.traits;
  if (truthOf || (masked && masked.mask >= 0n && masked.mask < 16n)) {
    let below = NEVER;
    for (let value = 0; value < Math.min(bound, 16); value++) below = logic.or(below, termEquals(logic, term, value));
    return below;
  }
  const negative = isSigned ? logic.within(term, NEGATIVE, Infinity) : NEVER;
  if (bound <= 0) return isSigned && bound < 0 ? logic.within(term, NEGATIVE, placeOf(bound)) : negative;
  return logic.or(negative, bound === 1 ? termEquals(logic, term, 0) : logic.within(term, 0, bound));
}

/** Whether a comparison with this number can be told apart from all others. */
export const isComparable = (value: number): boolean => Number.isInteger(value) && Math.abs(value) < NEGATIVE / 2;
