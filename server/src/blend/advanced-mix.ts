import { COLOR_CHANNELS, type Plane, type Planes } from './block';
import { Op } from './settings';

/**
 * Each operation has a loop of its own. With one shared loop, V8 could not inline the operation, and would box every
 * number on its way in and out.
 */
type ChannelMix = (s: Plane, d: Plane, f: Plane, n: number) => void;

const hardLight = (s: number, d: number): number => (s <= 0.5 ? 2 * s * d : 1 - 2 * (1 - s) * (1 - d));
const atMostOne = (value: number): number => (value > 1 ? 1 : value);
const dodge = (s: number, d: number): number => (s >= 1 ? 1 : atMostOne(d / (1 - s)));
const burn = (s: number, d: number): number => (s <= 0 ? 0 : 1 - atMostOne((1 - d) / s));

function softLight(s: number, d: number): number {
  if (s <= 0.5) return d - (1 - 2 * s) * d * (1 - d);
  return d + (2 * s - 1) * (d <= 0.25 ? d * ((16 * d - 12) * d + 3) : Math.sqrt(d) - d);
}

function pinLight(s: number, d: number): number {
  if (2 * s - 1 > d) return s < 0.5 ? 0 : 2 * s - 1;
  return s < 0.5 * d ? 2 * s : d;
}

const nothing: ChannelMix = (_s, _d, f, n) => void f.fill(0, 0, n);
const source: ChannelMix = (s, _d, f) => f.set(s);
const destination: ChannelMix = (_s, d, f) => f.set(d);

const SEPARABLE: Partial<Record<keyof typeof Op, ChannelMix>> = {
  ZERO_EXT: nothing,
  SRC_EXT: source,
  DST_EXT: destination,
  SRC_OVER_EXT: source,
  DST_OVER_EXT: destination,
  SRC_IN_EXT: source,
  DST_IN_EXT: destination,
  SRC_OUT_EXT: nothing,
  DST_OUT_EXT: nothing,
  SRC_ATOP_EXT: source,
  DST_ATOP_EXT: destination,
  XOR_EXT: nothing,
  MULTIPLY_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = s[i]! * d[i]!;
  },
  SCREEN_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = s[i]! + d[i]! - s[i]! * d[i]!;
  },
  OVERLAY_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = hardLight(d[i]!, s[i]!);
  },
  DARKEN_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = Math.min(s[i]!, d[i]!);
  },
  LIGHTEN_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = Math.max(s[i]!, d[i]!);
  },
  COLORDODGE_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = d[i]! <= 0 ? 0 : dodge(s[i]!, d[i]!);
  },
  COLORBURN_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = d[i]! >= 1 ? 1 : burn(s[i]!, d[i]!);
  },
  HARDLIGHT_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = hardLight(s[i]!, d[i]!);
  },
  SOFTLIGHT_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = softLight(s[i]!, d[i]!);
  },
  DIFFERENCE_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = Math.abs(d[i]! - s[i]!);
  },
  EXCLUSION_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = s[i]! + d[i]! - 2 * s[i]! * d[i]!;
  },
  INVERT_EXT(_s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = 1 - d[i]!;
  },
  INVERT_RGB_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = s[i]! * (1 - d[i]!);
  },
  LINEARDODGE_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = atMostOne(s[i]! + d[i]!);
  },
  LINEARBURN_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = Math.max(0, s[i]! + d[i]! - 1);
  },
  VIVIDLIGHT_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = s[i]! < 0.5 ? burn(2 * s[i]!, d[i]!) : dodge(2 * s[i]! - 1, d[i]!);
  },
  LINEARLIGHT_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = atMostOne(Math.max(0, 2 * s[i]! + d[i]! - 1));
  },
  PINLIGHT_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = pinLight(s[i]!, d[i]!);
  },
  HARDMIX_EXT(s, d, f, n) {
    for (let i = 0; i < n; i++) f[i] = s[i]! + d[i]! < 1 ? 0 : 1;
  },
};

const smallest = (r: number, g: number, b: number): number => Math.min(r, g, b);
const largest = (r: number, g: number, b: number): number => Math.max(r, g, b);
const luminosity = (r: number, g: number, b: number): number => 0.3 * r + 0.59 * g + 0.11 * b;

