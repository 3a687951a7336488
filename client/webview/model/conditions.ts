import {
  assume,
  DEFAULT_COLORS,
  DEFAULT_FORMAT,
  expectsPremultiplied,
  findFormat,
  mapChannels,
  parseColor,
  premultiply,
  shaderColor,
  type PartialBlendSettings,
  type PixelInputs,
  type Rgba,
  type SampleColor,
  type View,
} from '../../../server/src/blend';
import type { PanelStates } from '../../../server/src/blend/panel-state';
import type { Inputs } from '../../shared/saved-state';

export type ColorName = keyof typeof DEFAULT_COLORS;

/** What a state is tried under, with every default filled in. */
export interface Conditions extends Omit<Inputs, ColorName | 'format'> {
  colors: Record<ColorName, string>;
  format: string;
  /** The format that holds unless the user chooses another, and whether the code gave it. */
  defaultFormat: { name: string; fromCode: boolean };
}

/** One set of settings under those conditions: the code's, the draft's or a preset's. */
export interface Trial {
  /** With `null` for each unknown member. */
  written: PartialBlendSettings;
  /** What is drawn: an unknown switch or mask has its usual value, and a note says so. */
  settings: PartialBlendSettings;
  format: string;
  premultiplied: { src: boolean; dst: boolean };
  intensity: number;
  draws: number;
  /** The sample colours as the blend unit gets them. */
  sample: PixelInputs;
}

export function conditionsOf(
  inputs: Inputs,
  codeFormat: string | null,
  configured: PanelStates['preview'],
): Conditions {
  const color = (name: ColorName, fromConfig?: string): string =>
    inputs[name] ?? (fromConfig && parseColor(fromConfig) ? fromConfig : DEFAULT_COLORS[name]);
  const assumed = findFormat(configured.format ?? '')?.name ?? DEFAULT_FORMAT;
  const defaultFormat = { name: codeFormat ?? assumed, fromCode: codeFormat !== null };
  return {
    ...inputs,
    colors: { src: color('src', configured.src), src1: color('src1'), dst: color('dst', configured.dst) },
    format: inputs.format ?? defaultFormat.name,
    defaultFormat,
  };
}

/** For the colours of `Conditions`, which have all been parsed once already. */
export function sampleColor(text: string): SampleColor {
  return parseColor(text) ?? { rgba: [0, 0, 0, 0], onScreen: true };
}

export function trialOf(written: PartialBlendSettings, conditions: Conditions): Trial {
  const settings = assume(written);
  const { colors, format, shaderAlpha, intensity, draws } = conditions;
  const expected = expectsPremultiplied(settings);
  const premultiplied = { ...expected, ...(shaderAlpha !== 'expected' && { src: shaderAlpha === 'premultiplied' }) };
  const read = (name: ColorName): Rgba => shaderColor(sampleColor(colors[name]), format);
  const stored = (side: 'src' | 'dst'): Rgba => (premultiplied[side] ? premultiply(read(side)) : read(side));
  const src = stored('src');
  const sample = { src: mapChannels((c) => src[c] * (c < 3 ? intensity : 1)), src1: read('src1'), dst: stored('dst') };
  return { written, settings, format, premultiplied, intensity, draws, sample };
}

export const inputView = ({ premultiplied }: Trial, side: 'src' | 'dst'): View =>
  premultiplied[side] ? 'premultiplied' : 'straight';

/** The result is in the attachment, so it holds its transparency as the destination does. */
export const resultView = (trial: Trial, ignoreAlpha: boolean): View =>
  ignoreAlpha ? 'color' : inputView(trial, 'dst');
