/** Finds the member whose value is being typed. */
import type { SourceFile } from '../../syntax';
import {
  groupStart,
  is,
  isAccess,
  isWord,
  itemsAfter,
  pathEndingWith,
  statementAround,
  tokensFrom,
  tokensWith,
  type CodeToken,
} from '../../syntax/cursor';
import { hppSetterName, STRUCT_LAYOUTS, type Spelling } from '../../vulkan';
import { ATTACHMENT, STRUCTS, typeOfList, typeOfVariable } from './declared-types';

const VALUE_TYPES = /^Vk(?:Bool32|BlendFactor|BlendOp|LogicOp|BlendOverlapEXT|ColorComponentFlags)$/;

/** The type of each member that has enumerators to offer. */
export const MEMBER_TYPES: ReadonlyMap<string, string> = new Map(
  STRUCTS.flatMap((struct) => STRUCT_LAYOUTS[struct] ?? [])
    .filter(({ type }) => VALUE_TYPES.test(type))
    .map(({ name, type }) => [name, type]),
);
export const SETTERS: ReadonlyMap<string, string> = new Map(
  [...MEMBER_TYPES.keys()].map((member) => [hppSetterName(member), member]),
);

const BEFORE_A_VALUE = /^(?:[|&=!]?=|[|&~?:(){,])$/;
const STORES_OR_COMPARES = /^[|&=!]?=$/;

export interface ValueSite {
  member: string;
  type: string;
  /** Absent where the text does not tell. */
  spelling?: Spelling;
  /** The member's or the setter's name, where it is written. */
  name?: CodeToken;
  /** For a value that only its position names: the list, and the members in its order. */
  positional?: { open: CodeToken; order: readonly string[] };
}

function valueSite(member: string | undefined, rest: Omit<ValueSite, 'member' | 'type'>): ValueSite | undefined {
  const type = MEMBER_TYPES.get(member ?? '');
  return member && type ? { member, type, ...rest } : undefined;
}

/** The name that is assigned, or compared with, the value that would follow `last`. */
export function assignedName(last: CodeToken): CodeToken | undefined {
  let token: CodeToken | undefined = last;
  while (token && !is(token, STORES_OR_COMPARES, ',', ';', '(', '[', '{', '}')) token = groupStart(token).previous;
  return is(token, STORES_OR_COMPARES) && isWord(token?.previous) ? token?.previous : undefined;
}

function siteOfName(file: SourceFile, name: CodeToken): ValueSite | undefined {
  const variable = isAccess(name.previous) ? pathEndingWith(name.previous?.previous)?.name : undefined;
  const list = !variable && name.parent && is(name.previous, '.') ? typeOfList(file, name.parent) : undefined;
  return valueSite(name.text, { name, spelling: (variable ? typeOfVariable(file, variable) : list)?.spelling });
}

function siteInList(file: SourceFile, open: CodeToken, last: CodeToken): ValueSite | undefined {
  const name = open.previous;
  const setter = is(open, '(') ? SETTERS.get(name?.text ?? '') : undefined;
  if (setter) return valueSite(setter, { name, spelling: 'hpp' });
  if (is(open, '{') && is(name?.previous, '.')) return valueSite(name?.text, { name });
  if (is(open.next, '.')) return undefined;
  const items = itemsAfter(open, last.end);
  const index = items.filter(({ comma }) => comma !== undefined).length;
  // A list that no type introduces shows what it is by its second element.
  const factors = items.map((item) => tokensFrom(item.first, item.end).some((token) => is(token, /Blend_?Factor/i)));
  const looksLikeAttachment = is(open, '{') && index > 1 && !factors[0] && factors[1];
  const type = typeOfList(file, open);
  if (!type && !looksLikeAttachment) return undefined;
  const order = (STRUCT_LAYOUTS[type?.struct ?? ATTACHMENT] ?? [])
    .map((member) => member.name)
    .filter((member) => type?.spelling !== 'hpp' || (member !== 'sType' && member !== 'pNext'));
  return valueSite(order[index], { spelling: type?.spelling, positional: { open, order } });
}

/** A device's features have a `logicOp` too, and it is a boolean. */
function isFeature(file: SourceFile, name: CodeToken): boolean {
  if (tokensFrom(statementAround(name).first, name.start).some((token) => is(token, /feature/i))) return true;
  const variable = pathEndingWith(name.previous?.previous)?.name.text;
  return [...tokensWith(file, 'PhysicalDeviceFeatures')].some(
    ({ next }) => (is(next, '&', '*') ? next?.next : next)?.text === variable,
  );
}

/** The member whose value would start after `before`. */
export function findValueSite(file: SourceFile, before: CodeToken | undefined): ValueSite | undefined {
  if (!is(before, BEFORE_A_VALUE)) return undefined;
  for (let last = before; last;) {
    const open = is(last, '(', '[', '{') ? last : last.parent;
    const name = assignedName(last);
    const site = (name && siteOfName(file, name)) ?? (open && siteInList(file, open, last));
    if (site) return site.member === 'logicOp' && site.name && isFeature(file, site.name) ? undefined : site;
    // Only a cast or a grouping passes its value on. What a function's argument is for is not known.
    last = open?.previous;
    if (!is(open, '(') || (isWord(last) && !is(last, /Flags$|Blend(?:Factor|Op)$/))) return undefined;
  }
  return undefined;
}
