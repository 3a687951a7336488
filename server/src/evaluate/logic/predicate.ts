/** A condition as the source writes it. It is plain data, and its text is only for showing. */

export interface Operand {
  text: string;
  /** Its identifiers and the contents of its strings, in order: `caps.has("x")` has three. */
  words: readonly string[];
  /** Of a literal or a named constant. */
  value?: number;
  /** An operator can be put before it with no parentheses. */
  isPrimary: boolean;
}

export type Predicate = { text: string } & (
  | { kind: 'truth'; operand: Operand }
  | { kind: 'compare'; operator: string; left: Operand; right: Operand }
  | { kind: 'not'; inner: Predicate }
  | { kind: 'and' | 'or'; left: Predicate; right: Predicate }
);

/** Most tests are never told, so a predicate is made only on demand. */
export type LazyPredicate = () => Predicate;

export const truthPredicate = (operand: Operand): Predicate => ({ kind: 'truth', text: operand.text, operand });

export function comparePredicate(left: Operand, operator: string, right: Operand): Predicate {
  return { kind: 'compare', text: `${left.text} ${operator} ${right.text}`, operator, left, right };
}

export const numberOperand = (value: number): Operand => ({ text: String(value), words: [], value, isPrimary: true });

export function negation(predicate: Predicate): Predicate {
  if (predicate.kind === 'not') return predicate.inner;
  if (predicate.kind === 'compare' && predicate.left.isPrimary && predicate.right.isPrimary) {
    const { left, operator, right } = predicate;
    if (operator === '==' || operator === '!=') return comparePredicate(left, operator === '==' ? '!=' : '==', right);
  }
  const isBare = predicate.kind === 'truth' && predicate.operand.isPrimary;
  return { kind: 'not', text: isBare ? `!${predicate.text}` : `!(${predicate.text})`, inner: predicate };
}

/** For a name that the evaluator made up from its parts, such as `caps.dualSource`. */
export const operandNamed = (name: string): Operand => ({
  text: name,
  words: name.match(/\w+/g) ?? [],
  isPrimary: true,
});

export function wordsOfPredicate(predicate: Predicate): readonly string[] {
  if (predicate.kind === 'truth') return predicate.operand.words;
  if (predicate.kind === 'not') return wordsOfPredicate(predicate.inner);
  if (predicate.kind === 'compare') return [...predicate.left.words, ...predicate.right.words];
  return [...wordsOfPredicate(predicate.left), ...wordsOfPredicate(predicate.right)];
}
