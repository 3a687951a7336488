import { Sum } from './advanced-ops';
import { unrounded, type Block, type ChannelIndex } from './block';
import { clamp } from './color';
import type { AttachmentFormat } from './format';
import type { AdvancedStep } from './plan';

/** One channel of an "additional RGB" operation, premultiplied, into `unrounded`. */
export function addChannel(
  block: Block,
  c: ChannelIndex,
  sum: Sum,
  step: AdvancedStep,
  format: AttachmentFormat,
): void {
  const { src, dst, start, end } = block;
  const { min, max } = format;
  const results = unrounded;
  const scalesSrc = c < 3 && !step.srcPremultiplied;
  const scalesDst = c < 3 && !step.dstPremultiplied;
  for (let at = start; at < end; at += 4) {
    const sa = clamp(src[at + 3]!, min, max);
    const da = dst[at + 3]!;
    const s = clamp(src[at + c]!, min, max) * (scalesSrc ? sa : 1);
    const d = dst[at + c]! * (scalesDst ? da : 1);
    let value = d;
    // prettier-ignore
    switch (sum) {
      case Sum.Destination: break;
      case Sum.Source: value = s; break;
      case Sum.Plus: value = s + d; break;
      case Sum.PlusClamped: value = Math.min(1, s + d); break;
      case Sum.PlusClampedAlpha: value = Math.min(1, sa + da, s + d); break;
      case Sum.PlusDarker: value = Math.max(0, Math.min(1, sa + da) - (sa - s + (da - d))); break;
      case Sum.Minus: value = d - s; break;
      case Sum.MinusClamped: value = Math.max(0, d - s); break;
      case Sum.Contrast: value = da / 2 + 2 * (d - da / 2) * (s - sa / 2); break;
      case Sum.Invert: value = sa * (1 - d) + (1 - sa) * d; break;
      case Sum.Union: value = s + d - s * d; break;
    }
    results[at - start + c] = value;
  }
}
