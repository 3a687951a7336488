import { sideTable } from '../../common';
import type { MacroDefinition } from '../outline/directives';
import { checkNesting, LimitError, SYNTAX_LIMITS } from '../limits';
import { isMarker, lex, type Expansion, type Site, type Token } from '../tokens';

/** Also asked for the text of an `include` token. The definitions that may be in force at a token: several when `#if` decides between them. */
export type MacroLookup = (name: string, at: Site) => readonly MacroDefinition[];

interface Macro {
  parameters?: string[];
  variadic: boolean;
  body: Token[];
}

const MOST_FORWARDING = 3;
/** In tokens. A longer argument is a statement or a call, and no part of a name. */
const LONGEST_SPELLED_ARGUMENT = 16;

const macros = sideTable<MacroDefinition, Macro>();

export function readMacro(definition: MacroDefinition): Macro {
  let macro = macros.get(definition);
  if (!macro) {
    const tokens = lex(definition.file, definition.start, definition.end, !definition.isInclude);
    macro = { variadic: false, body: tokens };
    if (!definition.isInclude && definition.file.text[definition.start] === '(') {
      const close = tokens.findIndex(({ text }) => text === ')');
      const list = tokens.slice(1, close);
      const parameters = list.filter(({ kind }) => kind === 'word').map(({ text }) => text);
      const variadic = list.at(-1)?.text === '...';
      if (variadic && list.at(-2)?.kind !== 'word') parameters.push('__VA_ARGS__');
      macro = { parameters, variadic, body: close < 0 ? [] : tokens.slice(close + 1) };
    }
    macros.set(definition, macro);
  }
  return macro;
}

/** Takes `(a, b)` off the end of the reversed input. Leaves it alone when the parenthesis never closes. */
function takeArguments(input: Token[], macro: Macro): { lists: Token[][]; close: Token } | undefined {
  if (input.at(-1)?.text !== '(') return undefined;
  const lists: Token[][] = [[]];
  let depth = 0;
  for (let index = input.length - 2; index >= 0; index--) {
    const token = input[index] as Token;
    if (token.text === ')' && depth === 0) {
      input.length = index;
      return { lists, close: token };
    }
    depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
    const inLast = macro.variadic && lists.length === macro.parameters?.length;
    if (token.text === ',' && depth === 0 && !inLast) lists.push([]);
    else lists.at(-1)?.push(token);
  }
  return undefined;
}

/** Spelled out, since a spread is several times slower. */
function placed(token: Token, expansion: Expansion, outer: Site, hidden: Token['hidden'], newLine: boolean): Token {
  const { kind, text, file, start, end, inMacro, conditions } = token;
  return { kind, text, file, start, end, newLine, inMacro, conditions, expansion, outer, hidden };
}

function stringify(tokens: readonly Token[]): string {
  const texts = tokens.map(({ text, start }, index) =>
    index > 0 && tokens[index - 1]?.end !== start ? ` ${text}` : text,
  );
  return JSON.stringify(texts.join(''));
}

/** The body, with each `__VA_OPT__(…)` kept or left out. */
function withOptionalParts({ body, variadic, parameters = [] }: Macro, lists: Token[][]): Token[] {
  const start = variadic ? body.findIndex(({ text }) => text === '__VA_OPT__') : -1;
  if (start < 0) return body;
  const rest = body.slice(start + 1).reverse();
  const [inside = []] = takeArguments(rest, { parameters: [''], variadic, body })?.lists ?? [];
  const kept = lists[parameters.length - 1]?.length ? inside : [];
  return withOptionalParts(
    { parameters, variadic, body: [...body.slice(0, start), ...kept, ...rest.reverse()] },
    lists,
  );
}

const isHashes = ({ kind, text }: Token): boolean => kind === 'punctuation' && text.startsWith('#');

/** Whether its arguments may be pasted or made a string, by it or by a macro that it uses. */
function usesSpelling({ body }: Macro, at: Site, lookup: MacroLookup, depth = 0): boolean {
  const goesOn = ({ kind, text }: Token, index: number): boolean =>
    kind === 'word' &&
    body[index + 1]?.text === '(' &&
    lookup(text, at).some((inner) => usesSpelling(readMacro(inner), at, lookup, depth + 1));
  return body.some(isHashes) || (depth < MOST_FORWARDING && body.some(goesOn));
}

/**
 * C expands an argument before it puts it in. We leave that until after, which keeps the argument's place, except where
 * the order shows: an inner macro pastes the argument, or takes it for several.
 */
function expandedWhereItShows(
  macro: Macro,
  name: Token,
  lists: Token[][],
  lookup: MacroLookup,
  depth: number,
): Token[][] {
  const { body, parameters = [] } = macro;
  const macrosIn = (list: Token[]): MacroDefinition[] =>
    list.flatMap((token) => (token.kind === 'word' ? lookup(token.text, token) : []));
  const isList = (definition: MacroDefinition): boolean =>
    !readMacro(definition).parameters && readMacro(definition).body.some(({ text }) => text === ',');
  return lists.map((list, position) => {
    const inner = list.length > LONGEST_SPELLED_ARGUMENT ? [] : macrosIn(list);
    if (inner.length === 0) return list;
    const isSpelled = body.some(
      ({ text }, index) =>
        text === parameters[position] && [body[index - 1], body[index + 1]].some((each) => each && isHashes(each)),
    );
    const isForwarded = body.some(
      (token, index) =>
        body[index + 1]?.text === '(' && (parameters.includes(token.text) || macrosIn([token]).length > 0),
    );
    const shows = !isSpelled && isForwarded && (inner.some(isList) || usesSpelling(macro, name, lookup));
    return shows ? expandMacros(list, lookup, depth + 1) : list;
  });
}

