#include "gfx.h"
#include <vulkan/vulkan.h>

namespace gfx {

static VkBlendFactor toVulkan(Blend blend) {
    switch (blend) {
    case Blend::Zero: return VK_BLEND_FACTOR_ZERO;
    case Blend::One: return VK_BLEND_FACTOR_ONE;
    case Blend::SrcAlpha: return VK_BLEND_FACTOR_SRC_ALPHA;
    case Blend::InvSrcAlpha: return VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    case Blend::DestColor: return VK_BLEND_FACTOR_DST_COLOR;
    case Blend::InvDestColor: return VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR;
    }
    return VK_BLEND_FACTOR_ZERO;
}

VkPipelineColorBlendAttachmentState attachmentOf(const BlendDesc& desc) {
    VkPipelineColorBlendAttachmentState target = {};
    target.blendEnable = desc.enabled;
    target.srcColorBlendFactor = toVulkan(desc.src);
    target.dstColorBlendFactor = toVulkan(desc.dest);
    target.srcAlphaBlendFactor = toVulkan(desc.srcAlpha);
    target.dstAlphaBlendFactor = toVulkan(desc.destAlpha);
    target.colorWriteMask = 0xf;
    return target;
}

void unpackState(VkPipelineColorBlendAttachmentState& target, uint64_t bits) {
    target = {};
    target.blendEnable = (bits & STATE_BLEND) != 0;
    target.srcColorBlendFactor = target.srcAlphaBlendFactor = toVulkan(Blend(bits >> 4 & 15));
    target.dstColorBlendFactor = target.dstAlphaBlendFactor = toVulkan(Blend(bits >> 8 & 15));
    target.colorWriteMask = 0xf;
}

}
