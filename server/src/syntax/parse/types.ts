import { byName } from '../../common';
import type { Name, TemplateArgument, TypeSyntax } from '../ast';
import { looksLikeMacro } from '../outline/heads';
import type { TokenRun } from './token-run';

export interface Parsed<Syntax> {
  syntax: Syntax;
  /** The index of the first token after it. */
  end: number;
}

const BUILT_IN = /^(?:unsigned|signed|short|long|int|char|float|double|void|bool|_Bool|auto)(?: |$)/;
const QUALIFIER =
  /^(?:const|constexpr|constinit|consteval|volatile|static|extern|inline|__inline|__forceinline|register|mutable|thread_local|typename|virtual|explicit|export|typedef|restrict|__restrict(?:__)?)$/;
const ATTRIBUTE = /^(?:__attribute__|__declspec|alignas|_Alignas)$/;
const NOT_A_TYPE =
  /^(?:return|new|delete|sizeof|throw|else|goto|case|this|bitand|compl|co_await|co_return|not|operator)$/;

/** Also for a name of several words, such as `unsigned int`. */
export const isBuiltInType = byName((name) => BUILT_IN.test(name));

export function namedType(name: Name): TypeSyntax {
  return { name, of: undefined, isConst: false, pointers: 0, isReference: false, dimensions: [] };
}

function templateArgument(run: TokenRun): TemplateArgument {
  const type = wholeType(run);
  const onlyType = type && (type.pointers > 0 || type.isConst || type.name.args || type.of);
  return { type, value: onlyType ? undefined : run.context.expression(run) };
}

