import type {
  Block,
  Expression,
  FunctionSyntax,
  Name,
  Signature,
  TemplateArgument,
  TypeSyntax,
  Variable,
} from '../ast';
import { parseEachBuild } from './builds';
import { firstArms, keepReadableGroups } from './conditionals';
import type { Declaration } from '../outline/declaration';
import type { MacroDefinition } from '../outline/directives';
import { parseExpression } from './expressions';
import { parseList } from './lists';
import { expandMacros, type MacroLookup } from './macros';
import { readEachWay } from './simple-statements';
import { SourceFile } from '../source-file';
import { parseBlock } from './statements';
import { TokenRun, type ParseContext } from './token-run';
import { lex, newToken, type Location, type Token } from '../tokens';
import { parseName, parseType, templateParametersAt, wholeType } from './types';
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
  let all = { names: [] as string[], end: run.start };
  // A template method of a template class has two lists, and the last is its own.
  while (run.text(all.end) === 'template') all = templateParametersAt(run, all.end + 1);
  return all;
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
  const converted =
    /^operator\w/.test(declaration.name) &&
    file.text.startsWith('operator', nameStart) &&
    !/\w/.test(file.text.charAt(nameStart + 'operator'.length));
  if (converted)
    signature.returns = wholeType(readFirstArms(file, nameStart + 'operator'.length, parametersStart, surroundings));
  const returnType = before.text(template.end) === 'friend' ? template.end + 1 : template.end;
  signature.returns ??= isConstructor ? undefined : parseType(before, returnType)?.syntax;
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
  const { file, bodyStart = declaration.end, end } = declaration;
  const tokens = expandMacros(lex(file, bodyStart, end), surroundings.macros);
  const parse = (kept: Token[]): Block => parseBlock(runOf(file, bodyStart, kept, surroundings.isType));
  return { ...signature, memberInitializers, body: parseEachBuild(tokens, parse) };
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
      if (!then || !(then.initializer ?? otherwise?.initializer)) return then ?? otherwise;
      const missing: Expression = { kind: 'broken', at: then.at, names: [] };
      const arms = { then: then.initializer ?? missing, otherwise: otherwise?.initializer ?? missing };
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

export interface EnumeratorSyntax {
  name: string;
  at: Location;
  value?: Expression;
}

/** The enumerators after macros are expanded. The list stops at an `#if`, or at anything else that is not one. */
export function parseEnumerators(
  { file, nameStart, end }: Declaration,
  surroundings: Surroundings,
): EnumeratorSyntax[] {
  const run = read(file, nameStart, end, surroundings);
  const found: EnumeratorSyntax[] = [];
  for (const piece of run.inside(run.start).splitAtCommas()) {
    const { start } = piece;
    const next = piece.text(start + 1) === '[' ? piece.after(start + 1) : start + 1;
    if (!piece.isWord(start) || !/^=?$/.test(piece.text(next))) break;
    const value = next < piece.end ? parseExpression(piece.slice(next + 1)) : undefined;
    found.push({ name: piece.text(start), at: piece.locate(start, start + 1), value });
  }
  return found;
}

/** What stands around the name of a type or a template. */
export interface TitleSyntax {
  /** Those that a specialisation is for. */
  args?: TemplateArgument[];
  /** A record's base classes, or an enum's underlying type. Undefined for one that does not parse. */
  bases: (TypeSyntax | undefined)[];
}

export function parseTitle(declaration: Declaration, surroundings: Surroundings): TitleSyntax {
  const { kind, name, file, start, nameStart, parametersStart = declaration.end } = declaration;
  const isType = kind === 'record' || kind === 'enum';
  const whole = readFirstArms(file, isType ? start : nameStart, isType ? nameStart : parametersStart, surroundings);
  const run = whole.slice(templateParametersOf(whole).end);
  const [named, colon] = [run.find(name), isType ? run.find(':') : -1];
  const bases = (colon < 0 ? [] : run.slice(colon + 1).splitAtCommas(true)).map((piece) => {
    let index = piece.start;
    while (/^(?:public|private|protected|virtual)$/.test(piece.text(index))) index++;
    return wholeType(piece.slice(index));
  });
  return { args: named < 0 ? undefined : parseName(run, named, true)?.syntax.args, bases };
}
