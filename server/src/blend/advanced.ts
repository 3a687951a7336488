import { additionalStep } from './advanced-additional';
import { mixOf, regionsOf, type Mix } from './advanced-mix';
import { COLOR_CHANNELS, createPlanes, type BlockStep, type Plane, type Planes } from './block';
import { clamp } from './color';
import type { AdvancedStep } from './plan';
import { Overlap } from './settings';

const converted = { src: createPlanes(), dst: createPlanes() };

/** The part of the pixel that both cover. Each one's own part is then its alpha minus this, in all three modes. */
export function overlapOf(mode: number, srcAlpha: number, dstAlpha: number): number {
  if (mode === Overlap.UNCORRELATED_EXT) return srcAlpha * dstAlpha;
  return mode === Overlap.CONJOINT_EXT ? Math.min(srcAlpha, dstAlpha) : Math.max(srcAlpha + dstAlpha - 1, 0);
}

function divideByAlpha([r, g, b, a]: Planes, [outR, outG, outB]: Planes, count: number): Planes {
  for (let i = 0; i < count; i++) {
    const alpha = a[i]!;
    outR[i] = alpha === 0 ? 0 : r[i]! / alpha;
    outG[i] = alpha === 0 ? 0 : g[i]! / alpha;
    outB[i] = alpha === 0 ? 0 : b[i]! / alpha;
  }
  return [outR, outG, outB, a];
}

function multiplyByAlpha([r, g, b, a]: Planes, [outR, outG, outB]: Planes, count: number): Planes {
  for (let i = 0; i < count; i++) {
    outR[i] = r[i]! * a[i]!;
    outG[i] = g[i]! * a[i]!;
    outB[i] = b[i]! * a[i]!;
  }
  return [outR, outG, outB, a];
}

/** Weighs the mixed colour in `out`, the source and the destination by the parts of the pixel that they cover. */
function weighRegions(src: Planes, dst: Planes, out: Planes, count: number, step: AdvancedStep): void {
  const [x, y, z] = regionsOf(step.op);
  const [srcR, srcG, srcB, srcA] = src;
  const [dstR, dstG, dstB, dstA] = dst;
  const [r, g, b, a] = out;
  const mode = step.blendOverlap;
  for (let i = 0; i < count; i++) {
    const both = overlapOf(mode, srcA[i]!, dstA[i]!);
    const srcOnly = y * (srcA[i]! - both);
    const dstOnly = z * (dstA[i]! - both);
    r[i] = r[i]! * both + srcR[i]! * srcOnly + dstR[i]! * dstOnly;
    g[i] = g[i]! * both + srcG[i]! * srcOnly + dstG[i]! * dstOnly;
    b[i] = b[i]! * both + srcB[i]! * srcOnly + dstB[i]! * dstOnly;
    a[i] = x * both + srcOnly + dstOnly;
  }
}

function weighedStep(step: AdvancedStep, mix: Mix): BlockStep {
  return (src, dst, out, count) => {
    const straightSrc = step.srcPremultiplied ? divideByAlpha(src, converted.src, count) : src;
    const straightDst = step.dstPremultiplied ? divideByAlpha(dst, converted.dst, count) : dst;
    mix(straightSrc, straightDst, out, count);
    weighRegions(straightSrc, straightDst, out, count, step);
  };
}

function premultipliedStep(step: AdvancedStep): BlockStep {
  const combine = additionalStep(step.op);
  return (src, dst, out, count) => {
    const premultipliedSrc = step.srcPremultiplied ? src : multiplyByAlpha(src, converted.src, count);
    const premultipliedDst = step.dstPremultiplied ? dst : multiplyByAlpha(dst, converted.dst, count);
    combine(premultipliedSrc, premultipliedDst, out, count);
  };
}

/** Rounding alone must not make a sum that is zero on paper negative or "non-zero". */
const NOISE = 1e-12;

/** Marks the channels for which the specification calls a colour ill-formed and the result undefined. */
function markIllFormed(src: Planes, dst: Planes, out: Planes, count: number, step: AdvancedStep): void {
  const [srcAlpha, dstAlpha, alpha] = [src[3], dst[3], out[3]];
  for (let i = 0; i < count; i++) {
    if (srcAlpha[i]! > 0 && dstAlpha[i]! > 0 && alpha[i]! > NOISE) continue;
    const negative = srcAlpha[i]! < 0 || dstAlpha[i]! < 0 || alpha[i]! < -NOISE;
    if (Math.abs(alpha[i]!) <= NOISE) alpha[i] = 0;
    for (let c = 0; c < 3; c++) {
      const illFormed =
        (step.srcPremultiplied && srcAlpha[i] === 0 && src[c]![i] !== 0) ||
        (step.dstPremultiplied && dstAlpha[i] === 0 && dst[c]![i] !== 0) ||
        (!step.dstPremultiplied && alpha[i] === 0 && Math.abs(out[c]![i]!) > NOISE);
      if (negative || illFormed) out[c]![i] = NaN;
    }
    if (negative) alpha[i] = NaN;
  }
}

function unpremultiply(color: Plane, alpha: Plane, count: number): void {
  for (let i = 0; i < count; i++) if (alpha[i] !== 0) color[i] = color[i]! / alpha[i]!;
}

function clampToUnit(values: Plane, count: number): void {
  for (let i = 0; i < count; i++) values[i] = clamp(values[i]!, 0, 1);
}

export function advancedStep(step: AdvancedStep): BlockStep {
  const mix = mixOf(step.op);
  const combine = mix ? weighedStep(step, mix) : premultipliedStep(step);
  return (src, dst, out, count) => {
    combine(src, dst, out, count);
    markIllFormed(src, dst, out, count, step);
    if (!step.dstPremultiplied) for (const c of COLOR_CHANNELS) unpremultiply(out[c], out[3], count);
    if (step.clampResults) for (const plane of out) clampToUnit(plane, count);
  };
}
