import { findFormat } from './format';
import { mapChannels, type Rgba } from './settings';

/** A colour as a user wrote it. */
export interface SampleColor {
  rgba: Rgba;
  /** A colour as seen on screen (`#rrggbbaa`), and not the numbers that a shader reads or writes (`R,G,B,A`). */
  onScreen: boolean;
}

export const DEFAULT_COLORS = { src: '#ff800080', src1: '#40c0ffc0', dst: '#2040c0ff' } as const;

export function srgbToLinear(encoded: number): number {
  return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
}

export function linearToSrgb(linear: number): number {
  return linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055;
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

const HEX = /^#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Reads `R,G,B,A`, `#rrggbbaa`, `#rrggbb`, `#rgba` or `#rgb`. */
export function parseColor(text: string): SampleColor | undefined {
  const trimmed = text.trim();
  if (HEX.test(trimmed)) {
    const digits = trimmed.length <= 5 ? trimmed.slice(1).replace(/./g, '$&$&') : trimmed.slice(1);
    const byte = (channel: number): number => parseInt(digits.slice(2 * channel, 2 * channel + 2) || 'ff', 16);
    return { rgba: mapChannels((channel) => byte(channel) / 255), onScreen: true };
  }
  const parts = trimmed.split(',').map((part) => part.trim());
  if (parts.length !== 4 || !parts.every((part) => DECIMAL.test(part))) return undefined;
  const rgba = mapChannels((channel) => Number(parts[channel]));
  return rgba.every(Number.isFinite) ? { rgba, onScreen: false } : undefined;
}

/** What a shader reads or writes for a colour: decoded for an sRGB format, and spread over an integer one's range. */
export function shaderColor({ rgba, onScreen }: SampleColor, formatName: string): Rgba {
  const format = onScreen ? findFormat(formatName) : undefined;
  if (format?.kind === 'srgb') return mapChannels((c) => (c < 3 ? srgbToLinear(rgba[c]) : rgba[c]));
  if (format?.kind === 'integer') return mapChannels((c) => Math.round(rgba[c] * format.channels[c].max));
  return rgba;
}

/** The reverse of `shaderColor`, clamped to what a screen can show. */
export function screenColor(color: Rgba, formatName: string): Rgba {
  const format = findFormat(formatName);
  return mapChannels((c) => {
    const range = format?.kind === 'integer' ? format.channels[c].max || 1 : 1;
    const value = clamp(color[c] / range, 0, 1);
    return format?.kind === 'srgb' && c < 3 ? linearToSrgb(value) : value;
  });
}

/** `#rrggbbaa` for a colour as seen on screen. */
export function toHex(color: Rgba): string {
  const bytes = color.map((value) => Math.round(clamp(value, 0, 1) * 255));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

export function premultiply([r, g, b, a]: Rgba): Rgba {
  return [r * a, g * a, b * a, a];
}

/** Up to three decimals, without trailing zeros. NaN, a channel with no known value, is `?`. */
export function formatNumber(value: number): string {
  if (Number.isNaN(value)) return '?';
  const digits = Math.abs(value) >= 100 ? 1 : 3;
  return String(Number(value.toFixed(digits))).replace(/^-/, '−');
}

/** `(1, 0.5, 0)`, or a lone number without brackets. */
export function formatNumbers(values: readonly number[]): string {
  const text = values.map(formatNumber).join(', ');
  return values.length > 1 ? `(${text})` : text;
}
