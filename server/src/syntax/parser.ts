import type { Expression, FunctionSyntax, Name, Signature, TypeSyntax, Variable } from './ast';
import { firstArms, keepReadableGroups } from './conditionals';
import type { Declaration } from './declaration';
import type { MacroDefinition } from './directives';
import { parseExpression } from './expressions';
import { parseList } from './lists';
import { expandMacros, type MacroLookup } from './macros';
import { readEachWay } from './simple-statements';
import { SourceFile } from './source-file';
import { parseBlock } from './statements';
import { TokenRun, type ParseContext } from './token-run';
import { lex, newToken, type Token } from './tokens';
import { parseName, parseType, wholeType } from './types';
import { parseSignature, parseVariables } from './variables';

/** What a piece of text means depends on the macros and types in sight. */
export interface Surroundings {
  macros: MacroLookup;
  isType(name: Name): boolean;
}

function runOf(file: SourceFile, start: number, tokens: Token[], isType: Surroundings['isType']): TokenRun {
  const context: ParseContext = { language: file.language, isType, expression: parseExpression, block: parseBlock };
  return TokenRun.of(tokens, context, newToken('punctuation', '', file.path, start, start, false, false));
}

function read(file: SourceFile, start: number, end: number, surroundings: Surroundings): TokenRun {
  const tokens = keepReadableGroups(expandMacros(lex(file, start, end), surroundings.macros));
  return runOf(file, start, tokens, surroundings.isType);
}

function readFirstArms(file: SourceFile, start: number, end: number, surroundings: Surroundings): TokenRun {
  const run = read(file, start, end, surroundings);
  return run.with(firstArms(run.tokens).filter(({ text }, index, all) => text !== ';' || index < all.length - 1));
}

function templateParametersOf(run: TokenRun): { names: string[]; end: number } {
  if (run.text(run.start) !== 'template') return { names: [], end: run.start };
  let end = run.start + 2;
  for (let depth = 1; end < run.end && depth > 0; end++)
    depth += run.text(end) === '<' ? 1 : run.text(end) === '>' ? -1 : 0;
  const nameOf = (piece: TokenRun): string => piece.text((piece.find('=') < 0 ? piece.end : piece.find('=')) - 1);
  return {
    names: run
      .slice(run.start + 2, end - 1)
      .splitAtCommas(true)
      .map(nameOf),
    end,
  };
}

export function templateParametersIn({ file, start, nameStart }: Declaration): string[] {
  return templateParametersOf(runOf(file, start, lex(file, start, nameStart), () => false)).names;
}

function readHead(declaration: Declaration, surroundings: Surroundings): { signature: Signature; tail: TokenRun } {
  const { file, start, nameStart, parametersStart = nameStart, bodyStart = declaration.end } = declaration;
  const before = readFirstArms(file, start, nameStart, surroundings);
  const run = readFirstArms(file, parametersStart, bodyStart, surroundings);
  const colon = run.find(':');
  const signature = parseSignature(run, run.start, colon < 0 ? run.end : colon);
  const template = templateParametersOf(before);
  const isConstructor = declaration.name === declaration.scope.at(-1);
  signature.returns ??= isConstructor ? undefined : parseType(before, template.end)?.syntax;
  signature.templateParameters = template.names;
  return { signature, tail: run.slice(colon < 0 ? run.end : colon + 1) };
}

export function parseHead(declaration: Declaration, surroundings: Surroundings): Signature {
  return readHead(declaration, surroundings).signature;
}

export function parseFunction(declaration: Declaration, surroundings: Surroundings): FunctionSyntax {
  const { signature, tail } = readHead(declaration, surroundings);
  const memberInitializers = tail.splitAtCommas().flatMap((piece) => {
    const name = parseName(piece, piece.start, true);
    return name && piece.partner(name.end) >= 0 ? [{ name: name.syntax, list: parseList(piece, name.end) }] : [];
  });
  const body = parseBlock(
    read(declaration.file, declaration.bodyStart ?? declaration.end, declaration.end, surroundings),
  );
  return { ...signature, memberInitializers, body };
}

/** A variable outside any function, or a typedef. An `#if` inside it makes its initialiser a conditional. */
export function parseVariable(declaration: Declaration, surroundings: Surroundings): Variable | undefined {
  const whole = read(declaration.file, declaration.start, declaration.end - 1, surroundings);
  const plain = (run: TokenRun): Variable | undefined =>
    parseVariables(run.slice(templateParametersOf(run).end))?.find(({ name }) => name === declaration.name);
  return readEachWay(
    whole,
    plain,
    (test, then, otherwise) => {
      if (!then?.initializer || !otherwise?.initializer) return then;
      const arms = { then: then.initializer, otherwise: otherwise.initializer };
      return { ...then, initializer: { kind: 'conditional', at: arms.then.at, test, ...arms } };
    },
    () => undefined,
  );
}

/** What `using A = B`, `using a::B`, `namespace a = b` or a typedef stands for. */
export function parseAlias(declaration: Declaration, surroundings: Surroundings): TypeSyntax | undefined {
  if (declaration.kind === 'typedef') return parseVariable(declaration, surroundings)?.type;
  const run = readFirstArms(declaration.file, declaration.start, declaration.end, surroundings);
  const equals = run.find('=', templateParametersOf(run).end);
  return wholeType(run.slice((equals < 0 ? run.find('using') : equals) + 1));
}

/** Undefined when the enumerator has no `=`. */
export function parseEnumeratorValue(declaration: Declaration, surroundings: Surroundings): Expression | undefined {
  const run = readFirstArms(declaration.file, declaration.start, declaration.end, surroundings);
  return run.find('=') < 0 ? undefined : parseExpression(run.slice(run.find('=') + 1));
}

/** `defined X` as the call that it is read as. The places in a directive's tree are offsets in this text. */
export const withDefinedCalls = (text: string): string => text.replace(/\bdefined\s+(\w+)/g, 'defined($1)');

/** The text of an `#if`, or the body of a macro that one names. Macros stay names, and `defined X` is a call. */
export function parseDirectiveExpression(source: string | MacroDefinition): Expression {
  const text = typeof source === 'string' ? source : source.file.text.slice(source.start, source.end);
  const file = new SourceFile('', withDefinedCalls(text), 'c');
  return parseExpression(runOf(file, 0, lex(file, 0, file.text.length, true), () => false));
}
