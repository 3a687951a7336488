/** Operators and built-in functions on single components. */
import type { Span } from '../../syntax';
import { add, applied, constant, constantOf, divide, multiply, negate, type Scalar } from './scalar';
import { componentwise, integer, type BaseType, type Value } from './value';

type Fold = (...args: number[]) => number;

const COMPARISONS = new Map<string, (a: number, b: number) => boolean>([
  ['==', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);

const INTEGER_OPERATORS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => Math.trunc(a / b)],
  ['%', (a, b) => (a >= 0 && b > 0 ? a % b : NaN)],
  ['&', (a, b) => a & b],
  ['|', (a, b) => a | b],
  ['^', (a, b) => a ^ b],
  ['<<', (a, b) => (b >= 0 ? a * 2 ** b : NaN)],
  ['>>', (a, b) => (b >= 0 ? Math.floor(a / 2 ** b) : NaN)],
]);

const FUNCTIONS = new Map<string, Fold>([
  ['abs', Math.abs],
  ['min', Math.min],
  ['max', Math.max],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['saturate', (x) => Math.min(Math.max(x, 0), 1)],
  ['clamp', (x, low, high) => (low <= high ? Math.min(Math.max(x, low), high) : NaN)],
  ['pow', (x, y) => (x > 0 ? x ** y : NaN)],
  ['sqrt', Math.sqrt],
]);

export const isComparison = (operator: string): boolean => COMPARISONS.has(operator);

/** Absent where the result is not defined. */
export function foldIntegers(operator: string, a: number, b: number): number | undefined {
  const result = Number(COMPARISONS.get(operator)?.(a, b) ?? INTEGER_OPERATORS.get(operator)?.(a, b));
  return Number.isFinite(result) ? result : undefined;
}

function operate(operator: string, a: Scalar, b: Scalar, base: BaseType | undefined, at?: Span): Scalar {
  if (base === 'float') {
    if (operator === '*') return multiply(a, b, at);
    if (operator === '/') return divide(a, b);
    if (operator === '+' || operator === '-') return add(a, operator === '-' ? negate(b) : b);
  }
  if (!base && operator === '*') return multiply(a, b, at);
  const [left, right] = [constantOf(a), constantOf(b)];
  const isExact = base === 'int' || (base === 'float' ? isComparison(operator) : Math.min(left ?? 0, right ?? 0) >= 0);
  const result = isExact && left !== undefined && right !== undefined ? foldIntegers(operator, left, right) : undefined;
  return result === undefined || !base ? applied(`${base} ${operator}`, [a, b]) : integer(result, base);
}

export function binary(operator: string, left: Value, right: Value, at?: Span): Value {
  const result = componentwise([left, right], ([a, b], base) => operate(operator, a as Scalar, b as Scalar, base, at));
  if (result.kind !== 'vector') return result;
  // HLSL counts with truth values.
  return { ...result, base: isComparison(operator) ? 'bool' : result.base === 'bool' ? 'int' : result.base };
}

/** A function that works on each component by itself, and depends on nothing else. */
export function pureFunction(name: string, args: readonly Value[]): Value {
  return componentwise(args, (parts, base) => {
    const numbers = parts.map(constantOf).filter((each) => each !== undefined);
    const fold = base === 'float' && numbers.length === parts.length ? FUNCTIONS.get(name) : undefined;
    return fold ? constant(Math.fround(fold(...numbers))) : applied(name, parts);
  });
}
