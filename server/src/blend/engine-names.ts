/** An engine's own words for blend state, and what they cannot say. */
import { enumeratorInfo } from './meanings';
import { maskLetters, MEMBER_ENUMS, type SettingName } from './settings';

export interface EngineNames {
  /** Of the engine's type. */
  name: string;
  /** For each setting that one member decides: that member, and the text for each value that it can give. */
  members: Partial<Record<SettingName, { name: string; spellings: readonly { value: number; text: string }[] }>>;
}

function vulkanName(setting: SettingName, value: number): string {
  if (setting === 'colorWriteMask') return maskLetters(value) || '0';
  const type = MEMBER_ENUMS[setting as keyof typeof MEMBER_ENUMS];
  return (type && enumeratorInfo(type, value)?.name) ?? String(value !== 0);
}

/** Why the engine's type cannot take these changes, as a sentence. Switches are 0 or 1. */
export function whyInexpressible(
  { name, members }: EngineNames,
  changes: ReadonlyMap<SettingName, number>,
  valueNow: (setting: SettingName) => number | undefined,
): string | undefined {
  for (const [setting, value] of changes) {
    const member = members[setting];
    if (!member) return `\`${name}\` has no member of its own for \`${setting}\`.`;
    const text = member.spellings.find((spelling) => spelling.value === value)?.text;
    if (text === undefined) return `\`${member.name}\` has no value for \`${vulkanName(setting, value)}\`.`;
    for (const [other, twin] of Object.entries(members) as [SettingName, typeof member][]) {
      const wanted = changes.get(other) ?? valueNow(other);
      if (twin.name !== member.name || wanted === undefined) continue;
      if (!twin.spellings.some((spelling) => spelling.text === text && spelling.value === wanted)) {
        return `\`${member.name}\` gives both \`${setting}\` and \`${other}\`, which would have to differ.`;
      }
    }
  }
  return undefined;
}
