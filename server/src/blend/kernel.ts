import { advancedStep } from './advanced';
import { basicStep } from './basic';
import { BLOCK_SIZE, CHANNELS, createPlanes, type BlockStep, type Planes } from './block';
import { clamp } from './color';
import type { AttachmentFormat } from './format';
import { logicStep } from './logic';
import type { Plan } from './plan';
import { roundToFormat } from './rounding';
import { mapChannels, RGBA_MASK, type Rgba } from './settings';

/** Interleaved red, green, blue and alpha. */
export type Pixels = Float32Array | Float64Array;

const source = createPlanes();
const attachment = createPlanes();
const blended = createPlanes();

export function clampSource(color: Rgba, { min, max }: AttachmentFormat): Rgba {
  return mapChannels((c) => clamp(color[c], min, max));
}

function stepOf({ step, format, written }: Plan, src1: Rgba): BlockStep {
  switch (step.kind) {
    case 'replace':
      return (src, _dst, out) => CHANNELS.forEach((c) => out[c].set(src[c]));
    case 'logic':
      return logicStep(step.op, format, written);
    case 'basic':
      return basicStep(step, format, written, clampSource(src1, format));
    case 'advanced':
      return advancedStep(step);
  }
}

function load(pixels: Pixels, start: number, count: number, [r, g, b, a]: Planes, min: number, max: number): void {
  for (let i = 0, at = start * 4; i < count; i++, at += 4) {
    r[i] = clamp(pixels[at]!, min, max);
    g[i] = clamp(pixels[at + 1]!, min, max);
    b[i] = clamp(pixels[at + 2]!, min, max);
    a[i] = clamp(pixels[at + 3]!, min, max);
  }
}

function save([r, g, b, a]: Planes, pixels: Pixels, start: number, count: number): void {
  for (let i = 0, at = start * 4; i < count; i++, at += 4) {
    pixels[at] = r[i]!;
    pixels[at + 1] = g[i]!;
    pixels[at + 2] = b[i]!;
    pixels[at + 3] = a[i]!;
  }
}

/** An integer attachment has no result for a fraction, or for a number that its bits cannot hold. */
function markNonIntegers(count: number, { format, written }: Plan): void {
  for (const c of CHANNELS) {
    if (!(written & (1 << c))) continue;
    const { min, max } = format.channels[c];
    for (let i = 0; i < count; i++) {
      const value = source[c][i]!;
      if (!Number.isInteger(value) || value < min || value > max) attachment[c][i] = NaN;
    }
  }
}

/** Stores `dst` in the attachment, draws `src` on it `draws` times, and reads it back into `out`. */
export function runPlan(plan: Plan, src: Pixels, src1: Rgba, dst: Pixels, out: Pixels, draws: number): void {
  const { format, written, lost } = plan;
  const step = stepOf(plan, src1);
  const lostChannels = CHANNELS.filter((c) => lost && lost.mask & (1 << c));
  const total = out.length / 4;
  for (let start = 0; start < total; start += BLOCK_SIZE) {
    const count = Math.min(BLOCK_SIZE, total - start);
    load(src, start, count, source, format.min, format.max);
    load(dst, start, count, attachment, format.min, format.max);
    roundToFormat(attachment, attachment, count, format, RGBA_MASK);
    for (let draw = 0; draw < draws; draw++) {
      step(source, attachment, blended, count);
      roundToFormat(blended, attachment, count, format, written);
      if (format.kind === 'integer') markNonIntegers(count, plan);
      for (const c of lostChannels) attachment[c].fill(NaN);
    }
    save(attachment, out, start, count);
  }
}
