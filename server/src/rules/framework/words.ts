import type { Field, Struct } from '../../pipeline';
import type { SourceHost } from '../../project';
import type { Span } from '../../syntax';
import { tokensIn, type CodeToken } from '../../syntax/cursor';
import { STRUCT_LAYOUTS, enumOfType, enumeratorName } from '../../vulkan';

const MAX_QUOTE_LENGTH = 120;

/** Source text or a name, fit for a message of one line. */
export function quote(text: string): string {
  const line = text.replaceAll('`', "'").replace(/\s+/g, ' ').trim();
  return `\`${line.length > MAX_QUOTE_LENGTH ? `${line.slice(0, MAX_QUOTE_LENGTH)}…` : line}\``;
}

export function textOf(span: Span, host: SourceHost): string {
  return host.read(span.file)?.text.slice(span.start, span.end) ?? '';
}

export function tokensOf(span: Span, host: SourceHost): CodeToken[] {
  const file = host.read(span.file);
  return file ? tokensIn(file, span) : [];
}

export function typeOf(struct: Struct, member: string): string {
  return STRUCT_LAYOUTS[struct.type]?.find(({ name }) => name === member)?.type ?? 'uint32_t';
}

export function hex(value: number): string {
  return `0x${(value >>> 0).toString(16)}`;
}

/** A known value as Vulkan takes it: the enumerator's name where there is one. */
export function nameValue(type: string, { value = 0 }: Field): string {
  if (type === 'VkBool32') return quote(value ? 'VK_TRUE' : 'VK_FALSE');
  if (/Flags/.test(type)) return hex(value);
  const enumName = enumOfType(type);
  const name = enumName && enumeratorName(enumName, value);
  return name ? quote(name) : String(value);
}

/** "`logicOp` is `VK_LOGIC_OP_XOR`" */
export function memberIs(struct: Struct, member: string): string {
  const field = struct.members[member] ?? { status: 'unknown' };
  const verb = field.status === 'defaulted' ? 'is left at' : 'is';
  return `${quote(member)} ${verb} ${nameValue(typeOf(struct, member), field)}`;
}
