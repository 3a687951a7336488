import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ADVANCED_PRESETS,
  blendPixel,
  DEFAULT_SETTINGS,
  Factor,
  LogicOp,
  Op,
  Overlap,
  premultiply,
  type Rgba,
} from '../../server/src/blend';
import { advancedReference, basicReference } from './reference';
import {
  advanced,
  advancedSettings,
  basicSettings,
  colorOf,
  colors,
  FLOAT,
  PIXEL,
  preset,
  SEEDED,
  SRGB,
  UNORM,
} from './support';

function expectWithin(actual: Rgba, expected: readonly number[], tolerance: (value: number) => number): void {
  expected.forEach((value, c) => expect(Math.abs(actual[c] - value)).toBeLessThanOrEqual(tolerance(value)));
}

const floatRounding = (value: number): number => 2e-7 * Math.max(1, Math.abs(value));

describe('factors and basic operations', () => {
  it.each<[keyof typeof Factor, Rgba]>([
    ['ZERO', [0, 0, 0, 0]],
    ['ONE', [1, 1, 1, 1]],
    ['SRC_COLOR', [0.5, 0.25, 0.125, 0.75]],
    ['ONE_MINUS_DST_COLOR', [0.75, 0.5, 0.625, 0.5]],
    ['ONE_MINUS_SRC_ALPHA', [0.25, 0.25, 0.25, 0.25]],
    ['CONSTANT_COLOR', [2, 4, 8, 0.25]],
    ['ONE_MINUS_CONSTANT_ALPHA', [0.75, 0.75, 0.75, 0.75]],
    ['SRC_ALPHA_SATURATE', [0.5, 0.5, 0.5, 1]],
    ['SRC1_COLOR', [0.875, 0.375, 0.625, 0.125]],
    ['ONE_MINUS_SRC1_ALPHA', [0.875, 0.875, 0.875, 0.875]],
  ])('weighs by %s', (name, weights) => {
    const factors = { srcColorBlendFactor: Factor[name], srcAlphaBlendFactor: Factor[name] };
    const settings = { ...DEFAULT_SETTINGS, blendEnable: true, ...factors, blendConstants: [2, 4, 8, 0.25] };
    expect(colorOf(settings, {}, FLOAT)).toEqual(PIXEL.src.map((value, c) => value * weights[c]));
  });

  it.each([
    ['alpha', [0.4375, 0.3125, 0.1875, 0.875]],
    ['additive', [0.625, 0.6875, 0.46875, 0.5]],
    ['subtract', [-0.125, 0.3125, 0.28125, 0.5]],
    ['multiply', [0.125, 0.125, 0.046875, 0.5]],
    ['min', [0.25, 0.25, 0.125, 0.5]],
    ['max', [0.5, 0.5, 0.375, 0.75]],
    ['opaque', PIXEL.src],
  ])('gives the %s preset its colour', (id, expected) => {
    expect(colorOf(preset(id), {}, FLOAT)).toEqual(expected);
  });

  it.each([
    ['VK_FORMAT_R16G16B16A16_SFLOAT', -Infinity, Infinity, (value: number) => 2 ** -11 * Math.abs(value) + 2 ** -24],
    [UNORM, 0, 1, () => 0.51 / 255],
  ])("agrees with the specification on %s in the loops for the source's alpha", (format, low, high, tolerance) => {
    const factor = fc.constantFrom(Factor.ZERO, Factor.ONE, Factor.SRC_ALPHA, Factor.ONE_MINUS_SRC_ALPHA);
    const factors = fc.record({
      srcColorBlendFactor: factor,
      dstColorBlendFactor: factor,
      srcAlphaBlendFactor: factor,
      dstAlphaBlendFactor: factor,
    });
    const check = fc.property(basicSettings, factors, colors(-2, 2), colors(-2, 2), (any, chosen, src, given) => {
      const settings = { ...any, ...chosen };
      const pixel = { ...PIXEL, src, dst: colorOf(preset('opaque'), { src: given }, format) };
      expectWithin(colorOf(settings, pixel, format), basicReference(settings, pixel, low, high), tolerance);
    });
    fc.assert(check, SEEDED);
  });

  it.each([
    [FLOAT, -Infinity, Infinity, floatRounding],
    ['VK_FORMAT_R16G16B16A16_UNORM', 0, 1, () => 0.51 / 65535],
    ['VK_FORMAT_R16G16B16A16_SNORM', -1, 1, () => 0.51 / 32767],
  ])('agrees with the specification on %s', (format, low, high, tolerance) => {
    const check = fc.property(
      basicSettings,
      colors(-2, 2),
      colors(-2, 2),
      colors(-2, 2),
      (settings, src, src1, given) => {
        const dst = colorOf(DEFAULT_SETTINGS, { dst: given }, format, 0);
        const pixel = { src, src1, dst };
        expectWithin(colorOf(settings, pixel, format), basicReference(settings, pixel, low, high), tolerance);
      },
    );
    fc.assert(check, { ...SEEDED, numRuns: 3000 });
  });

  it('keeps the channels that the mask or the write switch leave out', () => {
    expect(colorOf({ ...preset('alpha'), colorWriteMask: 0b1010 }, {}, FLOAT)).toEqual([0.25, 0.3125, 0.375, 0.875]);
    expect(colorOf({ ...preset('alpha'), colorWriteEnable: false }, {}, FLOAT)).toEqual(PIXEL.dst);
  });

  it('blends each draw with what the last one left', () => {
    expect(colorOf(preset('additive'), {}, FLOAT, 4)).toEqual([1.75, 1.25, 0.75, 0.5]);
  });
});

