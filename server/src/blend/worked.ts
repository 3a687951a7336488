import { overlapOf, WEIGHED_OPS } from './advanced-ops';
import { CHANNELS } from './block';
import { formatNumber, formatNumbers, premultiply } from './color';
import { equationsOf, joinTerms, keptRegions, weightedTerm } from './equations';
import { factorValue, type FactorInputs } from './factors';
import { findFormat } from './format';
import { clampSource } from './kernel';
import { enumeratorInfo } from './meanings';
import { runPixel, type PixelInputs } from './pixel';
import { EQUATION_MEMBERS, planBlend, type AdvancedStep, type BasicStep, type EquationPart, type Plan } from './plan';
import { nearestInteger } from './rounding';
import { ALPHA_MASK, mapChannels, maskLetters, RGB_MASK, type PartialBlendSettings, type Rgba } from './settings';

/** Each equation with its numbers and its result, such as `0.5 + 1 × 0.5 → 1`. Absent where there is no result. */
export interface WorkedEquations {
  color?: string;
  alpha?: string;
}

const channelsOf = (color: Rgba, part: EquationPart): number[] => (part === 'color' ? color.slice(0, 3) : [color[3]]);
const numbers = (color: Rgba, part: EquationPart): string => formatNumbers(channelsOf(color, part));

function basicWork(settings: PartialBlendSettings, plan: Plan, part: EquationPart, inputs: FactorInputs): string {
  const equation = (plan.step as BasicStep)[part];
  const term = (side: 'src' | 'dst'): string => {
    const value = numbers(inputs[side], part);
    const factor = equation?.factors?.[side];
    if (!factor) return value;
    const weights = mapChannels((c) => factorValue(factor, c, inputs, plan.format));
    const weight = factor.alpha && part === 'color' ? formatNumber(weights[0]) : numbers(weights, part);
    return weightedTerm(value, settings[EQUATION_MEMBERS[part][side]], part, weight);
  };
  return joinTerms(equation?.op ?? null, term('src'), term('dst'));
}

function logicWork({ format }: Plan, op: number, part: EquationPart, inputs: FactorInputs): string {
  const bits = (side: string): string => {
    const color = inputs[side as 'src' | 'dst'];
    const codes = CHANNELS.filter((c) => (c === 3) === (part === 'alpha')).map((c) => {
      const { steps, bits } = format.channels[c];
      return `0x${BigInt.asUintN(bits, BigInt(nearestInteger(color[c] * steps))).toString(16)}`;
    });
    return codes.length > 1 ? `(${codes.join(', ')})` : codes.join('');
  };
  return (enumeratorInfo('VkLogicOp', op)?.formula ?? '').replace(/src|dst/g, bits);
}

/** Where both are opaque, the result is the mixed colour and nothing else. */
function mixedColor(step: AdvancedStep, s: Rgba, d: Rgba): Rgba {
  const opaque = ([r, g, b]: Rgba): Rgba => [r, g, b, 1];
  const format = findFormat('VK_FORMAT_R32G32B32A32_SFLOAT')!;
  const plan = { format, step: { ...step, clampResults: false }, written: RGB_MASK };
  return runPixel(plan, { src: opaque(s), src1: s, dst: opaque(d) }, 1);
}

/** Puts numbers for the names in the equation of an additional operation. */
function additionalWork(formula: string, step: AdvancedStep, { src, dst }: FactorInputs): string {
  const colors = {
    s: step.srcPremultiplied ? src : premultiply(src),
    d: step.dstPremultiplied ? dst : premultiply(dst),
  };
  return formula.replace(
    /\b(?:(src|dst)\.a|([sd])(?:\.([rgb]))?)\b/g,
    (_, side?: string, name?: 's' | 'd', c?: string) => {
      if (!name) return formatNumber((side === 'src' ? src : dst)[3]);
      return c ? formatNumber(colors[name]['rgb'.indexOf(c)] ?? NaN) : numbers(colors[name], 'color');
    },
  );
}

function advancedWork(
  settings: PartialBlendSettings,
  step: AdvancedStep,
  part: EquationPart,
  inputs: FactorInputs,
): string {
  if (!WEIGHED_OPS.has(step.op)) return additionalWork(equationsOf(settings)[part], step, inputs);
  const { src, dst } = inputs;
  const both = overlapOf(step.blendOverlap, src[3], dst[3]);
  const [p, srcOnly, dstOnly] = [formatNumber(both), formatNumber(src[3] - both), formatNumber(dst[3] - both)];
  if (part === 'alpha') return keptRegions(step.op, [p, srcOnly, dstOnly]);
  const straight = (color: Rgba, premultiplied: boolean): Rgba =>
    premultiplied ? mapChannels((c) => (color[3] === 0 ? 0 : color[c] / color[3])) : color;
  const [s, d] = [straight(src, step.srcPremultiplied), straight(dst, step.dstPremultiplied)];
  const f = mixedColor(step, s, d);
  const term = (color: Rgba, weight: string): string => `${numbers(color, part)} × ${weight}`;
  const sum = keptRegions(step.op, [term(f, p), term(s, srcOnly), term(d, dstOnly)]);
  return step.dstPremultiplied ? sum : `(${sum}) / out.a`;
}

function leftSide(settings: PartialBlendSettings, plan: Plan, part: EquationPart, inputs: FactorInputs): string {
  const { step } = plan;
  if (step.kind === 'basic') return basicWork(settings, plan, part, inputs);
  if (step.kind === 'logic') return logicWork(plan, step.op, part, inputs);
  return step.kind === 'advanced' ? advancedWork(settings, step, part, inputs) : numbers(inputs.src, part);
}

/** The colours as they go into the last of `draws` draws: the source clamped, and the destination as it is stored. */
export function heldInputs(
  settings: PartialBlendSettings,
  pixel: PixelInputs,
  formatName: string,
  draws = 1,
): PixelInputs {
  const format = findFormat(formatName);
  if (!format) return pixel;
  const dst = runPixel(planBlend(settings, format), pixel, draws - 1);
  return { src: clampSource(pixel.src, format), src1: clampSource(pixel.src1, format), dst };
}

/** The last of `draws` draws, worked through. The result is what the attachment holds, so it is clamped and rounded. */
export function workedEquations(
  settings: PartialBlendSettings,
  pixel: PixelInputs,
  formatName: string,
  draws = 1,
): WorkedEquations {
  const format = findFormat(formatName);
  if (!format) return {};
  const plan = planBlend(settings, format);
  const result = runPixel(plan, pixel, draws);
  const inputs: FactorInputs = {
    ...heldInputs(settings, pixel, formatName, draws),
    constant: mapChannels((c) => settings.blendConstants?.[c] ?? NaN),
  };
  const worked: WorkedEquations = {};
  for (const part of ['color', 'alpha'] as const) {
    if (channelsOf(result, part).some(Number.isNaN)) continue;
    const channels = part === 'color' ? RGB_MASK : ALPHA_MASK;
    const answer = numbers(result, part);
    const left = plan.written & channels ? leftSide(settings, plan, part, inputs) : answer;
    const unwritten = channels & ~plan.written;
    const remark = unwritten ? `, ${maskLetters(unwritten)} not ${unwritten & format.mask ? 'written' : 'stored'}` : '';
    worked[part] = `${left === answer ? '' : `${left} → `}${answer}${remark}`;
  }
  return worked;
}
