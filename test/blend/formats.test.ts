import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  blendPixel,
  DEFAULT_SETTINGS,
  findFormat,
  FORMAT_NAMES,
  parseColor,
  screenColor,
  shaderColor,
  toHex,
  type Rgba,
} from '../../server/src/blend';
import { linearToSrgb, srgbToLinear } from '../../server/src/blend/color';
import { colorOf, colors, PIXEL, preset, SEEDED, SRGB, UNORM } from './support';

const written = (src: Rgba, format: string): Rgba => colorOf(DEFAULT_SETTINGS, { src }, `VK_FORMAT_${format}`);

describe('what an attachment holds', () => {
  it.each<[string, Rgba, Rgba]>([
    ['R8G8B8A8_UNORM', [1.5, -1, 0.2, 0.999], [1, 0, 0.2, 1]],
    ['R8G8B8A8_SNORM', [1.5, -2, -0.5, 0], [1, -1, -64 / 127, 0]],
    ['R5G6B5_UNORM_PACK16', [0.4, 0.4, 0.4, 0.4], [12 / 31, 25 / 63, 12 / 31, 1]],
    ['A2B10G10R10_UNORM_PACK32', [0.25, 0, 1, 0.4], [256 / 1023, 0, 1, 1 / 3]],
    ['R8_UNORM', [0.2, 0.4, 0.6, 0.8], [0.2, 0, 0, 1]],
    ['A8_UNORM', [0.2, 0.4, 0.6, 0.8], [0, 0, 0, 0.8]],
    ['R16G16B16A16_SFLOAT', [0.1, -2049.5, 1e6, 1e-7], [1638 / 16384, -2050, 65504, 2 ** -23]],
    ['B10G11R11_UFLOAT_PACK32', [-1, 1.01, 1.01, 0], [0, 1 + 1 / 64, 1, 1]],
    ['E5B9G9R9_UFLOAT_PACK32', [100, 0.1, 1.3, 0], [100, 0, 1.25, 1]],
    ['R64_SFLOAT', [1 + 2 ** -40, 0, 0, 0], [1 + 2 ** -40, 0, 0, 1]],
    ['R8G8_SSCALED', [-200, 3.4, 0, 0], [-128, 3, 0, 1]],
  ])('rounds to %s', (format, src, expected) => {
    written(src, format).forEach((value, c) => expect(value).toBeCloseTo(expected[c], 13));
  });

  it('rounds sRGB colour in its encoded form, and alpha as it is', () => {
    const check = fc.property(colors(0, 1), (src) => {
      const [r, , , a] = written(src, 'R8G8B8A8_SRGB');
      expect(r).toBe(srgbToLinear(Math.round(linearToSrgb(src[0]) * 255) / 255));
      expect(Math.abs(a - src[3])).toBeLessThanOrEqual(0.5 / 255 + 1e-12);
    });
    fc.assert(check, SEEDED);
  });

  it('holds what it has once stored, in every format', () => {
    for (const format of FORMAT_NAMES) {
      const once = colorOf(DEFAULT_SETTINGS, { dst: [0.3, 7.7, -0.6, 0.9] }, format, 0);
      expect(once.every(Number.isFinite), format).toBe(true);
      expect(colorOf(DEFAULT_SETTINGS, { dst: once }, format, 0), format).toEqual(once);
    }
  });

  it('reads alpha as 1 where the format has none', () => {
    const byDstAlpha = { ...preset('alpha'), srcColorBlendFactor: 8, dstColorBlendFactor: 9 };
    expect(colorOf(byDstAlpha, {}, 'VK_FORMAT_R32G32B32_SFLOAT')).toEqual([0.5, 0.25, 0.125, 1]);
  });

  it.each([
    [preset('alpha'), 'R8G8B8A8_UINT', 'no blending for R8G8B8A8_UINT'],
    [preset('alpha'), 'R8_USCALED', 'no blending for R8_USCALED'],
    [DEFAULT_SETTINGS, 'R8_UINT', 'only whole numbers'],
    [{ ...DEFAULT_SETTINGS, colorWriteMask: 1 }, 'E5B9G9R9_UFLOAT_PACK32', 'share an exponent'],
    [DEFAULT_SETTINGS, 'D32_SFLOAT', 'not an uncompressed colour format'],
  ])('says why a result is undefined (%#)', (settings, format, reason) => {
    expect(blendPixel(settings, PIXEL, `VK_FORMAT_${format}`)).toMatchObject({
      status: 'undefined',
      reason: expect.stringContaining(reason),
    });
  });

  it('knows no format by the name of an object’s method', () => expect(findFormat('constructor')).toBeUndefined());
});

describe('colours as users write them', () => {
  it.each([
    ['#ff003366', [1, 0, 0.2, 0.4], true],
    ['#FF0033', [1, 0, 0.2, 1], true],
    ['#f036', [1, 0, 0.2, 0.4], true],
    [' 1, -.5 ,2e1,0. ', [1, -0.5, 20, 0], false],
  ])('reads %s', (text, rgba, onScreen) => expect(parseColor(text)).toEqual({ rgba, onScreen }));

  it.each(['', '#12345', 'red', '1,2,3', '1,2,3,4,5', '1,,3,4', '0x1,0,0,0', '1e999,0,0,0', 'NaN,0,0,0'])(
    'refuses "%s"',
    (text) => expect(parseColor(text)).toBeUndefined(),
  );

  it('decodes a screen colour for sRGB only, and never plain numbers', () => {
    const grey = parseColor('#80808080')!;
    expect(shaderColor(grey, SRGB)[0]).toBeCloseTo(0.21586, 5);
    expect(shaderColor(grey, SRGB)[3]).toBe(128 / 255);
    expect(shaderColor(grey, UNORM)).toEqual(grey.rgba);
    expect(shaderColor(grey, 'VK_FORMAT_R8G8B8A8_UINT')).toEqual([128, 128, 128, 128]);
    expect(shaderColor({ ...grey, onScreen: false }, SRGB)).toEqual(grey.rgba);
    expect(toHex(screenColor(shaderColor(grey, SRGB), SRGB))).toBe('#80808080');
  });
});
