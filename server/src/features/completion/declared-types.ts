/** Which blend struct a name or a list is of. Half-typed code often has no tree, so this reads tokens. */
import type { SourceFile } from '../../syntax';
import {
  anglePartner,
  beforeName,
  functionAround,
  groupStart,
  is,
  isAccess,
  isWord,
  pathEndingWith,
  tokenAt,
  tokensFrom,
  tokensWith,
  type CodeToken,
} from '../../syntax/cursor';
import type { Spelling } from '../../vulkan';

export const ATTACHMENT = 'VkPipelineColorBlendAttachmentState';
export const EQUATION = 'VkColorBlendEquationEXT';
export const STRUCTS = [
  ATTACHMENT,
  EQUATION,
  'VkColorBlendAdvancedEXT',
  'VkPipelineColorBlendStateCreateInfo',
  'VkPipelineColorBlendAdvancedStateCreateInfoEXT',
];

export interface NamedType {
  /** The C name. */
  struct: string;
  spelling: Spelling;
}

export function namedType(token: CodeToken | undefined): NamedType | undefined {
  const struct = STRUCTS.find((name) => is(token, name, name.slice(2)));
  return struct === undefined ? undefined : { struct, spelling: token?.text === struct ? 'c' : 'hpp' };
}

/** The tokens that name a blend struct: those before `offset`, the nearest first, and then the others. */
export function typeNamesNear(file: SourceFile, offset: number): CodeToken[] {
  const names = [...tokensWith(file, 'ColorBlend')].filter(namedType);
  return [...names.filter(({ start }) => start < offset).reverse(), ...names.filter(({ start }) => start >= offset)];
}

/** The variable that is declared with this type, as an array or vector of it, or as `auto name = Type…`. */
function variableOf(type: CodeToken): CodeToken | undefined {
  const before = beforeName(type);
  if (is(before, '=')) return before?.previous;
  let name = (is(before, '<') ? anglePartner(before) : type)?.next;
  while (is(name, 'const', '&', '*')) name = name?.next;
  return name;
}

export function typeOfVariable(file: SourceFile, name: CodeToken): NamedType | undefined {
  return namedType(typeNamesNear(file, name.start).find((type) => is(variableOf(type), name.text)));
}

/** The type that is written before a list, as in `T x = {`, `(T){`, `T x[2] = {` and `std::array<T, 2>{`. */
function typeBefore(open: CodeToken): (NamedType & { isArray: boolean }) | undefined {
  let token = is(open.previous, '=', ')') ? open.previous?.previous : open.previous;
  let isArray = false;
  if (token && is(token, ']')) [token, isArray] = [groupStart(token).previous, true];
  if (isWord(token) && !namedType(token)) token = token?.previous;
  if (is(token, 'const')) token = token?.previous;
  const angle = is(token, '>') ? anglePartner(token) : undefined;
  const type = namedType(angle && token ? tokensFrom(angle, token.start).find(namedType) : token);
  return type && { ...type, isArray: isArray || angle !== undefined };
}

/** The variable that is assigned the list, or the vector that it is added to. */
function receiverOf({ previous }: CodeToken): CodeToken | undefined {
  if (is(previous, '=')) return pathEndingWith(previous?.previous)?.name;
  const method = is(previous, '(') ? previous?.previous : previous;
  const adds = is(method, is(previous, '(') ? 'push_back' : 'emplace_back') && isAccess(method?.previous);
  return adds ? pathEndingWith(method?.previous?.previous)?.name : undefined;
}

function returnedType(file: SourceFile, offset: number): NamedType | undefined {
  const name = tokenAt(file, functionAround(file, offset)?.nameStart ?? -1);
  return name && namedType(beforeName(name));
}

/** The struct whose members the list gives. */
export function typeOfList(file: SourceFile, open: CodeToken): NamedType | undefined {
  const written = typeBefore(open);
  if (written) {
    // C has no constructors, so there a parenthesis opens a function's parameters.
    return written.isArray || (is(open, '(') && written.spelling === 'c') ? undefined : written;
  }
  if (is(open, '{') && is(open.previous, 'return')) return returnedType(file, open.start);
  const receiver = receiverOf(open);
  if (receiver) return is(open, '(') && is(open.previous, '=') ? undefined : typeOfVariable(file, receiver);
  if (!is(open, '{') || !is(open.previous, '{', ',', '=')) return undefined;
  // An element of an array, which has two pairs of braces when it is a std::array.
  const outers = [open.parent, open.parent?.parent].map((outer) => outer && typeBefore(outer));
  return outers.find((type) => type?.isArray);
}
