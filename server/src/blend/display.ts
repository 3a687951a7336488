import { clamp } from './color';
import { findFormat } from './format';
import type { FloatImage } from './image';
import { srgbCode } from './rounding';

/**
 * How to show an image. `color` ignores alpha, as a screen does, and `alpha` shows it as grey. `straight` and
 * `premultiplied` keep the transparency, and say how the image holds it.
 */
export type View = 'color' | 'alpha' | 'straight' | 'premultiplied';

/** 8-bit RGBA with straight alpha, for `ImageData`. A pixel with no result is hatched. */
export function displayBytes(
  { width, data }: FloatImage,
  formatName: string,
  view: View,
): Uint8ClampedArray<ArrayBuffer> {
  const format = findFormat(formatName);
  const encode = format?.kind === 'srgb' && view !== 'alpha';
  const ranges = [0, 1, 2, 3].map((c) => (format?.kind === 'integer' && format.channels[c]?.max) || 1);
  const bytes = new Uint8ClampedArray(data.length);
  const keepsAlpha = view === 'straight' || view === 'premultiplied';
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]! / ranges[3]!;
    const divisor = view === 'premultiplied' && alpha > 0 ? Math.min(alpha, 1) : 1;
    let missing = keepsAlpha && Number.isNaN(alpha);
    for (let c = 0; c < 3; c++) {
      const value = view === 'alpha' ? alpha : data[at + c]! / (ranges[c]! * divisor);
      missing ||= Number.isNaN(value);
      bytes[at + c] = encode ? srgbCode(clamp(value, 0, 1)) : value * 255;
    }
    bytes[at + 3] = keepsAlpha && !missing ? alpha * 255 : 255;
    if (missing) {
      const pixel = at / 4;
      bytes.fill(((pixel % width) + Math.floor(pixel / width)) % 12 < 3 ? 150 : 110, at, at + 3);
    }
  }
  return bytes;
}
