// Dynamic blend state, with a fallback for devices that lack it.
#include <vector>
#include <vulkan/vulkan.h>

struct Blending {
    VkBlendFactor source, destination, sourceAlpha, destinationAlpha;
};

static VkColorBlendEquationEXT equationOf(VkBlendFactor src, VkBlendFactor dst, VkBlendFactor srcAlpha, VkBlendFactor dstAlpha) {
    return {src, dst, VK_BLEND_OP_ADD, srcAlpha, dstAlpha, VK_BLEND_OP_ADD};
}

VkPipeline createLayer(VkDevice device, VkRenderPass pass, bool hasDynamicBlending) {
    std::vector<VkDynamicState> states{VK_DYNAMIC_STATE_VIEWPORT};
    VkPipelineColorBlendAttachmentState target{};
    VkPipelineColorBlendStateCreateInfo blend{VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
    blend.attachmentCount = 1;
    blend.pAttachments = &target;
    target.blendEnable = VK_TRUE;
    if (hasDynamicBlending) {
        states.push_back(VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT);
        states.push_back(VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT);
    } else {
        target.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;
        target.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
        target.colorWriteMask = 0xf;
    }

    const VkBool32 visible = VK_TRUE;
    VkPipelineColorWriteCreateInfoEXT writes{VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT, nullptr, 1, &visible};
    blend.pNext = &writes;

    VkPipelineDynamicStateCreateInfo dynamic{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, nullptr, 0,
                                             uint32_t(states.size()), states.data()};
    VkGraphicsPipelineCreateInfo info{VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
    info.pColorBlendState = &blend;
    info.pDynamicState = &dynamic;
    info.renderPass = pass;
    VkPipeline pipeline;
    vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline);
    return pipeline;
}

void drawLayer(VkCommandBuffer commands, const Blending& mode) {
    const VkColorBlendEquationEXT chosen = equationOf(mode.source, mode.destination, mode.sourceAlpha, mode.destinationAlpha);
    vkCmdSetColorBlendEquationEXT(commands, 0, 1, &chosen);
    const VkColorComponentFlags masks[] = {0xf};
    vkCmdSetColorWriteMaskEXT(commands, 0, 1, masks);
    vkCmdDraw(commands, 3, 1, 0, 0);

    VkColorBlendEquationEXT glow{};
    glow.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;
    glow.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;
    glow.srcAlphaBlendFactor = VK_BLEND_FACTOR_ZERO;
    glow.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
    vkCmdSetColorBlendEquationEXT(commands, 0, 1, &glow);
    vkCmdDraw(commands, 3, 1, 0, 0);
}
