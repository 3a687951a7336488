#include <vulkan/vulkan.hpp>

void createSparks(vk::Device device, vk::GraphicsPipelineCreateInfo info, const char *tag)
{
    auto sparks = vk::PipelineColorBlendAttachmentState()
                      .setBlendEnable(vk::True)
                      .setSrcColorBlendFactor(vk::BlendFactor::eSrcAlpha)
                      .setDstColorBlendFactor(vk::BlendFactor::eOne)
                      .setDstAlphaBlendFactor(vk::BlendFactor::eOne)
                      .setColorWriteMask(vk::ColorComponentFlagBits::eR | vk::ColorComponentFlagBits::eG);
    if (matches(tag, "<b>smoke</b>")) {
        sparks.setDstColorBlendFactor(vk::BlendFactor::eOneMinusSrcAlpha);
    }
    auto blend = vk::PipelineColorBlendStateCreateInfo().setAttachments(sparks);
    info.setPColorBlendState(&blend);
    device.createGraphicsPipeline(nullptr, info);
}
