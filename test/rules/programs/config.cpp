// A configuration struct that a function fills through a reference, with every member spelt out.
#include <vulkan/vulkan.h>

struct PipelineConfig {
    VkPipelineColorBlendAttachmentState target;
    VkPipelineColorBlendStateCreateInfo blend;
    VkRenderPass pass = VK_NULL_HANDLE;
};

void setDefaults(PipelineConfig& config) {
    config.target.colorWriteMask = 15;
    config.target.blendEnable = VK_FALSE;
    config.target.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;
    config.target.dstColorBlendFactor = VK_BLEND_FACTOR_ZERO;
    config.target.colorBlendOp = VK_BLEND_OP_ADD;
    config.target.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
    config.target.dstAlphaBlendFactor = VK_BLEND_FACTOR_ZERO;
    config.target.alphaBlendOp = VK_BLEND_OP_ADD;

    config.blend.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
    config.blend.pNext = nullptr;
    config.blend.flags = 0;
    config.blend.logicOpEnable = VK_FALSE;
    config.blend.attachmentCount = 1;
    config.blend.pAttachments = &config.target;
}

void enableAlphaBlending(PipelineConfig& config) {
    auto& state = config.target;
    state.blendEnable = VK_TRUE;
    state.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;
    state.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    state.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
    state.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
}

static VkPipeline create(VkDevice device, const PipelineConfig& config) {
    VkGraphicsPipelineCreateInfo info{};
    info.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO;
    info.pColorBlendState = &config.blend;
    info.renderPass = config.pass;
    VkPipeline pipeline = VK_NULL_HANDLE;
    vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline);
    return pipeline;
}

static PipelineConfig copyOfDefaults() {
    PipelineConfig defaults;
    setDefaults(defaults);
    return defaults;
}

VkPipeline createLights(VkDevice device, VkRenderPass pass, bool soft) {
    PipelineConfig config = copyOfDefaults();
    config.blend.pAttachments = &config.target; // the copy still points at the original
    if (soft) enableAlphaBlending(config);
    config.pass = pass;
    return create(device, config);
}
