import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blendPixel, Factor, relevantMembers, SETTING_NAMES, type PartialBlendSettings } from '../../server/src/blend';
import { advanced, anySettings, colorOf, FLOAT, PIXEL, preset, SEEDED, SRGB, UNORM } from './support';

const formats = fc.constantFrom(UNORM, SRGB, FLOAT, 'VK_FORMAT_R8_UNORM');

describe('members that the code does not tell', () => {
  it('still gives the colour when only an alpha factor is unknown', () => {
    expect(blendPixel({ ...preset('alpha'), dstAlphaBlendFactor: null }, PIXEL, FLOAT)).toEqual({
      status: 'unknown',
      reason: 'dstAlphaBlendFactor is not known',
      members: ['dstAlphaBlendFactor'],
      partial: [0.4375, 0.3125, 0.1875, NaN],
    });
  });

  it('loses the colour too once a second draw reads that alpha', () => {
    const settings = { ...preset('alpha'), dstColorBlendFactor: Factor.DST_ALPHA, alphaBlendOp: null };
    expect(colorOf(settings, {}, FLOAT, 2)).toEqual([NaN, NaN, NaN, NaN]);
  });

  it('needs only the constants that a factor reads', () => {
    const fade = { ...preset('alpha'), srcColorBlendFactor: Factor.CONSTANT_ALPHA };
    expect(blendPixel({ ...fade, blendConstants: [null, null, null, 1] }, PIXEL, UNORM).status).toBe('known');
    expect(blendPixel({ ...fade, blendConstants: [1, 1, 1, null] }, PIXEL, UNORM).status).toBe('unknown');
  });

  it('needs clampResults only where the format does not clamp anyway', () => {
    const settings = { ...advanced('PLUS'), clampResults: null };
    expect([UNORM, FLOAT].map((format) => blendPixel(settings, PIXEL, format).status)).toEqual(['known', 'unknown']);
  });

  it('calls a value outside its enum undefined, unless nothing reads it', () => {
    expect(blendPixel({ ...preset('alpha'), srcColorBlendFactor: 770 }, PIXEL, UNORM)).toMatchObject({
      status: 'undefined',
      reason: 'srcColorBlendFactor is 770, which is not a VkBlendFactor',
    });
    expect(blendPixel({ ...preset('max'), srcColorBlendFactor: 770 }, PIXEL, UNORM).status).toBe('known');
  });

  it('never guesses: a channel that has a value with members hidden has its true value', () => {
    const check = fc.property(anySettings, fc.subarray(SETTING_NAMES), formats, (settings, hidden, format) => {
      const partial = { ...settings, ...Object.fromEntries(hidden.slice(0, 3).map((member) => [member, null])) };
      const truth = colorOf(settings, {}, format);
      const seen = colorOf(partial, {}, format);
      expect(seen).toEqual(truth.map((value, c) => (Number.isNaN(seen[c]) ? NaN : value)));
    });
    fc.assert(check, { ...SEEDED, numRuns: 3000 });
  });

  it('gives the same result with every irrelevant member hidden', () => {
    const check = fc.property(anySettings, formats, (settings, format) => {
      const relevant = relevantMembers(settings, format);
      const hidden = SETTING_NAMES.filter((member) => !relevant.has(member)).map((member) => [member, null]);
      const partial: PartialBlendSettings = { ...settings, ...Object.fromEntries(hidden) };
      expect(colorOf(partial, {}, format)).toEqual(colorOf(settings, {}, format));
    });
    fc.assert(check, { ...SEEDED, numRuns: 3000 });
  });
});
