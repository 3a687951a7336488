/** From the model's fields to the kernel's settings. */
import {
  DEFAULT_SETTINGS,
  findFormat,
  MEMBER_ENUMS,
  SETTING_NAMES,
  type PartialBlendSettings,
  type SettingName,
} from '../../blend';
import { statesReplacing } from '../../device';
import type { Field, StateEntry, StateMember } from '../../pipeline';
import { enumeratorName } from '../../vulkan';

const STATE_MEMBERS = SETTING_NAMES.filter((name): name is StateMember => name !== 'blendConstants');

const valuesOf = (fields: readonly Field[]): (number | null)[] => fields.map(({ value }) => value ?? null);

function settingOf(member: StateMember, { value }: Field): number | boolean | null {
  if (value === undefined) return null;
  return typeof DEFAULT_SETTINGS[member] === 'boolean' ? value !== 0 : value;
}

/** As the source sets them, also where dynamic state replaces them. */
export function settingsOf(entry: StateEntry): PartialBlendSettings {
  const members = STATE_MEMBERS.map((member) => [member, settingOf(member, entry.members[member])]);
  return { ...Object.fromEntries(members), blendConstants: valuesOf(entry.blendConstants) } as PartialBlendSettings;
}

export type MemberJson = string | number | boolean | null | readonly (number | null)[];

/** `settingsOf`, with each enumerator's C name. */
export function membersOf(entry: StateEntry): Record<SettingName, MemberJson> {
  const members: Record<SettingName, MemberJson> = settingsOf(entry);
  for (const member of Object.keys(MEMBER_ENUMS) as (keyof typeof MEMBER_ENUMS)[]) {
    const value = members[member];
    if (typeof value === 'number') members[member] = enumeratorName(MEMBER_ENUMS[member], value) ?? value;
  }
  return members;
}

/** The member belongs to the entry's own struct, and not to the state around it. */
export function isOwnMember({ struct }: StateEntry, member: SettingName): boolean {
  return member in struct.members || ('advancedBlendOp' in struct.members && member.endsWith('BlendOp'));
}

/** A command sets the member, and what the source gives it here is ignored. */
export function isDynamic(entry: StateEntry, member: SettingName): boolean {
  if (member === 'blendConstants') return entry.dynamic.includes('VK_DYNAMIC_STATE_BLEND_CONSTANTS');
  if (entry.struct.type !== 'VkPipelineColorBlendAttachmentState') return false;
  return statesReplacing(member).some((state) => entry.dynamic.includes(state));
}

/** The settings at the time of a draw: a dynamic member is unknown, unless the file's commands give it one value. */
export function drawnSettings(entry: StateEntry): PartialBlendSettings {
  const replaced = SETTING_NAMES.filter((member) => isDynamic(entry, member)).map((member) => [member, null]);
  const constants = entry.dynamicConstants && { blendConstants: valuesOf(entry.dynamicConstants) };
  return { ...settingsOf(entry), ...Object.fromEntries(replaced), ...constants } as PartialBlendSettings;
}

/** The member would be in a blend state, and the entry is not seen to be part of one. */
export function inUnseenStruct(entry: StateEntry, member: SettingName): boolean {
  return !entry.blend && !isOwnMember(entry, member);
}

const distinctValues = ({ oneOf = [] }: Field): number[] => [...new Set(oneOf.flatMap(({ value }) => value ?? []))];

/** How many values each member has that is chosen at run time from a known set. */
export function choiceCounts({ members }: StateEntry): Partial<Record<SettingName, number>> {
  const counts = STATE_MEMBERS.map((member) => [member, distinctValues(members[member]).length] as const);
  return Object.fromEntries(counts.filter(([, count]) => count > 0));
}

/** The C names of the colour formats that the attachment's is chosen from. */
export function possibleFormats({ format }: StateEntry): string[] {
  return distinctValues(format).flatMap((value) => findFormat(enumeratorName('VkFormat', value) ?? '')?.name ?? []);
}

function whyUnknown(field: Field): string {
  if (field.status === 'uninitialized') return 'it is never given a value';
  if (field.misspelt) return `Vulkan has no \`${field.name}\``;
  return field.reason ?? 'the code does not say';
}

/** For each member that has no value in the source, why, as a clause. It holds source text, between backticks. */
export function unknownReasons(entry: StateEntry): Partial<Record<SettingName, string>> {
  const reasons: Partial<Record<SettingName, string>> = {};
  for (const member of SETTING_NAMES) {
    const fields = member === 'blendConstants' ? entry.blendConstants : [entry.members[member]];
    const missing = fields.find(({ value }) => value === undefined);
    if (missing) reasons[member] = whyUnknown(missing);
  }
  return reasons;
}
