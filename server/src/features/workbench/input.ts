/** The panel is a web page, so nothing that it sends is taken on trust. */
import {
  DEFAULT_SETTINGS,
  MEMBER_ENUMS,
  RGBA_MASK,
  SETTING_NAMES,
  type PartialBlendSettings,
  type SettingName,
} from '../../blend';
import { enumeratorName } from '../../vulkan';

export type Draft = Partial<PartialBlendSettings>;

const isFloat = (value: unknown): boolean => typeof value === 'number' && Number.isFinite(Math.fround(value));

function expectation(name: SettingName, value: unknown): string | undefined {
  if (name === 'blendConstants') {
    const fits = Array.isArray(value) && value.length === 4 && value.every((item) => item === null || isFloat(item));
    return fits ? undefined : 'four finite numbers';
  }
  if (typeof DEFAULT_SETTINGS[name] === 'boolean') return typeof value === 'boolean' ? undefined : 'true or false';
  return Number.isInteger(value) && Math.abs(value as number) < 2 ** 32 ? undefined : 'a 32-bit integer';
}

/** Checks names and types only: a draft may repeat a value from the code that is outside its enum. */
export function readDraft(settings: Record<string, unknown>): { draft: Draft } | { problem: string } {
  for (const [key, value] of Object.entries(settings)) {
    const name = SETTING_NAMES.find((known) => known === key);
    if (!name) return { problem: `There is no setting ${JSON.stringify(key.slice(0, 40))}.` };
    const expected = value === null ? undefined : expectation(name, value);
    if (expected) return { problem: `\`${name}\` must be ${expected}.` };
  }
  return { draft: settings };
}

/** Whether Vulkan has this value for the member. We never write one that it lacks. */
export function isLegalValue(name: SettingName, value: number): boolean {
  if (name === 'colorWriteMask') return value >= 0 && value <= RGBA_MASK;
  return (
    !(name in MEMBER_ENUMS) || enumeratorName(MEMBER_ENUMS[name as keyof typeof MEMBER_ENUMS], value) !== undefined
  );
}

/** What the draft leaves out is unknown. */
export function completeDraft(draft: Draft): PartialBlendSettings {
  return { ...Object.fromEntries(SETTING_NAMES.map((name) => [name, null])), ...draft } as PartialBlendSettings;
}
