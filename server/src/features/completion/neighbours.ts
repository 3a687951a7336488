/** What the code around the cursor gives the other members, read from tokens so that no key waits for an analysis. */
import type { Field } from '../../pipeline';
import type { SourceFile } from '../../syntax';
import {
  groupEnd,
  groupStart,
  is,
  isAccess,
  isWord,
  itemsAfter,
  nameAt,
  pathEndingWith,
  tokensAround,
  type CodeToken,
} from '../../syntax/cursor';
import { enumOfType } from '../../vulkan';
import type { BlendEnum } from '../../blend';
import { enumeratorOf } from '../enumerator-at';
import { MEMBER_TYPES, SETTERS, type ValueSite } from './value-site';

/** What owns a member's name: its variable, or else the list or the chain of setters that it is in. */
function ownerOf(name: CodeToken): string | CodeToken | undefined {
  let last = name.previous?.previous;
  while (last && is(last, ')') && is(groupStart(last).previous, /^set[A-Z]/)) {
    last = groupStart(last).previous?.previous?.previous;
  }
  if (is(last, '{', ',')) return name.parent;
  const path = pathEndingWith(last);
  return path ? `${path.name.text} ${is(last, ']') ? last?.previous?.text : ''}` : last;
}

function tokensOfValue(first: CodeToken | undefined): CodeToken[] {
  const tokens: CodeToken[] = [];
  for (let token = first; token && !is(token, ',', ';', ')', '}'); token = groupEnd(token).next) tokens.push(token);
  return tokens;
}

/** The value of enumerators joined by `|`, or of a plain number or boolean. */
function constantOf(file: SourceFile, member: string, tokens: readonly CodeToken[]): number | undefined {
  const expected = enumOfType(MEMBER_TYPES.get(member) ?? '') as BlendEnum | undefined;
  const values = tokens
    .filter((token) => !is(token, '|', '::') && !is(token.next, '::'))
    .map((token) => {
      if (is(token, /^(?:VK_)?(?:true|false)$/i)) return Number(is(token, /true/i));
      return isWord(token) ? enumeratorOf(file, nameAt(file, token.start), expected)?.value : Number(token.text);
    });
  return values.every(Number.isInteger) ? (values as number[]).reduce((all, bits) => all | bits, 0) : undefined;
}

function writtenValues(
  file: SourceFile,
  { name, positional }: ValueSite,
): [string | undefined, CodeToken | undefined][] {
  if (positional) return itemsAfter(positional.open).map(({ first }, index) => [positional.order[index], first]);
  const owner = name && ownerOf(name);
  if (!name || !owner) return [];
  const names = tokensAround(file, name.start).filter(
    (token) =>
      (MEMBER_TYPES.has(token.text) || SETTERS.has(token.text)) &&
      is(token.next, '=', '(', '{') &&
      isAccess(token.previous) &&
      ownerOf(token) === owner,
  );
  // The nearest write above wins. One below counts only where there is none.
  return [
    ...names.filter(({ start }) => start > name.start).reverse(),
    ...names.filter(({ start }) => start < name.start),
  ].map((token) => [SETTERS.get(token.text) ?? token.text, token.next?.next]);
}

/** The other members that are written beside the site. One that is not a plain constant is unknown. */
export function neighboursOf(file: SourceFile, site: ValueSite): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const [member, first] of writtenValues(file, site)) {
    const tokens = tokensOfValue(first);
    const last = tokens.at(-1);
    if (!member || member === site.member || !first || !last) continue;
    const value = constantOf(file, member, tokens);
    const spelling = tokens.some((token) => is(token, /^e[A-Z]/)) ? 'hpp' : 'c';
    const origin = { span: { file: file.path, start: first.start, end: groupEnd(last).end }, spelling } as const;
    fields.set(member, {
      status: value === undefined ? 'unknown' : 'known',
      value,
      origin,
      family: MEMBER_TYPES.get(member),
    });
  }
  return fields;
}
