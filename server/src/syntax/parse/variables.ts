import type { Expression, Signature, TypeSyntax, Variable } from '../ast';
import { looksLikeMacro } from '../outline/heads';
import { broken, parseList } from './lists';
import type { TokenRun } from './token-run';
import { parseDimensions, parseIndirection, parseName, parseSpecifiers, parseType } from './types';

function parseInitializer(run: TokenRun, start: number): Expression | undefined {
  const text = run.text(start);
  if (text === '=') return run.context.expression(run.slice(start + 1));
  if (text !== '{' && text !== '(') return undefined;
  return run.partner(start) === run.end - 1 ? parseList(run, start) : broken(run.slice(start));
}

/** `run` starts after the specifiers, and holds one declarator with its initialiser. */
function parseDeclarator(run: TokenRun, base: TypeSyntax, words: Set<string>, unnamed: boolean): Variable | undefined {
  const storage = { isStatic: words.has('static') || words.has('thread_local'), isExtern: words.has('extern') };
  const indirect = parseIndirection(run, run.start, base);
  let [type, index] = [indirect.syntax, indirect.end];
  if (words.has('constexpr') && type.pointers > 0) type.isConstPointer = true;
  if (run.text(index) === '[' && base.name.parts[0] === 'auto') {
    const [bindings, initializer] = [run.inside(index).names, parseInitializer(run, run.after(index))];
    return { name: '', at: run.location, type, bindings, initializer, ...storage };
  }
  // `T (&name)[3]` and `R (*name)(…)`.
  const nested = /^[*&]$/.test(run.text(index + 1)) && run.text(index) === '(' && run.text(index + 3) === ')';
  if (nested && !/^[[(]$/.test(run.text(index + 4))) return undefined;
  const name = parseName(run, nested ? index + 2 : index, false);
  if (!name && !unnamed) return undefined;
  const at = name ? run.locate(name.end - 1, name.end) : run.location;
  if (nested) {
    const isFunction = run.text(index + 4) === '(';
    type =
      run.text(index + 1) === '&'
        ? { ...type, isReference: true }
        : { ...type, pointers: type.pointers + 1, pointsAtArray: !isFunction };
    index = isFunction ? run.after(index + 4) : index + 4;
  } else index = name?.end ?? index;
  const sized = parseDimensions(run, index, type);
  const attribute = run.text(sized.end) === '__attribute__' ? run.inside(sized.end + 1) : undefined;
  index = attribute ? run.after(sized.end + 1) : sized.end;
  // A macro that is out of sight may hold an initialiser.
  const hidesValue =
    name && looksLikeMacro(run.text(index)) && run.text(index + 1) === '(' && run.after(index + 1) === run.end;
  if (!hidesValue && !/^[={(:]?$/.test(run.text(index))) return undefined;
  const widthEnd =
    run.text(index) === ':' ? [run.find('=', index), run.find('{', index), run.end].find((end) => end >= 0) : undefined;
  return {
    name: name?.syntax.parts.at(-1) ?? '',
    at,
    type: sized.syntax,
    initializer: hidesValue ? broken(run.slice(index)) : parseInitializer(run, widthEnd ?? index),
    bits: widthEnd === undefined ? undefined : run.context.expression(run.slice(index + 1, widthEnd)),
    hasCleanup: words.has('cleanup') || attribute?.names.includes('cleanup'),
    ...storage,
  };
}

/** The variables that `run`, which has no semicolon, declares. Undefined when it is not a declaration. */
export function parseVariables(run: TokenRun, unnamed = false): Variable[] | undefined {
  const specifiers = parseSpecifiers(run, run.start);
  if (!specifiers) return undefined;
  const rest = run.slice(specifiers.end);
  const variables = (unnamed ? [rest] : rest.splitAtCommas()).map((piece) =>
    parseDeclarator(piece, specifiers.syntax, specifiers.words, unnamed),
  );
  return variables[0] && variables.filter((variable) => variable !== undefined);
}

/** The parameter list at `open`, and what follows it as far as `end`. */
export function parseSignature(run: TokenRun, open: number, end: number): Signature {
  const pieces = run.text(open) === '(' ? run.inside(open).splitAtCommas(true) : [];
  const variadic = pieces.some((piece) => piece.find('...') >= 0);
  const parameters = pieces
    .filter((piece) => piece.find('...') < 0 && !(piece.length === 1 && piece.text(piece.start) === 'void'))
    .map((piece) => parseVariables(piece, true)?.[0] ?? opaqueParameter(piece));
  const tail = run.slice(run.text(open) === '(' ? run.after(open) : open, end);
  const arrow = tail.find('->');
  const returns = arrow < 0 ? undefined : parseType(tail, arrow + 1)?.syntax;
  const isConst = tail.text(tail.start) === 'const';
  const objectReference = /^&&?$/.exec(tail.text(tail.start + Number(isConst)))?.[0];
  return { parameters, variadic, returns, isConst, objectReference, templateParameters: [] };
}

function opaqueParameter(run: TokenRun): Variable {
  const type = { name: { parts: ['auto'] }, isConst: false, pointers: 0, isReference: true, dimensions: [] };
  return { name: run.names.at(-1) ?? '', at: run.location, type, isStatic: false, isExtern: false };
}
