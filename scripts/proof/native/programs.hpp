// What the test programs are compiled against.
#pragma once
#include <vulkan/vulkan.h>

using Program = void (*)(VkDevice device, VkCommandBuffer commands, VkRenderPass somePass, VkPipeline* out);
extern const Program PROGRAMS[];

// Adds the parts of a pipeline that have no bearing on blending, and creates it.
VkResult completeAndCreate(VkDevice device, VkPipelineCache cache, uint32_t count, const VkGraphicsPipelineCreateInfo* info,
                           const VkAllocationCallbacks* allocator, VkPipeline* out);

// The fragment shader of the program that runs, whatever the path.
VkShaderModule loadShader(const char* path);
inline const VkPipelineColorBlendStateCreateInfo* nextState = nullptr;
