/** Decides what to do with the text that gives a member its value now. */
import type { Field, Struct, Write } from '../pipeline';
import { encloses, type Span } from '../syntax';
import { is, isAssignment, tokensIn, type CodeToken } from '../syntax/cursor';
import { enumOfType, type Spelling } from '../vulkan';
import type { Member } from './members';
import type { Subject } from './place';
import { SHARED_REASONS } from './replace';
import { otherStateReads } from './other-states';

export const OTHER_STATE_REASON =
  'Another variant or use of this state gets it from the same code, and would change too.';
export const OTHER_FILE_REASON = 'It is set in another file. Change it there.';

export type Site =
  /** Write the new value over this text. */
  | { kind: 'replace'; span: Span; spelling: Spelling }
  /** Nothing sets the member, or what sets it must stay: add code, which runs after `after`. */
  | { kind: 'add'; after?: Write }
  /** It is the `a` of `s.a = s.b = v`, and needs a statement of its own. */
  | { kind: 'unchain'; write: Write }
  | { kind: 'refuse'; reason: string };

const refuse = (reason: string): Site => ({ kind: 'refuse', reason });

/** An argument or a variable may have a type of the user's own, which a value of the member's cannot stand in for. */
function holdsMembersType(field: Field, { type, spellings }: Member, tokens: readonly CodeToken[]): boolean {
  const lastName = (text: string): string | undefined => text.split('::').at(-1);
  if (spellings)
    return spellings.some(({ value, text }) => value === field.value && lastName(text) === tokens.at(-1)?.text);
  const qualifiesOnly = (names: RegExp): boolean => tokens.every((token) => !is(token, '::') || is(token.next, names));
  if (enumOfType(type) !== type) return qualifiesOnly(/^(?:e[A-Z]|True|False|ColorComponent)/);
  if (field.family !== undefined || field.misspelt === true) return true;
  const namesEnum = is(tokens[0], '{') || tokens.some((token) => is(token, /Blend|Logic/));
  return namesEnum && qualifiesOnly(/^(?:e[A-Z]|Blend|Logic)/);
}

function originSite({ file }: Subject, field: Field, member: Member, fallback: string): Site {
  const { origin } = field;
  if (!origin) return refuse(fallback);
  if (origin.shared) return refuse(SHARED_REASONS[origin.shared]);
  if (origin.span.file !== file.path) return refuse(OTHER_FILE_REASON);
  if (!holdsMembersType(field, member, tokensIn(file, origin.span))) return refuse(fallback);
  return { kind: 'replace', span: origin.span, spelling: origin.spelling };
}

export function unknownReason(field: Field): string {
  return `It is chosen at run time, or out of sight${field.reason ? `: ${field.reason}` : ''}.`;
}

/** `value` is undefined when the new value is source text. */
export function siteFor(
  subject: Subject,
  field: Field,
  member: Member,
  value: number | undefined,
  otherStates: readonly Struct[],
): Site {
  const { file, struct } = subject;
  const { write, origin } = field;
  if (field.status === 'unknown' && !field.misspelt && (value !== undefined || !write))
    return refuse(unknownReason(field));
  if (!write) return { kind: 'add' };

  const elsewhere = write.shared ? SHARED_REASONS[write.shared] : write.span.file !== file.path && OTHER_FILE_REASON;
  if (elsewhere) {
    const site = write.compound ? refuse(elsewhere) : originSite(subject, field, member, elsewhere);
    return site.kind === 'replace' && otherStateReads(otherStates, site.span, value)
      ? refuse(OTHER_STATE_REASON)
      : site;
  }

  const written = tokensIn(file, write.value);
  if (write.form === 'assignment' && written.some(isAssignment)) {
    return otherStateReads(otherStates, write.value, value)
      ? { kind: 'add', after: write }
      : { kind: 'unchain', write };
  }
  // The braces of `.member{value}` take the place of an equals sign, and must stay.
  const isBraced =
    write.form === 'designated' && tokensIn(file, write.span)[2]?.start === write.value.start && is(written[0], '{');
  const span = isBraced ? { ...write.value, start: write.value.start + 1, end: write.value.end - 1 } : write.value;
  const whole: Site = { kind: 'replace', span, spelling: struct.spelling };
  const choice =
    written.some((token) => is(token, '?')) && origin && encloses(write.value, origin.span) && !write.compound;
  if (!choice && !otherStateReads(otherStates, write.value, value)) return whole;
  // One arm of a `?:`, or one of the values that a local variable may have, can belong to this variant alone.
  const own = write.compound ? undefined : originSite(subject, field, member, OTHER_STATE_REASON);
  return own?.kind === 'replace' && !otherStateReads(otherStates, own.span, value)
    ? own
    : { kind: 'add', after: write };
}
