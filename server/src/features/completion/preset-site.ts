/** Finds out whether a whole equation fits at the cursor, and in what form. */
import type { SourceFile } from '../../syntax';
import {
  bracketAround,
  endsStatement,
  groupStart,
  is,
  isAccess,
  pathEndingWith,
  scopeAt,
  tokenAfter,
  tokenBefore,
  tokensFrom,
  type CodeToken,
  type WrittenName,
} from '../../syntax/cursor';
import { ATTACHMENT, EQUATION, namedType, typeOfList, typeOfVariable, type NamedType } from './declared-types';

export type PresetSite =
  | (NamedType & { form: 'list'; bracket: string; /** The `.` of a designator that was typed. */ dot?: CodeToken })
  | (NamedType & { form: 'member'; /** `blend.` or `p->`. Absent in a chain of setters. */ access?: string })
  | { form: 'declaration'; scope: ReturnType<typeof scopeAt> };

const hasEquation = (type: NamedType | undefined): type is NamedType =>
  type?.struct === ATTACHMENT || type?.struct === EQUATION;

/** `next` follows the cursor. Below a list that is not closed yet come other statements. */
function isEmpty(open: CodeToken, next: CodeToken | undefined): boolean {
  if (!next || next === open.partner || is(next, ';')) return true;
  const isUnclosed = !open.partner || tokensFrom(next, open.partner.start).some((token) => is(token, ';'));
  return next.newLine && isUnclosed;
}

const endsLabel = (token: CodeToken | undefined): boolean =>
  is(token, ':') && is(token?.previous, 'public', 'private', 'protected');

function memberSite(file: SourceFile, access: CodeToken): PresetSite | undefined {
  const object = access.previous;
  const chained = object && is(object, ')', '}') ? namedType(groupStart(object).previous) : undefined;
  if (hasEquation(chained) && chained.spelling === 'hpp') return { ...chained, form: 'member' };
  const path = pathEndingWith(object);
  const type = path && typeOfVariable(file, path.name);
  const startsStatement = endsStatement(path?.first.previous) || is(path?.first.previous, ':');
  if (!path || !hasEquation(type) || !startsStatement || scopeAt(file, access.start) !== 'block') return undefined;
  return { ...type, form: 'member', access: file.text.slice(path.first.start, access.end) };
}

function declarationSite(file: SourceFile, offset: number): PresetSite | undefined {
  const scope = scopeAt(file, offset);
  const head = bracketAround(file, offset)?.previous;
  // C has no initialisers in a struct, and C++ lets no `case` jump past one.
  const isRuledOut = file.language === 'c' ? scope === 'record' : !!head && is(groupStart(head).previous, 'switch');
  return isRuledOut ? undefined : { form: 'declaration', scope };
}

/** The place for a preset that would replace `word`. */
export function findPresetSite(file: SourceFile, { span }: WrittenName): PresetSite | undefined {
  const before = tokenBefore(file, span.start);
  const next = tokenAfter(file, span.end);
  const dot = is(before, '.') && is(before?.previous, '{') ? before : undefined;
  const open = dot?.previous ?? (is(before, '(', '{') ? before : undefined);
  const type = open && typeOfList(file, open);
  if (open && type) {
    return hasEquation(type) && isEmpty(open, next) ? { ...type, form: 'list', bracket: open.text, dot } : undefined;
  }
  if (next && !next.newLine && !is(next, ';', '}')) return undefined;
  if (before && isAccess(before)) return memberSite(file, before);
  return endsStatement(before) || endsLabel(before) ? declarationSite(file, span.start) : undefined;
}
