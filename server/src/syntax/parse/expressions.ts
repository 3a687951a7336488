import type { Expression, TypeSyntax } from '../ast';
import { shapeOf, type Shape } from './grammar';
import { LimitError, SYNTAX_LIMITS } from '../limits';
import { broken } from './lists';
import { castAt, parseOperand } from './operands';
import { callOf, withSuffixes } from './suffixes';
import type { TokenRun } from './token-run';
import type { Location } from '../tokens';

/** What tree-sitter sees as one word: an operator, a whole operand, or the type of a cast. */
interface Word {
  text: string;
  start: number;
  end: number;
  operand?: Expression;
  type?: TypeSyntax;
}

const OPERATOR_WORDS = new Map([
  ['and', '&&'],
  ['or', '||'],
  ['not', '!'],
  ['bitand', '&'],
  ['bitor', '|'],
  ['xor', '^'],
  ['compl', '~'],
  ['not_eq', '!='],
  ['and_eq', '&='],
  ['or_eq', '|='],
  ['xor_eq', '^='],
]);

function newWord(text: string, start: number, end: number, operand?: Expression, type?: TypeSyntax): Word {
  return { text, start, end, operand, type };
}

function wordAt(run: TokenRun, start: number, afterOperand: boolean): Word {
  const text = run.text(start);
  const spelledOut = OPERATOR_WORDS.get(text);
  if (spelledOut && run.context.language === 'cpp') return newWord(spelledOut, start, start + 1);
  // C has no such operator, so one that binds nearly as it does stands in for it.
  if (text === '<=>') return newWord('<<', start, start + 1);
  if (text === '>' && run.text(start + 1) === '>') return newWord('>>', start, start + 2);
  const operand = afterOperand && (text === '(' || text === '[') ? undefined : parseOperand(run, start);
  if (operand) {
    // After a dot it names a member, and what follows applies to the whole.
    const before = run.text(start - 1);
    const { syntax, end } = before === '.' || before === '->' ? operand : withSuffixes(run, start, operand);
    return newWord('x', start, end, syntax);
  }
  const type = text === '(' && !afterOperand ? castAt(run, start) : undefined;
  // A cast binds as `~` does, and that has only one reading.
  return type ? newWord('~', start, run.after(start), undefined, type) : newWord(text, start, start + 1);
}

function splitIntoWords(run: TokenRun): Word[] {
  const words: Word[] = [];
  let afterOperand = false;
  for (let index = run.start; index < run.end;) {
    const word = wordAt(run, index, afterOperand);
    if (word.text !== '++' && word.text !== '--')
      afterOperand = word.text === 'x' || word.text === ')' || word.text === ']';
    if (words.push(word) > SYNTAX_LIMITS.expressionTokens) {
      throw new LimitError(`an expression has more than ${SYNTAX_LIMITS.expressionTokens} tokens`);
    }
    index = word.end;
  }
  return words;
}

/** So that the grammar does not read `(a) - b` as a cast, an operand is a literal. */
function grammarText({ text }: Word, index: number, words: Word[]): string {
  const next = words.at(index + 1)?.text;
  if (text !== 'x' || next !== ')') return text;
  return /^(?:\.|->)$/.test(words[index - 1]?.text ?? '') ? text : '1';
}

/** The grammar nests commas to the right. */
function leftToRight(at: Location, left: Expression, right: Expression): Expression {
  if (right.kind !== 'binary' || right.operator !== ',') return { kind: 'binary', at, operator: ',', left, right };
  return { ...right, at, left: leftToRight(at, left, right.left) };
}

class Lowering {
  constructor(
    private readonly run: TokenRun,
    private readonly words: Word[],
  ) {}

  lower(shape: Shape): Expression {
    const word = this.words[shape.first];
    if (shape.first === shape.last && word?.operand) return word.operand;
    const { children } = shape;
    const first = children.at(0);
    const lowered = word && first && this.lowerCompound(shape, word, first, children.at(1), children.at(2));
    return lowered ?? broken(this.run.slice(word?.start ?? 0, this.words[shape.last]?.end));
  }

  private locate({ first, last }: Shape): Location {
    return this.run.locate(this.words[first]?.start ?? 0, this.words[last]?.end ?? 0);
  }

  private lowerCompound(shape: Shape, word: Word, first: Shape, second?: Shape, third?: Shape): Expression | undefined {
    const at = this.locate(shape);
    const left = this.lower(first);
    const between = this.words[first.last + 1];
    const operator = between && this.run.text(between.start) === '<=>' ? '<=>' : (between?.text ?? '');
    switch (shape.type) {
      case 'parenthesized_expression':
        // They make a reference of a name for `decltype`.
        if (left.kind === 'name' || left.kind === 'member') left.isParenthesized = true;
        // The parentheses are part of a value only when they are all that a macro stands for.
        return at.definedAt && !left.at.definedAt && left.at.inMacro ? { ...left, at } : left;
      case 'unary_expression':
      case 'pointer_expression':
        return word.type
          ? { kind: 'cast', at, type: word.type, operand: left }
          : { kind: 'unary', at, operator: word.text, operand: left };
      case 'sizeof_expression':
        return { kind: 'sizeof', at, operand: left };
      case 'update_expression': {
        const prefix = first.first > shape.first;
        return { kind: 'update', at, prefix, step: (prefix ? word.text : operator) === '++' ? 1 : -1, operand: left };
      }
      case 'call_expression':
        return (
          second &&
          callOf(
            at,
            left,
            second.children.map((child) => this.lower(child)),
            this.locate(second),
          )
        );
      case 'subscript_expression':
        return second && { kind: 'index', at, object: left, index: this.lower(second) };
    }
    if (!second) return undefined;
    const right = this.lower(second);
    switch (shape.type) {
      case 'field_expression':
        return right.kind === 'name'
          ? { kind: 'member', at, object: left, arrow: operator === '->', name: right.name, nameAt: right.at }
          : undefined;
      case 'binary_expression':
        return { kind: 'binary', at, operator, left, right };
      case 'comma_expression':
        return leftToRight(at, left, right);
      case 'assignment_expression':
        return { kind: 'assignment', at, operator: operator.slice(0, -1), target: left, value: right };
      case 'conditional_expression':
        return third && { kind: 'conditional', at, test: left, then: right, otherwise: this.lower(third) };
    }
    return undefined;
  }
}

/** Never fails: what does not parse is `broken`, and of a broken assignment only the value is. */
export function parseExpression(run: TokenRun): Expression {
  const words = splitIntoWords(run);
  if (words.length === 1 && words[0]?.operand) return words[0].operand;
  const shape = words.length > 1 ? shapeOf(words.map(grammarText)) : undefined;
  if (shape) return new Lowering(run, words).lower(shape);
  // A broken operand of a comma costs only itself.
  const pieces = run.splitAtCommas();
  if (pieces.length > 1) {
    return pieces
      .map(parseExpression)
      .reduce((left, right) => ({ kind: 'binary', at: run.location, operator: ',', left, right }));
  }
  const equals = run.find('=');
  if (equals <= run.start) return broken(run);
  const target = parseExpression(run.slice(run.start, equals));
  if (target.kind === 'broken') return broken(run);
  return { kind: 'assignment', at: run.location, operator: '', target, value: broken(run.slice(equals + 1)) };
}
