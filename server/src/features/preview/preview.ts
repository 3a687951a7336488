import {
  assume,
  blendPixel,
  DEFAULT_COLORS,
  DEFAULT_FORMAT,
  equationsOf,
  expectsPremultiplied,
  findFormat,
  modeOf,
  parseColor,
  screenColor,
  shaderColor,
  sourceColor,
  toHex,
  withCoverage,
  workedEquations,
  type Equations,
  type Mode,
  type PartialBlendSettings,
  type PixelInputs,
  type PixelResult,
  type Rgba,
  type ShaderWrites,
  type WorkedEquations,
} from '../../blend';
import type { StateEntry } from '../../pipeline';
import { enumeratorName } from '../../vulkan';
import { coversByAlpha } from './facts';
import { notesOf } from './notes';
import { drawnSettings, inUnseenStruct, possibleFormats } from './settings';

export { membersOf } from './settings';

/** Colours are `#rrggbbaa` or `R,G,B,A`. One that is absent or cannot be read gets the default. */
export interface PreviewColors {
  src?: string;
  src1?: string;
  dst?: string;
  format?: string;
}

/** Sample colours with straight alpha, and the format to assume where the code gives none. */
export interface PreviewOptions extends PreviewColors {
  /** From the command line. These colours are never premultiplied, and this format overrides the code's. */
  exact?: PreviewColors;
}

/** What is known of the source, or is to be tried. Without either, it is what the mode expects. */
export interface Source {
  writes?: ShaderWrites;
  premultiplied?: boolean;
}

/** Some settings at work on the sample colours. */
export interface Illustration {
  mode: Mode;
  settings: PartialBlendSettings;
  /** The C name. */
  format: string;
  formatAssumed: boolean;
  /** The colours that were blended, as a shader writes and reads them. */
  inputs: PixelInputs;
  /** Which sample colours were multiplied by their alpha, because the mode expects it. */
  premultiplied: { src: boolean; dst: boolean };
  /** Whether each colour counts as premultiplied, also where it is opaque. */
  convention: { src: boolean; dst: boolean };
  hasFixedAlpha: boolean;
  shown: PixelResult;
  equations: Equations;
  worked: WorkedEquations;
}

/**
 * In `settings`, an unknown switch or mask has its usual value, so that the rest of the state can still be shown, and
 * a note says so. Factors, operations and constants are never filled in.
 */
export interface Preview extends Illustration {
  /** The answer: `null` where it is unknown or undefined. */
  result: Rgba | null;
  /** Sentences on what is unknown, undefined, dynamic or assumed. They hold source text, between backticks. */
  notes: string[];
}

/** The mode that an entry draws with. It is "dynamic" when commands set its equation. */
export function modeOfEntry(entry: StateEntry): Mode {
  const mode = withCoverage(modeOf(drawnSettings(entry)), coversByAlpha(entry));
  const isDynamic = mode.name === 'unknown' && entry.dynamic.some((state) => /_(EQUATION|ADVANCED)_/.test(state));
  return isDynamic ? { ...mode, name: 'dynamic', title: 'Dynamic blend equation' } : mode;
}

/** The attachment's colour format, when the code says. */
export function formatOf(entry: StateEntry): string | undefined {
  const name = entry.format.value === undefined ? undefined : enumeratorName('VkFormat', entry.format.value);
  return name !== undefined && findFormat(name) ? name : undefined;
}

function assumedFormat({ format }: PreviewOptions): string {
  return format !== undefined && findFormat(format) ? format : DEFAULT_FORMAT;
}

/** The colours to blend with these settings. */
function sampleInputs(
  settings: PartialBlendSettings,
  format: string,
  options: PreviewOptions,
  { writes, premultiplied: tried }: Source,
): Pick<Illustration, 'inputs' | 'premultiplied' | 'convention' | 'hasFixedAlpha'> {
  const expects = expectsPremultiplied(settings);
  const convention = { ...expects, src: tried ?? (writes?.premultiplied || expects.src) };
  const premultiplied = { src: false, dst: false };
  const colorOf = (name: keyof PixelInputs): Rgba => {
    const exact = parseColor(options.exact?.[name] ?? '');
    const color = shaderColor(exact ?? parseColor(options[name] ?? '') ?? parseColor(DEFAULT_COLORS[name])!, format);
    if (exact || name === 'src1') return color;
    const result = sourceColor(color, convention[name], name === 'src' ? writes : undefined);
    premultiplied[name] = convention[name] && result[3] !== 1;
    return result;
  };
  const inputs = { src: colorOf('src'), src1: colorOf('src1'), dst: colorOf('dst') };
  return { inputs, premultiplied, convention, hasFixedAlpha: typeof writes?.constants[3] === 'number' };
}

/** `codeFormat` is the attachment's format, when the code gives it. */
export function illustrate(
  settings: PartialBlendSettings,
  codeFormat: string | undefined,
  options: PreviewOptions,
  source: Source = {},
): Illustration {
  const knownFormat = options.exact?.format ?? codeFormat;
  const format = knownFormat ?? assumedFormat(options);
  const sample = sampleInputs(settings, format, options, source);
  const { inputs } = sample;
  return {
    mode: modeOf(settings),
    settings,
    format,
    formatAssumed: knownFormat === undefined,
    ...sample,
    shown: blendPixel(settings, inputs, format),
    equations: equationsOf(settings, format),
    worked: workedEquations(settings, inputs, format),
  };
}

export function previewOf(entry: StateEntry, options: PreviewOptions, source?: Source): Preview {
  const drawn = drawnSettings(entry);
  const assumed = { ...options, format: possibleFormats(entry)[0] ?? options.format };
  const illustration = illustrate(assume(drawn), formatOf(entry), assumed, source);
  // A state that is never seen to be used still has a colour, like one with no known format.
  const alone = assume(drawn, (member) => inUnseenStruct(entry, member));
  const answer = blendPixel(alone, illustration.inputs, illustration.format);
  return {
    ...illustration,
    mode: modeOfEntry(entry),
    result: answer.status === 'known' ? answer.color : null,
    notes: notesOf(entry, { ...illustration, drawn }),
  };
}

/** `#rrggbb`: how a colour in the attachment looks on a screen, which ignores its alpha. */
export function screenHex(color: Rgba, format: string): string {
  return toHex(screenColor(color, format)).slice(0, 7);
}
