/** Which code is worth evaluating. */
import type { Topic } from '../evaluate';

export const ATTACHMENT = 'VkPipelineColorBlendAttachmentState';
export const BLEND_STATE = 'VkPipelineColorBlendStateCreateInfo';
export const EQUATION = 'VkColorBlendEquationEXT';
export const ADVANCED_EQUATION = 'VkColorBlendAdvancedEXT';
export const ADVANCED_STATE = 'VkPipelineColorBlendAdvancedStateCreateInfoEXT';
export const COLOR_WRITE = 'VkPipelineColorWriteCreateInfoEXT';
export const RENDERING = 'VkPipelineRenderingCreateInfo';
export const PIPELINE = 'VkGraphicsPipelineCreateInfo';
export const DEVICE = 'VkDeviceCreateInfo';

const READ_STRUCTS = new Set([
  ...[ATTACHMENT, BLEND_STATE, EQUATION, ADVANCED_EQUATION, ADVANCED_STATE, COLOR_WRITE, RENDERING, PIPELINE],
  'VkPipelineDynamicStateCreateInfo',
  'VkPipelineRasterizationStateCreateInfo',
]);

export const BLENDING: Topic = {
  subject:
    /ColorBlend|VK_BLEND_|VkBlend(?:Factor|Op)|Blend(?:Factor|Op)::e[A-Z]|VK_LOGIC_OP_|VK_COLOR_COMPONENT_|ColorComponentFlag|GraphicsPipelineCreateInfo|PipelineRenderingCreateInfo|PipelineColorWrite|et(?:ColorWrite(?:Mask|Enable)EXT|LogicOp(?:Enable)?EXT|BlendConstants)/,
  context:
    /[bB]lend|BLEND|[cC]olorWriteMask|RenderPassCreateInfo|DynamicState|VK_DYNAMIC_STATE_|PipelineRasterizationState/,
  hint: /blend/i,
  reads: (struct) => READ_STRUCTS.has(struct),
};

export const DEVICE_SETUP: Topic = {
  subject:
    /vkCreateDevice\b|[.>]createDevice(?:Unique)?\b|DeviceCreateInfo|[dD]ualSrcBlend|[iI]ndependentBlend\b|(?:\.|->)(?:logicOp\s*=\s*(?:VK_TRUE|true|1\b)|setLogicOp\(\s*(?:VK_TRUE|true|vk::True))|PhysicalDevice(?:Features|Vulkan14|BlendOperation|ColorWrite|DynamicRenderingLocal|ExtendedDynamicState[23]|PortabilitySubset|RasterizationOrder|ShaderObject)/,
  context: /[fF]eatures/,
  hint: /features/i,
  reads: (struct) => struct === DEVICE || /^VkPhysicalDevice\w*Features/.test(struct),
};

const VULKAN_NAME = /\b(?:Vk[A-Z]|vk::|VK_)/;

/** A quick test of the text. A file that drives a builder may name no blend struct, only `enableBlending`. */
export function mentionsBlendState(text: string): boolean {
  return BLENDING.subject.test(text) || (/[bB]lend\w*\s*\(/.test(text) && VULKAN_NAME.test(text));
}

export function mentionsDeviceSetup(text: string): boolean {
  return DEVICE_SETUP.subject.test(text);
}
