/** As much of `vulkan.h` as the programs use, so that they compile quickly and with no SDK. */
import { enumeratorsOf, STRUCT_LAYOUTS, type EnumName, type MemberLayout } from '../../server/src/vulkan';

const ENUMS: EnumName[] = ['VkBlendFactor', 'VkBlendOp', 'VkLogicOp', 'VkColorComponentFlagBits', 'VkResult'];
const STRUCTS = [
  'VkPipelineColorBlendAttachmentState',
  'VkPipelineColorBlendStateCreateInfo',
  'VkGraphicsPipelineCreateInfo',
];
const HANDLES = ['VkDevice', 'VkPipeline', 'VkPipelineCache', 'VkPipelineLayout', 'VkRenderPass'];
const INTEGERS = ['VkBool32', 'VkColorComponentFlags', 'VkPipelineColorBlendStateCreateFlags', 'VkPipelineCreateFlags'];
const STRUCTURE_TYPE = /_(GRAPHICS_PIPELINE|PIPELINE_COLOR_BLEND_STATE)_CREATE_INFO$/;

function declareEnum(enumName: EnumName, isWanted: (name: string) => boolean = () => true): string {
  const rows = enumeratorsOf(enumName).filter(({ name }) => isWanted(name));
  return `typedef enum ${enumName} { ${rows.map(({ name, value }) => `${name} = ${value}`).join(', ')} } ${enumName};`;
}

function declareMember({ name, type, pointer, length }: MemberLayout): string {
  if (pointer) return `const ${STRUCTS.includes(type) ? type : 'void'}* ${name};`;
  return `${type} ${name}${length ? `[${length}]` : ''};`;
}

export const VULKAN_HEADER = `#pragma once
#include <stdint.h>
#define VK_TRUE 1U
#define VK_FALSE 0U
#define VK_NULL_HANDLE 0
${HANDLES.map((name) => `typedef struct ${name}_T* ${name};`).join('\n')}
${INTEGERS.map((name) => `typedef uint32_t ${name};`).join('\n')}
${ENUMS.map((name) => declareEnum(name)).join('\n')}
${declareEnum('VkStructureType', (name) => STRUCTURE_TYPE.test(name))}
${STRUCTS.map((name) => `typedef struct ${name} { ${STRUCT_LAYOUTS[name]?.map(declareMember).join(' ')} } ${name};`).join('\n')}
#ifdef __cplusplus
extern "C"
#endif
VkResult vkCreateGraphicsPipelines(VkDevice, VkPipelineCache, uint32_t, const VkGraphicsPipelineCreateInfo*, const void*, VkPipeline*);
`;
