import { blendImage, createImage, MAX_DRAWS, pixelAt, type FloatImage, type ImageResult } from './image';
import { blendPixel, type PixelInputs } from './pixel';
import type { PartialBlendSettings, Rgba } from './settings';

/** A quad that covers part of the destination. Its top left corner is at `x`, `y`, and it lies wholly inside. */
export interface Sprite {
  x: number;
  y: number;
  image: FloatImage;
}

/** As `ImageInputs`, with a source made of quads that are drawn one after another, each `draws` times. */
export interface SpriteInputs {
  sprites: readonly Sprite[];
  src1: Rgba;
  dst: FloatImage;
  draws?: number;
}

/** Calls `copy` with the start of each of a sprite's rows, in itself and in the whole image, and the row's length. */
function eachRow(
  { x, y, image }: Sprite,
  whole: FloatImage,
  copy: (own: number, inWhole: number, length: number) => void,
): void {
  for (let row = 0; row < image.height; row++) {
    copy(4 * row * image.width, 4 * ((y + row) * whole.width + x), 4 * image.width);
  }
}

/** Blends each sprite with what the earlier ones left. A pixel that none covers keeps the destination's value. */
export function blendSprites(
  settings: PartialBlendSettings,
  { sprites, src1, dst, draws = 1 }: SpriteInputs,
  formatName: string,
): ImageResult {
  const [first] = sprites;
  if (sprites.length === 1 && first?.image.data.length === dst.data.length) {
    return blendImage(settings, { src: first.image, src1, dst, draws }, formatName);
  }
  const { image } = blendImage(settings, { src: dst, src1, dst, draws: 0 }, formatName);
  const result: ImageResult = { image };
  for (const sprite of sprites) {
    const patch = { ...createImage(sprite.image.width, sprite.image.height), heldAs: formatName };
    eachRow(sprite, image, (own, at, length) => patch.data.set(image.data.subarray(at, at + length), own));
    const { gaps } = blendImage(settings, { src: sprite.image, src1, dst: patch, draws }, formatName, patch);
    eachRow(sprite, image, (own, at, length) => image.data.set(patch.data.subarray(own, own + length), at));
    if (gaps) result.gaps = gaps;
  }
  return result;
}

/** What the last sprite that covers a pixel was blended with there. Undefined when none covers it. */
export function topFragmentAt(
  settings: PartialBlendSettings,
  { sprites, src1, dst, draws = 1 }: SpriteInputs,
  formatName: string,
  x: number,
  y: number,
): PixelInputs | undefined {
  let top: PixelInputs | undefined;
  for (const sprite of sprites) {
    const [column, row] = [x - sprite.x, y - sprite.y];
    if (column < 0 || row < 0 || column >= sprite.image.width || row >= sprite.image.height) continue;
    const below = top && blendPixel(settings, top, formatName, Math.min(draws, MAX_DRAWS));
    const held = below ? (below.status === 'known' ? below.color : below.partial) : pixelAt(dst, x, y);
    top = { src: pixelAt(sprite.image, column, row), src1, dst: held };
  }
  return top;
}
