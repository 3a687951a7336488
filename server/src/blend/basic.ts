import { BLOCK_LENGTH, CHANNELS, type Block, type ChannelIndex, type Pixels } from './block';
import { clamp } from './color';
import { factorValue, type FactorTerm } from './factors';
import { Encoding, type AttachmentFormat, type Channel } from './format';
import type { BasicEquation, BasicStep } from './plan';
import { encode, nearestSmallFloat, store } from './rounding';
import { ALPHA_MASK, Op, RGB_MASK, type Rgba } from './settings';

/** A signed factor as `offset + scale × clamp(input, min, max)`, which is the one form that the loop knows. */
interface Weight {
  input: 'src' | 'dst' | 'saturate';
  /** Where the input lies, from the channel that is being blended. */
  shift: number;
  min: number;
  offset: number;
  scale: number;
}

/** Of the source and of the destination. */
type Weights = [Weight, Weight];

const saturations = new Float32Array(BLOCK_LENGTH);

function saturate({ src, dst, start, end }: Block, { min, max }: AttachmentFormat): Pixels {
  for (let i = start + 3; i < end; i += 4) saturations[i - start] = Math.min(clamp(src[i]!, min, max), 1 - dst[i]!);
  return saturations;
}

function weigh(block: Block, c: ChannelIndex, [a, b]: Weights, format: AttachmentFormat): void {
  const { src, dst, out, start, end } = block;
  const inputA = a.input === 'saturate' ? saturate(block, format) : block[a.input];
  const inputB = b.input === 'saturate' ? saturate(block, format) : block[b.input];
  const shiftA = a.input === 'saturate' ? a.shift - start : a.shift;
  const shiftB = b.input === 'saturate' ? b.shift - start : b.shift;
  const { min, max } = format;
  const { min: minA, offset: offsetA, scale: scaleA } = a;
  const { min: minB, offset: offsetB, scale: scaleB } = b;
  const { encoding, min: lowest, max: highest, steps, step } = format.channels[c];
  for (let i = start + c; i < end; i += 4) {
    const weightA = offsetA + scaleA * clamp(inputA[i + shiftA]!, minA, max);
    const weightB = offsetB + scaleB * clamp(inputB[i + shiftB]!, minB, max);
    const sum = clamp(src[i]!, min, max) * weightA + dst[i]! * weightB;
    out[i] = encode(clamp(sum, lowest, highest), encoding, steps, step);
  }
}

/**
 * The common case, in one pass: each channel is weighed by the source's alpha alone, and red, green and blue are stored
 * alike. With `ofAlpha`, it blends alpha too.
 */
function weighByAlpha(block: Block, [a, b]: Weights, ofAlpha: Weights | undefined, format: AttachmentFormat): void {
  const { src, dst, out, start, end } = block;
  const { min, max } = format;
  const { offset: offsetA, scale: scaleA } = a;
  const { offset: offsetB, scale: scaleB } = b;
  const { offset: offsetC, scale: scaleC } = ofAlpha?.[0] ?? a;
  const { offset: offsetD, scale: scaleD } = ofAlpha?.[1] ?? b;
  const { encoding, min: lowest, max: highest, steps, step } = format.channels[0];
  const alphaChannel = format.channels[3];
  for (let at = start; at < end; at += 4) {
    const alpha = clamp(src[at + 3]!, min, max);
    const weightA = offsetA + scaleA * alpha;
    const weightB = offsetB + scaleB * alpha;
    for (let i = at; i < at + 3; i++) {
      const sum = clamp(src[i]!, min, max) * weightA + dst[i]! * weightB;
      out[i] = encode(clamp(sum, lowest, highest), encoding, steps, step);
    }
    if (ofAlpha === undefined) continue;
    out[at + 3] = store(alpha * (offsetC + scaleC * alpha) + dst[at + 3]! * (offsetD + scaleD * alpha), alphaChannel);
  }
}

