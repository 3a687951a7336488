import { NotUnderstood, SHADER_LIMITS } from '../limits';
import type { Cursor } from './cursor';
import type { Expression, TypeName } from './tree';

const LEVELS = ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1])));
const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']);
const IN_TYPE_ARGUMENTS = new Set([',', '::', '.', ':', '*', '[', ']']);
const LONGEST_TYPE_ARGUMENTS = 64;

/** The number of tokens in the `<…>` that starts `ahead`, or 0 where that is no list of types and numbers. */
export function angledLength(cursor: Cursor, ahead = 0): number {
  if (cursor.text(ahead) !== '<') return 0;
  for (let [length, depth] = [0, 0]; length < LONGEST_TYPE_ARGUMENTS; length++) {
    const token = cursor.peek(ahead + length);
    if (token?.text === '<') depth++;
    else if (token?.text === '>' && --depth === 0) return length + 1;
    else if (!token || (token.kind === 'punctuation' && token.text !== '>' && !IN_TYPE_ARGUMENTS.has(token.text)))
      break;
  }
  return 0;
}

export function parseQualifiedName(cursor: Cursor): string {
  let { text } = cursor.word();
  while (cursor.accept('::')) text = cursor.word().text;
  return text;
}

function parseTypeArguments(cursor: Cursor): string[] {
  const tokens = Array.from({ length: angledLength(cursor) }, () => cursor.next());
  return tokens.filter(({ kind }) => kind !== 'punctuation').map(({ text }) => text);
}

export function parseLengths(cursor: Cursor): TypeName['lengths'] {
  const lengths: TypeName['lengths'] = [];
  while (cursor.accept('[')) {
    lengths.push(cursor.text() === ']' ? undefined : parseExpression(cursor));
    cursor.expect(']');
  }
  return lengths;
}

export function parseTypeName(cursor: Cursor): TypeName {
  return { name: parseQualifiedName(cursor), args: parseTypeArguments(cursor), lengths: parseLengths(cursor) };
}

/** Nothing is known of what one of Slang's pointers points at. */
export function parsePointerOrType(cursor: Cursor): TypeName {
  const type = parseTypeName(cursor);
  let isPointer = false;
  while (cursor.accept('*')) isPointer = true;
  return isPointer ? { name: 'Ptr', args: [], lengths: [] } : type;
}

const parseArguments = (cursor: Cursor): Expression[] => cursor.list(')', () => parseAssignment(cursor));

/** `f<T>(…)`, as against `a < b`. */
function hasTypeArguments(cursor: Cursor, name: string): boolean {
  const length = angledLength(cursor);
  return (
    length > 0 && cursor.text(length) === '(' && (length === 3 || cursor.isType(name) || cursor.isType(cursor.text(1)))
  );
}

function parseNamed(cursor: Cursor): Expression {
  const start = cursor.position;
  const isQualified = cursor.text(1) === '::';
  const name = parseQualifiedName(cursor);
  const args = hasTypeArguments(cursor, name) ? parseTypeArguments(cursor) : [];
  const lengths = cursor.isType(name) ? parseLengths(cursor) : [];
  // A name in a namespace or an enum must not be taken for a local of that name.
  if (!cursor.accept('(')) return { kind: 'name', name: isQualified ? `::${name}` : name, at: cursor.spanFrom(start) };
  return { kind: 'call', callee: { name, args, lengths }, args: parseArguments(cursor), at: cursor.spanFrom(start) };
}

function parsePrimary(cursor: Cursor): Expression {
  const start = cursor.position;
  if (cursor.isWord()) return parseNamed(cursor);
  if (cursor.accept('{')) {
    return { kind: 'list', items: cursor.list('}', () => parseAssignment(cursor)), at: cursor.spanFrom(start) };
  }
  if (cursor.accept('(')) {
    const inner = parseExpression(cursor);
    cursor.expect(')');
    return inner;
  }
  const kind = cursor.peek()?.kind;
  if (kind !== 'number' && kind !== 'string') throw cursor.unexpected();
  return { kind, text: cursor.next().text, at: cursor.spanFrom(start) };
}

/** A chain of operators is a tree as deep as the chain is long. */
function checkChain(length: number): void {
  if (length > SHADER_LIMITS.nesting)
    throw new NotUnderstood(`an expression has more than ${SHADER_LIMITS.nesting} operators`);
}

