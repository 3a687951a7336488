/** The specification's three tables of advanced operations, as data for the loops. */
import { Op, Overlap } from './settings';

/** The function f(Cs, Cd): the colour where both cover the pixel. */
export const enum Mix {
  Nothing,
  Source,
  Destination,
  Multiply,
  Screen,
  Overlay,
  Darken,
  Lighten,
  ColorDodge,
  ColorBurn,
  HardLight,
  SoftLight,
  Difference,
  Exclusion,
  Invert,
  InvertRgb,
  LinearDodge,
  LinearBurn,
  VividLight,
  LinearLight,
  PinLight,
  HardMix,
  Hsl,
}

/** X, Y and Z: whether the part that both cover, the source's own and the destination's own are kept. */
type Regions = readonly [both: number, srcOnly: number, dstOnly: number];

export interface WeighedOp {
  mix: Mix;
  regions: Regions;
}

const row = (op: number, mix: Mix, regions: Regions = [1, 1, 1]): [number, WeighedOp] => [op, { mix, regions }];

/** Every advanced operation but the additional ones. */
export const WEIGHED_OPS: ReadonlyMap<number, WeighedOp> = new Map([
  row(Op.ZERO_EXT, Mix.Nothing, [0, 0, 0]),
  row(Op.SRC_EXT, Mix.Source, [1, 1, 0]),
  row(Op.DST_EXT, Mix.Destination, [1, 0, 1]),
  row(Op.SRC_OVER_EXT, Mix.Source),
  row(Op.DST_OVER_EXT, Mix.Destination),
  row(Op.SRC_IN_EXT, Mix.Source, [1, 0, 0]),
  row(Op.DST_IN_EXT, Mix.Destination, [1, 0, 0]),
  row(Op.SRC_OUT_EXT, Mix.Nothing, [0, 1, 0]),
  row(Op.DST_OUT_EXT, Mix.Nothing, [0, 0, 1]),
  row(Op.SRC_ATOP_EXT, Mix.Source, [1, 0, 1]),
  row(Op.DST_ATOP_EXT, Mix.Destination, [1, 1, 0]),
  row(Op.XOR_EXT, Mix.Nothing, [0, 1, 1]),
  row(Op.MULTIPLY_EXT, Mix.Multiply),
  row(Op.SCREEN_EXT, Mix.Screen),
  row(Op.OVERLAY_EXT, Mix.Overlay),
  row(Op.DARKEN_EXT, Mix.Darken),
  row(Op.LIGHTEN_EXT, Mix.Lighten),
  row(Op.COLORDODGE_EXT, Mix.ColorDodge),
  row(Op.COLORBURN_EXT, Mix.ColorBurn),
  row(Op.HARDLIGHT_EXT, Mix.HardLight),
  row(Op.SOFTLIGHT_EXT, Mix.SoftLight),
  row(Op.DIFFERENCE_EXT, Mix.Difference),
  row(Op.EXCLUSION_EXT, Mix.Exclusion),
  row(Op.INVERT_EXT, Mix.Invert, [1, 0, 1]),
  row(Op.INVERT_RGB_EXT, Mix.InvertRgb, [1, 0, 1]),
  row(Op.LINEARDODGE_EXT, Mix.LinearDodge),
  row(Op.LINEARBURN_EXT, Mix.LinearBurn),
  row(Op.VIVIDLIGHT_EXT, Mix.VividLight),
  row(Op.LINEARLIGHT_EXT, Mix.LinearLight),
  row(Op.PINLIGHT_EXT, Mix.PinLight),
  row(Op.HARDMIX_EXT, Mix.HardMix),
  row(Op.HSL_HUE_EXT, Mix.Hsl),
  row(Op.HSL_SATURATION_EXT, Mix.Hsl),
  row(Op.HSL_COLOR_EXT, Mix.Hsl),
  row(Op.HSL_LUMINOSITY_EXT, Mix.Hsl),
]);

const { UNCORRELATED_EXT, CONJOINT_EXT } = Overlap;

/** The part of the pixel that both cover. Each one's own part is then its alpha minus this, in all three modes. */
export function overlapOf(mode: number, srcAlpha: number, dstAlpha: number): number {
  if (mode === UNCORRELATED_EXT) return srcAlpha * dstAlpha;
  return mode === CONJOINT_EXT ? Math.min(srcAlpha, dstAlpha) : Math.max(srcAlpha + dstAlpha - 1, 0);
}

/** What an additional operation does to one channel of premultiplied colours. */
export const enum Sum {
  Source,
  Destination,
  Plus,
  PlusClamped,
  PlusClampedAlpha,
  PlusDarker,
  Minus,
  MinusClamped,
  Contrast,
  Invert,
  Union,
}

export type Sums = readonly [r: Sum, g: Sum, b: Sum, a: Sum];

const colorAndAlpha = (color: Sum, alpha: Sum): Sums => [color, color, color, alpha];

export const ADDITIONAL_OPS: ReadonlyMap<number, Sums> = new Map([
  [Op.PLUS_EXT, colorAndAlpha(Sum.Plus, Sum.Plus)],
  [Op.PLUS_CLAMPED_EXT, colorAndAlpha(Sum.PlusClamped, Sum.PlusClamped)],
  [Op.PLUS_CLAMPED_ALPHA_EXT, colorAndAlpha(Sum.PlusClampedAlpha, Sum.PlusClamped)],
  [Op.PLUS_DARKER_EXT, colorAndAlpha(Sum.PlusDarker, Sum.PlusClamped)],
  [Op.MINUS_EXT, colorAndAlpha(Sum.Minus, Sum.Minus)],
  [Op.MINUS_CLAMPED_EXT, colorAndAlpha(Sum.MinusClamped, Sum.MinusClamped)],
  [Op.CONTRAST_EXT, colorAndAlpha(Sum.Contrast, Sum.Destination)],
  [Op.INVERT_OVG_EXT, colorAndAlpha(Sum.Invert, Sum.Union)],
  [Op.RED_EXT, [Sum.Source, Sum.Destination, Sum.Destination, Sum.Destination]],
  [Op.GREEN_EXT, [Sum.Destination, Sum.Source, Sum.Destination, Sum.Destination]],
  [Op.BLUE_EXT, [Sum.Destination, Sum.Destination, Sum.Source, Sum.Destination]],
]);