/** The hue of `base` with the saturation of `from`. */
function setSaturation([r, g, b]: Planes, [fromR, fromG, fromB]: Planes, out: Planes, count: number): Planes {
  const [outR, outG, outB] = out;
  for (let i = 0; i < count; i++) {
    const low = smallest(r[i]!, g[i]!, b[i]!);
    const range = largest(r[i]!, g[i]!, b[i]!) - low;
    const wanted = largest(fromR[i]!, fromG[i]!, fromB[i]!) - smallest(fromR[i]!, fromG[i]!, fromB[i]!);
    const scale = range > 0 ? wanted / range : 0;
    outR[i] = (r[i]! - low) * scale;
    outG[i] = (g[i]! - low) * scale;
    outB[i] = (b[i]! - low) * scale;
  }
  return out;
}

/** Shifts `base` to the luminosity of `from`, then pulls it towards grey until it fits between 0 and 1. */
function setLuminosity([r, g, b]: Planes, [fromR, fromG, fromB]: Planes, out: Planes, count: number): void {
  const [outR, outG, outB] = out;
  for (let i = 0; i < count; i++) {
    const grey = luminosity(fromR[i]!, fromG[i]!, fromB[i]!);
    const own = luminosity(r[i]!, g[i]!, b[i]!);
    const below = own - smallest(r[i]!, g[i]!, b[i]!);
    const above = largest(r[i]!, g[i]!, b[i]!) - own;
    let scale = 1;
    if (grey - below < 0) scale *= grey / below;
    if (grey + above > 1) scale *= (1 - grey) / above;
    // A grey has nothing to pull in, and rounding alone must not make that a division by zero.
    if (below + above < 1e-12) scale = 0;
    outR[i] = grey + (r[i]! - own) * scale;
    outG[i] = grey + (g[i]! - own) * scale;
    outB[i] = grey + (b[i]! - own) * scale;
  }
}

/** The specification's f(Cs, Cd): the colour where both cover the pixel, from straight colours. */
export type Mix = (src: Planes, dst: Planes, out: Planes, count: number) => void;

const MIXES = new Map<number, Mix>([
  [Op.HSL_HUE_EXT, (s, d, f, n) => setLuminosity(setSaturation(s, d, f, n), d, f, n)],
  [Op.HSL_SATURATION_EXT, (s, d, f, n) => setLuminosity(setSaturation(d, s, f, n), d, f, n)],
  [Op.HSL_COLOR_EXT, (s, d, f, n) => setLuminosity(s, d, f, n)],
  [Op.HSL_LUMINOSITY_EXT, (s, d, f, n) => setLuminosity(d, s, f, n)],
]);
for (const [name, mix] of Object.entries(SEPARABLE)) {
  MIXES.set(Op[name as keyof typeof Op], (s, d, f, n) => COLOR_CHANNELS.forEach((c) => mix(s[c], d[c], f[c], n)));
}

/** Undefined for the additional operations, which have no such function. */
export function mixOf(op: number): Mix | undefined {
  return MIXES.get(op);
}

/** The specification's X, Y and Z: whether the part that both cover, the source's own and the destination's are kept. */
export type Regions = readonly [both: number, srcOnly: number, dstOnly: number];

const REGIONS = new Map<number, Regions>([
  [Op.ZERO_EXT, [0, 0, 0]],
  [Op.SRC_EXT, [1, 1, 0]],
  [Op.DST_EXT, [1, 0, 1]],
  [Op.SRC_IN_EXT, [1, 0, 0]],
  [Op.DST_IN_EXT, [1, 0, 0]],
  [Op.SRC_OUT_EXT, [0, 1, 0]],
  [Op.DST_OUT_EXT, [0, 0, 1]],
  [Op.SRC_ATOP_EXT, [1, 0, 1]],
  [Op.DST_ATOP_EXT, [1, 1, 0]],
  [Op.XOR_EXT, [0, 1, 1]],
  [Op.INVERT_EXT, [1, 0, 1]],
  [Op.INVERT_RGB_EXT, [1, 0, 1]],
]);

export function regionsOf(op: number): Regions {
  return REGIONS.get(op) ?? [1, 1, 1];
}
