import { CHANNELS, type Block, type Pixels } from './block';
import { clamp, srgbToLinear } from './color';
import { Encoding, type AttachmentFormat, type Channel } from './format';
import { RGBA_MASK } from './settings';

/** Fine enough that no bucket holds two of the 255 points where the nearest sRGB code changes. */
const SRGB_BUCKETS = 4096;
const SRGB_VALUES = Float64Array.from({ length: 256 }, (_, code) => srgbToLinear(code / 255));
const SRGB_UPPER_BOUNDS = Float64Array.from({ length: 256 }, (_, code) => srgbToLinear((code + 0.5) / 255));
const SRGB_FIRST_CODES = new Uint8Array(SRGB_BUCKETS + 1);
for (let bucket = 0, code = 0; bucket <= SRGB_BUCKETS; bucket++) {
  if (bucket / SRGB_BUCKETS >= SRGB_UPPER_BOUNDS[code]!) code++;
  SRGB_FIRST_CODES[bucket] = code;
}

/** The nearest 8-bit sRGB code of a linear value from 0 to 1, without the cost of a power. */
export function srgbCode(linear: number): number {
  const code = SRGB_FIRST_CODES[(linear * SRGB_BUCKETS) | 0]!;
  return linear >= SRGB_UPPER_BOUNDS[code]! ? code + 1 : code;
}

/** Adding a number so large that it has no fraction, and taking it away, rounds faster than `Math.round`. */
export function nearestInteger(value: number): number {
  return value + 1.5 * 2 ** 52 - 1.5 * 2 ** 52;
}

export function nearestSmallFloat(value: number, steps: number, step: number): number {
  if (Math.abs(value) < 2 ** -14) return nearestInteger(value * steps * 2 ** 14) * step * 2 ** -14;
  // Veltkamp's splitting keeps the high bits of a double.
  const scaled = value * (step * 2 ** 52 + 1);
  return scaled - (scaled - value);
}

/**
 * What a shader would read back after `unclamped` was written to a channel. Vulkan lets too large a float become the
 * largest one or infinity, and this takes the first.
 */
export function store(unclamped: number, { encoding, min, max, steps, step }: Channel): number {
  return encode(clamp(unclamped, min, max), encoding, steps, step);
}

/** As `store`, for a loop that has read the channel's fields beforehand. V8 would read them again at each turn. */
export function encode(value: number, encoding: Encoding, steps: number, step: number): number {
  if (encoding === Encoding.Fixed) return nearestInteger(value * steps) * step;
  if (encoding === Encoding.SmallFloat) return nearestSmallFloat(value, steps, step);
  return encoding === Encoding.Srgb && value >= 0 ? SRGB_VALUES[srgbCode(value)]! : value;
}

/** Finishes a format whose red, green and blue share an exponent, once all three are written. */
export function shareExponent({ out, start, end }: Block, { bits }: Channel): void {
  for (let at = start; at < end; at += 4) {
    const largest = Math.max(out[at]!, out[at + 1]!, out[at + 2]!);
    let step = 2 ** (Math.max(-16, Math.floor(Math.log2(largest))) + 1 - bits);
    if (Math.round(largest / step) === 2 ** bits) step *= 2;
    for (let i = at; i < at + 3; i++) out[i] = Math.round(out[i]! / step) * step;
  }
}

function storeEvery(stride: number, first: number, from: Pixels, shift: number, block: Block, channel: Channel): void {
  const { out, end } = block;
  if (channel.encoding !== Encoding.Fixed) {
    for (let i = first; i < end; i += stride) out[i] = store(from[i - shift]!, channel);
    return;
  }
  // The usual encoding, with its fields read once and not at each turn of the loop.
  const { min, max, steps, step } = channel;
  for (let i = first; i < end; i += stride) out[i] = nearestInteger(clamp(from[i - shift]!, min, max) * steps) * step;
}

/** Writes the channels in `mask` to the block. `from[0]` goes with the block's index `shift`. */
export function storeChannels(from: Pixels, shift: number, block: Block, format: AttachmentFormat, mask: number): void {
  const [red] = format.channels;
  const alike = format.channels.every(({ encoding, bits }) => encoding === red.encoding && bits === red.bits);
  if (alike && mask === RGBA_MASK) return storeEvery(1, block.start, from, shift, block, red);
  for (const c of CHANNELS) if (mask & (1 << c)) storeEvery(4, block.start + c, from, shift, block, format.channels[c]);
}
