import {
  enumeratorInfo,
  isAdvancedOp,
  maskLetters,
  matchingPreset,
  MEMBER_ENUMS,
  RGBA_MASK,
  SETTING_NAMES,
  usesFactors,
  whyInexpressible,
  type PartialBlendSettings,
  type Preset,
  type SettingName,
} from '../../../server/src/blend';
import type { PanelState } from '../../../server/src/blend/panel-state';
import type { Changes } from '../../shared/saved-state';

export const changedNames = (changes: Changes): SettingName[] => SETTING_NAMES.filter((name) => name in changes);

const pick = (changes: Changes, names: SettingName[]): Changes =>
  Object.fromEntries(names.map((name) => [name, changes[name]]));

/** The source holds 32-bit floats, so 0.1 comes back from it a little different. */
function comparable(value: PartialBlendSettings[SettingName] | undefined): string {
  return String(Array.isArray(value) ? value.map((part: number | null) => part && Math.fround(part)) : value);
}

/** Leaves out what the code already says. */
export function differences(code: PartialBlendSettings, wanted: Changes): Changes {
  const names = changedNames(wanted).filter((name) => comparable(wanted[name]) !== comparable(code[name]));
  return pick(wanted, names);
}

/** A preset replaces the draft's equations. It changes no more of the code than it must. */
export function withPreset(code: PartialBlendSettings, changes: Changes, preset: Preset): Changes {
  const others = Object.fromEntries(Object.entries(changes).filter(([name]) => !(name in preset.members)));
  if (matchingPreset(code) === preset) return others;
  if (!preset.members.blendEnable) return { ...others, blendEnable: false };
  // A switch that the program decides stays the program's, and so does a factor that the preset would ignore.
  const mayStayUnknown = (name: string): boolean =>
    name === 'blendEnable' || (name.endsWith('Factor') && !usesFactors(preset.members.colorBlendOp));
  const needed = changedNames(preset.members).filter((name) => code[name] !== null || !mayStayUnknown(name));
  return { ...others, ...pick(preset.members, needed) };
}

/** Vulkan wants an advanced operation for both colour and alpha or for neither, so the two move together. */
export function withMember(code: PartialBlendSettings, changes: Changes, change: Changes): Changes {
  const { colorBlendOp, alphaBlendOp } = { ...code, ...changes };
  const op = change.colorBlendOp ?? change.alphaBlendOp ?? null;
  if (op === null || ![op, colorBlendOp, alphaBlendOp].some(isAdvancedOp)) return { ...changes, ...change };
  // Back among the basic operations, the one that only followed returns to the code's.
  const following = (own: number | null): number => (isAdvancedOp(op) || own === null || isAdvancedOp(own) ? op : own);
  return {
    ...changes,
    colorBlendOp: following(code.colorBlendOp),
    alphaBlendOp: following(code.alphaBlendOp),
    ...change,
  };
}

/** Why an engine's type has no way to say these changes. */
export function whyEngineLacks({ engine, settings }: PanelState, changes: Changes): string | undefined {
  const numberOf = (value: unknown): number | undefined =>
    value === null || value === undefined ? undefined : Number(value);
  const wanted = differences(settings, changes);
  const numbers = new Map(changedNames(wanted).map((name) => [name, Number(wanted[name])]));
  return engine && whyInexpressible(engine, numbers, (name) => numberOf(settings[name]));
}

/** What the code calls the member. */
export const sourceName = (state: PanelState | undefined, name: SettingName): string =>
  state?.engine?.members[name]?.name ?? name;

/** The engine's own name for a value, without its scope. */
export function sourceValue(state: PanelState | undefined, name: SettingName, value: unknown): string | undefined {
  const spellings = name in MEMBER_ENUMS ? state?.engine?.members[name]?.spellings : undefined;
  return spellings
    ?.find((spelling) => spelling.value === value)
    ?.text.split('::')
    .at(-1);
}

export const shortEnumerator = (name: string): string => name.replace(/^VK_(BLEND_(FACTOR|OP|OVERLAP)|LOGIC_OP)_/, '');

export function valueText(name: SettingName, value: PartialBlendSettings[SettingName]): string {
  if (value === null) return 'unknown';
  if (typeof value === 'boolean') return String(value);
  if (typeof value !== 'number') return value.map((part) => (part === null ? '?' : +part.toPrecision(6))).join(', ');
  if (name === 'colorWriteMask') return value & ~RGBA_MASK ? `${value} (invalid)` : maskLetters(value) || '0';
  const info = enumeratorInfo(MEMBER_ENUMS[name as keyof typeof MEMBER_ENUMS], value);
  return info ? shortEnumerator(info.name) : `${value} (invalid)`;
}
