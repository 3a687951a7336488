#pragma once

#include <vulkan/vulkan.h>

namespace gfx {

constexpr VkColorComponentFlags kAllChannels =
    VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
    VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT;

inline VkPipelineColorBlendStateCreateInfo blendState(
    const VkPipelineColorBlendAttachmentState* attachments, uint32_t count = 1)
{
    VkPipelineColorBlendStateCreateInfo state{};
    state.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
    state.attachmentCount = count;
    state.pAttachments = attachments;
    return state;
}

inline VkPipeline createPipeline(VkDevice device, const VkGraphicsPipelineCreateInfo& info)
{
    VkPipeline pipeline = VK_NULL_HANDLE;
    vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline);
    return pipeline;
}

} // namespace gfx
