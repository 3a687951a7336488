// Vulkan-Hpp with setters, array proxies and a structure chain.
#include <array>
#include <vector>
#include <vulkan/vulkan.hpp>

constexpr vk::ColorComponentFlags RGBA = vk::ColorComponentFlagBits::eR | vk::ColorComponentFlagBits::eG |
                                         vk::ColorComponentFlagBits::eB | vk::ColorComponentFlagBits::eA;

vk::UniquePipeline createTransparency(vk::Device device) {
    const auto accumulate = vk::PipelineColorBlendAttachmentState()
                                .setBlendEnable(true)
                                .setSrcColorBlendFactor(vk::BlendFactor::eOne)
                                .setDstColorBlendFactor(vk::BlendFactor::eOne)
                                .setSrcAlphaBlendFactor(vk::BlendFactor::eOne)
                                .setDstAlphaBlendFactor(vk::BlendFactor::eOne)
                                .setColorWriteMask(RGBA);
    vk::PipelineColorBlendAttachmentState reveal;
    reveal.blendEnable = vk::True;
    reveal.dstColorBlendFactor = vk::BlendFactor::eOneMinusSrcColor;
    reveal.colorWriteMask = vk::ColorComponentFlagBits::eR;

    std::array targets{accumulate, reveal};
    auto blend = vk::PipelineColorBlendStateCreateInfo().setAttachments(targets);
    std::array formats{vk::Format::eR16G16B16A16Sfloat, vk::Format::eR8Unorm};

    vk::StructureChain<vk::GraphicsPipelineCreateInfo, vk::PipelineRenderingCreateInfo> chain;
    chain.get<vk::GraphicsPipelineCreateInfo>().setPColorBlendState(&blend);
    chain.get<vk::PipelineRenderingCreateInfo>().setColorAttachmentFormats(formats);
    return device.createGraphicsPipelineUnique(nullptr, chain.get<vk::GraphicsPipelineCreateInfo>()).value;
}

vk::Pipeline createBrush(vk::Device device, vk::RenderPass pass) {
    vk::PipelineColorBlendAttachmentState brush;
    brush.setBlendEnable(true);
    brush.setColorBlendOp(vk::BlendOp::eOverlayEXT);
    brush.setAlphaBlendOp(vk::BlendOp::eOverlayEXT);
    brush.setColorWriteMask(RGBA);

    vk::PipelineColorBlendAdvancedStateCreateInfoEXT advanced;
    advanced.setSrcPremultiplied(false).setDstPremultiplied(true);

    vk::PipelineColorBlendStateCreateInfo blend;
    blend.setAttachmentCount(1);
    blend.setPAttachments(&brush);
    blend.setPNext(&advanced);

    vk::GraphicsPipelineCreateInfo info;
    info.setPColorBlendState(&blend).setRenderPass(pass);
    return device.createGraphicsPipeline({}, info).value;
}
