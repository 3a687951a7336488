/** Most of a pipeline's code fills structs that have no bearing on blending. */
import type { Type } from '../../evaluate/toolkit';

/** The members that anything reads, of the structs of which most are not read. */
const READ_MEMBERS: Record<string, RegExp | undefined> = {
  VkGraphicsPipelineCreateInfo:
    /^(?:sType|pNext|flags|pRasterizationState|pColorBlendState|pDynamicState|renderPass|subpass|pDepthStencilState|pMultisampleState|pStages|stageCount)$/,
  VkPipelineDepthStencilStateCreateInfo: /^depth(?:Test|Write)Enable$/,
  VkPipelineMultisampleStateCreateInfo: /^alphaTo(?:Coverage|One)Enable$/,
  VkSwapchainCreateInfoKHR: /^(?:imageFormat|compositeAlpha)$/,
  VkPipelineRasterizationStateCreateInfo: /^rasterizerDiscardEnable$/,
};

function isIrrelevantType(type: Type): boolean {
  if (type.kind === 'sequence') return isIrrelevantType(type.element);
  return type.kind === 'external' && type.isPartial && !type.name.startsWith('VkPhysicalDevice');
}

export function isIrrelevant(type: Type, member?: string): boolean {
  if (member === undefined) return isIrrelevantType(type);
  return (
    type.kind === 'external' &&
    (READ_MEMBERS[type.name]?.test(member) === false || (isIrrelevantType(type) && member !== 'pNext'))
  );
}
