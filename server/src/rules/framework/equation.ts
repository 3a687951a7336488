import { ALPHA_MASK, RGB_MASK, usesFactors } from '../../blend';
import type { ColorTarget, Use } from './uses';

export const COLOR_PART = {
  name: 'colour',
  src: 'srcColorBlendFactor',
  dst: 'dstColorBlendFactor',
  op: 'colorBlendOp',
  channels: RGB_MASK,
} as const;
export const ALPHA_PART = {
  name: 'alpha',
  src: 'srcAlphaBlendFactor',
  dst: 'dstAlphaBlendFactor',
  op: 'alphaBlendOp',
  channels: ALPHA_MASK,
} as const;
export const PARTS = [COLOR_PART, ALPHA_PART] as const;

export const COLOR_MEMBERS = [COLOR_PART.src, COLOR_PART.dst, COLOR_PART.op] as const;
export const ALPHA_MEMBERS = [ALPHA_PART.src, ALPHA_PART.dst, ALPHA_PART.op] as const;
export const FACTORS = [COLOR_PART.src, COLOR_PART.dst, ALPHA_PART.src, ALPHA_PART.dst] as const;
export const OPERATIONS = [COLOR_PART.op, ALPHA_PART.op] as const;

export type FactorMember = (typeof FACTORS)[number];

export const ATTACHMENT = 'VkPipelineColorBlendAttachmentState';
export const EQUATION = 'VkColorBlendEquationEXT';

/** Blending is known to be on. A dynamic equation has no switch: it is set in order to be used. */
export function isEnabled({ struct, values }: ColorTarget): boolean {
  return struct.type === EQUATION || Boolean(values.blendEnable);
}

export function usesLogicOp(use: Use): boolean {
  return Boolean(use.blend && use.read(use.blend, 'logicOpEnable').value);
}

/** The factors that are known to take part in the result. */
export function activeFactors(target: ColorTarget, use: Use): FactorMember[] {
  if (!isEnabled(target) || target.unused || usesLogicOp(use)) return [];
  const mask = target.members.colorWriteMask.status === 'known' ? target.values.colorWriteMask : null;
  const parts = PARTS.filter(({ op, channels }) => usesFactors(target.values[op]) && (mask ?? channels) & channels);
  return parts.flatMap(({ src, dst }) => [src, dst]);
}
