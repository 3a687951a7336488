// An attachment of one pixel, and a way to read it as floats.
#pragma once
#include <array>

#include "gpu.hpp"

using Color = std::array<float, 4>;

class Canvas {
  public:
    Canvas(const Gpu& gpu, VkFormat format) : gpu(gpu) {
        VkDeviceMemory memory;
        target = createImage(format, VK_IMAGE_TILING_OPTIMAL, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT, memory);
        floats = createImage(VK_FORMAT_R32G32B32A32_SFLOAT, VK_IMAGE_TILING_LINEAR, VK_IMAGE_USAGE_TRANSFER_DST_BIT, memory);
        MUST(vkMapMemory(gpu.device, memory, 0, VK_WHOLE_SIZE, 0, reinterpret_cast<void**>(&pixel)));
        VkImageViewCreateInfo info = {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, nullptr, 0, target, VK_IMAGE_VIEW_TYPE_2D, format, {}, WHOLE};
        MUST(vkCreateImageView(gpu.device, &info, nullptr, &view));
    }

    VkRenderingAttachmentInfo attachment(const Color& background) const {
        return {
            .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
            .imageView = view,
            .imageLayout = VK_IMAGE_LAYOUT_GENERAL,
            .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
            .clearValue = {{{background[0], background[1], background[2], background[3]}}},
        };
    }

    // Clears to `background`, lets `record` draw, and gives what a shader would then read. The commands must be open.
    template <typename Record>
    Color paint(const Color& background, Record record) const {
        barrier(target, VK_IMAGE_LAYOUT_UNDEFINED);
        barrier(floats, VK_IMAGE_LAYOUT_UNDEFINED);
        const VkRenderingAttachmentInfo color = attachment(background);
        VkRenderingInfo rendering = {VK_STRUCTURE_TYPE_RENDERING_INFO, nullptr, 0, {{0, 0}, {1, 1}}, 1, 0, 1, &color};
        vkCmdBeginRendering(gpu.commands, &rendering);
        record();
        vkCmdEndRendering(gpu.commands);

        barrier(target, VK_IMAGE_LAYOUT_GENERAL);
        const VkImageSubresourceLayers layer = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
        const VkImageBlit blit = {layer, {{}, {1, 1, 1}}, layer, {{}, {1, 1, 1}}};
        vkCmdBlitImage(gpu.commands, target, VK_IMAGE_LAYOUT_GENERAL, floats, VK_IMAGE_LAYOUT_GENERAL, 1, &blit, VK_FILTER_NEAREST);
        barrier(floats, VK_IMAGE_LAYOUT_GENERAL);
        MUST(vkEndCommandBuffer(gpu.commands));
        VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &gpu.commands};
        MUST(vkQueueSubmit(gpu.queue, 1, &submit, VK_NULL_HANDLE));
        MUST(vkQueueWaitIdle(gpu.queue));
        return *pixel;
    }

  private:
    static constexpr VkImageSubresourceRange WHOLE = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    const Gpu& gpu;
    VkImage target, floats;
    VkImageView view;
    Color* pixel;

    VkImage createImage(VkFormat format, VkImageTiling tiling, VkImageUsageFlags usage, VkDeviceMemory& memory) const {
        VkImageCreateInfo info = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, nullptr, 0, VK_IMAGE_TYPE_2D, format, {1, 1, 1}, 1, 1,
                                  VK_SAMPLE_COUNT_1_BIT, tiling, usage};
        VkImage image;
        MUST(vkCreateImage(gpu.device, &info, nullptr, &image));
        VkMemoryRequirements needs;
        vkGetImageMemoryRequirements(gpu.device, image, &needs);
        // Lavapipe has one memory type, which the host can read.
        VkMemoryAllocateInfo allocation = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, 0};
        MUST(vkAllocateMemory(gpu.device, &allocation, nullptr, &memory));
        MUST(vkBindImageMemory(gpu.device, image, memory, 0));
        return image;
    }

    void barrier(VkImage image, VkImageLayout from) const {
        VkImageMemoryBarrier barrier = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, nullptr, VK_ACCESS_MEMORY_WRITE_BIT,
                                        VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT, from, VK_IMAGE_LAYOUT_GENERAL,
                                        VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED, image, WHOLE};
        vkCmdPipelineBarrier(gpu.commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                             VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT, 0, 0, nullptr, 0, nullptr, 1, &barrier);
    }
};
