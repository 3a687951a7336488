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
  sourceColor,
  isConventionOpen,
  type ShaderWrites,
  type PartialBlendSettings,
  type PixelInputs,
  type Rgba,
  type SampleColor,
  type View,
} from '../../../server/src/blend';
import type { PanelState, PanelStates } from '../../../server/src/blend/panel-state';
import type { Inputs } from '../../shared/saved-state';

export type ColorName = keyof typeof DEFAULT_COLORS;

/** What a state is tried under, with every default filled in. */
export interface Conditions extends Omit<Inputs, ColorName | 'format'> {
  colors: Record<ColorName, string>;
  format: string;
  /** The format that holds unless the user chooses another, and whether the code gave it. */
  defaultFormat: { name: string; fromCode: boolean };
  /** What the pipeline's shader is known to write. */
  writes?: ShaderWrites;
}

/** One set of settings under those conditions: the code's, the draft's or a preset's. */
export interface Trial {
  /** With `null` for each unknown member. */
  written: PartialBlendSettings;
  /** What is drawn: an unknown switch or mask has its usual value, and a note says so. */
  settings: PartialBlendSettings;
  format: string;
  premultiplied: { src: boolean; dst: boolean };
  constants?: ShaderWrites['constants'];
  intensity: number;
  draws: number;
  /** The sample colours as the blend unit gets them. */
  sample: PixelInputs;
}

export function conditionsOf(
  inputs: Inputs,
  state: PanelState | undefined,
  configured: PanelStates['preview'],
): Conditions {
  const codeFormat = state?.format ?? null;
  const color = (name: ColorName, fromConfig?: string): string =>
    inputs[name] ?? (fromConfig && parseColor(fromConfig) ? fromConfig : DEFAULT_COLORS[name]);
  const assumed = findFormat(configured.format ?? '')?.name ?? DEFAULT_FORMAT;
  const defaultFormat = { name: codeFormat ?? assumed, fromCode: codeFormat !== null };
  return {
    ...inputs,
    colors: { src: color('src', configured.src), src1: color('src1'), dst: color('dst', configured.dst) },
    format: inputs.format ?? defaultFormat.name,
    defaultFormat,
    writes: state?.shader?.writes,
  };
}

/** For the colours of `Conditions`, which have all been parsed once already. */
export function sampleColor(text: string): SampleColor {
  return parseColor(text) ?? { rgba: [0, 0, 0, 0], onScreen: true };
}

export function trialOf(written: PartialBlendSettings, conditions: Conditions): Trial {
  const settings = assume(written);
  const { colors, format, shaderAlpha, intensity, draws, writes } = conditions;
  const expected = expectsPremultiplied(settings);
  const isPremultiplied =
    shaderAlpha === 'expected' ? writes?.premultiplied || expected.src : shaderAlpha === 'premultiplied';
  const premultiplied = { ...expected, src: isPremultiplied };
  const read = (name: ColorName): Rgba => shaderColor(sampleColor(colors[name]), format);
  const bright = mapChannels((c) => read('src')[c] * (c < 3 ? intensity : 1));
  const dst = premultiplied.dst ? premultiply(read('dst')) : read('dst');
  const sample = { src: sourceColor(bright, premultiplied.src, writes), src1: read('src1'), dst };
  return { written, settings, format, premultiplied, constants: writes?.constants, intensity, draws, sample };
}

/** The same settings with the other kind of source alpha, where nothing says which kind the shader writes. */
export function otherConventionOf(trial: Trial, conditions: Conditions): Trial | undefined {
  if (conditions.shaderAlpha !== 'expected' || !isConventionOpen(trial.settings, conditions.writes)) return undefined;
  return trialOf(trial.written, { ...conditions, shaderAlpha: trial.premultiplied.src ? 'straight' : 'premultiplied' });
}

export const inputView = ({ premultiplied }: Trial, side: 'src' | 'dst'): View =>
  premultiplied[side] ? 'premultiplied' : 'straight';

/** The result is in the attachment, so it holds its transparency as the destination does. */
export const resultView = (trial: Trial, ignoreAlpha: boolean): View =>
  ignoreAlpha ? 'color' : inputView(trial, 'dst');
