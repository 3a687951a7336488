import { CHANNELS, createPlane, type BlockStep, type Plane, type Planes } from './block';
import { factorValue, type FactorTerm } from './factors';
import type { AttachmentFormat } from './format';
import type { BasicEquation, BasicStep } from './plan';
import { Op, type Rgba } from './settings';

/** A factor as `offset + scale × plane[i]`, which is the one form that the inner loop knows. */
interface Weight {
  offset: number;
  scale: number;
  plane: (src: Planes, dst: Planes, count: number) => Plane;
}

const zeros = createPlane();
const scratch = { src: createPlane(), dst: createPlane() };

function saturate(srcAlpha: Plane, dstAlpha: Plane, out: Plane, count: number): Plane {
  for (let i = 0; i < count; i++) out[i] = Math.min(srcAlpha[i]!, 1 - dstAlpha[i]!);
  return out;
}

/** 1 − x passes 1 for a negative x, and an SNORM attachment clamps that. */
function positivePart(from: Plane, out: Plane, count: number): Plane {
  for (let i = 0; i < count; i++) out[i] = Math.max(from[i]!, 0);
  return out;
}

function weigh(from: Plane, other: Plane, out: Plane, count: number, a: Weight, x: Plane, b: Weight, y: Plane): void {
  const { offset: offsetA, scale: scaleA } = a;
  const { offset: offsetB, scale: scaleB } = b;
  for (let i = 0; i < count; i++) {
    out[i] = from[i]! * (offsetA + scaleA * x[i]!) + other[i]! * (offsetB + scaleB * y[i]!);
  }
}

function pick(src: Plane, dst: Plane, out: Plane, count: number, op: number): void {
  if (op === Op.MIN) for (let i = 0; i < count; i++) out[i] = Math.min(src[i]!, dst[i]!);
  else for (let i = 0; i < count; i++) out[i] = Math.max(src[i]!, dst[i]!);
}

export function basicStep(step: BasicStep, format: AttachmentFormat, written: number, src1: Rgba): BlockStep {
  const uniform = { src1, constant: step.constants, src: src1, dst: src1 };

  function weightOf(term: FactorTerm, channel: 0 | 1 | 2 | 3, sign: number, spare: Plane): Weight {
    const { input, inverted } = term;
    if (input === 'saturate') {
      return { offset: 0, scale: sign, plane: (src, dst, count) => saturate(src[3], dst[3], spare, count) };
    }
    if (input !== 'src' && input !== 'dst') {
      return { offset: sign * factorValue(term, channel, uniform, format), scale: 0, plane: () => zeros };
    }
    const plane: Weight['plane'] = (src, dst, count) => {
      const values = (input === 'src' ? src : dst)[term.alpha ? 3 : channel];
      return inverted && format.min === -1 ? positivePart(values, spare, count) : values;
    };
    return inverted ? { offset: sign, scale: -sign, plane } : { offset: 0, scale: sign, plane };
  }

  function channelStep({ op, factors }: BasicEquation, c: 0 | 1 | 2 | 3): BlockStep {
    if (!factors) return (src, dst, out, count) => pick(src[c], dst[c], out[c], count, op);
    const a = weightOf(factors.src, c, op === Op.REVERSE_SUBTRACT ? -1 : 1, scratch.src);
    const b = weightOf(factors.dst, c, op === Op.SUBTRACT ? -1 : 1, scratch.dst);
    return (src, dst, out, count) =>
      weigh(src[c], dst[c], out[c], count, a, a.plane(src, dst, count), b, b.plane(src, dst, count));
  }

  const steps = CHANNELS.flatMap((c) => {
    const equation = c === 3 ? step.alpha : step.color;
    return equation && written & (1 << c) ? channelStep(equation, c) : [];
  });
  return (src, dst, out, count) => {
    for (const run of steps) run(src, dst, out, count);
  };
}
