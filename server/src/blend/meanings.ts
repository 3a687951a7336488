import { BLEND_ENUMS } from '../vulkan/generated/blend-enums';
import type { BlendEnum, Factor, LogicOp, Op, Overlap } from './settings';

export interface EnumeratorInfo {
  /** The C name. */
  name: string;
  value: number;
  /** For a menu: "One minus src alpha", "Colour dodge". */
  label: string;
  /** One sentence. */
  meaning: string;
  /**
   * A factor's weight for colour, a basic or logic operation's result, or an overlap mode's weights. For an advanced
   * operation, its colour in terms of the source `s` and the destination `d`.
   */
  formula: string;
}

type Row = readonly [formula: string, meaning: string, label?: string];

const FACTORS: Record<keyof typeof Factor, Row> = {
  ZERO: ['0', 'Drops this side of the equation.'],
  ONE: ['1', 'Keeps this side at full strength.'],
  SRC_COLOR: ['src.rgb', 'Weights each channel by the same channel of the shader’s output.'],
  ONE_MINUS_SRC_COLOR: ['1 − src.rgb', 'Fades each channel where the shader’s output is bright.'],
  DST_COLOR: ['dst.rgb', 'Weights each channel by what the attachment already holds.'],
  ONE_MINUS_DST_COLOR: ['1 − dst.rgb', 'Fades each channel where the attachment is already bright.'],
  SRC_ALPHA: ['src.a', 'Weights by the opacity of the shader’s output.'],
  ONE_MINUS_SRC_ALPHA: ['1 − src.a', 'Weights by how much the shader’s output lets through.'],
  DST_ALPHA: ['dst.a', 'Weights by the attachment’s alpha, which is 1 if its format has none.'],
  ONE_MINUS_DST_ALPHA: ['1 − dst.a', 'Weights by how much of the attachment is still uncovered.'],
  CONSTANT_COLOR: ['const.rgb', 'Weights each channel by the same channel of blendConstants.'],
  ONE_MINUS_CONSTANT_COLOR: ['1 − const.rgb', 'Weights each channel by 1 minus that channel of blendConstants.'],
  CONSTANT_ALPHA: ['const.a', 'Weights by blendConstants[3]: one opacity for the whole draw.'],
  ONE_MINUS_CONSTANT_ALPHA: ['1 − const.a', 'Weights by 1 minus blendConstants[3].'],
  SRC_ALPHA_SATURATE: [
    'min(src.a, 1 − dst.a)',
    'Weights colour by the source’s opacity, up to the coverage that is left. For alpha it is 1.',
  ],
  SRC1_COLOR: ['src1.rgb', 'Weights each channel by the shader’s second output. Needs dualSrcBlend.'],
  ONE_MINUS_SRC1_COLOR: ['1 − src1.rgb', 'Fades each channel by the shader’s second output. Needs dualSrcBlend.'],
  SRC1_ALPHA: ['src1.a', 'Weights by the alpha of the shader’s second output. Needs dualSrcBlend.'],
  ONE_MINUS_SRC1_ALPHA: ['1 − src1.a', 'Fades by the alpha of the shader’s second output. Needs dualSrcBlend.'],
};

