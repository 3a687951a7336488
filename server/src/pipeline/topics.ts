/** Which code is worth evaluating. */
import { type Topic } from '../evaluate';
import { LIBRARY } from '../models';
import { AnchoredPattern } from '../syntax';

export const ATTACHMENT = 'VkPipelineColorBlendAttachmentState';
export const BLEND_STATE = 'VkPipelineColorBlendStateCreateInfo';
export const EQUATION = 'VkColorBlendEquationEXT';
export const ADVANCED_EQUATION = 'VkColorBlendAdvancedEXT';
export const ADVANCED_STATE = 'VkPipelineColorBlendAdvancedStateCreateInfoEXT';
export const COLOR_WRITE = 'VkPipelineColorWriteCreateInfoEXT';
export const RENDERING = 'VkPipelineRenderingCreateInfo';
export const PIPELINE = 'VkGraphicsPipelineCreateInfo';
export const DEVICE = 'VkDeviceCreateInfo';

const READ_TYPES = new Set([
  ...[ATTACHMENT, BLEND_STATE, EQUATION, ADVANCED_EQUATION, ADVANCED_STATE, COLOR_WRITE, RENDERING, PIPELINE],
  'VkPipelineDynamicStateCreateInfo',
  'VkPipelineRasterizationStateCreateInfo',
  ...['VkFormat', 'VkBool32', 'VkColorComponentFlags', 'VkDynamicState'],
]);

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'));

/** Also in the names of structs and of Vulkan-Hpp's methods and enumerators. */
const EXTENSION_COMMAND = 'Color(?:Blend(?:Enable|Equation|Advanced)|Write(?:Mask|Enable))EXT|LogicOp(?:Enable)?EXT';

const BLEND_NAMES = anyOf(
  /Pipeline(?:Color(?:Blend|Write)|RenderingCreateInfo)|(?:Vk|\b)GraphicsPipelineCreateInfo|[pP]ColorBlendState\b/,
  /VK_(?:BLEND|LOGIC_OP|COLOR_COMPONENT)_|VkBlend(?:Factor|Op)|Blend(?:Factor|Op)::e[A-Z]|(?:Vk|\b)ColorComponentFlag/,
  new RegExp(`(?<!CmdSet)(?:${EXTENSION_COMMAND})|[.>]setBlendConstants`),
  // A loader declares, lists, looks up and assigns each command and calls none, in functions of a thousand lines.
  new RegExp(`(?<!PFN_vk)CmdSet(?:${EXTENSION_COMMAND}|BlendConstants)(?!\\s*(?:[=;"{]|\\)(?!\\s*\\()))`),
);
const BLEND_ANCHORS = [
  'Blend',
  'blendEnable',
  'BLEND_',
  'GraphicsPipelineCreateInfo',
  'PipelineRendering',
  'gicOp',
  'LOGIC_OP',
  'olorWrite',
  'ColorComponent',
  'COLOR_COMPONENT',
];
/** Other APIs have members of these names too. */
const SET_MEMBER =
  /[.>](?:blendEnable|colorWriteMask|(?:src|dst)(?:Color|Alpha)BlendFactor|logicOpEnable)\s*[|&]?=(?!=)/;

export const BLENDING: Topic = {
  library: LIBRARY,
  subject: new AnchoredPattern(anyOf(BLEND_NAMES, SET_MEMBER), BLEND_ANCHORS),
  context:
    /[bB]lend|BLEND|ShaderModule\b|[cC]olorWriteMask|[cC]reate_?[rR]ender_?[pP]ass\s*\(|RenderPassCreateInfo|DynamicState|VK_DYNAMIC_STATE_|PipelineRasterizationState/,
  hint: /blend/i,
  handles: ['VkRenderPass'],
  reads: (type) => READ_TYPES.has(type),
};

/** The starts of the names of the features that blending may need, each without its first letter. */
const FEATURE =
  '[a-zA-Z](?:ualSrcBlend|ndependentBlend|olorWriteEnable\\b|haderObject|dvancedBlendCoherent|ynamicRenderingLocalRead|xtendedDynamicState(?:2LogicOp|3Color|3LogicOp)|onstantAlphaColor|asterizationOrderColor)';

const DEVICE_NAMES = anyOf(
  /vkCreateDevice\b|createDevice(?:Unique)?\b|DeviceCreateInfo|GetPhysicalDeviceFeatures\w*\s*\(/,
  new RegExp(`[.>](?:set)?${FEATURE}\\w*\\s*[=({](?!=)`),
  // The blend state has a member of this name too.
  /[.>](?:logicOp\s*=|setLogicOp\()\s*(?:VK_TRUE|true|vk::True|1\b|[\w.>()-]+logicOp)/,
);
const DEVICE_ANCHORS = [
  'reateDevice',
  'DeviceFeatures',
  'DeviceCreateInfo',
  'Blend',
  'gicOp',
  'WriteEnable',
  'haderObject',
  'LocalRead',
  'DynamicState',
  'OrderColor',
];

export const DEVICE_SETUP: Topic = {
  library: LIBRARY,
  subject: new AnchoredPattern(DEVICE_NAMES, DEVICE_ANCHORS),
  context: /[fF]eatures/,
  hint: /features/i,
  isShallow: true,
  reads: (type) => type === DEVICE || /^VkPhysicalDevice\w*Features/.test(type),
};

const VULKAN_PREFIX = /\b(?:Vk[A-Z]|vk::|VK_)/;
const VULKAN_NAME = new AnchoredPattern(VULKAN_PREFIX, ['Vk', 'vk::', 'VK_']);
const BLEND_CALL = new AnchoredPattern(/[bB]lend\w*\s*\(/, ['Blend', 'blend']);

/** A text that passes `mentionsBlendState` has this in it. Vulkan-Hpp's names need no prefix after `using namespace`. */
export const SIGN_OF_BLEND_STATE = new AnchoredPattern(anyOf(VULKAN_PREFIX, BLEND_NAMES), [
  'Vk',
  'VK_',
  'k::',
  '::e',
  'ColorB',
  'ColorW',
  'ColorC',
  'BlendC',
  'Pipeli',
  'OpE',
]);

/** The same for `mentionsDeviceSetup`. */
export const SIGN_OF_DEVICE_SETUP = new AnchoredPattern(DEVICE_NAMES, [
  'Device',
  'Blend',
  'gicOp',
  'WriteE',
  'Object',
  'LocalR',
  'Dynami',
  'OrderC',
]);

/** A quick test of the text. A file that drives a builder may name no blend struct, only `enableBlending`. */
export function mentionsBlendState(text: string): boolean {
  return BLENDING.subject.test(text)
    ? VULKAN_NAME.test(text) || BLEND_NAMES.test(text)
    : BLEND_CALL.test(text) && VULKAN_NAME.test(text);
}

export function mentionsDeviceSetup(text: string): boolean {
  return DEVICE_SETUP.subject.test(text);
}
