// Weighted blended order-independent transparency, in Vulkan-Hpp.
// One attachment sums the weighted colours, and the other multiplies up what shows through.
#include <array>
#include <vulkan/vulkan.hpp>

vk::UniquePipeline createTransparencyPipeline(vk::Device device,
                                              vk::GraphicsPipelineCreateInfo info)
{
    using Channel = vk::ColorComponentFlagBits;

    const auto accumulation =
        vk::PipelineColorBlendAttachmentState()
            .setBlendEnable(vk::True)
            .setSrcColorBlendFactor(vk::BlendFactor::eOne)
            .setDstColorBlendFactor(vk::BlendFactor::eOne)
            .setColorBlendOp(vk::BlendOp::eAdd)
            .setSrcAlphaBlendFactor(vk::BlendFactor::eOne)
            .setDstAlphaBlendFactor(vk::BlendFactor::eOne)
            .setAlphaBlendOp(vk::BlendOp::eAdd)
            .setColorWriteMask(Channel::eR | Channel::eG | Channel::eB | Channel::eA);

    const vk::PipelineColorBlendAttachmentState revealage(
        vk::True,
        vk::BlendFactor::eZero, vk::BlendFactor::eOneMinusSrcColor, vk::BlendOp::eAdd,
        vk::BlendFactor::eZero, vk::BlendFactor::eOne, vk::BlendOp::eAdd,
        Channel::eR);

    const std::array attachments{accumulation, revealage};
    const auto blendState =
        vk::PipelineColorBlendStateCreateInfo().setAttachments(attachments);

    const std::array formats{vk::Format::eR16G16B16A16Sfloat, vk::Format::eR8Unorm};
    const auto rendering =
        vk::PipelineRenderingCreateInfo().setColorAttachmentFormats(formats);

    info.setPNext(&rendering).setRenderPass(nullptr).setPColorBlendState(&blendState);
    return device.createGraphicsPipelineUnique(nullptr, info).value;
}
