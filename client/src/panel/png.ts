import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { imageSizeProblem } from '../../../server/src/blend';
import type { UserImage } from '../../shared/messages';
import { nearestIn } from '../../shared/reduction';

export const MAX_FILE_MEGABYTES = 32;
/** The panel shows nothing larger, and blends the whole image again at each change. */
export const MAX_SHOWN_SIDE = 512;

const SIGNATURE_AND_HEADER = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const HEADER = { width: 16, height: 20, interlace: 28, end: 33 };
const MOST_BYTES_PER_PIXEL = 8;

type Pixels = Pick<UserImage, 'width' | 'height' | 'original' | 'pixels'>;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_MEGABYTES * 2 ** 20) throw new Error(`The file is larger than ${MAX_FILE_MEGABYTES} MB.`);
}

/** pngjs bounds what it inflates by the image's size, except for an interlaced image. */
function checkInflatedSize(file: Buffer, width: number, height: number): void {
  const chunks: Buffer[] = [];
  for (let at = HEADER.end; at + 8 <= file.length; at += 12 + file.readUInt32BE(at)) {
    const isData = file.toString('latin1', at + 4, at + 8) === 'IDAT';
    if (isData) chunks.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  inflateSync(Buffer.concat(chunks), { maxOutputLength: (width + 1) * (height + 1) * MOST_BYTES_PER_PIXEL });
}

/** Takes the nearest pixel and never mixes two, since mixing would hide the fringes that the user is looking for. */
function shrink({ width: fullWidth, height: fullHeight, data }: PNG): Pixels {
  const scale = Math.min(1, MAX_SHOWN_SIDE / Math.max(fullWidth, fullHeight));
  const [width, height] = [Math.ceil(fullWidth * scale), Math.ceil(fullHeight * scale)];
  const pixels = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    const row = nearestIn(fullHeight, y, height) * fullWidth;
    for (let x = 0; x < width; x++) {
      const from = 4 * (row + nearestIn(fullWidth, x, width));
      data.copy(pixels, 4 * (y * width + x), from, from + 4);
    }
  }
  return { width, height, original: { width: fullWidth, height: fullHeight }, pixels };
}

/**
 * Decoded here and not in the page, because a canvas premultiplies and so loses the colour of clear pixels.
 * Throws an error whose message is a sentence for the user.
 */
export function decodePng(bytes: Uint8Array): Pixels {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (file.length < HEADER.end || !file.subarray(0, HEADER.width).equals(SIGNATURE_AND_HEADER)) {
    throw new Error('It is not a PNG file.');
  }
  const [width, height] = [file.readUInt32BE(HEADER.width), file.readUInt32BE(HEADER.height)];
  const problem = imageSizeProblem(width, height);
  if (problem) throw new Error(problem);
  try {
    if (file[HEADER.interlace] !== 0) checkInflatedSize(file, width, height);
    return shrink(PNG.sync.read(file));
  } catch (cause) {
    throw new Error('The file is damaged.', { cause });
  }
}
