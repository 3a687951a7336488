// A cross-fade between two scenes, set in the command buffer.
#include <vulkan/vulkan.h>

void set_half_way_fade(VkCommandBuffer commands)
{
    const VkColorBlendEquationEXT fade = {
        VK_BLEND_FACTOR_CONSTANT_ALPHA,
        VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA,
        VK_BLEND_OP_ADD,
        VK_BLEND_FACTOR_ZERO,
        VK_BLEND_FACTOR_ONE,
        VK_BLEND_OP_ADD,
    };
    const float progress[4] = {0.0f, 0.0f, 0.0f, 0.5f};

    vkCmdSetColorBlendEquationEXT(commands, 0, 1, &fade);
    vkCmdSetBlendConstants(commands, progress);
}
