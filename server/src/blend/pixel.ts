import { findFormat, shortFormatName } from './format';
import { runPlan } from './kernel';
import { planBlend, type NoResult, type Plan } from './plan';
import { mapChannels, type PartialBlendSettings, type Rgba } from './settings';

/** `src` and `src1` are what the shader writes, and `dst` is what a shader would read from the attachment. */
export interface PixelInputs {
  src: Rgba;
  src1: Rgba;
  dst: Rgba;
}

/** Without a result, `partial` still has the channels that do have one, and NaN for the rest. */
export type PixelResult = { status: 'known'; color: Rgba } | (NoResult & { partial: Rgba });

export function notAColorFormat(name: string): NoResult {
  return { status: 'undefined', reason: `${shortFormatName(name)} is not an uncompressed colour format`, members: [] };
}

/** Why a plan leaves some channels without a result. */
export function explainGaps({ lost, format, step }: Plan): NoResult {
  if (lost) return { status: lost.status, reason: lost.reason, members: lost.members };
  let reason = 'the arithmetic gives no number';
  if (format.kind === 'integer') reason = `${shortFormatName(format.name)} holds only whole numbers within its range`;
  if (step.kind === 'advanced') {
    reason = 'an advanced operation met a negative alpha, or a premultiplied colour that is not black at alpha 0';
  }
  return { status: 'undefined', reason, members: [] };
}

/** With no draws, this is the destination as the attachment holds it. */
export function runPixel(plan: Plan, { src, src1, dst }: PixelInputs, draws: number): Rgba {
  const out = new Float64Array(4);
  runPlan(plan, Float64Array.from(src), src1, Float64Array.from(dst), out, draws);
  // Adding 0 turns −0 into 0.
  return mapChannels((c) => out[c]! + 0);
}

/** What a shader would read from the attachment after the source was drawn `draws` times. */
export function blendPixel(
  settings: PartialBlendSettings,
  inputs: PixelInputs,
  formatName: string,
  draws = 1,
): PixelResult {
  const format = findFormat(formatName);
  if (!format) return { ...notAColorFormat(formatName), partial: [NaN, NaN, NaN, NaN] };
  const plan = planBlend(settings, format);
  const color = runPixel(plan, inputs, draws);
  return color.some(Number.isNaN) ? { ...explainGaps(plan), partial: color } : { status: 'known', color };
}
