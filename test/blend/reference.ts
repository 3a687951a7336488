/** The specification's formulas in their own shape, slow and with no rounding, for the fast kernel to be held against. */
import { enumeratorInfo, type BlendSettings, type PixelInputs } from '../../server/src/blend';

const { min, max, abs, sqrt } = Math;
type Color = number[];

function factor(index: number, c: number, s: Color, s1: Color, d: Color, k: Color): number {
  const pair = (value: number): number[] => [value, 1 - value];
  const saturate = c === 3 ? 1 : min(s[3], 1 - d[3]);
  const before = [0, s[c], d[c], s[3], d[3], k[c], k[3]].flatMap(pair);
  return [...before, saturate, ...pair(s1[c]), ...pair(s1[3])][index];
}

/** `low` and `high` are the format's range. */
export function basicReference(settings: BlendSettings, pixel: PixelInputs, low: number, high: number): Color {
  const limit = (value: number): number => max(low, min(high, value));
  const [s, s1, d] = [pixel.src, pixel.src1, pixel.dst].map((color) => color.map(limit));
  return [0, 1, 2, 3].map((c) => {
    const part = c === 3 ? 'Alpha' : 'Color';
    const weight = (index: number): number => limit(factor(index, c, s, s1, d, [...settings.blendConstants]));
    const a = s[c] * weight(settings[`src${part}BlendFactor`]);
    const b = d[c] * weight(settings[`dst${part}BlendFactor`]);
    const op = c === 3 ? settings.alphaBlendOp : settings.colorBlendOp;
    return limit([a + b, a - b, b - a, min(s[c], d[c]), max(s[c], d[c])][op]);
  });
}

const lum = ([r, g, b]: Color): number => 0.3 * r + 0.59 * g + 0.11 * b;
const sat = (color: Color): number => max(...color) - min(...color);

function setLum(base: Color, from: Color): Color {
  let color = base.map((value) => value + lum(from) - lum(base));
  const [l, low, high] = [lum(color), min(...color), max(...color)];
  if (low < -1e-12) color = color.map((value) => l + ((value - l) * l) / (l - low));
  if (high > 1 + 1e-12) color = color.map((value) => l + ((value - l) * (1 - l)) / (high - l));
  return color;
}

function setLumSat(base: Color, saturation: Color, luminosity: Color): Color {
  const scaled = base.map((value) => (sat(base) > 0 ? ((value - min(...base)) * sat(saturation)) / sat(base) : 0));
  return setLum(scaled, luminosity);
}

const HSL: Record<string, (s: Color, d: Color) => Color> = {
  HSL_HUE: (s, d) => setLumSat(s, d, d),
  HSL_SATURATION: (s, d) => setLumSat(d, s, d),
  HSL_COLOR: (s, d) => setLum(s, d),
  HSL_LUMINOSITY: (s, d) => setLum(d, s),
};

const SEPARABLE: Record<string, [xyz: string, f: (s: number, d: number) => number]> = {
  ZERO: ['000', () => 0],
  SRC: ['110', (s) => s],
  DST: ['101', (_, d) => d],
  SRC_OVER: ['111', (s) => s],
  DST_OVER: ['111', (_, d) => d],
  SRC_IN: ['100', (s) => s],
  DST_IN: ['100', (_, d) => d],
  SRC_OUT: ['010', () => 0],
  DST_OUT: ['001', () => 0],
  SRC_ATOP: ['101', (s) => s],
  DST_ATOP: ['110', (_, d) => d],
  XOR: ['011', () => 0],
  MULTIPLY: ['111', (s, d) => s * d],
  SCREEN: ['111', (s, d) => 1 - (1 - s) * (1 - d)],
  OVERLAY: ['111', (s, d) => SEPARABLE.HARDLIGHT[1](d, s)],
  DARKEN: ['111', min],
  LIGHTEN: ['111', max],
  COLORDODGE: ['111', (s, d) => (d <= 0 ? 0 : s < 1 ? min(1, d / (1 - s)) : 1)],
  COLORBURN: ['111', (s, d) => (d >= 1 ? 1 : s > 0 ? 1 - min(1, (1 - d) / s) : 0)],
  HARDLIGHT: ['111', (s, d) => (s <= 0.5 ? 2 * s * d : 1 - 2 * (1 - s) * (1 - d))],
  SOFTLIGHT: [
    '111',
    (s, d) => {
      if (s <= 0.5) return d - (1 - 2 * s) * d * (1 - d);
      return d <= 0.25 ? d + (2 * s - 1) * d * ((16 * d - 12) * d + 3) : d + (2 * s - 1) * (sqrt(d) - d);
    },
  ],
  DIFFERENCE: ['111', (s, d) => abs(d - s)],
  EXCLUSION: ['111', (s, d) => s + d - 2 * s * d],
  INVERT: ['101', (_, d) => 1 - d],
  INVERT_RGB: ['101', (s, d) => s * (1 - d)],
  LINEARDODGE: ['111', (s, d) => (s + d <= 1 ? s + d : 1)],
  LINEARBURN: ['111', (s, d) => (s + d > 1 ? s + d - 1 : 0)],
  VIVIDLIGHT: [
    '111',
    (s, d) => (s <= 0 ? 0 : s >= 1 ? 1 : s < 0.5 ? 1 - min(1, (1 - d) / (2 * s)) : min(1, d / (2 * (1 - s)))),
  ],
  LINEARLIGHT: ['111', (s, d) => (2 * s + d > 2 ? 1 : 2 * s + d > 1 ? 2 * s + d - 1 : 0)],
  PINLIGHT: ['111', (s, d) => (2 * s - 1 > d ? (s < 0.5 ? 0 : 2 * s - 1) : s < 0.5 * d ? 2 * s : d)],
  HARDMIX: ['111', (s, d) => (s + d < 1 ? 0 : 1)],
};