const OPS: Record<keyof typeof Op, Row> = {
  ADD: ['src × srcFactor + dst × dstFactor', 'Adds the weighted source and destination.'],
  SUBTRACT: ['src × srcFactor − dst × dstFactor', 'Takes the weighted destination from the weighted source.'],
  REVERSE_SUBTRACT: ['dst × dstFactor − src × srcFactor', 'Takes the weighted source from the weighted destination.'],
  MIN: ['min(src, dst)', 'Keeps the smaller value in each channel. The factors are ignored.'],
  MAX: ['max(src, dst)', 'Keeps the larger value in each channel. The factors are ignored.'],
  ZERO_EXT: ['0', 'Clears the pixel.', 'Clear'],
  SRC_EXT: ['s', 'Keeps only the source.', 'Source'],
  DST_EXT: ['d', 'Keeps only the destination.', 'Destination'],
  SRC_OVER_EXT: ['s', 'Lays the source over the destination.', 'Source over'],
  DST_OVER_EXT: ['d', 'Slides the source under the destination.', 'Destination over'],
  SRC_IN_EXT: ['s', 'Keeps the source where the destination covers the pixel.', 'Source in'],
  DST_IN_EXT: ['d', 'Keeps the destination where the source covers the pixel.', 'Destination in'],
  SRC_OUT_EXT: ['0', 'Keeps the source where the destination is absent.', 'Source out'],
  DST_OUT_EXT: ['0', 'Erases the destination with the source.', 'Destination out'],
  SRC_ATOP_EXT: ['s', 'Paints the source only on the destination’s shape.', 'Source atop'],
  DST_ATOP_EXT: ['d', 'Paints the destination only on the source’s shape.', 'Destination atop'],
  XOR_EXT: ['0', 'Keeps each where the other is absent.', 'XOR'],
  MULTIPLY_EXT: ['s × d', 'Darkens, like two slides on top of each other.'],
  SCREEN_EXT: ['s + d − s × d', 'Lightens, like two projectors on one wall.'],
  OVERLAY_EXT: ['d ≤ 0.5 ? 2sd : 1 − 2(1 − s)(1 − d)', 'Multiplies the destination’s shadows and screens its lights.'],
  DARKEN_EXT: ['min(s, d)', 'Keeps the darker value in each channel.'],
  LIGHTEN_EXT: ['max(s, d)', 'Keeps the lighter value in each channel.'],
  COLORDODGE_EXT: ['min(1, d / (1 − s))', 'Brightens the destination, steeply for a bright source.', 'Colour dodge'],
  COLORBURN_EXT: ['1 − min(1, (1 − d) / s)', 'Darkens the destination, steeply for a dark source.', 'Colour burn'],
  HARDLIGHT_EXT: [
    's ≤ 0.5 ? 2sd : 1 − 2(1 − s)(1 − d)',
    'Multiplies where the source is dark, and screens where it is light.',
    'Hard light',
  ],
  SOFTLIGHT_EXT: [
    'd + (2s − 1) × (s ≤ 0.5 ? d(1 − d) : d ≤ 0.25 ? d((16d − 12)d + 3) : √d − d)',
    'Darkens or lightens gently, as the source is below or above a half.',
    'Soft light',
  ],
  DIFFERENCE_EXT: ['|d − s|', 'Gives the distance between the two, so equal colours turn black.'],
  EXCLUSION_EXT: ['s + d − 2sd', 'Like difference, with less contrast.'],
  INVERT_EXT: ['1 − d', 'Inverts the destination where the source covers it.'],
  INVERT_RGB_EXT: ['s × (1 − d)', 'Inverts the destination and tints it with the source.', 'Invert RGB'],
  LINEARDODGE_EXT: ['min(1, s + d)', 'Adds the colours, up to white.', 'Linear dodge'],
  LINEARBURN_EXT: ['max(0, s + d − 1)', 'Adds the darkness of both, down to black.', 'Linear burn'],
  VIVIDLIGHT_EXT: [
    's < 0.5 ? 1 − min(1, (1 − d) / 2s) : min(1, d / (2 − 2s))',
    'Colour burn for a dark source, and colour dodge for a light one.',
    'Vivid light',
  ],
  LINEARLIGHT_EXT: [
    'clamp(2s + d − 1, 0, 1)',
    'Linear burn for a dark source, and linear dodge for a light one.',
    'Linear light',
  ],
  PINLIGHT_EXT: ['clamp(d, 2s − 1, 2s)', 'Darken for a dark source, and lighten for a light one.', 'Pin light'],
  HARDMIX_EXT: ['s + d < 1 ? 0 : 1', 'Snaps each channel to 0 or 1.', 'Hard mix'],
  HSL_HUE_EXT: ['hue of s, saturation and luminosity of d', 'Gives the destination the source’s hue.', 'Hue'],
  HSL_SATURATION_EXT: [
    'saturation of s, hue and luminosity of d',
    'Gives the destination the source’s saturation.',
    'Saturation',
  ],
  HSL_COLOR_EXT: ['hue and saturation of s, luminosity of d', 'Tints the destination and keeps its light.', 'Colour'],
  HSL_LUMINOSITY_EXT: [
    'luminosity of s, hue and saturation of d',
    'Gives the destination the source’s light.',
    'Luminosity',
  ],
  PLUS_EXT: ['s + d', 'Adds colour and alpha, with no limit.'],
  PLUS_CLAMPED_EXT: ['min(1, s + d)', 'Adds colour and alpha, up to 1.'],
  PLUS_CLAMPED_ALPHA_EXT: ['min(1, src.a + dst.a, s + d)', 'Adds, and keeps each channel at or below the new alpha.'],
  PLUS_DARKER_EXT: ['max(0, min(1, src.a + dst.a) − (src.a − s) − (dst.a − d))', 'Adds the darkness of both.'],
  MINUS_EXT: ['d − s', 'Takes the source from the destination, alpha included.'],
  MINUS_CLAMPED_EXT: ['max(0, d − s)', 'Takes the source from the destination, down to 0.'],
  CONTRAST_EXT: ['dst.a/2 + 2(d − dst.a/2)(s − src.a/2)', 'Sets the destination’s contrast from the source.'],
  INVERT_OVG_EXT: [
    'src.a × (1 − d) + (1 − src.a) × d',
    'Inverts the destination by the source’s alpha, as OpenVG does.',
    'Invert (OpenVG)',
  ],
  RED_EXT: ['(s.r, d.g, d.b)', 'Replaces only the red channel.'],
  GREEN_EXT: ['(d.r, s.g, d.b)', 'Replaces only the green channel.'],
  BLUE_EXT: ['(d.r, d.g, s.b)', 'Replaces only the blue channel.'],
};

