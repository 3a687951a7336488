// Small helpers that return structs, and one create info that is changed and used again.
#include <array>
#include <vector>
#include <vulkan/vulkan.h>

namespace init {
inline VkPipelineColorBlendAttachmentState attachment(VkColorComponentFlags mask, VkBool32 enable) {
    VkPipelineColorBlendAttachmentState state{};
    state.colorWriteMask = mask;
    state.blendEnable = enable;
    return state;
}

inline VkPipelineColorBlendStateCreateInfo blendState(uint32_t count, const VkPipelineColorBlendAttachmentState* states) {
    VkPipelineColorBlendStateCreateInfo info{};
    info.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
    info.attachmentCount = count;
    info.pAttachments = states;
    return info;
}
} // namespace init

void fail(VkResult result);
#define CHECK(call) do { VkResult result = (call); if (result != VK_SUCCESS) fail(result); } while (0)

struct Deferred {
    VkDevice device;
    VkRenderPass screenPass, geometryPass, shadowPass;
    VkPipeline compose, glass, geometry, shadow;

    void preparePipelines() {
        VkPipelineColorBlendAttachmentState single = init::attachment(0xf, VK_FALSE);
        VkPipelineColorBlendStateCreateInfo blend = init::blendState(1, &single);
        VkGraphicsPipelineCreateInfo info{VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
        info.renderPass = screenPass;
        info.pColorBlendState = &blend;
        CHECK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &compose));

        single.blendEnable = VK_TRUE;
        single.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;
        single.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
        single.colorBlendOp = VK_BLEND_OP_ADD;
        single.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
        single.dstAlphaBlendFactor = VK_BLEND_FACTOR_ZERO;
        single.alphaBlendOp = VK_BLEND_OP_ADD;
        CHECK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &glass));

        std::array<VkPipelineColorBlendAttachmentState, 3> buffers = {
            init::attachment(0xf, VK_FALSE),
            init::attachment(0x7, VK_FALSE),
            init::attachment(0x3, VK_FALSE),
        };
        blend.attachmentCount = static_cast<uint32_t>(buffers.size());
        blend.pAttachments = buffers.data();
        info.renderPass = geometryPass;
        CHECK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &geometry));

        blend.attachmentCount = 0;
        info.renderPass = shadowPass;
        CHECK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &shadow));
    }
};