/** In an expression, `<` opens template arguments only when a call, a list or `::` follows them. */
export function parseName(run: TokenRun, start: number, inType: boolean): Parsed<Name> | undefined {
  const name: Name = { parts: [], args: undefined, argsAt: undefined, isGlobal: run.text(start) === '::' };
  let index = run.text(start) === '::' ? start + 1 : start;
  for (;;) {
    if (run.text(index) === 'template' && run.isWord(index + 1)) index++;
    if (!run.isWord(index)) return undefined;
    name.parts.push(run.text(index++));
    const angles = run.context.language === 'cpp' ? run.afterAngles(index) : -1;
    if (
      angles >= 0 &&
      (inType ||
        (BUILT_IN.test(run.text(index + 1)) && run.text(index + 2) !== '(') ||
        /^(?:[({,);]|::|)$/.test(run.text(angles)))
    ) {
      name.args = run
        .slice(index + 1, angles - 1)
        .splitAtCommas(true)
        .map(templateArgument);
      name.argsAt = name.parts.length - 1;
      index = angles;
    }
    if (run.text(index) !== '::' || !run.isWord(index + 1)) return { syntax: name, end: index };
    index++;
  }
}

function skipQualifiers(run: TokenRun, start: number, seen: Set<string>): number {
  for (let index = start; ;) {
    const text = run.text(index);
    if (QUALIFIER.test(text) || (run.token(index)?.kind === 'string' && seen.has('extern')))
      seen.add(run.text(index++));
    else if (ATTRIBUTE.test(text)) {
      if (run.inside(index + 1).names.includes('cleanup')) seen.add('cleanup');
      index = run.after(index + 1);
    } else if (text === '[' && run.text(index + 1) === '[') index = run.after(index);
    else return index;
  }
}

function parseTypeName(run: TokenRun, start: number): Parsed<TypeSyntax> | undefined {
  const first = run.text(start);
  if (BUILT_IN.test(first)) {
    let end = start;
    while (BUILT_IN.test(run.text(end)) || (run.text(end) === 'const' && BUILT_IN.test(run.text(end + 1)))) end++;
    return { syntax: namedType({ parts: [run.slice(start, end).names.join(' ')] }), end };
  }
  if (/^(?:decltype|typeof|__typeof__)$/.test(first) && run.text(start + 1) === '(') {
    const inside = run.inside(start + 1);
    const isAuto = inside.length === 1 && inside.text(inside.start) === 'auto';
    const of = isAuto ? undefined : run.context.expression(inside);
    const isObject = (of?.kind !== 'name' && of?.kind !== 'member') || inside.text(inside.start) === '(';
    const followsOperand = first === 'decltype' && isObject;
    return { syntax: { ...namedType({ parts: ['auto'] }), of, followsOperand }, end: run.after(start + 1) };
  }
  const elaborated = /^(?:struct|union|enum)$/.test(first) || (first === 'class' && run.context.language === 'cpp');
  const nameStart = elaborated ? start + (/^(?:class|struct)$/.test(run.text(start + 1)) ? 2 : 1) : start;
  const name = NOT_A_TYPE.test(first) ? undefined : parseName(run, nameStart, true);
  const afterName = name?.end ?? nameStart;
  const body = elaborated && /^[{:]$/.test(run.text(afterName)) ? run.find('{', afterName) : -1;
  if (body >= 0) {
    return { syntax: namedType(name?.syntax ?? { parts: [`@${run.token(body)?.start}`] }), end: run.after(body) };
  }
  return name && { syntax: namedType(name.syntax), end: name.end };
}

const isDeclarationAt = (run: TokenRun, index: number): boolean =>
  run.isWord(index) && !run.token(index)?.newLine && /^(?:[\w*&<]|::)/.test(run.text(index + 1));

/** The part of a declaration that its declarators share. */
export function parseSpecifiers(
  run: TokenRun,
  start: number,
): (Parsed<TypeSyntax> & { words: Set<string> }) | undefined {
  const words = new Set<string>();
  let index = skipQualifiers(run, start, words);
  while (looksLikeMacro(run.text(index)) && run.text(index + 1) === '(' && isDeclarationAt(run, run.after(index + 1))) {
    index = skipQualifiers(run, run.after(index + 1), words);
  }
  // An attribute macro whose definition is out of sight, as in `API_EXPORT T x`.
  while (looksLikeMacro(run.text(index)) && run.isWord(index + 1) && /^(?:[\w*&<]|::)/.test(run.text(index + 2))) {
    if (QUALIFIER.test(run.text(index + 1)) && !run.isWord(index + 3)) break;
    index = skipQualifiers(run, index + 1, words);
  }
  const type = parseTypeName(run, index);
  if (!type) return undefined;
  const end = skipQualifiers(run, type.end, words);
  type.syntax.isConst = words.has('const') || (words.has('constexpr') && run.text(end) !== '*');
  return { syntax: type.syntax, end, words };
}

/** Adds the `*` and `&` of a declarator. */
export function parseIndirection(run: TokenRun, start: number, base: TypeSyntax): Parsed<TypeSyntax> {
  const syntax = { ...base };
  let end = start;
  for (; ; end = skipQualifiers(run, end + 1, new Set())) {
    const text = run.text(end);
    if (text === '*') {
      syntax.pointers++;
      syntax.isConstPointer = run.text(end + 1) === 'const';
    } else if (text === '&' || text === '&&') [syntax.isReference, syntax.isRvalue] = [true, text === '&&'];
    else return { syntax, end };
  }
}

export function parseDimensions(run: TokenRun, start: number, base: TypeSyntax): Parsed<TypeSyntax> {
  if (run.text(start) !== '[') return { syntax: base, end: start };
  const dimensions = [...base.dimensions];
  let end = start;
  for (; run.text(end) === '[' && run.partner(end) >= 0; end = run.after(end)) {
    const size = run.inside(end);
    dimensions.push(size.length > 0 ? run.context.expression(size) : undefined);
  }
  return { syntax: { ...base, dimensions }, end };
}

/** A type with no name in it, as in a cast. */
export function parseType(run: TokenRun, start: number): Parsed<TypeSyntax> | undefined {
  const specifiers = parseSpecifiers(run, start);
  if (!specifiers) return undefined;
  const indirect = parseIndirection(run, specifiers.end, specifiers.syntax);
  return parseDimensions(run, indirect.end, indirect.syntax);
}

export function wholeType(run: TokenRun): TypeSyntax | undefined {
  const type = parseType(run, run.start);
  return type?.end === run.end ? type.syntax : undefined;
}

/** The names in the `<…>` at `open`, if that is there, and the index after it. */
export function templateParametersAt(run: TokenRun, open: number): { names: string[]; end: number } {
  if (run.text(open) !== '<') return { names: [], end: open };
  let end = open + 1;
  for (let depth = 1; end < run.end && depth > 0; end = run.after(end))
    depth += run.text(end) === '<' ? 1 : run.text(end) === '>' ? -1 : 0;
  const nameOf = (piece: TokenRun): string => piece.text((piece.find('=') < 0 ? piece.end : piece.find('=')) - 1);
  return {
    names: run
      .slice(open + 1, end - 1)
      .splitAtCommas(true)
      .map(nameOf),
    end,
  };
}
