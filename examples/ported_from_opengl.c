// A text renderer half-way through its port from OpenGL.
// It has two mistakes, on purpose. Both compile, and both have a quick fix.
#include <GL/gl.h>
#include <vulkan/vulkan.h>

VkResult create_text_pipeline(VkDevice device, VkRenderPass pass,
                              const VkPipelineRasterizationStateCreateInfo *raster,
                              VkPipeline *pipeline)
{
    // Was: glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    VkPipelineColorBlendAttachmentState glyphs = {0};
    glyphs.blendEnable = VK_TRUE;
    glyphs.srcColorBlendFactor = GL_SRC_ALPHA;
    glyphs.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    glyphs.colorBlendOp = VK_BLEND_OP_ADD;
    glyphs.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
    glyphs.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
    glyphs.alphaBlendOp = VK_BLEND_OP_ADD;
    glyphs.colorWriteMask = 0xff;

    VkPipelineColorBlendStateCreateInfo blend_state = {0};
    blend_state.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
    blend_state.attachmentCount = 1;
    blend_state.pAttachments = &glyphs;

    VkGraphicsPipelineCreateInfo info = {0};
    info.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO;
    info.pRasterizationState = raster;
    info.pColorBlendState = &blend_state;
    info.renderPass = pass;
    return vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, pipeline);
}
