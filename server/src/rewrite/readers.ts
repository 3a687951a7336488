/** Finds out whether the text that gives a member its value also serves other code. */
import type { Field, Struct, Write } from '../pipeline';
import type { SourceHost } from '../project';
import {
  encloses,
  includesOf,
  looksLikeMacro,
  outlineOf,
  readMacro,
  offsetsOfWord,
  spanKey,
  type MacroDefinition,
  type SourceFile,
  type Span,
} from '../syntax';
import {
  functionAround,
  groupStart,
  is,
  isAccess,
  isAssignment,
  isWord,
  itemsAfter,
  parentsOf,
  pathEndingWith,
  tokenAt,
  tokensAround,
  tokensIn,
  type CodeToken,
} from '../syntax/cursor';
import { allFields, fieldsOf } from './members';

const MAX_MACRO_DEPTH = 8;

interface Search {
  host: SourceHost;
  /** Where macros are looked for, with all that it includes. */
  file: SourceFile;
  /** The writes to the member, in each struct that gets it from the same text. */
  writes: readonly Write[];
}

function macrosNamed(name: string, { file, host }: Search): MacroDefinition[] {
  const files = new Set([file]);
  for (const from of files) {
    for (const include of includesOf(from)) {
      const path = host.resolveInclude(include.name, from.path, include.angled);
      const included = path === undefined ? undefined : host.read(path);
      if (included) files.add(included);
    }
  }
  return [...files]
    .flatMap((each) => outlineOf(each).byName.get(name) ?? [])
    .filter((entry): entry is MacroDefinition => entry.kind === 'macro' && !entry.removes);
}

/** The assignment operators that store the value at `token`: two in `a = b = 1`. A list or a call ends the chain. */
function assignmentsOf(token: CodeToken): CodeToken[] {
  const operators: CodeToken[] = [];
  for (let before = token.previous; before && !is(before, ';', ',', '{', '}'); before = groupStart(before).previous) {
    if (isAssignment(before)) operators.push(before);
    else if (is(before, '(') && isWord(before.previous) && !is(before.previous, 'return')) break;
  }
  return operators;
}

function isChained(token: CodeToken, { writes }: Search): boolean {
  const operators = assignmentsOf(token);
  const isOwn = (operator: CodeToken): boolean =>
    writes.some(({ member }) => member?.file === operator.file && member.end === operator.previous?.end);
  return operators.length > 1 && !operators.every(isOwn);
}

/** Whether each macro that has `token` in an argument puts that argument in one place. */
function isExpandedOnce(token: CodeToken, search: Search, depth = 0): boolean {
  if (isChained(token, search) || depth > MAX_MACRO_DEPTH) return false;
  return [...parentsOf(token)].every((open) => {
    const callee = open.previous;
    if (!callee || !is(open, '(') || !isWord(callee) || isAccess(callee.previous)) return true;
    const definitions = macrosNamed(callee.text, search);
    if (definitions.length === 0) return !looksLikeMacro(callee.text);
    const position = itemsAfter(open).findIndex((item) => encloses(item, token));
    return definitions.every((definition) => {
      const { parameters, variadic, body } = readMacro(definition);
      const parameter = parameters?.[variadic ? Math.min(position, parameters.length - 1) : position];
      const tokens = tokensIn(definition.file, { start: body[0]?.start ?? definition.end, end: definition.end });
      const [use, ...others] = tokens.filter(({ text }) => text === parameter);
      return !!use && others.length === 0 && isExpandedOnce(use, search, depth + 1);
    });
  });
}

function isUsedOnce(span: Span, writes: readonly Write[], host: SourceHost): boolean {
  const file = host.read(span.file);
  if (!file) return false;
  const macro = outlineOf(file).macros.find(({ start, end }) => start <= span.start && span.end <= end);
  const token = macro ? tokensIn(file, macro).find(({ start }) => start === span.start) : tokenAt(file, span.start);
  return !!token && isExpandedOnce(token, { host, file, writes });
}

