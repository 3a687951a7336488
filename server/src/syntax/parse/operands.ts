import type { Expression, LambdaExpression, TypeSyntax } from '../ast';
import { looksLikeMacro } from '../outline/heads';
import { broken, parseList } from './lists';
import { decodeString, parseCharacter, parseNumber } from './literals';
import type { TokenRun } from './token-run';
import type { Token } from '../tokens';
import { isBuiltInType, namedType, parseName, parseType, templateParametersAt, wholeType, type Parsed } from './types';
import { parseSignature } from './variables';

const SIMPLE_LITERALS = new Map(Object.entries({ true: 1, false: 0, nullptr: 0, NULL: 0 }));

function parseLiteral({ kind, text }: Token, run: TokenRun, start: number): Parsed<Expression> {
  if (kind === 'number' || text.endsWith("'")) {
    const at = run.locate(start, start + 1);
    const syntax = kind === 'number' ? parseNumber(text, at) : parseCharacter(text, at, run.context.language);
    return { syntax: syntax ?? { kind: 'broken', at, names: [] }, end: start + 1 };
  }
  // Adjacent strings are one, also with a macro such as PRIu32 between them.
  const pieces: (string | undefined)[] = [];
  let end = start;
  for (let token; (token = run.token(end)); end++) {
    if (token.kind === 'string') pieces.push(decodeString(token.text));
    else if (token.kind !== 'word' || (token.newLine && end > start)) break;
    // The suffix of `"a"s` touches its string.
    else if (token.start !== run.token(end - 1)?.end || !/^sv?$/.test(token.text)) pieces.push(undefined);
  }
  return { syntax: { kind: 'string', at: run.locate(start, end), text, pieces }, end };
}

