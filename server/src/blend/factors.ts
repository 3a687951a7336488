import { clamp } from './color';
import type { AttachmentFormat } from './format';
import { Factor, type Rgba } from './settings';

/** What a factor reads, and whether it is 1 minus that. */
export interface FactorTerm {
  input: 'zero' | 'src' | 'src1' | 'dst' | 'constant' | 'saturate';
  /** It reads alpha for every channel. */
  alpha: boolean;
  inverted: boolean;
}

export type FactorInputs = Record<'src' | 'src1' | 'dst' | 'constant', Rgba>;

function inputOf(name: string): FactorTerm['input'] {
  if (name.endsWith('SATURATE')) return 'saturate';
  const input = /SRC1|SRC|DST|CONSTANT/.exec(name)?.[0].toLowerCase();
  return (input ?? 'zero') as FactorTerm['input'];
}

// A factor's name says all that it does.
const TERMS = new Map<number, FactorTerm>(
  Object.entries(Factor).map(([name, value]) => [
    value,
    { input: inputOf(name), alpha: name.includes('ALPHA'), inverted: name.startsWith('ONE') },
  ]),
);

const ONE: FactorTerm = { input: 'zero', alpha: false, inverted: true };

/** Undefined for a value that is not a VkBlendFactor. */
export function factorTerm(factor: number | null, forAlpha: boolean): FactorTerm | undefined {
  const term = factor === null ? undefined : TERMS.get(factor);
  return forAlpha && term?.input === 'saturate' ? ONE : term;
}

/** The weight of one channel. The sources and the destination must be clamped already. */
export function factorValue(term: FactorTerm, channel: number, inputs: FactorInputs, format: AttachmentFormat): number {
  let value = 0;
  if (term.input === 'saturate') value = Math.min(inputs.src[3], 1 - inputs.dst[3]);
  else if (term.input !== 'zero') value = inputs[term.input][term.alpha ? 3 : channel] ?? NaN;
  return clamp(term.inverted ? 1 - value : value, format.min, format.max);
}
