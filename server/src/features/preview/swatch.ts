/**
 * The small pictures of hover and completion. The source is a bar that runs from opaque to clear, with the sample
 * colour in its middle. It is drawn over the sample destination, which has a ramp of greys along its foot.
 * That makes only four different rows of pixels, so only those are blended.
 */
import {
  blendSprites,
  createImage,
  displayBytes,
  findFormat,
  mapChannels,
  shaderColor,
  type FloatImage,
  type PartialBlendSettings,
  type PixelInputs,
  type Rgba,
  type View,
} from '../../blend';
import { pngDataUri } from './png';

export interface SwatchSubject {
  settings: PartialBlendSettings;
  inputs: PixelInputs;
  format: string;
  /** Whether each colour counts as premultiplied. */
  convention: { src: boolean; dst: boolean };
  /** The shader writes one alpha, so the bar does not fade. */
  hasFixedAlpha: boolean;
}

export interface Size {
  width: number;
  height: number;
}

export type Tile = 'source' | 'destination' | 'result' | 'alpha';

const ROWS = { above: 0, onSample: 1, onRamp: 2, below: 3 };
/** Mid greys, which stand out from light and dark themes alike. */
const CHECKER = [204, 160] as const;
const BORDER = 128;
const CHECKER_SIZE = 6;

function paintRows(width: number, height: number, colorAt: (across: number, row: number) => Rgba): FloatImage {
  const image = createImage(width, height);
  for (let row = 0; row < height; row++) {
    for (let x = 0; x < width; x++) image.data.set(colorAt(x / (width - 1), row), 4 * (row * width + x));
  }
  return image;
}

function fade(src: Rgba, premultiplied: boolean, across: number): Rgba {
  const third = 3 * across;
  const alpha = third < 1 ? 1 + (src[3] - 1) * third : src[3] * Math.min(1, 3 - third);
  const scale = premultiplied && src[3] > 0 ? alpha / src[3] : 1;
  return mapChannels((c) => (c === 3 ? alpha : src[c] * scale));
}

function rowAt(y: number, height: number): number {
  const down = (y + 0.5) / height;
  if (down < 0.62) return down < 0.18 ? ROWS.above : ROWS.onSample;
  return down < 0.82 ? ROWS.onRamp : ROWS.below;
}

function flatten(bytes: Uint8ClampedArray, row: number, width: number, checkerRow: number): Uint8Array {
  const pixels = new Uint8Array(3 * width).fill(BORDER);
  for (let x = 1; x < width - 1; x++) {
    const at = 4 * (row * width + x);
    const behind = CHECKER[(Math.floor(x / CHECKER_SIZE) + checkerRow) & 1]!;
    const alpha = bytes[at + 3]! / 255;
    for (let c = 0; c < 3; c++) pixels[3 * x + c] = Math.round(behind + (bytes[at + c]! - behind) * alpha);
  }
  return pixels;
}

function encode(image: FloatImage, format: string, view: View, height: number): string {
  const bytes = displayBytes(image, format, view);
  const border = new Uint8Array(3 * image.width).fill(BORDER);
  const flattened: Uint8Array[] = [];
  const rows = Array.from({ length: height }, (_, y) => {
    if (y === 0 || y === height - 1) return border;
    const [row, checkerRow] = [rowAt(y, height), Math.floor(y / CHECKER_SIZE) & 1];
    return (flattened[2 * row + checkerRow] ??= flatten(bytes, row, image.width, checkerRow));
  });
  return pngDataUri(rows);
}

function paint(
  { settings, inputs, format, convention: premultiplied, hasFixedAlpha }: SwatchSubject,
  { width, height }: Size,
): (tile: Tile) => string {
  const margin = Math.round(width * 0.09);
  const fades = !hasFixedAlpha && findFormat(format)?.kind !== 'integer';
  const sourceAt = (across: number): Rgba => (fades ? fade(inputs.src, premultiplied.src, across) : inputs.src);
  const bar = paintRows(width - 2 * margin, 2, sourceAt);
  const grey = (level: number): Rgba => shaderColor({ rgba: [level, level, level, 1], onScreen: true }, format);
  const dst = paintRows(width, 4, (across, row) => (row < ROWS.onRamp ? inputs.dst : grey(across)));
  const sprites = [{ x: margin, y: ROWS.onSample, image: bar }];
  const { image } = blendSprites(settings, { sprites, src1: inputs.src1, dst }, format);
  const transparent = (side: 'src' | 'dst'): View => (premultiplied[side] ? 'premultiplied' : 'straight');

  return (tile) => {
    if (tile === 'destination') return encode(dst, format, transparent('dst'), height);
    if (tile !== 'source') return encode(image, format, tile === 'alpha' ? 'alpha' : 'color', height);
    const src = createImage(width, 4);
    for (const row of [ROWS.onSample, ROWS.onRamp]) {
      src.data.set(bar.data.subarray(0, 4 * bar.width), 4 * (row * width + margin));
    }
    return encode(src, format, transparent('src'), height);
  };
}

/** Each key of a name that is typed asks for the same few dozen. */
const MOST_KEPT_TILES = 400;
const tiles = new Map<string, string>();

/** Gives a function that makes each tile as a PNG data URI. */
export function drawSwatch(subject: SwatchSubject, size: Size): (tile: Tile) => string {
  const { settings, inputs, format, convention, hasFixedAlpha } = subject;
  // JSON has no infinity.
  const key = JSON.stringify([settings, inputs, format, convention, hasFixedAlpha, size], (_, value: unknown) =>
    typeof value === 'number' ? String(value) : value,
  );
  let painted: ((tile: Tile) => string) | undefined;
  return (tile) => {
    if (tiles.size >= MOST_KEPT_TILES) tiles.clear();
    const uri = tiles.get(tile + key) ?? (painted ??= paint(subject, size))(tile);
    tiles.set(tile + key, uri);
    return uri;
  };
}
