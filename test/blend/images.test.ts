import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  blendImage,
  blendSprites,
  createImage,
  displayBytes,
  drawScene,
  findFormat,
  FORMAT_NAMES,
  imageFromBytes,
  MAX_IMAGE_SIZE,
  pixelAt,
  SCENES,
  shaderImage,
  solidImage,
  topFragmentAt,
  type FloatImage,
  type Rgba,
} from '../../server/src/blend';
import { advanced, anySettings, colorOf, colors, FLOAT, PIXEL, preset, SEEDED, SRGB, UNORM } from './support';

/** Longer than one of the kernel's blocks, and not a multiple of it. */
const WIDTH = 1100;

function repeating(palette: Rgba[]): FloatImage {
  const image = createImage(WIDTH, 1);
  for (let x = 0; x < WIDTH; x++) image.data.set(palette[x % palette.length], 4 * x);
  return image;
}

describe('the image kernel', () => {
  it('gives each pixel exactly what blendPixel gives it', () => {
    const narrow = FORMAT_NAMES.filter((name) => !/(R64.*|R32.*INT)$/.test(name));
    const blending = narrow.filter((name) => !['integer', 'other'].includes(findFormat(name)?.kind ?? ''));
    const formats = fc.oneof(
      fc.constantFrom(...blending),
      fc.constantFrom(UNORM, SRGB, FLOAT),
      fc.constantFrom(...narrow),
    );
    const palettes = fc.array(fc.tuple(colors(-1, 3), colors(0, 1)), { minLength: 7, maxLength: 7 });
    const check = fc.property(
      anySettings,
      formats,
      palettes,
      colors(0, 2),
      fc.nat(3),
      (settings, format, pairs, src1, draws) => {
        const [src, dst] = [repeating(pairs.map(([s]) => s)), repeating(pairs.map(([, d]) => d))];
        const { image, gaps } = blendImage(settings, { src, src1, dst, draws }, format);
        const expected = pairs.map(([s, d]) => colorOf(settings, { src: s, src1, dst: d }, format, draws));
        const wanted = repeating(expected).data;
        const wrong = image.data.findIndex((value, i) => !Object.is(value + 0, wanted[i]));
        expect({ wrong, value: image.data[wrong] }).toEqual({ wrong: -1, value: wanted[wrong] });
        if (wanted.some(Number.isNaN)) expect(gaps).toBeDefined();
      },
    );
    fc.assert(check, { ...SEEDED, numRuns: 1500 });
  });

  it('reports no gaps for a whole result, and can blend in place', () => {
    const dst = solidImage(2, 2, PIXEL.dst);
    const result = blendImage(preset('alpha'), { src: solidImage(2, 2, PIXEL.src), src1: PIXEL.src1, dst }, FLOAT, dst);
    expect(result.gaps).toBeUndefined();
    expect(result.image).toBe(dst);
    expect(pixelAt(dst, 1, 1)).toEqual([0.4375, 0.3125, 0.1875, 0.875]);
  });

  it('does not blame a result for an undefined channel that the mask leaves out', () => {
    const inputs = { src: solidImage(1, 1, [0.5, 0, 0, 0]), src1: PIXEL.src1, dst: solidImage(1, 1, PIXEL.dst) };
    expect(blendImage(advanced('SCREEN'), inputs, FLOAT).gaps?.status).toBe('undefined');
    expect(blendImage({ ...advanced('SCREEN'), colorWriteMask: 0b1110 }, inputs, FLOAT).gaps).toBeUndefined();
  });

  it('refuses sizes that differ or pass the limit', () => {
    expect(() => createImage(MAX_IMAGE_SIZE + 1, 1)).toThrow('each side must be from 1 to 4096');
    const inputs = { src: createImage(2, 1), src1: PIXEL.src1, dst: createImage(1, 2) };
    expect(() => blendImage(preset('alpha'), inputs, UNORM)).toThrow('one size');
  });

  it('draws sprites one after another, and only where they are', () => {
    const quad = solidImage(2, 1, [0.25, 0, 0, 1]);
    const sprites = [0, 1].map((x) => ({ x, y: 1, image: quad }));
    const inputs = { sprites, src1: PIXEL.src1, dst: solidImage(4, 2, [0, 0, 0, 1]) };
    const { image } = blendSprites(preset('additive'), inputs, FLOAT);
    expect([...image.data].filter((_, i) => i % 4 === 0)).toEqual([0, 0, 0, 0, 0.25, 0.5, 0.25, 0]);
    expect(topFragmentAt(preset('additive'), inputs, FLOAT, 1, 1)?.dst).toEqual([0.25, 0, 0, 1]);
    expect(topFragmentAt(preset('additive'), inputs, FLOAT, 3, 1)).toBeUndefined();
  });
});

describe('between screen and shader', () => {
  const bytes = [200, 100, 50, 128];
  const image = imageFromBytes(1, 1, bytes);

  it.each([UNORM, SRGB, 'VK_FORMAT_R8G8B8A8_UINT'])('shows an image as it came, through %s', (format) => {
    expect([...displayBytes(shaderImage(image, format), format, 'straight')]).toEqual(bytes);
  });

  it('premultiplies in linear light, and undoes that for display', () => {
    const shaded = shaderImage(image, SRGB, { premultiply: true });
    expect(shaded.data[0]).toBeCloseTo(0.57758 * (128 / 255), 5);
    expect([...displayBytes(shaded, SRGB, 'premultiplied')]).toEqual(bytes);
    expect([...displayBytes(shaded, SRGB, 'alpha')]).toEqual([128, 128, 128, 255]);
  });

  it('scales colour but not alpha for HDR', () => {
    expect(pixelAt(shaderImage(solidImage(1, 1, PIXEL.src), FLOAT, { intensity: 8 }), 0, 0)).toEqual([4, 2, 1, 0.75]);
  });

  it('hatches only the view that has no result', () => {
    const partial = solidImage(1, 1, [1, 0, 0, NaN]);
    expect([...displayBytes(partial, UNORM, 'color')]).toEqual([255, 0, 0, 255]);
    expect([...displayBytes(partial, UNORM, 'alpha')]).toEqual([150, 150, 150, 255]);
  });
});

describe.each(SCENES)('the scene $id', ({ id }) => {
  it.each([
    [96, 96],
    [120, 40],
    [3, 50],
  ])('is in range, with its sprites inside, at %i × %i', (width, height) => {
    const { src, dst, sprites } = drawScene(id, width, height);
    expect([...src.data, ...dst.data].every((value) => value >= 0 && value <= 1)).toBe(true);
    const outside = sprites.filter(
      ({ x, y, image }) => x < 0 || y < 0 || x + image.width > width || y + image.height > height,
    );
    expect(outside).toEqual([]);
  });

  it('has clear, half-clear and nearly opaque pixels', () => {
    const alphas = [...drawScene(id, 96, 96).src.data].filter((_, i) => i % 4 === 3);
    const ranges = [
      [0, 0],
      [0.4, 0.6],
      [0.9, 1],
    ];
    expect(ranges.map(([low, high]) => alphas.some((alpha) => alpha >= low && alpha <= high))).toEqual([
      true,
      true,
      true,
    ]);
  });
});
