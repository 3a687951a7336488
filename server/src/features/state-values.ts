/** A state's values in Vulkan's own names. */
import { DEFAULT_SETTINGS, MEMBER_ENUMS } from '../blend';
import type { Field, StateEntry, StateMember } from '../pipeline';
import { enumeratorName } from '../vulkan';

export type MemberValue = string | number | boolean;

export const switchOf = ({ value }: Field): boolean | null => (value === undefined ? null : value !== 0);

function valueOf(member: StateMember | 'format', value: number): MemberValue {
  if (member === 'format') return enumeratorName('VkFormat', value) ?? value;
  if (typeof DEFAULT_SETTINGS[member] === 'boolean') return value !== 0;
  const family = member in MEMBER_ENUMS ? MEMBER_ENUMS[member as keyof typeof MEMBER_ENUMS] : undefined;
  return (family && enumeratorName(family, value)) ?? value;
}

/** The distinct values of each member, and of the format, that is chosen at run time from a known set. */
export function choicesOf({ members, format }: StateEntry): Partial<Record<StateMember | 'format', MemberValue[]>> {
  const fields = Object.entries({ ...members, format }) as [StateMember | 'format', Field][];
  return Object.fromEntries(
    fields.flatMap(([member, { oneOf }]) => {
      const values = oneOf?.flatMap(({ value }) => (value === undefined ? [] : valueOf(member, value)));
      return values ? [[member, [...new Set(values)]]] : [];
    }),
  );
}
