import { findFormat, shortFormatName } from './format';
import { runPlan, storePixels } from './kernel';
import { planBlend, type NoResult, type Plan } from './plan';
import { store } from './rounding';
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
  const { format } = plan;
  // A shader's colours are 32-bit floats, unless the format holds more than those can.
  const isWide = format.channels[0].bits > (format.kind === 'float' ? 32 : 24);
  const Numbers = isWide ? Float64Array : Float32Array;
  const held = Numbers.from(dst);
  storePixels(held, held, format);
  runPlan(plan, Numbers.from(src), src1, held, held, draws);
  // Storing once more gives 128/255 in full, and not the nearest 32-bit float. Adding 0 turns −0 into 0.
  return mapChannels((c) => store(held[c]!, format.channels[c]) + 0);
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