function parsePostfix(cursor: Cursor): Expression {
  const start = cursor.position;
  let object = parsePrimary(cursor);
  // The scanner reads HLSL's `1.0.xxx` as one number.
  const [, number, swizzle] = (object.kind === 'number' && /^(\d.*?)\.([xr]{1,4})$/.exec(object.text)) || [];
  if (number && swizzle)
    object = { kind: 'member', object: { kind: 'number', text: number, at: object.at }, name: swizzle, at: object.at };
  for (let length = 0; ; checkChain(++length)) {
    if (cursor.accept('[')) {
      const index = parseExpression(cursor);
      cursor.expect(']');
      object = { kind: 'index', object, index, at: cursor.spanFrom(start) };
    } else if (cursor.accept('.') || cursor.accept('->')) {
      const name = cursor.word().text;
      if (hasTypeArguments(cursor, name)) parseTypeArguments(cursor);
      object = cursor.accept('(')
        ? { kind: 'method', object, name, args: parseArguments(cursor), at: cursor.spanFrom(start) }
        : { kind: 'member', object, name, at: cursor.spanFrom(start) };
    } else if (cursor.text() === '++' || cursor.text() === '--') {
      const operator = cursor.next().text.charAt(0);
      object = { kind: 'step', operator, target: object, isPrefix: false, at: cursor.spanFrom(start) };
    } else return object;
  }
}

function isCast(cursor: Cursor): boolean {
  if (cursor.text() !== '(' || !cursor.isWord(1)) return false;
  const close = 2 + angledLength(cursor, 2);
  const kind = cursor.peek(close + 1)?.kind;
  return cursor.text(close) === ')' && (cursor.isType(cursor.text(1)) || kind === 'word' || kind === 'number');
}

function parseUnary(cursor: Cursor): Expression {
  return cursor.budget.nested(() => {
    const start = cursor.position;
    const operator = cursor.text();
    if (isCast(cursor)) {
      cursor.next();
      const type = parseTypeName(cursor);
      cursor.expect(')');
      return { kind: 'cast', type, operand: parseUnary(cursor), at: cursor.spanFrom(start) };
    }
    if (!['+', '-', '!', '~', '++', '--'].includes(operator)) return parsePostfix(cursor);
    cursor.next();
    const operand = parseUnary(cursor);
    const at = cursor.spanFrom(start);
    return operator.length === 1
      ? { kind: 'unary', operator, operand, at }
      : { kind: 'step', operator: operator.charAt(0), target: operand, isPrefix: true, at };
  });
}

function parseBinary(cursor: Cursor, lowest: number): Expression {
  const start = cursor.position;
  let left = parseUnary(cursor);
  for (let length = 0; ; checkChain(++length)) {
    // The scanner gives `>>` and `^^` as two tokens.
    const isDoubled = (cursor.text() === '>' || cursor.text() === '^') && cursor.text(1) === cursor.text();
    const operator = cursor.text().repeat(isDoubled ? 2 : 1);
    const precedence = PRECEDENCE.get(operator) ?? 0;
    if (precedence < lowest) return left;
    cursor.position += isDoubled ? 2 : 1;
    left = { kind: 'binary', operator, left, right: parseBinary(cursor, precedence + 1), at: cursor.spanFrom(start) };
  }
}

export function parseAssignment(cursor: Cursor): Expression {
  const start = cursor.position;
  const left = parseBinary(cursor, 1);
  const parseRest = (): Expression => cursor.budget.nested(() => parseAssignment(cursor));
  if (cursor.accept('?')) {
    const then = parseRest();
    cursor.expect(':');
    return { kind: 'conditional', test: left, then, otherwise: parseRest(), at: cursor.spanFrom(start) };
  }
  if (!ASSIGNMENTS.has(cursor.text())) return left;
  const operator = cursor.next().text.slice(0, -1) || undefined;
  return { kind: 'assign', operator, target: left, value: parseRest(), at: cursor.spanFrom(start) };
}

export function parseExpression(cursor: Cursor): Expression {
  const start = cursor.position;
  let left = parseAssignment(cursor);
  for (let length = 0; cursor.accept(','); checkChain(++length)) {
    left = { kind: 'binary', operator: ',', left, right: parseAssignment(cursor), at: cursor.spanFrom(start) };
  }
  return left;
}
