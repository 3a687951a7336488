// Vulkan-Hpp with constructors, a lambda and RAII handles.
#include <vector>
#include <vulkan/vulkan_raii.hpp>

class Overlay {
  public:
    Overlay(const vk::raii::Device& device, const vk::raii::RenderPass& pass, vk::Format swapchainFormat);

  private:
    vk::raii::Pipeline text = nullptr;
    vk::raii::Pipeline tint = nullptr;
};

Overlay::Overlay(const vk::raii::Device& device, const vk::raii::RenderPass& pass, vk::Format swapchainFormat) {
    using Factor = vk::BlendFactor;
    const vk::ColorComponentFlags all = vk::FlagTraits<vk::ColorComponentFlagBits>::allFlags;

    vk::PipelineColorBlendAttachmentState glyphs(true,
                                                 Factor::eSrc1Color,
                                                 Factor::eOneMinusSrc1Color,
                                                 vk::BlendOp::eAdd,
                                                 Factor::eOne,
                                                 Factor::eOneMinusSrcAlpha,
                                                 vk::BlendOp::eAdd,
                                                 all);
    std::vector<vk::PipelineColorBlendAttachmentState> targets(1, glyphs);
    vk::PipelineColorBlendStateCreateInfo blend({}, false, vk::LogicOp::eNoOp, targets);
    vk::GraphicsPipelineCreateInfo info;
    info.pColorBlendState = &blend;
    info.renderPass = *pass;
    text = vk::raii::Pipeline(device, nullptr, info);

    auto create = [&](const vk::PipelineColorBlendAttachmentState& target) {
        vk::PipelineColorBlendStateCreateInfo state{{}, false, vk::LogicOp::eCopy, 1, &target, {{1.0f, 0.8f, 0.6f, 1.0f}}};
        vk::PipelineRenderingCreateInfo rendering{0, swapchainFormat};
        vk::GraphicsPipelineCreateInfo pipeline;
        pipeline.pNext = &rendering;
        pipeline.pColorBlendState = &state;
        return device.createGraphicsPipeline(nullptr, pipeline);
    };
    tint = create({true, Factor::eZero, Factor::eConstantColor, vk::BlendOp::eAdd, Factor::eZero, Factor::eOne, vk::BlendOp::eAdd, all});
}
