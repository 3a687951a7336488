import { unrounded, type Block } from './block';
import { clamp } from './color';
import type { AttachmentFormat } from './format';
import type { AdvancedStep } from './plan';
import { Op } from './settings';

const luminosity = (r: number, g: number, b: number): number => 0.3 * r + 0.59 * g + 0.11 * b;

/** What turns a colour into its straight form. */
function straightener(premultiplied: boolean, alpha: number): number {
  return premultiplied ? (alpha === 0 ? 0 : 1 / alpha) : 1;
}

/**
 * The mixed colour of the four HSL operations, into `unrounded`. The specification's SetLumSat, SetLum and ClipColor
 * each only shift a colour or scale its distance from grey, so together they are one shift and one scale.
 */
export function mixHsl({ src, dst, start, end }: Block, step: AdvancedStep, { min, max }: AttachmentFormat): void {
  const results = unrounded;
  const hueOfSrc = step.op === Op.HSL_HUE_EXT || step.op === Op.HSL_COLOR_EXT;
  const saturationOfSrc = step.op === Op.HSL_SATURATION_EXT || step.op === Op.HSL_COLOR_EXT;
  const luminosityOfSrc = step.op === Op.HSL_LUMINOSITY_EXT;
  for (let at = start; at < end; at += 4) {
    const toSrc = straightener(step.srcPremultiplied, clamp(src[at + 3]!, min, max));
    const toDst = straightener(step.dstPremultiplied, dst[at + 3]!);
    const sr = clamp(src[at]!, min, max) * toSrc;
    const sg = clamp(src[at + 1]!, min, max) * toSrc;
    const sb = clamp(src[at + 2]!, min, max) * toSrc;
    const dr = dst[at]! * toDst;
    const dg = dst[at + 1]! * toDst;
    const db = dst[at + 2]! * toDst;
    const r = hueOfSrc ? sr : dr;
    const g = hueOfSrc ? sg : dg;
    const b = hueOfSrc ? sb : db;

    const own = luminosity(r, g, b);
    const low = Math.min(r, g, b);
    const high = Math.max(r, g, b);
    const saturation = saturationOfSrc
      ? Math.max(sr, sg, sb) - Math.min(sr, sg, sb)
      : Math.max(dr, dg, db) - Math.min(dr, dg, db);
    const grey = luminosityOfSrc ? luminosity(sr, sg, sb) : luminosity(dr, dg, db);
    let scale = high > low ? saturation / (high - low) : 0;
    const below = (own - low) * scale;
    const above = (high - own) * scale;
    if (below > 0 && grey - below < 0) scale *= grey / below;
    if (above > 0 && grey + above > 1) scale *= (1 - grey) / above;

    results[at - start] = grey + (r - own) * scale;
    results[at - start + 1] = grey + (g - own) * scale;
    results[at - start + 2] = grey + (b - own) * scale;
  }
}
