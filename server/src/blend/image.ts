import { clamp, srgbToLinear } from './color';
import { findFormat } from './format';
import { runPlan, storePixels } from './kernel';
import { explainGaps, notAColorFormat } from './pixel';
import { planBlend, type NoResult } from './plan';
import { mapChannels, type PartialBlendSettings, type Rgba } from './settings';

/** The most pixels along either side of an image. */
export const MAX_IMAGE_SIZE = 4096;
export const MAX_DRAWS = 64;

/** Rows of red, green, blue and alpha, from the top. NaN is a channel that has no result. */
export interface FloatImage {
  width: number;
  height: number;
  data: Float32Array;
  /** The format of the attachment that holds exactly these values, if one does. */
  heldAs?: string;
}

/** Says what is wrong with a size, or nothing when it is within the limit. */
export function imageSizeProblem(width: number, height: number): string | undefined {
  if ([width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_IMAGE_SIZE)) return undefined;
  return `The image is ${width} × ${height} pixels, and each side must be from 1 to ${MAX_IMAGE_SIZE}.`;
}

/** Throws a RangeError past the size limit. */
export function createImage(width: number, height: number): FloatImage {
  const problem = imageSizeProblem(width, height);
  if (problem) throw new RangeError(problem);
  return { width, height, data: new Float32Array(width * height * 4) };
}

export function solidImage(width: number, height: number, color: Rgba): FloatImage {
  const image = createImage(width, height);
  for (let i = 0; i < image.data.length; i++) image.data[i] = color[i & 3]!;
  return image;
}

/** From 8-bit RGBA with straight alpha, such as a canvas's `ImageData`. The colours stay as seen on screen. */
export function imageFromBytes(width: number, height: number, bytes: ArrayLike<number>): FloatImage {
  const image = createImage(width, height);
  for (let i = 0; i < image.data.length; i++) image.data[i] = (bytes[i] ?? 0) / 255;
  return image;
}

export function pixelAt({ width, height, data }: FloatImage, x: number, y: number): Rgba {
  const start = 4 * (clamp(Math.floor(y), 0, height - 1) * width + clamp(Math.floor(x), 0, width - 1));
  return mapChannels((c) => data[start + c]!);
}

export interface ShadeOptions {
  /** Multiply the colour by its alpha. */
  premultiply?: boolean;
  /** Scales the colour but not alpha. Above 1, it gives HDR values. */
  intensity?: number;
  /** For each channel, the constant that the shader is known to write in its place. */
  constants?: readonly (number | null)[];
}

/** Turns an image as seen on screen, with straight alpha, into what a shader writes to or reads from a format. */
export function shaderImage(image: FloatImage, formatName: string, options: ShadeOptions = {}): FloatImage {
  const { premultiply = false, intensity = 1, constants = [] } = options;
  const format = findFormat(formatName);
  const decode = format?.kind === 'srgb';
  const ranges = format?.kind === 'integer' ? format.channels.map(({ max }) => max) : undefined;
  const data = image.data.slice();
  for (let at = 0; at < data.length; at += 4) {
    data[at + 3] = constants[3] ?? data[at + 3]!;
    const scale = premultiply ? intensity * data[at + 3]! : intensity;
    for (let i = at; i < at + 3; i++)
      data[i] = constants[i - at] ?? (decode ? srgbToLinear(data[i]!) : data[i]!) * scale;
  }
  // A float32 holds only 24 bits, so the top of a wider range must be rounded down to stay within it.
  const tops = ranges?.map((max) => (max < 2 ** 24 ? max : Math.fround(max * (1 - 2 ** -24))));
  if (tops) for (let i = 0; i < data.length; i++) data[i] = Math.round(clamp(data[i]!, 0, 1) * tops[i & 3]!);
  return { width: image.width, height: image.height, data };
}

/** As in `PixelInputs`. The two images have one size. */
export interface ImageInputs {
  src: FloatImage;
  src1: Rgba;
  dst: FloatImage;
  /** How many times the source is drawn: 1 unless given, and no more than `MAX_DRAWS`. */
  draws?: number;
}

export interface ImageResult {
  image: FloatImage;
  /** Present when a channel of some pixel has no result. */
  gaps?: NoResult;
}

/** What an attachment holds for these colours. Blending does this to any other destination, so keep it to save time. */
export function storedImage(image: FloatImage, formatName: string): FloatImage {
  const format = findFormat(formatName);
  if (!format || image.heldAs === formatName) return image;
  const stored = { ...createImage(image.width, image.height), heldAs: formatName };
  storePixels(image.data, stored.data, format);
  return stored;
}

/** `blendPixel` for every pixel. Pass the last result's image as `into` to use its memory again. */
export function blendImage(
  settings: PartialBlendSettings,
  { src, src1, dst, draws = 1 }: ImageInputs,
  formatName: string,
  into?: FloatImage,
): ImageResult {
  const sameSize = (other: FloatImage): boolean => other.width === dst.width && other.height === dst.height;
  if (!sameSize(src)) throw new RangeError('The source and the destination must have one size.');
  const image = into && sameSize(into) ? into : createImage(dst.width, dst.height);
  const format = findFormat(formatName);
  if (!format) {
    image.data.fill(NaN);
    return { image, gaps: notAColorFormat(formatName) };
  }
  const plan = planBlend(settings, format);
  const held = storedImage(dst, formatName).data;
  const hasGaps = runPlan(plan, src.data, src1, held, image.data, clamp(Math.floor(draws), 0, MAX_DRAWS));
  image.heldAs = formatName;
  // The kernel also counts the gaps in channels that the mask then leaves out.
  return hasGaps && image.data.some(Number.isNaN) ? { image, gaps: explainGaps(plan) } : { image };
}
