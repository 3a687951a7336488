/** The tests of `#if`. A macro that no file in sight defines may come from the compiler's command line. */
import type { Token } from '../../syntax';
import { attempt, NotUnderstood } from '../limits';
import { foldIntegers } from '../values/arithmetic';
import { integerIn } from './construct';
import { Cursor } from './cursor';
import { parseExpression } from './parse-expression';
import type { Expression } from './tree';

/** Whether something holds in this build, where that is settled. It is named by its text, such as `defined FOG`. */
export type Oracle = (question: string) => boolean | undefined;

export const definedQuestion = (name: string): string => `defined ${name}`;

function textOf(expression: Expression): string {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind === 'number' || expression.kind === 'string') return expression.text;
  if (expression.kind === 'unary') return `${expression.operator}${textOf(expression.operand)}`;
  if (expression.kind === 'binary')
    return `(${textOf(expression.left)} ${expression.operator} ${textOf(expression.right)})`;
  return `${expression.at.file} ${expression.at.start}`;
}

/** Absent where it rests on a macro from outside. */
function valueOf(expression: Expression, settled: Oracle): number | undefined {
  if (expression.kind === 'number') return integerIn(expression.text);
  if (expression.kind === 'name') return settled(definedQuestion(expression.name)) === false ? 0 : undefined;
  if (expression.kind === 'unary' && expression.operator === '-') {
    const operand = valueOf(expression.operand, settled);
    return operand && -operand;
  }
  if (expression.kind !== 'binary') return undefined;
  const [left, right] = [valueOf(expression.left, settled), valueOf(expression.right, settled)];
  return left === undefined || right === undefined ? undefined : foldIntegers(expression.operator, left, right);
}

/** The truth of a test, or the first question that it still rests on. */
function truthOf(expression: Expression, settled: Oracle): boolean | string {
  if (expression.kind === 'string') return settled(expression.text) ?? expression.text;
  if (expression.kind === 'unary' && expression.operator === '!') {
    const operand = truthOf(expression.operand, settled);
    return typeof operand === 'string' ? operand : !operand;
  }
  if (expression.kind === 'binary' && (expression.operator === '&&' || expression.operator === '||')) {
    const decisive = expression.operator === '||';
    const sides = [truthOf(expression.left, settled), truthOf(expression.right, settled)];
    return sides.includes(decisive) ? decisive : (sides.find((side) => typeof side === 'string') ?? !decisive);
  }
  const value = valueOf(expression, settled);
  return value === undefined ? (settled(textOf(expression)) ?? textOf(expression)) : value !== 0;
}

/** Each `defined X` becomes a number, or a string that holds the question, so that `X` is not expanded. */
export function withDefinedResolved(tokens: readonly Token[], settled: Oracle): Token[] {
  const resolved: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.text !== 'defined') {
      resolved.push(token);
      continue;
    }
    const isBracketed = tokens[index + 1]?.text === '(';
    const question = definedQuestion(tokens[index + (isBracketed ? 2 : 1)]?.text ?? '');
    const answer = settled(question);
    resolved.push(
      answer === undefined
        ? { ...token, kind: 'string', text: question }
        : { ...token, kind: 'number', text: answer ? '1' : '0' },
    );
    index += isBracketed ? 3 : 1;
  }
  return resolved;
}

export function testOf(tokens: readonly Token[], settled: Oracle): boolean | string {
  const expression = attempt(() => parseExpression(new Cursor(tokens)));
  if (!(expression instanceof NotUnderstood)) return truthOf(expression, settled);
  const question = tokens.map(({ text }) => text).join(' ');
  return settled(question) ?? question;
}
