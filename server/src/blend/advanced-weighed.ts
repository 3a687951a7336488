import { Mix, overlapOf, type WeighedOp } from './advanced-ops';
import { unrounded, type Block } from './block';
import { clamp } from './color';
import type { AttachmentFormat } from './format';
import type { AdvancedStep } from './plan';

function softLight(s: number, d: number): number {
  const reach = s <= 0.5 ? d * (1 - d) : d <= 0.25 ? d * ((16 * d - 12) * d + 3) : Math.sqrt(d) - d;
  return d + (2 * s - 1) * reach;
}

/**
 * Weighs the mixed colour, the source and the destination by the parts of the pixel that they cover, into `unrounded`.
 * For `Mix.Hsl`, the mixed colour must be there already.
 */
export function weighRegions(block: Block, op: WeighedOp, step: AdvancedStep, { min, max }: AttachmentFormat): void {
  const { src, dst, start, end } = block;
  const { srcPremultiplied, dstPremultiplied, blendOverlap } = step;
  const { mix } = op;
  const [x, y, z] = op.regions;
  const results = unrounded;
  for (let at = start; at < end; at += 4) {
    const sa = clamp(src[at + 3]!, min, max);
    const da = dst[at + 3]!;
    const both = overlapOf(blendOverlap, sa, da);
    const srcOnly = y * (sa - both);
    const dstOnly = z * (da - both);
    for (let i = at; i < at + 3; i++) {
      const given = clamp(src[i]!, min, max);
      const s = srcPremultiplied ? (sa === 0 ? 0 : given / sa) : given;
      const d = dstPremultiplied ? (da === 0 ? 0 : dst[i]! / da) : dst[i]!;
      let f = 0;
      // prettier-ignore
      switch (mix) {
        case Mix.Nothing: break;
        case Mix.Source: f = s; break;
        case Mix.Destination: f = d; break;
        case Mix.Multiply: f = s * d; break;
        case Mix.Screen: f = s + d - s * d; break;
        case Mix.Overlay: f = d <= 0.5 ? 2 * s * d : 1 - 2 * (1 - s) * (1 - d); break;
        case Mix.Darken: f = Math.min(s, d); break;
        case Mix.Lighten: f = Math.max(s, d); break;
        case Mix.ColorDodge: f = d <= 0 ? 0 : s >= 1 ? 1 : Math.min(1, d / (1 - s)); break;
        case Mix.ColorBurn: f = d >= 1 ? 1 : s <= 0 ? 0 : 1 - Math.min(1, (1 - d) / s); break;
        case Mix.HardLight: f = s <= 0.5 ? 2 * s * d : 1 - 2 * (1 - s) * (1 - d); break;
        case Mix.SoftLight: f = softLight(s, d); break;
        case Mix.Difference: f = Math.abs(d - s); break;
        case Mix.Exclusion: f = s + d - 2 * s * d; break;
        case Mix.Invert: f = 1 - d; break;
        case Mix.InvertRgb: f = s * (1 - d); break;
        case Mix.LinearDodge: f = Math.min(1, s + d); break;
        case Mix.LinearBurn: f = Math.max(0, s + d - 1); break;
        case Mix.VividLight:
          if (s < 0.5) f = s <= 0 ? 0 : 1 - Math.min(1, (1 - d) / (2 * s));
          else f = s >= 1 ? 1 : Math.min(1, d / (2 * (1 - s)));
          break;
        case Mix.LinearLight: f = clamp(2 * s + d - 1, 0, 1); break;
        case Mix.PinLight: f = 2 * s - 1 > d ? Math.max(0, 2 * s - 1) : Math.min(2 * s, d); break;
        case Mix.HardMix: f = s + d < 1 ? 0 : 1; break;
        case Mix.Hsl: f = results[i - start]!; break;
      }
      results[i - start] = f * both + s * srcOnly + d * dstOnly;
    }
    results[at - start + 3] = x * both + srcOnly + dstOnly;
  }
}
