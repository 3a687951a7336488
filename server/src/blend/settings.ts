import { BLEND_ENUMS } from '../vulkan/generated/blend-enums';

export type Rgba = readonly [r: number, g: number, b: number, a: number];

/** Everything that decides how one attachment blends. Enums and the mask have their Vulkan values. */
export interface BlendSettings {
  blendEnable: boolean;
  srcColorBlendFactor: number;
  dstColorBlendFactor: number;
  colorBlendOp: number;
  srcAlphaBlendFactor: number;
  dstAlphaBlendFactor: number;
  alphaBlendOp: number;
  colorWriteMask: number;
  logicOpEnable: boolean;
  logicOp: number;
  srcPremultiplied: boolean;
  dstPremultiplied: boolean;
  blendOverlap: number;
  clampResults: boolean;
  colorWriteEnable: boolean;
  blendConstants: Rgba;
}

export type SettingName = keyof BlendSettings;

/** `null` is a value that the code does not tell. */
export type PartialBlendSettings = { [Name in Exclude<SettingName, 'blendConstants'>]: BlendSettings[Name] | null } & {
  blendConstants: readonly (number | null)[] | null;
};

type Stem<Name, Prefix extends string> = Name extends `${Prefix}${infer Rest}` ? Rest : never;
type WithoutPrefix<Enum, Prefix extends string> = Readonly<Record<Stem<keyof Enum, Prefix>, number>>;

function withoutPrefix<Enum extends object, Prefix extends string>(
  values: Enum,
  prefix: Prefix,
): WithoutPrefix<Enum, Prefix> {
  const entries = Object.entries(values).map(([name, value]) => [name.slice(prefix.length), value]);
  return Object.fromEntries(entries) as WithoutPrefix<Enum, Prefix>;
}

export const Factor = withoutPrefix(BLEND_ENUMS.VkBlendFactor, 'VK_BLEND_FACTOR_');
export const Op = withoutPrefix(BLEND_ENUMS.VkBlendOp, 'VK_BLEND_OP_');
export const LogicOp = withoutPrefix(BLEND_ENUMS.VkLogicOp, 'VK_LOGIC_OP_');
export const Overlap = withoutPrefix(BLEND_ENUMS.VkBlendOverlapEXT, 'VK_BLEND_OVERLAP_');

export const RGB_MASK = 0b0111;
export const ALPHA_MASK = 0b1000;
export const RGBA_MASK = 0b1111;

export type BlendEnum = keyof typeof BLEND_ENUMS;

/** The enum behind each member that has one. */
export const MEMBER_ENUMS = {
  srcColorBlendFactor: 'VkBlendFactor',
  dstColorBlendFactor: 'VkBlendFactor',
  colorBlendOp: 'VkBlendOp',
  srcAlphaBlendFactor: 'VkBlendFactor',
  dstAlphaBlendFactor: 'VkBlendFactor',
  alphaBlendOp: 'VkBlendOp',
  logicOp: 'VkLogicOp',
  blendOverlap: 'VkBlendOverlapEXT',
} as const satisfies Partial<Record<SettingName, BlendEnum>>;

/** No blending, and every channel written. The advanced members are what Vulkan takes when no struct gives them. */
export const DEFAULT_SETTINGS: BlendSettings = {
  blendEnable: false,
  srcColorBlendFactor: Factor.ONE,
  dstColorBlendFactor: Factor.ZERO,
  colorBlendOp: Op.ADD,
  srcAlphaBlendFactor: Factor.ONE,
  dstAlphaBlendFactor: Factor.ZERO,
  alphaBlendOp: Op.ADD,
  colorWriteMask: RGBA_MASK,
  logicOpEnable: false,
  logicOp: LogicOp.COPY,
  srcPremultiplied: true,
  dstPremultiplied: true,
  blendOverlap: Overlap.UNCORRELATED_EXT,
  clampResults: false,
  colorWriteEnable: true,
  blendConstants: [0, 0, 0, 0],
};

export const SETTING_NAMES = Object.keys(DEFAULT_SETTINGS) as SettingName[];

export function isAdvancedOp(op: number | null): boolean {
  return op !== null && op >= Op.ZERO_EXT && op <= Op.BLUE_EXT;
}

/** The advanced operations that work on premultiplied colours directly, and so have no overlap. */
export function isAdditionalOp(op: number): boolean {
  return op >= Op.PLUS_EXT && op <= Op.BLUE_EXT;
}

/** `MIN`, `MAX` and the advanced operations ignore the factors. */
export function usesFactors(op: number | null): boolean {
  return op === Op.ADD || op === Op.SUBTRACT || op === Op.REVERSE_SUBTRACT;
}

export function isConstantFactor(factor: number | null): boolean {
  return factor !== null && factor >= Factor.CONSTANT_COLOR && factor <= Factor.ONE_MINUS_CONSTANT_ALPHA;
}

export function isDualSourceFactor(factor: number | null): boolean {
  return factor !== null && factor >= Factor.SRC1_COLOR && factor <= Factor.ONE_MINUS_SRC1_ALPHA;
}

/** 0b1011 gives `RGA`. */
export function maskLetters(mask: number): string {
  return [...'RGBA'].filter((_, channel) => mask & (1 << channel)).join('');
}

export function mapChannels(valueOf: (channel: 0 | 1 | 2 | 3) => number): Rgba {
  return [valueOf(0), valueOf(1), valueOf(2), valueOf(3)];
}
