/** C's arithmetic types, where `int` has 32 bits and `long` has 64. */
import { byName } from '../../common';
import { isBuiltInType, type Declaration } from '../../syntax';

export interface Numeric {
  readonly bits: number;
  readonly isSigned: boolean;
  readonly isFloat?: boolean;
  /** It holds 0 or 1: by the language's rule for `bool`, and by convention for a library's boolean. */
  readonly isFlag?: boolean;
  /** The program's own enum. */
  readonly enumeration?: Declaration;
  /** Its declaration is out of sight, so it is trusted only with what any integer type holds. */
  readonly isUnseen?: boolean;
}

const integers = new Map<number, Numeric>();

export function integerType(bits: number, isSigned: boolean): Numeric {
  const key = isSigned ? -bits : bits;
  let numeric = integers.get(key);
  if (!numeric) integers.set(key, (numeric = { bits, isSigned }));
  return numeric;
}

export const INT = integerType(32, true);
export const UNSIGNED = integerType(32, false);
export const LONG = integerType(64, true);
/** Counts and sizes are taken to fit in 32 bits, so a conversion keeps them. */
export const SIZE: Numeric = { bits: 64, isSigned: false };
export const NULL_POINTER: Numeric = { bits: 32, isSigned: true };
export const BOOL: Numeric = { bits: 1, isSigned: false, isFlag: true };
export const FLOAT: Numeric = { bits: 32, isSigned: true, isFloat: true };
export const DOUBLE: Numeric = { bits: 64, isSigned: true, isFloat: true };
export const UNSEEN_INTEGER: Numeric = { bits: 7, isSigned: false, isUnseen: true };

function builtInNumeric(words: readonly string[]): Numeric | undefined {
  const has = (word: string): boolean => words.includes(word);
  if (has('void') || has('auto')) return undefined;
  if (has('bool') || has('_Bool')) return BOOL;
  if (has('float') || has('double')) return has('float') ? FLOAT : DOUBLE;
  return integerType(has('char') ? 8 : has('short') ? 16 : has('long') ? 64 : 32, !has('unsigned'));
}

/** Of a built-in type, or one of `<stdint.h>`. */
export const numericNamed = byName((name): Numeric | undefined => {
  const [, unsigned, bits] = /^(u?)int(\d+)_t$/.exec(name) ?? [];
  const isWide = /^(?:u?int(?:ptr|max)|ptrdiff|ssize)_t$/.test(name);
  const sized = bits ? integerType(Number(bits), !unsigned) : isWide ? integerType(64, name[0] !== 'u') : undefined;
  return name === 'size_t' ? SIZE : (sized ?? (isBuiltInType(name) ? builtInNumeric(name.split(' ')) : undefined));
});

export function promoted(numeric: Numeric): Numeric {
  if (numeric.isFloat || numeric.isUnseen || numeric === SIZE) return numeric;
  return numeric.bits < 32 ? INT : integerType(numeric.bits > 32 ? 64 : 32, numeric.isSigned);
}

/** The usual arithmetic conversions. */
export function commonNumeric(left: Numeric, right: Numeric): Numeric {
  const [a, b] = [promoted(left), promoted(right)];
  if (a.isFloat || b.isFloat) return a === DOUBLE || b === DOUBLE ? DOUBLE : FLOAT;
  if (a.isUnseen || b.isUnseen) return UNSEEN_INTEGER;
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
  return a.isSigned ? b : a;
}

export function wrapped(value: bigint, { bits, isSigned }: Numeric): bigint {
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

export function fits(value: number, { bits, isSigned }: Numeric): boolean {
  return isSigned ? value >= -(2 ** (bits - 1)) && value < 2 ** (bits - 1) : value >= 0 && value < 2 ** bits;
}

/** Whether a conversion leaves each value apart from all others, and in its order. */
export function keepsValues(from: Numeric, to: Numeric): boolean {
  if (from.isFloat || to.isFloat) return Boolean(to.isFloat && from.isFloat && to.bits >= from.bits);
  if (from.isFlag) return to.bits > 1 || !to.isSigned;
  if (to.bits >= 32) return from.bits <= to.bits || from === SIZE;
  return from.isSigned === to.isSigned ? from.bits <= to.bits : to.isSigned && from.bits < to.bits;
}