function substitute(macro: Macro, name: Token, use: Site, lists: Token[][]): Token[] {
  const [first, last] = [macro.body[0], macro.body.at(-1)];
  if (!first || !last) return [];
  const expansion: Expansion = { body: { file: first.file, start: first.start, end: last.end } };
  const hidden = [...(name.hidden ?? []), name.text];
  if (hidden.length > SYNTAX_LIMITS.macroDepth) {
    throw new LimitError(`its macros nest more than ${SYNTAX_LIMITS.macroDepth} deep`);
  }
  const output: Token[] = [];
  const body = withOptionalParts(macro, lists);
  /** Nothing is pasted to an argument that is empty. */
  let isLeftEmpty = false;
  for (let index = 0; index < body.length; index++) {
    const written = body[index] as Token;
    if (isMarker(written)) {
      output.push(written);
      continue;
    }
    if (written.text === '##' || written.text === '#') continue;
    const token = placed(written, expansion, use, hidden, false);
    const operator = index > 0 && body[index - 1]?.kind === 'punctuation' ? body[index - 1]?.text : undefined;
    const parameter = macro.parameters?.indexOf(token.text) ?? -1;
    if (parameter < 0 && operator !== '#' && operator !== '##') {
      output.push(token);
      isLeftEmpty = false;
      continue;
    }
    const argument: Expansion = {};
    let tokens = [token];
    if (operator === '#') tokens = [{ ...token, kind: 'string', text: stringify(lists[parameter] ?? []) }];
    else if (parameter >= 0)
      tokens = (lists[parameter] ?? []).map((item) => placed(item, argument, token, item.hidden, item.newLine));
    const left = isLeftEmpty ? undefined : output.at(-1);
    const right: Token | undefined = tokens[0];
    isLeftEmpty = !right && (operator !== '##' || isLeftEmpty);
    if (operator === '##' && left?.text === ',' && !right) output.pop();
    if (operator === '##' && left && right && left.text !== ',') {
      // The pasted name is spelled nowhere, so it stands at the macro's use, and cannot be rewritten there.
      const site = { file: use.file, start: use.start, end: use.end, inMacro: true };
      output[output.length - 1] = {
        ...token,
        ...site,
        expansion: {},
        outer: token,
        kind: left.kind,
        text: left.text + right.text,
      };
      tokens = tokens.slice(1);
    }
    for (const item of tokens) output.push(item);
  }
  return output;
}

function siteOfUse(name: Token, close: Token): Site {
  const together = name.expansion === close.expansion && name.file === close.file && name.start <= close.start;
  const { file, start, expansion, inMacro, outer } = name;
  return { file, start, end: together ? close.end : name.end, expansion, inMacro, outer };
}

/** Replaces the macro `name` and its arguments. Several definitions give an `#if` group with an arm for each. */
function replace(
  name: Token,
  definitions: readonly MacroDefinition[],
  input: Token[],
  lookup: MacroLookup,
  depth: number,
): Token[] | undefined {
  const first = readMacro(definitions[0] as MacroDefinition);
  const call = first.parameters && takeArguments(input, first);
  if (first.parameters && !call) return undefined;
  const use = siteOfUse(name, call?.close ?? name);
  const lists = call ? expandedWhereItShows(first, name, call.lists, lookup, depth) : [];
  const alike = definitions.filter((definition) => !readMacro(definition).parameters === !first.parameters);
  if (alike.length === 1) return substitute(first, name, use, lists);
  const marker = (kind: Token['kind'], conditions?: Token['conditions']): Token => ({
    ...name,
    kind,
    text: '#',
    conditions,
  });
  return alike
    .flatMap((definition, index) => [
      marker(index === 0 ? 'if' : index === alike.length - 1 ? 'else' : 'elif', definition.conditions),
      ...substitute(readMacro(definition), name, use, lists),
    ])
    .concat(marker('endif'));
}

export function expandMacros(tokens: Token[], lookup: MacroLookup, depth = 0): Token[] {
  checkNesting(depth);
  const input = tokens.toReversed();
  const output: Token[] = [];
  let added = 0;
  for (let token = input.pop(); token; token = input.pop()) {
    const mayExpand = token.kind === 'word' || token.kind === 'include';
    const definitions = mayExpand && !token.hidden?.includes(token.text) && lookup(token.text, token);
    const replacement =
      definitions && definitions.length > 0 ? replace(token, definitions, input, lookup, depth) : undefined;
    if (!replacement) {
      output.push(token);
      continue;
    }
    added += replacement.length + 1;
    if (added > SYNTAX_LIMITS.macroTokens) {
      throw new LimitError(`its macros expand to more than ${SYNTAX_LIMITS.macroTokens} tokens`);
    }
    const first = replacement.findIndex((item) => !isMarker(item));
    if (first >= 0) (replacement[first] as Token).newLine = token.newLine;
    for (let index = replacement.length - 1; index >= 0; index--) input.push(replacement[index] as Token);
  }
  return output;
}
