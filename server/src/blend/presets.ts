import { ENUMERATORS } from './meanings';
import { Factor, isAdvancedOp, Op, usesFactors, type BlendSettings } from './settings';

/** The members that a preset sets, in the struct's order. It leaves the write mask alone. */
export type PresetMembers = Pick<
  BlendSettings,
  | 'blendEnable'
  | 'srcColorBlendFactor'
  | 'dstColorBlendFactor'
  | 'colorBlendOp'
  | 'srcAlphaBlendFactor'
  | 'dstAlphaBlendFactor'
  | 'alphaBlendOp'
>;

export interface Preset {
  id: string;
  label: string;
  description: string;
  members: PresetMembers;
}

type Equation = [src: number, dst: number, op?: number];

function members(color: Equation, alpha: Equation): PresetMembers {
  return {
    blendEnable: true,
    srcColorBlendFactor: color[0],
    dstColorBlendFactor: color[1],
    colorBlendOp: color[2] ?? Op.ADD,
    srcAlphaBlendFactor: alpha[0],
    dstAlphaBlendFactor: alpha[1],
    alphaBlendOp: alpha[2] ?? Op.ADD,
  };
}

const { ZERO, ONE, SRC_ALPHA, ONE_MINUS_SRC_ALPHA, DST_COLOR, ONE_MINUS_SRC_COLOR } = Factor;
const OVER: Equation = [ONE, ONE_MINUS_SRC_ALPHA];
const KEEP: Equation = [ZERO, ONE];

export const PRESETS: readonly Preset[] = [
  {
    id: 'opaque',
    label: 'Opaque',
    description: 'No blending: the source replaces the destination.',
    members: { ...members([ONE, ZERO], [ONE, ZERO]), blendEnable: false },
  },
  {
    id: 'alpha',
    label: 'Alpha',
    description: 'Ordinary transparency, for a shader that writes straight alpha.',
    members: members([SRC_ALPHA, ONE_MINUS_SRC_ALPHA], OVER),
  },
  {
    id: 'premultiplied',
    label: 'Premultiplied',
    description: 'Ordinary transparency, for a shader whose colour is already multiplied by its alpha.',
    members: members(OVER, OVER),
  },
  {
    id: 'additive',
    label: 'Additive',
    description: 'Adds light, scaled by the source’s alpha: fire, sparks and glows.',
    members: members([SRC_ALPHA, ONE], KEEP),
  },
  {
    id: 'multiply',
    label: 'Multiply',
    description: 'Darkens the destination by the source’s colour: shadows, light maps and tinted glass.',
    members: members([DST_COLOR, ZERO], KEEP),
  },
  {
    id: 'screen',
    label: 'Screen',
    description: 'Lightens the destination without passing white.',
    members: members([ONE, ONE_MINUS_SRC_COLOR], OVER),
  },
  {
    id: 'subtract',
    label: 'Subtract',
    description: 'Takes light from the destination, scaled by the source’s alpha.',
    members: members([SRC_ALPHA, ONE, Op.REVERSE_SUBTRACT], KEEP),
  },
  {
    id: 'min',
    label: 'Min',
    description: 'Keeps the smaller value in each channel.',
    members: members([ONE, ONE, Op.MIN], [ONE, ONE, Op.MIN]),
  },
  {
    id: 'max',
    label: 'Max',
    description: 'Keeps the larger value in each channel.',
    members: members([ONE, ONE, Op.MAX], [ONE, ONE, Op.MAX]),
  },
];

/** One for each of the 46 advanced operations. The `id` is the enumerator's C name. */
export const ADVANCED_PRESETS: readonly Preset[] = ENUMERATORS.VkBlendOp.filter(({ value }) => isAdvancedOp(value)).map(
  ({ name, value, label, meaning }) => ({
    id: name,
    label,
    description: meaning,
    members: members([ONE, ZERO, value], [ONE, ZERO, value]),
  }),
);

/** The preset that these members already spell, not counting the ones that it ignores. */
export function matchingPreset(settings: { [Name in keyof PresetMembers]: unknown }): Preset | undefined {
  return [...PRESETS, ...ADVANCED_PRESETS].find(({ members }) =>
    (Object.keys(members) as (keyof PresetMembers)[]).every((name) => {
      const ignored = members.blendEnable
        ? name.endsWith('Factor') && !usesFactors(members.colorBlendOp)
        : name !== 'blendEnable';
      return ignored || settings[name] === members[name];
    }),
  );
}
