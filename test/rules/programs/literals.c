/* C99: one nested initialiser of compound literals, and a table of presets. */
#include <stdbool.h>
#include <stddef.h>
#include <vulkan/vulkan.h>

static const VkPipelineColorBlendAttachmentState PRESETS[] = {
    [0] = {.colorWriteMask = 0xf},
    [1] = {
        .blendEnable = VK_TRUE,
        .srcColorBlendFactor = VK_BLEND_FACTOR_DST_COLOR,
        .dstColorBlendFactor = VK_BLEND_FACTOR_ZERO,
        .colorWriteMask = 0x7,
    },
};

VkResult create_cursor(VkDevice device, bool fade, VkPipeline *out) {
    const VkFormat format = VK_FORMAT_B8G8R8A8_UNORM;
    return vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &(VkGraphicsPipelineCreateInfo){
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &(VkPipelineRenderingCreateInfo){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
            .colorAttachmentCount = 1,
            .pColorAttachmentFormats = &format,
        },
        .pColorBlendState = &(VkPipelineColorBlendStateCreateInfo){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
            .logicOpEnable = !fade,
            .logicOp = VK_LOGIC_OP_XOR,
            .attachmentCount = 1,
            .pAttachments = (VkPipelineColorBlendAttachmentState[]){{
                .blendEnable = fade,
                .srcColorBlendFactor = VK_BLEND_FACTOR_CONSTANT_COLOR,
                .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR,
                .colorBlendOp = VK_BLEND_OP_ADD,
                .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_B_BIT,
            }},
            .blendConstants = {0.5f, 0.5f, 0.5f, 0.5f},
        },
    }, NULL, out);
}

VkResult create_decal(VkDevice device, VkRenderPass pass, bool multiply, VkPipeline *out) {
    VkPipelineColorBlendStateCreateInfo blend = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = 1, // the lit scene
        .pAttachments = &PRESETS[multiply ? 1 : 0],
    };
    VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pColorBlendState = &blend,
        .renderPass = pass,
    };
    return vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, out);
}
