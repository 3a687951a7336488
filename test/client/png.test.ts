import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { checkFileSize, decodePng, MAX_FILE_MEGABYTES } from '../../client/src/panel/png';

function encode(width: number, height: number, pixels: number[]): Buffer {
  const png = new PNG({ width, height });
  png.data.fill(Buffer.from(pixels));
  return PNG.sync.write(png);
}

describe('decodePng', () => {
  it('keeps straight alpha, even in a clear pixel', () => {
    const pixels = [200, 100, 50, 0, 1, 2, 3, 4];
    expect(decodePng(encode(2, 1, pixels))).toEqual({
      width: 2,
      height: 1,
      original: { width: 2, height: 1 },
      pixels: Uint8Array.from(pixels),
    });
  });

  it('shrinks a large image in proportion, without mixing pixels', () => {
    const { width, height, pixels } = decodePng(encode(1024, 10, [0, 0, 0, 0, 255, 255, 255, 255]));
    expect([width, height]).toEqual([512, 5]);
    expect(new Set(pixels)).toEqual(new Set([255]));
  });

  it('refuses what is too large before decoding it', () => {
    const file = encode(1, 1, [0]);
    file.writeUInt32BE(100_000, 16);
    expect(() => decodePng(file)).toThrow('100000 × 1 pixels');
    expect(() => checkFileSize(MAX_FILE_MEGABYTES * 2 ** 20 + 1)).toThrow(`larger than ${MAX_FILE_MEGABYTES} MB`);
  });

  it('says so when a file is cut short, or is no PNG', () => {
    expect(() => decodePng(encode(64, 64, [1, 2, 3, 4, 5]).subarray(0, 60))).toThrow('damaged');
    expect(() => decodePng(new Uint8Array())).toThrow('not a PNG');
  });
});