/** As `weighByAlpha` for four half floats, which is what HDR is drawn in. Nothing is clamped before it is stored. */
function weighHalvesByAlpha(block: Block, [a, b]: Weights, [c, d]: Weights, { max, steps, step }: Channel): void {
  const { src, dst, out, start, end } = block;
  const { offset: offsetA, scale: scaleA } = a;
  const { offset: offsetB, scale: scaleB } = b;
  const { offset: offsetC, scale: scaleC } = c;
  const { offset: offsetD, scale: scaleD } = d;
  const min = -max;
  for (let at = start; at < end; at += 4) {
    const alpha = src[at + 3]!;
    const weightA = offsetA + scaleA * alpha;
    const weightB = offsetB + scaleB * alpha;
    for (let i = at; i < at + 3; i++)
      out[i] = nearestSmallFloat(clamp(src[i]! * weightA + dst[i]! * weightB, min, max), steps, step);
    const sum = alpha * (offsetC + scaleC * alpha) + dst[at + 3]! * (offsetD + scaleD * alpha);
    out[at + 3] = nearestSmallFloat(clamp(sum, min, max), steps, step);
  }
}

function followsSourceAlpha({ input, alpha }: FactorTerm): boolean {
  return input === 'zero' || (input === 'src' && alpha);
}

/** The source needs no clamping first, since storing clamps to the same range. */
function pick({ src, dst, out, start, end }: Block, c: ChannelIndex, larger: boolean, channel: Channel): void {
  for (let i = start + c; i < end; i += 4) {
    out[i] = store(larger ? Math.max(src[i]!, dst[i]!) : Math.min(src[i]!, dst[i]!), channel);
  }
}

/** `src1` must be clamped already. Alpha goes last, since the other channels read the old one. */
export function basicPasses(
  step: BasicStep,
  format: AttachmentFormat,
  written: number,
  src1: Rgba,
): ((block: Block) => void)[] {
  function weightOf(term: FactorTerm, c: ChannelIndex, sign: number): Weight {
    const { input, inverted } = term;
    if (input !== 'src' && input !== 'dst' && input !== 'saturate') {
      const value = factorValue(term, c, { src: src1, src1, dst: src1, constant: step.constants }, format);
      return { input: 'src', shift: 0, min: format.min, offset: sign * value, scale: 0 };
    }
    // 1 − x passes 1 for a negative x, and an SNORM attachment clamps that.
    const min = inverted && format.min === -1 ? 0 : format.min;
    return { input, shift: term.alpha ? 3 - c : 0, min, offset: inverted ? sign : 0, scale: inverted ? -sign : sign };
  }

  function weightsOf({ op, factors }: BasicEquation, c: ChannelIndex): Weights | undefined {
    if (!factors) return undefined;
    return [
      weightOf(factors.src, c, op === Op.REVERSE_SUBTRACT ? -1 : 1),
      weightOf(factors.dst, c, op === Op.SUBTRACT ? -1 : 1),
    ];
  }

  function bySourceAlpha(equation: BasicEquation | undefined, c: ChannelIndex, mask: number): Weights | undefined {
    const fits =
      (written & mask) === mask && equation?.factors && Object.values(equation.factors).every(followsSourceAlpha);
    return fits ? weightsOf(equation, c) : undefined;
  }

  const [red, green, blue] = format.channels;
  const storedAlike = red.bits === green.bits && red.bits === blue.bits && format.min !== -1;
  const ofColor = storedAlike ? bySourceAlpha(step.color, 0, RGB_MASK) : undefined;
  const ofAlpha = ofColor && bySourceAlpha(step.alpha, 3, ALPHA_MASK);
  // The only small floats with alpha are halves.
  if (ofAlpha && red.encoding === Encoding.SmallFloat)
    return [(block) => weighHalvesByAlpha(block, ofColor, ofAlpha, red)];

  return CHANNELS.flatMap((c) => {
    const equation = c === 3 ? step.alpha : step.color;
    if (ofColor && c === 0) return (block: Block) => weighByAlpha(block, ofColor, ofAlpha, format);
    if (!equation || !(written & (1 << c)) || (c === 3 ? ofAlpha : ofColor)) return [];
    const weights = weightsOf(equation, c);
    if (!weights) return (block: Block) => pick(block, c, equation.op === Op.MAX, format.channels[c]);
    return (block: Block) => weigh(block, c, weights, format);
  });
}