describe('advanced operations', () => {
  it('has all 46', () => expect(ADVANCED_PRESETS).toHaveLength(46));

  it('agrees with the specification for every operation, overlap and kind of input', () => {
    const check = fc.property(advancedSettings, colors(0, 1), colors(0, 1), (settings, s, d) => {
      const given = (color: Rgba, premultiplied: boolean): Rgba =>
        (premultiplied ? premultiply(color).map(Math.fround) : color) as Rgba;
      const pixel = { src: given(s, settings.srcPremultiplied), src1: s, dst: given(d, settings.dstPremultiplied) };
      const result = blendPixel(settings, pixel, FLOAT);
      fc.pre(result.status === 'known' && (settings.dstPremultiplied || result.color[3] > 0));
      expectWithin(colorOf(settings, pixel, FLOAT), advancedReference(settings, pixel), floatRounding);
    });
    fc.assert(check, { ...SEEDED, numRuns: 8000 });
  });

  it('covers more of the pixel when the two are disjoint', () => {
    const alphaOf = (blendOverlap: number): number => colorOf({ ...advanced('SRC_OVER'), blendOverlap }, {}, FLOAT)[3];
    expect([Overlap.CONJOINT_EXT, Overlap.UNCORRELATED_EXT, Overlap.DISJOINT_EXT].map(alphaOf)).toEqual([
      0.75, 0.875, 1,
    ]);
  });

  it('clamps a float result only when asked', () => {
    expect(colorOf(advanced('PLUS'), {}, FLOAT)[3]).toBe(1.25);
    expect(colorOf({ ...advanced('PLUS'), clampResults: true }, {}, FLOAT)[3]).toBe(1);
  });

  it('leaves undefined only the channel of a premultiplied colour that is lit at alpha 0', () => {
    const result = blendPixel(advanced('MULTIPLY'), { ...PIXEL, src: [0.5, 0, 0, 0] }, FLOAT);
    expect(result).toMatchObject({ status: 'undefined', partial: [NaN, 0.5, 0.375, 0.5] });
  });

  it('leaves everything undefined when an alpha is negative', () => {
    expect(colorOf(advanced('MINUS'), {}, UNORM)).toEqual([NaN, NaN, NaN, NaN]);
    expect(colorOf(advanced('SCREEN'), { dst: [0, 0, 0, -0.5] }, FLOAT)).toEqual([NaN, NaN, NaN, NaN]);
  });

  it('cannot store a lit colour with alpha 0 in a straight destination, but can store black', () => {
    const straight = { ...advanced('MINUS_CLAMPED'), dstPremultiplied: false };
    expect(colorOf(straight, { src: [0, 1, 1, 1] }, FLOAT)).toEqual([NaN, 0, 0, 0]);
  });

  it('has no result when colour and alpha have different operations', () => {
    expect(blendPixel({ ...advanced('SCREEN'), alphaBlendOp: Op.ADD }, PIXEL, UNORM)).toMatchObject({
      status: 'undefined',
      members: ['colorBlendOp', 'alphaBlendOp'],
    });
  });
});

describe('logic operations', () => {
  const logic = (logicOp: number) => ({ ...preset('alpha'), logicOpEnable: true, logicOp });
  const all = (value: number): Rgba => [value, value, value, value];

  it.each(
    Object.entries({
      ...{
        CLEAR: 0x00,
        AND: 0x88,
        AND_REVERSE: 0x44,
        COPY: 0xcc,
        AND_INVERTED: 0x22,
        NO_OP: 0xaa,
        XOR: 0x66,
        OR: 0xee,
      },
      ...{ NOR: 0x11, EQUIVALENT: 0x99, INVERT: 0x55, OR_REVERSE: 0xdd, COPY_INVERTED: 0x33, OR_INVERTED: 0xbb },
      ...{ NAND: 0x77, SET: 0xff },
    }),
  )('applies %s to the stored bits, in place of blending', (name, bits) => {
    const settings = logic(LogicOp[name as keyof typeof LogicOp]);
    expect(colorOf(settings, { src: all(0xcc), dst: all(0xaa) }, 'VK_FORMAT_R8G8B8A8_UINT')).toEqual(all(bits));
    expect(colorOf(settings, { src: all(0.8), dst: all(0xaa / 255) }, UNORM)[0]).toBeCloseTo(bits / 255, 12);
  });

  it('works in two’s complement and at any width', () => {
    const invert = logic(LogicOp.INVERT);
    expect(colorOf(invert, { src: all(0), dst: all(5) }, 'VK_FORMAT_R16_SINT')[0]).toBe(-6);
    expect(colorOf(invert, { dst: all(1) }, 'VK_FORMAT_R8_SNORM')[0]).toBe(-1);
    expect(colorOf(invert, { src: all(0), dst: all(1) }, 'VK_FORMAT_R32_UINT')[0]).toBe(0xfffffffe);
    expect(colorOf(invert, { src: all(0), dst: all(2 ** 40) }, 'VK_FORMAT_R64_SINT')[0]).toBe(-(2 ** 40) - 1);
  });

  it.each([FLOAT, SRGB])('passes the source through on %s', (format) => {
    expect(colorOf(logic(LogicOp.CLEAR), {}, format)).toEqual(colorOf(DEFAULT_SETTINGS, {}, format));
  });
});
