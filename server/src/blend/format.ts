import { COLOR_FORMATS } from '../vulkan/generated/formats';
import type { ColorFormat } from '../vulkan/types';
import type { ChannelIndex } from './block';

export const DEFAULT_FORMAT = 'VK_FORMAT_R8G8B8A8_UNORM';

/** Every uncompressed colour format. */
export const FORMAT_NAMES: readonly string[] = Object.keys(COLOR_FORMATS);

/** `Exact` needs no rounding beyond that of the array that holds it. */
export const enum Encoding {
  Fixed,
  SmallFloat,
  Srgb,
  Exact,
  SharedExponent,
}

/** How one channel is stored. `min` and `max` are what a shader would read, and are equal for a missing channel. */
export interface Channel {
  encoding: Encoding;
  bits: number;
  min: number;
  max: number;
  /** The steps in 1.0. For a small float, those between 1 and 2. */
  steps: number;
  /** 1 / `steps` */
  step: number;
}

export interface AttachmentFormat {
  name: string;
  /** `other` is a scaled, boolean or fixed-point format, for which Vulkan defines neither blending nor logic. */
  kind: 'normalized' | 'srgb' | 'float' | 'integer' | 'other';
  channels: readonly [Channel, Channel, Channel, Channel];
  /** The channels that it has, as a write mask. */
  mask: number;
  /** What sources and factors are clamped to before blending. */
  min: number;
  max: number;
}

const KINDS: Partial<Record<ColorFormat['numeric'], AttachmentFormat['kind']>> = {
  UNORM: 'normalized',
  SNORM: 'normalized',
  SRGB: 'srgb',
  UFLOAT: 'float',
  SFLOAT: 'float',
  UINT: 'integer',
  SINT: 'integer',
};

const FRACTION_BITS: Record<number, number> = { 10: 5, 11: 6, 16: 10, 32: 23, 64: 52 };
const LARGEST_EXPONENT: Record<number, number> = { 32: 127, 64: 1023 };

function channel(encoding: Encoding, bits: number, min: number, max: number, steps = 1): Channel {
  return { encoding, bits, min, max, steps, step: 1 / steps };
}

function floatChannel(bits: number, signed: boolean): Channel {
  const fraction = FRACTION_BITS[bits];
  // E5B9G9R9 lists only the nine bits that each channel has to itself.
  if (fraction === undefined) return channel(Encoding.SharedExponent, bits, 0, 65408);
  const max = (2 - 2 ** -fraction) * 2 ** (LARGEST_EXPONENT[bits] ?? 15);
  return channel(bits > 16 ? Encoding.Exact : Encoding.SmallFloat, bits, signed ? -max : 0, max, 2 ** fraction);
}

function describeChannel({ numeric, bits: allBits }: ColorFormat, index: ChannelIndex): Channel {
  const bits = allBits[index];
  const isAlpha = index === 3;
  if (bits === 0) return channel(Encoding.Fixed, 0, Number(isAlpha), Number(isAlpha));
  const half = 2 ** (bits - 1);
  const whole = bits > 32 ? Encoding.Exact : Encoding.Fixed;
  switch (numeric) {
    case 'UNORM':
    case 'SRGB':
      return channel(numeric === 'SRGB' && !isAlpha ? Encoding.Srgb : Encoding.Fixed, bits, 0, 1, 2 * half - 1);
    case 'SNORM':
      return channel(Encoding.Fixed, bits, -1, 1, half - 1);
    case 'UINT':
    case 'USCALED':
      return channel(whole, bits, 0, 2 * half - 1);
    case 'SINT':
    case 'SSCALED':
      return channel(whole, bits, -half, half - 1);
    case 'SFIXED5':
      return channel(Encoding.Fixed, bits, -half / 32, (half - 1) / 32, 32);
    case 'BOOL':
      return channel(Encoding.Fixed, bits, 0, 1);
    case 'UFLOAT':
    case 'SFLOAT':
      return floatChannel(bits, numeric === 'SFLOAT');
  }
}

function describeFormat(name: string, format: ColorFormat): AttachmentFormat {
  const kind = KINDS[format.numeric] ?? 'other';
  const clamps = kind === 'normalized' || kind === 'srgb';
  const at = (index: ChannelIndex): Channel => describeChannel(format, index);
  return {
    name,
    kind,
    channels: [at(0), at(1), at(2), at(3)],
    mask: format.bits.reduce((mask, bits, index) => (bits > 0 ? mask | (1 << index) : mask), 0),
    min: clamps ? (format.numeric === 'SNORM' ? -1 : 0) : -Infinity,
    max: clamps ? 1 : Infinity,
  };
}

const described = new Map<string, AttachmentFormat>();

/** Undefined for a name that is not an uncompressed colour format. */
export function findFormat(name: string): AttachmentFormat | undefined {
  const format = Object.hasOwn(COLOR_FORMATS, name) ? COLOR_FORMATS[name] : undefined;
  if (format && !described.has(name)) described.set(name, describeFormat(name, format));
  return described.get(name);
}

export function shortFormatName(name: string): string {
  return name.replace(/^VK_FORMAT_/, '');
}
