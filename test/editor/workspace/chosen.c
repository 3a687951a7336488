#include <vulkan/vulkan.h>

VkResult create_chosen(VkDevice device, VkGraphicsPipelineCreateInfo info, VkBlendFactor factor, VkPipeline *pipeline)
{
    VkPipelineColorBlendAttachmentState chosen = {0};
    chosen.blendEnable = VK_TRUE;
    chosen.srcColorBlendFactor = factor;
    chosen.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;
    chosen.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
    chosen.colorWriteMask = 0xf;
    VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
    blend.attachmentCount = 1;
    blend.pAttachments = &chosen;
    info.pColorBlendState = &blend;
    return vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, pipeline);
}
