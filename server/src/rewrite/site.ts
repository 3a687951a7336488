/** Decides what to do with the text that gives a member its value now. */
import type { Field, Struct, Write } from '../pipeline';
import { encloses, type SourceFile, type Span } from '../syntax';
import { enumOfType, type Spelling } from '../vulkan';
import type { Subject } from './place';
import { SHARED_REASONS } from './replace';
import { rivalReads } from './rivals';
import { codeOf, textOf } from './text';

export const RIVAL_REASON = 'Another variant or use of this state gets it from the same code, and would change too.';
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

function codeIn(file: SourceFile, span: Span): string {
  const text = textOf(file, span);
  return text.includes('/') ? codeOf(file).slice(span.start, span.end) : text;
}

/** An argument or a variable may have a type of the user's own, which a Vulkan value cannot stand in for. */
function holdsVulkanType(field: Field, type: string, text: string): boolean {
  if (enumOfType(type) === type)
    return (
      field.family !== undefined ||
      field.misspelt === true ||
      (/Blend|Logic|^\{/.test(text) && !/::(?!e[A-Z]|Blend|Logic)/.test(text))
    );
  return !/::(?!e[A-Z]|True|False|ColorComponent)/.test(text);
}

function originSite({ file }: Subject, field: Field, type: string, fallback: string): Site {
  const { origin } = field;
  if (!origin) return refuse(fallback);
  if (origin.shared) return refuse(SHARED_REASONS[origin.shared]);
  if (origin.span.file !== file.path) return refuse(OTHER_FILE_REASON);
  if (!holdsVulkanType(field, type, codeIn(file, origin.span))) return refuse(fallback);
  return { kind: 'replace', span: origin.span, spelling: origin.spelling };
}

export function unknownReason(field: Field): string {
  return `It is chosen at run time, or out of sight${field.reason ? `: ${field.reason}` : ''}.`;
}

/** `value` is undefined when the new value is source text. */
export function siteFor(
  subject: Subject,
  field: Field,
  type: string,
  value: number | undefined,
  rivals: readonly Struct[],
): Site {
  const { file, struct } = subject;
  const { write, origin } = field;
  if (field.status === 'unknown' && !field.misspelt && (value !== undefined || !write))
    return refuse(unknownReason(field));
  if (!write) return { kind: 'add' };

  const elsewhere = write.shared ? SHARED_REASONS[write.shared] : write.span.file !== file.path && OTHER_FILE_REASON;
  if (elsewhere) {
    const site = write.compound ? refuse(elsewhere) : originSite(subject, field, type, elsewhere);
    return site.kind === 'replace' && rivalReads(rivals, site.span, value) ? refuse(RIVAL_REASON) : site;
  }

  const written = codeIn(file, write.value);
  if (write.form === 'assignment' && /[^=!<>]=(?!=)/.test(written)) {
    return rivalReads(rivals, write.value, value) ? { kind: 'add', after: write } : { kind: 'unchain', write };
  }
  // The braces of `.member{value}` take the place of an equals sign, and must stay.
  const isBraced = written.startsWith('{') && /^\.\s*\w+\s*\{/.test(codeIn(file, write.span));
  const span = isBraced ? { ...write.value, start: write.value.start + 1, end: write.value.end - 1 } : write.value;
  const whole: Site = { kind: 'replace', span, spelling: struct.spelling };
  const choice = written.includes('?') && origin && encloses(write.value, origin.span) && !write.compound;
  if (!choice && !rivalReads(rivals, write.value, value)) return whole;
  // One arm of a `?:`, or one of the values that a local variable may have, can belong to this variant alone.
  const own = write.compound ? undefined : originSite(subject, field, type, RIVAL_REASON);
  return own?.kind === 'replace' && !rivalReads(rivals, own.span, value) ? own : { kind: 'add', after: write };
}
