/** The variables that have been written on one path. */
import type { Budget } from '../limits';
import { Join, type Widening } from './merge';
import type { Value } from './value';

export interface Variable {
  /** What a global holds until it is written. */
  initial?: () => Value;
}

export type Memory = Map<Variable, Value>;

export const valueIn = (memory: Memory, variable: Variable): Value | undefined =>
  memory.get(variable) ?? variable.initial?.();

/** An absent memory is that of a path which has ended. Gives one of its arguments back, changed. */
export function joinMemories(
  a: Memory | undefined,
  b: Memory | undefined,
  budget: Budget,
  join = new Join(),
): Memory | undefined {
  if (!a || !b) return a ?? b;
  budget.spend((a.size + b.size) >> 4);
  for (const variable of new Set([...a.keys(), ...b.keys()])) {
    const [first, second] = [valueIn(a, variable), valueIn(b, variable)];
    a.set(variable, first && second ? join.values(first, second) : ((first ?? second) as Value));
  }
  return a;
}

/** Makes `head` cover `after` too. */
export function widenMemory(head: Memory, after: Memory, widening: Widening): void {
  for (const variable of new Set([...head.keys(), ...after.keys()])) {
    const [before, now] = [valueIn(head, variable), valueIn(after, variable)];
    if (before && now) head.set(variable, widening.values(before, now));
  }
}

export function copyOf(memory: Memory, budget: Budget): Memory {
  budget.spend(memory.size >> 4);
  return new Map(memory);
}

export function once(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
