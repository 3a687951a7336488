// An engine's own description, translated for any number of targets.
#include <vector>
#include <vulkan/vulkan.h>

enum class Factor { Zero, One, SrcAlpha, InvSrcAlpha, DstColor };
enum class Equation { Add, Subtract, Max };

struct TargetDesc {
    bool blend;
    Factor srcColor, dstColor, srcAlpha, dstAlpha;
    Equation colorOp, alphaOp;
    uint8_t writeMask;
    VkFormat format;
};

struct PipelineDesc {
    std::vector<TargetDesc> targets;
    bool rasterize;
};

static VkBlendFactor toVk(Factor factor) {
    switch (factor) {
    case Factor::Zero: return VK_BLEND_FACTOR_ZERO;
    case Factor::One: return VK_BLEND_FACTOR_ONE;
    case Factor::SrcAlpha: return VK_BLEND_FACTOR_SRC_ALPHA;
    case Factor::InvSrcAlpha: return VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    case Factor::DstColor: return VK_BLEND_FACTOR_DST_COLOR;
    }
    return VK_BLEND_FACTOR_MAX_ENUM;
}

static VkBlendOp toVk(Equation equation) {
    static const VkBlendOp table[] = {VK_BLEND_OP_ADD, VK_BLEND_OP_SUBTRACT, VK_BLEND_OP_MAX};
    return table[static_cast<int>(equation)];
}

VkResult createPipeline(VkDevice device, const PipelineDesc& desc, VkPipeline* out) {
    std::vector<VkPipelineColorBlendAttachmentState> states;
    std::vector<VkFormat> formats;
    VkPipelineColorBlendStateCreateInfo blend{VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
    for (const TargetDesc& target : desc.targets) {
        VkPipelineColorBlendAttachmentState state{};
        state.colorWriteMask = target.writeMask;
        if (target.blend) {
            state.blendEnable = VK_TRUE;
            state.srcColorBlendFactor = toVk(target.srcColor);
            state.dstColorBlendFactor = toVk(target.dstColor);
            state.colorBlendOp = toVk(target.colorOp);
            state.srcAlphaBlendFactor = toVk(target.srcAlpha);
            state.dstAlphaBlendFactor = toVk(target.dstAlpha);
            state.alphaBlendOp = toVk(target.alphaOp);
        }
        states.push_back(state);
        formats.push_back(target.format);
    }
    blend.attachmentCount = uint32_t(states.size());
    blend.pAttachments = states.empty() ? nullptr : states.data();

    VkPipelineRenderingCreateInfo rendering{VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO};
    rendering.colorAttachmentCount = uint32_t(formats.size());
    rendering.pColorAttachmentFormats = formats.data();

    VkPipelineRasterizationStateCreateInfo raster{VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO};
    raster.rasterizerDiscardEnable = !desc.rasterize;

    VkGraphicsPipelineCreateInfo info{VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
    info.pNext = &rendering;
    info.pRasterizationState = &raster;
    if (desc.rasterize) info.pColorBlendState = &blend;
    return vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, out);
}