/** The variable that is initialised or assigned by the value at `token`. */
function variableHolding(token: CodeToken | undefined): string | undefined {
  const before = token?.previous;
  if (!is(before, '=', '{')) return undefined;
  const last = is(before, '{') && is(before?.previous, '=') ? before?.previous?.previous : before?.previous;
  return pathEndingWith(last)?.name.text;
}

/** The value goes through a local variable or a parameter that is named nowhere else. */
function passesThroughOneName(origin: CodeToken, { value }: Write, stores: readonly Span[], host: SourceHost): boolean {
  const file = host.read(value.file);
  const name = file && tokensIn(file, value).findLast((token) => !is(token, ')'));
  if (!file || !name || !isWord(name)) return false;
  const owner = functionAround(file, value.start);
  const variable = variableHolding(origin);
  const isLocal = variable === name.text && origin.file === file.path && functionAround(file, origin.start) === owner;
  // A function in between could keep the value for itself.
  const callee = origin.parent?.previous;
  const isArgument = !variable && (is(callee, owner?.name ?? '') || is(callee?.previous, owner?.name ?? ''));
  // The new text may have another type, and so pick another overload.
  const namesakes = outlineOf(file).byName.get(owner?.name ?? '') ?? [];
  if (isArgument && namesakes.filter(({ kind }) => kind === 'function').length > 1) return false;
  const mentions = tokensAround(file, value.start).filter(
    (token) => is(token, name.text) && !isAccess(token.previous) && !stores.some((store) => encloses(store, token)),
  );
  const isOfLambda = !variable && origin.file === file.path && functionAround(file, origin.start) === owner;
  // One mention is the declaration.
  return (isLocal || isArgument || isOfLambda) && mentions.length <= 1;
}

/** The function goes on to copy the member, as in `stencil = blend.colorWriteMask`, or any code in the files of `users` does. */
function isReadBack(
  member: string,
  { span }: Write,
  users: readonly Span[],
  stores: readonly Span[],
  host: SourceHost,
): boolean {
  const file = host.read(span.file);
  const later = (file ? tokensAround(file, span.start) : []).filter(({ start }) => start >= span.end);
  const elsewhere = [...new Set(users.flatMap((user) => host.read(user.file) ?? []))].flatMap((each) =>
    offsetsOfWord(each, member).flatMap((offset) => tokenAt(each, offset) ?? []),
  );
  return [...later, ...elsewhere].some(
    (token) =>
      is(token, member) &&
      isAccess(token.previous) &&
      !isAssignment(token.next) &&
      !is(token.next, '{', '[') &&
      !stores.some((store) => encloses(store, token)),
  );
}

/** True when rewriting the field's origin is known to change nothing but that member of `structs`. */
export function feedsOnly(field: Field, structs: readonly Struct[], host: SourceHost): boolean {
  const { origin, write } = field;
  if (!origin) return true;
  const member = structs.flatMap((struct) => [...fieldsOf(struct)]).find(([, fields]) => fields.includes(field))?.[0];
  const alike = member === undefined ? [field] : structs.flatMap((struct) => fieldsOf(struct).get(member) ?? []);
  const writes = alike.flatMap((each) => each.write ?? []);
  if (![origin.span, ...(write ? [write.value] : [])].every((span) => isUsedOnce(span, writes, host))) return false;

  // What a pointer or a reference stands for may be something else on another path, or for another caller.
  if (member !== undefined && write?.form === 'assignment' && !write.member) return false;

  const isTwin = (each: Field): boolean => !!each.origin && spanKey(each.origin.span) === spanKey(origin.span);
  const stores = structs
    .flatMap(allFields)
    .filter(isTwin)
    .flatMap((each) => each.write?.value ?? []);
  const users = origin.shared ? [origin.span, ...structs.map(({ declared }) => declared)] : [];
  if (write && member !== undefined && isReadBack(member, write, users, stores, host)) return false;
  if (write && encloses(write.value, origin.span)) return true;
  const source = host.read(origin.span.file);
  const token = source && tokenAt(source, origin.span.start);
  // An argument of a command has no write. It is its own origin unless a variable holds it.
  if (!write) return variableHolding(token) === undefined;
  return !!token && passesThroughOneName(token, write, stores, host);
}
