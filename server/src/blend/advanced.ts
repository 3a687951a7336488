import { addChannel } from './advanced-additional';
import { mixHsl } from './advanced-hsl';
import { ADDITIONAL_OPS, Mix, WEIGHED_OPS } from './advanced-ops';
import { weighRegions } from './advanced-weighed';
import { CHANNELS, unrounded, type Block } from './block';
import { clamp } from './color';
import type { AttachmentFormat } from './format';
import type { AdvancedStep } from './plan';

/** Rounding alone must not make a sum that is zero on paper negative, or "non-zero". */
const NOISE = 1e-7;

/** Marks the channels for which the specification calls a colour ill-formed and the result undefined. */
function markIllFormed(block: Block, step: AdvancedStep, { min, max }: AttachmentFormat): void {
  const { src, dst, start, end } = block;
  const results = unrounded;
  for (let at = start; at < end; at += 4) {
    const alpha = results[at - start + 3]!;
    if (src[at + 3]! > 0 && dst[at + 3]! > 0 && alpha > NOISE) continue;
    const sa = clamp(src[at + 3]!, min, max);
    const da = dst[at + 3]!;
    const negative = sa < 0 || da < 0 || alpha < -NOISE;
    if (alpha <= NOISE) results[at - start + 3] = 0;
    if (negative) results[at - start + 3] = NaN;
    for (let i = at; i < at + 3; i++) {
      const illFormed =
        (step.srcPremultiplied && sa === 0 && clamp(src[i]!, min, max) !== 0) ||
        (step.dstPremultiplied && da === 0 && dst[i] !== 0) ||
        (!step.dstPremultiplied && alpha <= NOISE && Math.abs(results[i - start]!) > NOISE);
      if (!negative && !illFormed) continue;
      results[i - start] = NaN;
      block.hasGaps = true;
    }
  }
}

function unpremultiply(length: number): void {
  const results = unrounded;
  for (let at = 0; at < length; at += 4) {
    const alpha = results[at + 3]!;
    if (alpha !== 0) for (let i = at; i < at + 3; i++) results[i] = results[i]! / alpha;
  }
}

function clampToUnit(length: number): void {
  const results = unrounded;
  for (let i = 0; i < length; i++) results[i] = clamp(results[i]!, 0, 1);
}

/** Leaves the block's results in `unrounded`. */
export function blendAdvanced(block: Block, step: AdvancedStep, format: AttachmentFormat): void {
  const weighed = WEIGHED_OPS.get(step.op);
  const sums = ADDITIONAL_OPS.get(step.op);
  if (weighed?.mix === Mix.Hsl) mixHsl(block, step, format);
  if (weighed) weighRegions(block, weighed, step, format);
  if (sums) for (const c of CHANNELS) addChannel(block, c, sums[c], step, format);
  markIllFormed(block, step, format);
  if (!step.dstPremultiplied) unpremultiply(block.end - block.start);
  if (step.clampResults) clampToUnit(block.end - block.start);
}
