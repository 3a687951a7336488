// A paint program's "overlay" layer, with VK_EXT_blend_operation_advanced.
#include "blend_helpers.hpp"

VkPipeline createOverlayPipeline(VkDevice device, VkGraphicsPipelineCreateInfo info)
{
    const VkPipelineColorBlendAttachmentState layer{
        .blendEnable = VK_TRUE,
        .colorBlendOp = VK_BLEND_OP_OVERLAY_EXT,
        .alphaBlendOp = VK_BLEND_OP_OVERLAY_EXT,
        .colorWriteMask = gfx::kAllChannels,
    };
    const VkPipelineColorBlendAdvancedStateCreateInfoEXT advanced{
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_ADVANCED_STATE_CREATE_INFO_EXT,
        .srcPremultiplied = VK_TRUE,
        .dstPremultiplied = VK_TRUE,
        .blendOverlap = VK_BLEND_OVERLAP_UNCORRELATED_EXT,
    };

    VkPipelineColorBlendStateCreateInfo blendState = gfx::blendState(&layer);
    blendState.pNext = &advanced;
    info.pColorBlendState = &blendState;
    return gfx::createPipeline(device, info);
}