const LOGIC_OPS: Record<keyof typeof LogicOp, Row> = {
  CLEAR: ['0', 'Clears every bit.'],
  AND: ['src & dst', 'Keeps the bits that both have.', 'AND'],
  AND_REVERSE: ['src & ~dst', 'Keeps the bits that only the source has.', 'AND reverse'],
  COPY: ['src', 'Writes the source, as if there were no logic operation.'],
  AND_INVERTED: ['~src & dst', 'Clears the source’s bits in the destination.', 'AND inverted'],
  NO_OP: ['dst', 'Leaves the destination as it is.', 'No-op'],
  XOR: ['src ^ dst', 'Flips the source’s bits in the destination, so a second draw undoes the first.', 'XOR'],
  OR: ['src | dst', 'Sets the source’s bits in the destination.', 'OR'],
  NOR: ['~(src | dst)', 'Sets the bits that neither has.', 'NOR'],
  EQUIVALENT: ['~(src ^ dst)', 'Sets the bits on which the two agree.'],
  INVERT: ['~dst', 'Flips every bit of the destination.'],
  OR_REVERSE: ['src | ~dst', 'Sets every bit but those that only the destination has.', 'OR reverse'],
  COPY_INVERTED: ['~src', 'Writes the source with every bit flipped.'],
  OR_INVERTED: ['~src | dst', 'Sets every bit but those that only the source has.', 'OR inverted'],
  NAND: ['~(src & dst)', 'Sets every bit but those that both have.', 'NAND'],
  SET: ['~0', 'Sets every bit.'],
};

const OVERLAPS: Record<keyof typeof Overlap, Row> = {
  UNCORRELATED_EXT: ['overlap = src.a × dst.a', 'Source and destination cover unrelated parts of the pixel.'],
  DISJOINT_EXT: ['overlap = max(0, src.a + dst.a − 1)', 'Source and destination overlap as little as they can.'],
  CONJOINT_EXT: ['overlap = min(src.a, dst.a)', 'Source and destination overlap as much as they can.'],
};

const COMPONENTS: Record<string, Row> = {
  R_BIT: ['R', 'Lets red be written. Without it, red keeps its old value.', 'Red'],
  G_BIT: ['G', 'Lets green be written. Without it, green keeps its old value.', 'Green'],
  B_BIT: ['B', 'Lets blue be written. Without it, blue keeps its old value.', 'Blue'],
  A_BIT: ['A', 'Lets alpha be written. Without it, alpha keeps its old value.', 'Alpha'],
};

function describe(type: BlendEnum, prefix: string, rows: Record<string, Row>): EnumeratorInfo[] {
  return Object.entries<number>(BLEND_ENUMS[type]).flatMap(([name, value]) => {
    const stem = name.slice(prefix.length);
    const row = rows[stem];
    if (!row) return [];
    const words = stem.replace(/_EXT$/, '').replaceAll('_', ' ');
    const [formula, meaning, label = words.charAt(0) + words.slice(1).toLowerCase()] = row;
    return { name, value, label, meaning, formula };
  });
}

/** Every enumerator of the blend enums, in Vulkan's order. */
export const ENUMERATORS: Readonly<Record<BlendEnum, readonly EnumeratorInfo[]>> = {
  VkBlendFactor: describe('VkBlendFactor', 'VK_BLEND_FACTOR_', FACTORS),
  VkBlendOp: describe('VkBlendOp', 'VK_BLEND_OP_', OPS),
  VkLogicOp: describe('VkLogicOp', 'VK_LOGIC_OP_', LOGIC_OPS),
  VkBlendOverlapEXT: describe('VkBlendOverlapEXT', 'VK_BLEND_OVERLAP_', OVERLAPS),
  VkColorComponentFlagBits: describe('VkColorComponentFlagBits', 'VK_COLOR_COMPONENT_', COMPONENTS),
};

export function enumeratorInfo(type: BlendEnum, value: number | null): EnumeratorInfo | undefined {
  return ENUMERATORS[type].find((info) => info.value === value);
}
