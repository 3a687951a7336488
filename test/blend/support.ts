import fc from 'fast-check';
import {
  ADVANCED_PRESETS,
  blendPixel,
  DEFAULT_SETTINGS,
  PRESETS,
  type BlendSettings,
  type PartialBlendSettings,
  type PixelInputs,
  type Rgba,
} from '../../server/src/blend';

export const UNORM = 'VK_FORMAT_R8G8B8A8_UNORM';
export const SRGB = 'VK_FORMAT_B8G8R8A8_SRGB';
export const FLOAT = 'VK_FORMAT_R32G32B32A32_SFLOAT';
export const SEEDED = { seed: 20_250_101, numRuns: 400 };

/** Sums and products of these are exact, so a test can state its answer in full. */
export const PIXEL: PixelInputs = {
  src: [0.5, 0.25, 0.125, 0.75],
  src1: [0.875, 0.375, 0.625, 0.125],
  dst: [0.25, 0.5, 0.375, 0.5],
};

export function preset(id: string): BlendSettings {
  const found = [...PRESETS, ...ADVANCED_PRESETS].find((candidate) => candidate.id === id);
  if (!found) throw new Error(`There is no preset ${id}`);
  return { ...DEFAULT_SETTINGS, ...found.members };
}

export const advanced = (name: string): BlendSettings => preset(`VK_BLEND_OP_${name}_EXT`);

/** The result's channels, with NaN for those that have none. */
export function colorOf(settings: PartialBlendSettings, pixel: Partial<PixelInputs>, format: string, draws = 1): Rgba {
  const result = blendPixel(settings, { ...PIXEL, ...pixel }, format, draws);
  return result.status === 'known' ? result.color : result.partial;
}

/** Thousandths as 32-bit floats, with the ends of the unit range more often than chance would give. */
export function colors(min: number, max: number): fc.Arbitrary<Rgba> {
  const any = fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => Math.fround(value / 1000));
  const channel = fc.oneof({ weight: 6, arbitrary: any }, { weight: 1, arbitrary: fc.constantFrom(0, 1) });
  return fc.tuple(channel, channel, channel, channel);
}

export const basicSettings: fc.Arbitrary<BlendSettings> = fc
  .record({
    srcColorBlendFactor: fc.nat(18),
    dstColorBlendFactor: fc.nat(18),
    colorBlendOp: fc.nat(4),
    srcAlphaBlendFactor: fc.nat(18),
    dstAlphaBlendFactor: fc.nat(18),
    alphaBlendOp: fc.nat(4),
    blendConstants: colors(-1, 2),
  })
  .map((members) => ({ ...DEFAULT_SETTINGS, blendEnable: true, ...members }));

export const advancedSettings: fc.Arbitrary<BlendSettings> = fc
  .tuple(
    fc.constantFrom(...ADVANCED_PRESETS),
    fc.record({
      srcPremultiplied: fc.boolean(),
      dstPremultiplied: fc.boolean(),
      blendOverlap: fc.nat(2),
      clampResults: fc.boolean(),
    }),
  )
  .map(([{ members }, options]) => ({ ...DEFAULT_SETTINGS, ...members, ...options }));

export const anySettings: fc.Arbitrary<BlendSettings> = fc
  .tuple(
    fc.oneof(
      basicSettings,
      advancedSettings,
      fc.constantFrom(...PRESETS.map(({ id }) => preset(id))),
      fc.nat(15).map((logicOp) => ({ ...DEFAULT_SETTINGS, logicOpEnable: true, logicOp })),
    ),
    fc.oneof(fc.constant(15), fc.nat(15)),
  )
  .map(([settings, colorWriteMask]) => ({ ...settings, colorWriteMask }));
