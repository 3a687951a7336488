import type { Field, Origin, Write } from '../pipeline';
import type { SourceHost } from '../project';
import type { SourceFile, Span } from '../syntax';
import { isAssignment, tokensIn } from '../syntax/cursor';
import { hppSetterName } from '../vulkan';
import { replaceKeepingComments, type Edit, type Rewrite } from './edit';
import { dialectAt, dialectReplacing } from './dialect';
import { spellValue, type Dialect } from './spell';

export const SHARED_REASONS: Record<NonNullable<Origin['shared']>, string> = {
  helper: 'It is set in a helper that other code may call too. Change it there.',
  macro: 'It is set in the body of a macro that other code may use too. Change it there.',
  global: 'It comes from a table or a default that other code may use too. Change it there.',
};

/** Writes `value` over `site`, in the manner of what is there. */
export function overwrite(file: SourceFile, site: Span, type: string, value: number, dialect: Dialect): Edit {
  return replaceKeepingComments(file, site, spellValue(type, value, dialectReplacing(file, site, dialect)));
}

/** `s.mask |= A` holds only a part of the value, so the operator must go too. */
export function plainAssignment(file: SourceFile, write: Write): Edit[] {
  const operator = tokensIn(file, { start: write.span.start, end: write.value.start }).findLast(isAssignment);
  if (!write.compound || !operator || operator.text === '=') return [];
  return [{ span: { file: file.path, start: operator.start, end: operator.end - 1 }, text: '' }];
}

/** Rewrites a value where the source spells it, which may be a caller's argument or a local constant. */
export function replaceValue(field: Field, type: string, value: number, host: SourceHost): Rewrite {
  const { origin, write } = field;
  if (!origin) return { refused: 'The source does not spell this value.' };
  if (origin.shared) return { refused: SHARED_REASONS[origin.shared] };
  if (write?.compound && write.shared) return { refused: SHARED_REASONS[write.shared] };
  const site = write?.compound ? write.value : origin.span;
  const file = host.read(site.file);
  if (!file) return { refused: 'Its file cannot be read.' };
  const edit = overwrite(file, site, type, value, dialectAt(file, site.start, origin.spelling, [field]));
  return { edits: [...(write ? plainAssignment(file, write) : []), edit] };
}

/** Makes an assignment, a designator or a setter name another member. */
export function renameMember(write: Write, member: string, host: SourceHost): Rewrite {
  if (write.shared) return { refused: SHARED_REASONS[write.shared] };
  if (!write.member || !host.read(write.member.file)) return { refused: 'The source does not name the member.' };
  return { edits: [{ span: write.member, text: write.form === 'setter' ? hppSetterName(member) : member }] };
}
