#include <vulkan/vulkan.h>

const VkPipelineColorBlendAttachmentState ported = {
    .blendEnable = VK_TRUE,
    .srcColorBlendFactor = GL_DST_COLOR,
    .dstColorBlendFactor = VK_BLEND_FACTOR_ZERO,
    .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
    .colorWriteMask = 0xf,
};
