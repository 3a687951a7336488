import { COLOR_FORMATS } from '../vulkan/generated/formats';
import type { ColorFormat } from '../vulkan/types';

export const DEFAULT_FORMAT = 'VK_FORMAT_R8G8B8A8_UNORM';

/** Every uncompressed colour format. */
export const FORMAT_NAMES: readonly string[] = Object.keys(COLOR_FORMATS);

/** How one channel is stored. `min` and `max` are the values that a shader would read. */
export interface Channel {
  encoding: 'absent' | 'fixed' | 'srgb' | 'float' | 'shared-exponent';
  bits: number;
  min: number;
  max: number;
  /** Fixed: the steps in 1.0. Float: the bits of the fraction. */
  precision: number;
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

function floatChannel(bits: number, signed: boolean): Channel {
  const precision = FRACTION_BITS[bits];
  // E5B9G9R9 lists only the nine bits that each channel has to itself.
  if (precision === undefined) return { encoding: 'shared-exponent', bits, min: 0, max: 65408, precision: bits };
  const max = (2 - 2 ** -precision) * 2 ** (LARGEST_EXPONENT[bits] ?? 15);
  return { encoding: 'float', bits, min: signed ? -max : 0, max, precision };
}

function describeChannel({ numeric, bits: allBits }: ColorFormat, index: 0 | 1 | 2 | 3): Channel {
  const bits = allBits[index];
  const isAlpha = index === 3;
  const fixed = (min: number, max: number, precision: number): Channel => ({
    encoding: 'fixed',
    bits,
    min,
    max,
    precision,
  });
  if (bits === 0) return { ...fixed(Number(isAlpha), Number(isAlpha), 1), encoding: 'absent' };
  const half = 2 ** (bits - 1);
  switch (numeric) {
    case 'UNORM':
      return fixed(0, 1, 2 * half - 1);
    case 'SRGB':
      return { ...fixed(0, 1, 2 * half - 1), encoding: isAlpha ? 'fixed' : 'srgb' };
    case 'SNORM':
      return fixed(-1, 1, half - 1);
    case 'UINT':
    case 'USCALED':
      return fixed(0, 2 * half - 1, 1);
    case 'SINT':
    case 'SSCALED':
      return fixed(-half, half - 1, 1);
    case 'SFIXED5':
      return fixed(-half / 32, (half - 1) / 32, 32);
    case 'BOOL':
      return fixed(0, 1, 1);
    case 'UFLOAT':
    case 'SFLOAT':
      return floatChannel(bits, numeric === 'SFLOAT');
  }
}

function describeFormat(name: string, format: ColorFormat): AttachmentFormat {
  const kind = KINDS[format.numeric] ?? 'other';
  const clamps = kind === 'normalized' || kind === 'srgb';
  const channel = (index: 0 | 1 | 2 | 3): Channel => describeChannel(format, index);
  return {
    name,
    kind,
    channels: [channel(0), channel(1), channel(2), channel(3)],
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
