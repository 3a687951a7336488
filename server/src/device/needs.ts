import { Factor, isAdvancedOp } from '../blend';
import { enumeratorName } from '../vulkan';
import type { DeviceFlag } from './keys';

/** What a device with advanced blending has even without `advancedBlendAllOperations`. */
const BASIC_ADVANCED_OPERATION =
  /^VK_BLEND_OP_(MULTIPLY|SCREEN|OVERLAY|DARKEN|LIGHTEN|COLORDODGE|COLORBURN|HARDLIGHT|SOFTLIGHT|DIFFERENCE|EXCLUSION|HSL_\w+)_EXT$/;

export function needsAllOperations(operation: number | null): boolean {
  return isAdvancedOp(operation) && !BASIC_ADVANCED_OPERATION.test(enumeratorName('VkBlendOp', operation ?? 0) ?? '');
}

export function isConstantAlphaFactor(factor: number | null): boolean {
  return factor === Factor.CONSTANT_ALPHA || factor === Factor.ONE_MINUS_CONSTANT_ALPHA;
}

/** The members of the advanced structs that need a property, with the one value that needs none. */
export const ADVANCED_OPTIONS = {
  srcPremultiplied: { property: 'advancedBlendNonPremultipliedSrcColor', portable: 1, needing: [0] },
  dstPremultiplied: { property: 'advancedBlendNonPremultipliedDstColor', portable: 1, needing: [0] },
  blendOverlap: { property: 'advancedBlendCorrelatedOverlap', portable: 0, needing: [1, 2] },
} satisfies Record<string, { property: DeviceFlag; portable: number; needing: number[] }>;

export type AdvancedOption = keyof typeof ADVANCED_OPTIONS;

/** The feature that lets a pipeline make each blend state dynamic. */
export const DYNAMIC_STATE_FEATURES = {
  VK_DYNAMIC_STATE_LOGIC_OP_EXT: 'extendedDynamicState2LogicOp',
  VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT: 'colorWriteEnable',
  VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT: 'extendedDynamicState3LogicOpEnable',
  VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT: 'extendedDynamicState3ColorBlendEnable',
  VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT: 'extendedDynamicState3ColorBlendEquation',
  VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT: 'extendedDynamicState3ColorWriteMask',
  VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT: 'extendedDynamicState3ColorBlendAdvanced',
} as const satisfies Record<string, DeviceFlag>;

export type DynamicBlendState = keyof typeof DYNAMIC_STATE_FEATURES;

/** The dynamic states that replace a member, if a pipeline names any of them. */
export function statesReplacing(member: string): DynamicBlendState[] {
  if (member.endsWith('BlendFactor') || member === 'alphaBlendOp') return ['VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT'];
  if (member.endsWith('BlendOp')) {
    return ['VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT', 'VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT'];
  }
  if (member in ADVANCED_OPTIONS) return ['VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT'];
  const state = REPLACED_ALONE[member];
  return state ? [state] : [];
}

const REPLACED_ALONE: Record<string, DynamicBlendState> = {
  blendEnable: 'VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT',
  colorWriteMask: 'VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT',
  colorWriteEnable: 'VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT',
  logicOpEnable: 'VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT',
  logicOp: 'VK_DYNAMIC_STATE_LOGIC_OP_EXT',
};

export const RASTERIZATION_ORDER_BIT = 1;
