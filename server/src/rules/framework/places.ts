import type { SourceHost } from '../../evaluate';
import type { Field, Pointer, Struct } from '../../pipeline';
import type { Span } from '../../syntax';
import type { Related } from '../types';
import { textOf } from './words';

/** Where a finding about a member goes: on its value, or on the struct when nobody wrote one. */
export function placeOf(field: Field | Pointer<unknown>, owner: Struct | Span): Span {
  const isWritten = field.status !== 'defaulted' && !('defaulted' in field && field.defaulted);
  const span = isWritten ? (field.origin?.span ?? field.write?.value) : undefined;
  return span ?? ('declared' in owner ? owner.declared : owner);
}

/** Where a finding about a whole struct goes: on the variable that was filled, also when Vulkan gets a copy of it. */
export function homeOf({ initializer, declared, type }: Struct, host: SourceHost): Span {
  const statement = initializer?.shared ? undefined : initializer?.statement;
  const typeName = `[\\w:\\s]*${type.replace(/^Vk/, '')}`;
  const declaration = new RegExp(`^(${typeName}\\s+|[\\w\\s]*auto\\s+(?=\\w+\\s*=${typeName}))(\\w+)\\s*[={(;]`);
  const [, head, name] = (statement && declaration.exec(textOf(statement, host))) ?? [];
  if (!statement || !head || !name) return declared;
  const start = statement.start + head.length;
  return { file: statement.file, start, end: start + name.length };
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
