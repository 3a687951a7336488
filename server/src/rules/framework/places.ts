import type { Field, Pointer, Struct } from '../../pipeline';
import type { SourceHost } from '../../project';
import type { Span } from '../../syntax';
import { is, type CodeToken } from '../../syntax/cursor';
import { hppTypeName } from '../../vulkan';
import type { Related } from '../types';
import { tokensOf } from './words';

/** Where a finding about a member goes: on its value, or on the struct when nobody wrote one. */
export function placeOf(field: Field | Pointer<unknown>, owner: Struct | Span): Span {
  const isWritten = field.status !== 'defaulted' && !('defaulted' in field && field.defaulted);
  const span = isWritten ? (field.origin?.span ?? field.write?.value) : undefined;
  return span ?? ('declared' in owner ? owner.declared : owner);
}

/** Where a finding about a whole struct goes: on the variable that was filled, also when Vulkan gets a copy of it. */
export function homeOf({ initializer, declared, type }: Struct, host: SourceHost): Span {
  const statement = initializer?.shared ? undefined : initializer?.statement;
  const tokens = statement ? tokensOf(statement, host) : [];
  const end = tokens.findIndex((token) => token.kind === 'punctuation' && !is(token, '::'));
  const [kind, name] = [tokens[end - 2], tokens[end - 1]];
  const isType = (token: CodeToken | undefined): boolean => token?.text.endsWith(hppTypeName(type)) ?? false;
  const made = tokens.slice(end + 1).find((token) => !is(token, '::') && !is(token.next, '::'));
  const declares = is(tokens[end], '=', '{', '(', ';') && (isType(kind) || (is(kind, 'auto') && isType(made)));
  return declares && name ? { file: name.file, start: name.start, end: name.end } : declared;
}

/** Leads to the helper that filled a struct, when the finding is on the caller's variable. */
export function filledIn({ members }: Struct): Related[] {
  const writes = Object.values(members).flatMap(({ write }) => (write?.shared ? [write] : []));
  const [last] = writes.sort((a, b) => b.run - a.run);
  return last ? [{ span: last.span, message: 'Other members are set here.' }] : [];
}

export function relatedTo(field: Field | Pointer<unknown>, owner: Struct | Span, message: string): Related {
  return { span: placeOf(field, owner), message };
}

/** The places, other than the underlined value, that a reader needs in order to follow it. */
export function trailOf(field: Field): Related[] {
  const { origin, write } = field;
  const trail = origin?.definedAt ? [{ span: origin.definedAt, message: 'The value is defined here.' }] : [];
  const isStoredElsewhere =
    origin &&
    write &&
    (origin.span.file !== write.span.file || origin.span.end < write.span.start || write.span.end < origin.span.start);
  return isStoredElsewhere ? [...trail, { span: write.span, message: 'It is stored in the state here.' }] : trail;
}
