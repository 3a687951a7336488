// One pipeline for each kind of material. Every path through the switch is a variant.
#include "blend_helpers.hpp"

enum class Material { Solid, Glass, Fire, Shadow };

VkPipeline createMaterialPipeline(VkDevice device, VkGraphicsPipelineCreateInfo info,
                                  Material material)
{
    VkPipelineColorBlendAttachmentState surface{};
    surface.colorWriteMask = gfx::kAllChannels;
    surface.blendEnable = VK_TRUE;

    switch (material) {
    case Material::Glass:
        surface.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;
        surface.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
        surface.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
        surface.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
        break;
    case Material::Fire:
        surface.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;
        surface.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;
        surface.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
        break;
    case Material::Shadow:
        surface.srcColorBlendFactor = VK_BLEND_FACTOR_DST_COLOR;
        surface.dstColorBlendFactor = VK_BLEND_FACTOR_ZERO;
        surface.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
        break;
    default:
        surface.blendEnable = VK_FALSE;
        break;
    }

    const VkPipelineColorBlendStateCreateInfo blendState = gfx::blendState(&surface);
    info.pColorBlendState = &blendState;
    return gfx::createPipeline(device, info);
}
