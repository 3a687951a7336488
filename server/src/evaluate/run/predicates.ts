/** From a test's syntax to the predicate that tells it. */
import { childrenOf, encloses, nodesIn, ownWordsOf, type Expression, type SyntaxNode } from '../../syntax';
import { truthPredicate, type LazyPredicate, type Operand, type Predicate } from '../logic/predicate';
import { loadScalar } from '../memory/access';
import { numberOf } from '../memory/values';
import { isComparison } from './comparisons';
import type { Machine } from './machine';
import { localValue } from './names/names';

const PRIMARY = new Set<Expression['kind']>(['name', 'member', 'index', 'call', 'number']);

/** How the pieces of an expression are written, and what the constant ones are. */
export interface Wording {
  textOf(expression: Expression): string;
  valueOf(expression: Expression): number | undefined;
}

function wordsIn(node: SyntaxNode, words: string[] = []): string[] {
  for (const child of childrenOf(node)) wordsIn(child, words);
  for (const word of node.kind === 'string' ? [node.text] : ownWordsOf(node)) words.push(word);
  return words;
}

export function operandOf(expression: Expression, wording: Wording): Operand {
  const isNamedCast = expression.kind === 'cast' && expression.operand.at.end < expression.at.end;
  return {
    text: wording.textOf(expression),
    words: wordsIn(expression),
    value: expression.kind === 'number' ? expression.value : wording.valueOf(expression),
    isPrimary: PRIMARY.has(expression.kind) || isNamedCast || expression.at.definedAt !== undefined,
  };
}

export function predicateOf(expression: Expression, wording: Wording): Predicate {
  const text = wording.textOf(expression);
  if (expression.kind === 'unary' && expression.operator === '!') {
    return { kind: 'not', text, inner: predicateOf(expression.operand, wording) };
  }
  if (expression.kind !== 'binary') return truthPredicate(operandOf(expression, wording));
  const { operator, left, right } = expression;
  if (operator === '&&' || operator === '||') {
    const kind = operator === '&&' ? 'and' : 'or';
    return { kind, text, left: predicateOf(left, wording), right: predicateOf(right, wording) };
  }
  return isComparison(operator)
    ? { kind: 'compare', text, operator, left: operandOf(left, wording), right: operandOf(right, wording) }
    : truthPredicate(operandOf(expression, wording));
}

/** Each pass of a loop tests another element, so `on[i]` is told as `on[2]`. */
function textWithIndexes(m: Machine, expression: Expression): string {
  const { file, start, end } = expression.at;
  if (m.frame.exits.length === 0) return m.textAt(expression.at);
  const indexes = nodesIn(expression)
    .filter((node) => node.kind === 'index')
    .map(({ index }) => index);
  let [text, from] = ['', start];
  for (const index of indexes.sort((a, b) => a.at.start - b.at.start)) {
    const variable =
      index.kind === 'name' && encloses({ file, start: from, end }, index.at) && localValue(m, index.name);
    const position = variable ? numberOf(loadScalar(m, variable)) : undefined;
    if (position === undefined) continue;
    text += m.textAt({ file, start: from, end: index.at.start }) + position;
    from = index.at.end;
  }
  return text + m.textAt({ file, start: from, end });
}

export function wordingIn(m: Machine): Wording {
  return {
    textOf: (expression) => textWithIndexes(m, expression),
    valueOf: (expression) => {
      if (expression.kind !== 'name' || localValue(m, expression.name)) return undefined;
      const { name, at } = expression;
      const value =
        m.library.builtInConstant(m, name.parts.at(-1) ?? '', at) ?? m.library.undeclaredConstant(m, name, at);
      return value && numberOf(value);
    },
  };
}

export const lazyPredicate =
  (m: Machine, expression: Expression): LazyPredicate =>
  () =>
    predicateOf(expression, wordingIn(m));
export const lazyOperand = (m: Machine, expression: Expression) => (): Operand => operandOf(expression, wordingIn(m));