function parseLambda(run: TokenRun, start: number): Parsed<LambdaExpression> | undefined {
  const open = run.find('{', start);
  if (open < 0 || run.partner(start) < 0 || run.partner(open) < 0) return undefined;
  const end = run.after(open);
  const { names } = run.inside(open);
  const afterCaptures = run.after(start);
  const signature = parseSignature(run, Math.max(afterCaptures, run.afterAngles(afterCaptures)), open);
  signature.templateParameters = templateParametersAt(run, afterCaptures).names;
  const captures = run.inside(start).splitAtCommas();
  const referenced = captures.filter((item) => item.text(item.start) === '&').map((item) => item.text(item.start + 1));
  const copies = captures.flatMap((item): LambdaExpression['copies'] => {
    const byReference = item.text(item.start) === '&';
    const index = byReference ? item.start + 1 : item.start;
    const name = item.text(index);
    if (name === '*') return [{ name: 'this' }];
    if (name === 'this') return [];
    if (name === '=')
      return names.filter((used) => used !== 'this' && !referenced.includes(used)).map((used) => ({ name: used }));
    if (/^[({]$/.test(item.text(index + 1)))
      return [{ name, byReference, value: run.context.expression(item.inside(index + 1)) }];
    if (item.text(index + 1) === '=')
      return [{ name, byReference, value: run.context.expression(item.slice(index + 2)) }];
    return byReference ? [] : [{ name }];
  });
  const body = run.context.block(run.slice(open, end));
  const at = run.locate(start, end);
  return {
    syntax: { kind: 'lambda', at, copies, names, function: { ...signature, memberInitializers: [], body } },
    end,
  };
}

function parseNew(run: TokenRun, start: number): Parsed<Expression> | undefined {
  const type = parseType(run, start + 1);
  if (!type) return undefined;
  const list = /^[({]$/.test(run.text(type.end)) ? parseList(run, type.end) : undefined;
  const end = list ? run.after(type.end) : type.end;
  return { syntax: { kind: 'new', at: run.locate(start, end), type: type.syntax, list }, end };
}

function parseConstruct(run: TokenRun, start: number, type: TypeSyntax, open: number): Parsed<Expression> {
  const end = run.after(open);
  const [at, isCompoundLiteral] = [run.locate(start, end), run.text(start) === '('];
  return { syntax: { kind: 'construct', at, type, list: parseList(run, open), isCompoundLiteral }, end };
}

function parseSizeof(run: TokenRun, start: number): Parsed<Expression> {
  const inside = run.inside(start + 1);
  const end = run.after(start + 1);
  const type = wholeType(inside);
  const isType = type && (isSurelyType(type, inside) || inside.context.isType(type.name));
  const at = run.locate(start, end);
  return {
    syntax: isType ? { kind: 'sizeof', at, type } : { kind: 'sizeof', at, operand: run.context.expression(inside) },
    end,
  };
}

function isSurelyType(type: TypeSyntax, run: TokenRun): boolean {
  const indirect = type.pointers > 0 || type.isReference;
  const keyword = /^(?:struct|enum|union|decltype|typeof)$/.test(run.text(run.start));
  return indirect || keyword || type.isConst || isBuiltInType(type.name.parts[0] ?? '');
}

/** The type in the parentheses at `open`, when they are a cast. */
export function castAt(run: TokenRun, open: number): TypeSyntax | undefined {
  const next = run.token(run.after(open));
  if (run.partner(open) < 0 || !next || !run.isWord(open + 1)) return undefined;
  const operandFollows = next.kind !== 'punctuation' || /^[{!~]$/.test(next.text);
  if (!operandFollows && !/^(?:[-+*&(]|::)$/.test(next.text)) return undefined;
  const inside = run.inside(open);
  const type = wholeType(inside);
  return type && (operandFollows || isSurelyType(type, inside) || run.context.isType(type.name)) ? type : undefined;
}

function parseNamed(run: TokenRun, start: number): Parsed<Expression> | undefined {
  const text = run.text(start);
  const value = SIMPLE_LITERALS.get(text);
  if (value !== undefined) {
    const type = text === 'true' || text === 'false' ? 'bool' : undefined;
    const at = run.locate(start, start + 1);
    return { syntax: { kind: 'number', at, value, float: false, exact: undefined, type }, end: start + 1 };
  }
  if (text === 'sizeof') return run.text(start + 1) === '(' ? parseSizeof(run, start) : undefined;
  if (text === 'new' && run.context.language === 'cpp') return parseNew(run, start);
  const name = parseName(run, text === 'typename' ? start + 1 : start, false);
  if (!name) return undefined;
  if (run.text(name.end) === '{' && run.partner(name.end) >= 0) {
    return parseConstruct(run, start, namedType(name.syntax), name.end);
  }
  return { syntax: { kind: 'name', at: run.locate(start, name.end), name: name.syntax }, end: name.end };
}

/** GNU's statement expression, or items that come from a file that was not found. */
function isNoList(inside: TokenRun): boolean {
  for (let index = inside.start; index < inside.end; index = inside.after(index)) {
    if (inside.text(index) === ';' || inside.token(index)?.kind === 'include') return true;
  }
  return false;
}

/** The name, literal, list or lambda at `start`: whatever an operator can apply to, short of parentheses. */
export function parseOperand(run: TokenRun, start: number): Parsed<Expression> | undefined {
  const token = run.token(start);
  if (!token) return undefined;
  const isPrefix = token.kind === 'word' && looksLikeMacro(token.text) && run.text(start + 1).startsWith('"');
  if (token.kind === 'number' || token.kind === 'string' || isPrefix) return parseLiteral(token, run, start);
  if (token.kind === 'word' || token.text === '::') return parseNamed(run, start);
  if (token.text === '[') return parseLambda(run, start);
  if (token.text === '{' && run.partner(start) >= 0 && isNoList(run.inside(start))) {
    return { syntax: broken(run.slice(start, run.after(start))), end: run.after(start) };
  }
  if (token.text === '{' && run.partner(start) >= 0) return { syntax: parseList(run, start), end: run.after(start) };
  const literalType = token.text === '(' && run.text(run.after(start)) === '{' ? castAt(run, start) : undefined;
  return literalType && run.partner(run.after(start)) >= 0
    ? parseConstruct(run, start, literalType, run.after(start))
    : undefined;
}
