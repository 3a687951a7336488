/**
 * One number in a shader, as a constant times a product of unknowns. That is enough to see a constant alpha, and that a
 * colour has alpha among its factors.
 */
import { areEqual } from '../../common';
import type { Span } from '../../syntax';

/** A number that the code does not give. */
export interface Factor {
  readonly id: number;
  /** This is 1 divided by that factor. */
  readonly inverts?: Factor;
  /** The results of operations on it, so that an expression that is written twice is one factor. */
  results?: Map<string, Factor>;
}

export interface Product {
  readonly coefficient: number;
  /** In order of `id`. */
  readonly factors: readonly Factor[];
  /** The last multiplication that made it. */
  readonly at?: Span;
}

export type Scalar = Product | 'unwritten';

const MOST_FACTORS = 16;
let lastId = 0;

const alone = (factor: Factor): Product => ({ coefficient: 1, factors: [factor] });

export const unknownScalar = (): Product => alone({ id: ++lastId });
export const constant = (value: number): Product =>
  Number.isFinite(value) ? { coefficient: value, factors: [] } : unknownScalar();

export function constantOf(scalar: Scalar): number | undefined {
  return scalar !== 'unwritten' && scalar.factors.length === 0 ? scalar.coefficient : undefined;
}

export function isSameScalar(a: Scalar, b: Scalar): boolean {
  if (a === 'unwritten' || b === 'unwritten') return a === b;
  return a.coefficient === b.coefficient && areEqual(a.factors, b.factors);
}

export function keyOf(scalar: Scalar): string {
  return scalar === 'unwritten' ? scalar : `${scalar.coefficient}*${scalar.factors.map(({ id }) => id).join('*')}`;
}

function remembered(owner: Factor, key: string, inverts?: Factor): Factor {
  owner.results ??= new Map();
  let result = owner.results.get(key);
  if (!result) owner.results.set(key, (result = { id: ++lastId, inverts }));
  return result;
}

/** The result of a function of these arguments alone, which is not modelled. */
export function applied(operation: string, args: readonly Scalar[]): Product {
  const owner = args.find((arg): arg is Product => arg !== 'unwritten' && arg.factors.length > 0)?.factors[0];
  if (!owner || args.includes('unwritten')) return unknownScalar();
  return alone(remembered(owner, `${operation} ${args.map(keyOf).join()}`));
}

export function commonFactors(scalars: readonly Scalar[]): Factor[] {
  const [first = [], ...others] = scalars.map((scalar) => (scalar === 'unwritten' ? [] : scalar.factors));
  return others.reduce<Factor[]>(
    (common, factors) => {
      const left = [...factors];
      return common.filter((factor) => left.includes(factor) && left.splice(left.indexOf(factor), 1));
    },
    [...first],
  );
}

export function multiply(a: Scalar, b: Scalar, at?: Span): Product {
  if (a === 'unwritten' || b === 'unwritten') return unknownScalar();
  const coefficient = Math.fround(a.coefficient * b.coefficient);
  const factors = [...a.factors, ...b.factors].sort((x, y) => x.id - y.id);
  if (factors.length === 0) return constant(coefficient);
  // A division that undoes a multiplication leaves no factor, but no certain value either: the divisor may be 0.
  const cancels = factors.some(({ inverts }) => inverts && factors.includes(inverts));
  if (cancels || factors.length > MOST_FACTORS || !Number.isFinite(coefficient)) return applied('*', [a, b]);
  const isScaled = a.factors.length === 0 || b.factors.length === 0;
  return { coefficient, factors, at: isScaled ? (a.at ?? b.at) : at };
}

export function divide(a: Scalar, b: Scalar): Product {
  if (a === 'unwritten' || b === 'unwritten') return unknownScalar();
  if (a.factors.length + b.factors.length === 0) return constant(Math.fround(a.coefficient / b.coefficient));
  const factors = b.factors.map((factor) => factor.inverts ?? remembered(factor, 'inverse', factor));
  return multiply(a, { coefficient: 1 / b.coefficient, factors }, a.at);
}

/** `rest` times the factors that all of `scalars` have. */
export function withCommonFactors(rest: Product, scalars: readonly Scalar[]): Product {
  const factors = commonFactors(scalars.filter((scalar) => constantOf(scalar) !== 0));
  const at = scalars.find((scalar): scalar is Product => scalar !== 'unwritten' && scalar.at !== undefined)?.at;
  return factors.length === 0 ? rest : multiply(rest, { coefficient: 1, factors }, at);
}

export function add(a: Scalar, b: Scalar): Product {
  const [left, right] = [constantOf(a), constantOf(b)];
  if (left !== undefined && right !== undefined) return constant(Math.fround(left + right));
  if (a === 'unwritten' || b === 'unwritten') return unknownScalar();
  if (left === 0 || right === 0) return left === 0 ? b : a;
  return withCommonFactors(applied('+', [a, b]), [a, b]);
}

export const negate = (a: Scalar): Product => multiply(a, constant(-1));
