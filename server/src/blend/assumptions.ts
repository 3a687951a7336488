/** What a preview may take for granted, as long as it says so. Factors, operations and constants are never assumed. */
import { DEFAULT_SETTINGS, type PartialBlendSettings } from './settings';

/** The switches and masks, each with the words for the value that lets an equation be seen. */
export const ASSUMPTIONS = {
  blendEnable: 'blending on',
  colorWriteMask: 'every channel written',
  colorWriteEnable: 'writes on',
  logicOpEnable: 'no logic operation',
  srcPremultiplied: 'a premultiplied source',
  dstPremultiplied: 'a premultiplied destination',
  blendOverlap: 'uncorrelated overlap',
  clampResults: 'no clamping',
} as const;

export type Assumable = keyof typeof ASSUMPTIONS;

const USUAL = { ...DEFAULT_SETTINGS, blendEnable: true };

export const isAssumable = (member: string): member is Assumable => Object.hasOwn(ASSUMPTIONS, member);

/** The words for what is assumed of these members. Nobody expects a logic operation or a write switch, so those go unsaid. */
export function assumptionsOf(members: readonly string[]): string[] {
  const said = members.filter(isAssumable).filter((name) => name !== 'logicOpEnable' && name !== 'colorWriteEnable');
  return said.map((member) => ASSUMPTIONS[member]);
}

/** Gives each unknown switch or mask that `allowed` accepts its usual value. */
export function assume(
  settings: PartialBlendSettings,
  allowed: (member: Assumable) => boolean = () => true,
): PartialBlendSettings {
  const filled = (Object.keys(ASSUMPTIONS) as Assumable[])
    .filter((member) => settings[member] === null && allowed(member))
    .map((member) => [member, USUAL[member]]);
  return { ...settings, ...Object.fromEntries(filled) } as PartialBlendSettings;
}
