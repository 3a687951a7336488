// Two mistakes, on purpose. Both are legal Vulkan, so the validation layer says nothing.
#include "blend_helpers.hpp"

// Nothing is drawn.
VkPipeline createSkyPipeline(VkDevice device, VkGraphicsPipelineCreateInfo info)
{
    VkPipelineColorBlendAttachmentState sky{};
    sky.blendEnable = VK_FALSE;

    const VkPipelineColorBlendStateCreateInfo blendState = gfx::blendState(&sky);
    info.pColorBlendState = &blendState;
    return gfx::createPipeline(device, info);
}

// The smoke hides the scene behind it.
VkPipeline createSmokePipeline(VkDevice device, VkGraphicsPipelineCreateInfo info)
{
    VkPipelineColorBlendAttachmentState smoke{};
    smoke.blendEnable = VK_TRUE;
    smoke.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;
    smoke.srcColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    smoke.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
    smoke.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    smoke.colorWriteMask = gfx::kAllChannels;

    const VkPipelineColorBlendStateCreateInfo blendState = gfx::blendState(&smoke);
    info.pColorBlendState = &blendState;
    return gfx::createPipeline(device, info);
}
