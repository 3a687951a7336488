import { CHANNELS, COLOR_CHANNELS, type Plane, type Planes } from './block';
import { clamp, srgbToLinear } from './color';
import type { AttachmentFormat, Channel } from './format';

function roundFixed(from: Plane, to: Plane, count: number, { min, max, precision }: Channel): void {
  for (let i = 0; i < count; i++) to[i] = Math.floor(clamp(from[i]!, min, max) * precision + 0.5) / precision;
}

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
  return code + Number(linear >= SRGB_UPPER_BOUNDS[code]!);
}

function roundSrgb(from: Plane, to: Plane, count: number): void {
  for (let i = 0; i < count; i++) {
    const value = clamp(from[i]!, 0, 1);
    to[i] = Number.isNaN(value) ? NaN : SRGB_VALUES[srgbCode(value)]!;
  }
}

/** For the floats with a 5-bit exponent. Vulkan lets too large a value become the largest one, or infinity. */
function roundSmallFloat(from: Plane, to: Plane, count: number, { min, max, precision }: Channel): void {
  const smallestNormal = 2 ** -14;
  // Adding and taking away a large number makes the processor drop the low bits (Veltkamp's splitting).
  const splitter = 2 ** (52 - precision) + 1;
  const subnormalShift = 1.5 * 2 ** (52 - 14 - precision);
  for (let i = 0; i < count; i++) {
    const value = clamp(from[i]!, min, max);
    const scaled = value * splitter;
    to[i] = Math.abs(value) < smallestNormal ? value + subnormalShift - subnormalShift : scaled - (scaled - value);
  }
}

function roundWideFloat(from: Plane, to: Plane, count: number, { min, max, bits }: Channel): void {
  if (bits === 32) for (let i = 0; i < count; i++) to[i] = Math.fround(clamp(from[i]!, min, max));
  else for (let i = 0; i < count; i++) to[i] = clamp(from[i]!, min, max);
}

function roundSharedExponent(from: Planes, to: Planes, count: number, { max, bits }: Channel): void {
  for (let i = 0; i < count; i++) {
    const largest = clamp(Math.max(from[0][i]!, from[1][i]!, from[2][i]!), 0, max);
    let step = 2 ** (Math.max(-16, Math.floor(Math.log2(largest))) + 1 - bits);
    if (Math.floor(largest / step + 0.5) === 2 ** bits) step *= 2;
    for (const c of COLOR_CHANNELS) to[c][i] = Math.floor(clamp(from[c][i]!, 0, max) / step + 0.5) * step;
  }
}

/** Sets the channels in `mask` to what a shader would read back after `from` was written to the attachment. */
export function roundToFormat(from: Planes, to: Planes, count: number, format: AttachmentFormat, mask: number): void {
  for (const c of CHANNELS) {
    if (!(mask & (1 << c))) continue;
    const channel = format.channels[c];
    if (channel.encoding === 'fixed') roundFixed(from[c], to[c], count, channel);
    else if (channel.encoding === 'srgb') roundSrgb(from[c], to[c], count);
    else if (channel.encoding === 'absent') to[c].fill(channel.max, 0, count);
    else if (channel.encoding === 'float' && channel.bits > 16) roundWideFloat(from[c], to[c], count, channel);
    else if (channel.encoding === 'float') roundSmallFloat(from[c], to[c], count, channel);
    else if (c === 0) roundSharedExponent(from, to, count, channel);
  }
}