function additional(name: string, s: Color, d: Color, as: number, ad: number): Color {
  const each = (f: (s: number, d: number) => number, alpha: number): Color => [...s.map((v, c) => f(v, d[c])), alpha];
  const only = (channel: number): Color => [...d.map((value, c) => (c === channel ? s[c] : value)), ad];
  const sum = min(1, as + ad);
  const results: Record<string, Color> = {
    PLUS: each((s, d) => s + d, as + ad),
    PLUS_CLAMPED: each((s, d) => min(1, s + d), sum),
    PLUS_CLAMPED_ALPHA: each((s, d) => min(sum, s + d), sum),
    PLUS_DARKER: each((s, d) => max(0, sum - (as - s + (ad - d))), sum),
    MINUS: each((s, d) => d - s, ad - as),
    MINUS_CLAMPED: each((s, d) => max(0, d - s), max(0, ad - as)),
    CONTRAST: each((s, d) => ad / 2 + 2 * (d - ad / 2) * (s - as / 2), ad),
    INVERT_OVG: each((_, d) => as * (1 - d) + (1 - as) * d, as + ad - as * ad),
    RED: only(0),
    GREEN: only(1),
    BLUE: only(2),
  };
  return results[name];
}

function premultipliedResult(settings: BlendSettings, { src, dst }: PixelInputs): Color {
  const name = enumeratorInfo('VkBlendOp', settings.colorBlendOp)?.name.slice('VK_BLEND_OP_'.length, -4) ?? '';
  const [as, ad] = [src[3], dst[3]];
  const [cs, cd] = [src.slice(0, 3), dst.slice(0, 3)];
  if (!(name in SEPARABLE) && !(name in HSL)) {
    const s = settings.srcPremultiplied ? cs : cs.map((value) => value * as);
    return additional(name, s, settings.dstPremultiplied ? cd : cd.map((value) => value * ad), as, ad);
  }
  const s = settings.srcPremultiplied ? cs.map((value) => (as === 0 ? 0 : value / as)) : cs;
  const d = settings.dstPremultiplied ? cd.map((value) => (ad === 0 ? 0 : value / ad)) : cd;
  const [p0, p1, p2] = [
    [as * ad, as * (1 - ad), ad * (1 - as)],
    [max(as + ad - 1, 0), min(as, 1 - ad), min(ad, 1 - as)],
    [min(as, ad), max(as - ad, 0), max(ad - as, 0)],
  ][settings.blendOverlap];
  const [x, y, z] = [...(SEPARABLE[name]?.[0] ?? '111')].map(Number);
  const f = HSL[name]?.(s, d) ?? s.map((value, c) => SEPARABLE[name][1](value, d[c]));
  return [...f.map((value, c) => value * p0 + y * s[c] * p1 + z * d[c] * p2), x * p0 + y * p1 + z * p2];
}

/** For a float attachment and well-formed colours. */
export function advancedReference(settings: BlendSettings, pixel: PixelInputs): Color {
  const result = premultipliedResult(settings, pixel);
  return result
    .map((value, c) => (c < 3 && !settings.dstPremultiplied && result[3] !== 0 ? value / result[3] : value))
    .map((value) => (settings.clampResults ? max(0, min(1, value)) : value));
}
