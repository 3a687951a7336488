#include <vulkan/vulkan.h>

VkResult create_fade(VkDevice device, VkGraphicsPipelineCreateInfo info, VkPipeline *pipeline)
{
    const VkPipelineColorBlendAttachmentState fade = {
        VK_TRUE,
        VK_BLEND_FACTOR_CONSTANT_COLOR, VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR, VK_BLEND_OP_ADD,
        VK_BLEND_FACTOR_ZERO, VK_BLEND_FACTOR_ONE, VK_BLEND_OP_ADD,
        0xf,
    };
    const VkPipelineColorBlendStateCreateInfo blend = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &fade,
        .blendConstants = {0.25f, 0.5f, 0.75f, 1.0f},
    };
    info.pColorBlendState = &blend;
    return vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, pipeline);
}
