// Bit flags and counts that are known only at run time, with a depth-only path.
#include <vulkan/vulkan.h>

enum : uint32_t { BLEND = 1, ADDITIVE = 2, NO_COLOR = 4, PICKING = 8 };

struct Context {
    VkDevice device;
    VkFormat sceneFormat;
    bool useRenderPass;
    VkRenderPass pass;
};

VkPipeline createMaterial(const Context& context, uint32_t flags, bool depthOnly) {
    VkPipelineColorBlendAttachmentState targets[4] = {};
    VkFormat formats[4] = {};
    uint32_t count = 0;
    if (!depthOnly) {
        VkPipelineColorBlendAttachmentState& scene = targets[count];
        scene.colorWriteMask = (flags & NO_COLOR) ? 0 : 0xf;
        scene.blendEnable = (flags & (BLEND | ADDITIVE)) != 0;
        if (scene.blendEnable) {
            scene.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;
            scene.dstColorBlendFactor = (flags & ADDITIVE) ? VK_BLEND_FACTOR_ONE : VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
            scene.srcAlphaBlendFactor = scene.srcColorBlendFactor;
            scene.dstAlphaBlendFactor = scene.dstColorBlendFactor;
        }
        formats[count++] = context.sceneFormat;
        if (flags & PICKING) {
            targets[count].colorWriteMask = VK_COLOR_COMPONENT_R_BIT;
            formats[count++] = VK_FORMAT_R32_UINT;
        }
    }

    VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
    blend.attachmentCount = count;
    blend.pAttachments = count ? targets : nullptr;

    VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
    info.pColorBlendState = depthOnly ? nullptr : &blend;
    VkPipelineRenderingCreateInfo rendering = {VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO};
    if (context.useRenderPass) {
        info.renderPass = context.pass;
    } else {
        rendering.colorAttachmentCount = count;
        rendering.pColorAttachmentFormats = formats;
        info.pNext = &rendering;
    }
    VkPipeline pipeline;
    vkCreateGraphicsPipelines(context.device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline);
    return pipeline;
}
