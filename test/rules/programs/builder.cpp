// A builder class whose state lives in members.
#include <vector>
#include <vulkan/vulkan.h>

class PipelineBuilder {
  public:
    PipelineBuilder() { clear(); }

    void clear() {
        target = {};
        rendering = {.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO};
        dynamicStates = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    }

    PipelineBuilder& colorFormat(VkFormat value) {
        format = value;
        rendering.colorAttachmentCount = 1;
        rendering.pColorAttachmentFormats = &format;
        return *this;
    }

    PipelineBuilder& opaque() {
        target.blendEnable = VK_FALSE;
        target.colorWriteMask = ALL;
        return *this;
    }

    PipelineBuilder& blended(VkBlendFactor src, VkBlendFactor dst) {
        target.colorWriteMask = ALL; // every channel
        target.blendEnable = VK_TRUE;
        target.srcColorBlendFactor = src;
        target.dstColorBlendFactor = dst;
        target.colorBlendOp = VK_BLEND_OP_ADD;
        target.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
        target.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
        target.alphaBlendOp = VK_BLEND_OP_ADD;
        return *this;
    }

    PipelineBuilder& dynamic(VkDynamicState state) {
        dynamicStates.push_back(state);
        return *this;
    }

    VkPipeline build(VkDevice device) {
        VkPipelineColorBlendStateCreateInfo blend = {};
        blend.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
        blend.logicOpEnable = VK_FALSE;
        blend.logicOp = VK_LOGIC_OP_COPY;
        blend.attachmentCount = 1;
        blend.pAttachments = &target;

        VkPipelineDynamicStateCreateInfo dynamicInfo = {.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO};
        dynamicInfo.dynamicStateCount = static_cast<uint32_t>(dynamicStates.size());
        dynamicInfo.pDynamicStates = dynamicStates.data();

        VkGraphicsPipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
        info.pNext = &rendering;
        info.pColorBlendState = &blend;
        info.pDynamicState = &dynamicInfo;
        VkPipeline pipeline;
        if (vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline) != VK_SUCCESS) {
            return VK_NULL_HANDLE;
        }
        return pipeline;
    }

  private:
    static constexpr VkColorComponentFlags ALL =
        VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT;
    VkPipelineColorBlendAttachmentState target;
    VkPipelineRenderingCreateInfo rendering;
    VkFormat format;
    std::vector<VkDynamicState> dynamicStates;
};

void createPipelines(VkDevice device, VkPipeline* out) {
    PipelineBuilder builder;
    builder.colorFormat(VK_FORMAT_R32_UINT).opaque();
    out[0] = builder.build(device);

    builder.colorFormat(VK_FORMAT_R16G16B16A16_SFLOAT);
    builder.blended(VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_ONE);
    out[1] = builder.build(device);

    out[2] = PipelineBuilder()
                 .colorFormat(VK_FORMAT_B8G8R8A8_SRGB)
                 .blended(VK_BLEND_FACTOR_CONSTANT_ALPHA, VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA)
                 .dynamic(VK_DYNAMIC_STATE_BLEND_CONSTANTS)
                 .build(device);
}
