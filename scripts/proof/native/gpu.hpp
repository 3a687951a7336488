// A device under the validation layer, which prints the ID of each error and warning.
#pragma once
#include <cstdio>
#include <map>
#include <vector>

#include "facts.hpp"

#define MUST(call)                                                     \
    if (VkResult result = (call); result != VK_SUCCESS) {              \
        fprintf(stderr, "%s failed with %d\n", #call, int(result));    \
        exit(2);                                                       \
    }

struct Gpu {
    VkPhysicalDevice physical;
    VkDevice device;
    VkQueue queue;
    VkCommandBuffer commands;
};

inline VkBool32 printMessage(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT,
                           const VkDebugUtilsMessengerCallbackDataEXT* data, void*) {
    // The call goes on, so that later checks run too. It may then crash, hence the flush.
    printf("%s %s\n", severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT ? "error" : "warning", data->pMessageIdName);
    fflush(stdout);
    // A swapchain has no surface here, so the driver must not get it.
    return std::string(data->pMessage).starts_with("vkCreateSwapchainKHR");
}

inline VkInstance createInstance() {
    const char* layer = "VK_LAYER_KHRONOS_validation";
    const char* extensions[] = {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_KHR_SURFACE_EXTENSION_NAME};
    VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    VkInstanceCreateInfo info = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, nullptr, 0, &application, 1, &layer, 2, extensions};
    VkInstance instance;
    MUST(vkCreateInstance(&info, nullptr, &instance));

    VkDebugUtilsMessengerCreateInfoEXT listener = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
        .pfnUserCallback = printMessage,
    };
    auto listen = PFN_vkCreateDebugUtilsMessengerEXT(vkGetInstanceProcAddr(instance, "vkCreateDebugUtilsMessengerEXT"));
    VkDebugUtilsMessengerEXT messenger;
    MUST(listen(instance, &listener, nullptr, &messenger));
    return instance;
}

inline VkDevice createDevice(VkPhysicalDevice physical) {
    VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT libraries = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT, nullptr, VK_TRUE};
    VkPhysicalDeviceDynamicRenderingFeatures rendering = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES,
                                                          &libraries, VK_TRUE};
    void* chain = &rendering;
    std::map<VkStructureType, std::vector<char>> features;
    for (const Fact& fact : FACTS) {
        if (!fact.isFeature || !wanted(fact.name) || features.contains(fact.sType)) continue;
        auto* link = reinterpret_cast<VkBaseOutStructure*>((features[fact.sType] = std::vector<char>(fact.structSize)).data());
        *link = {fact.sType, static_cast<VkBaseOutStructure*>(chain)};
        chain = link;
    }
    applyFacts(chain);

    std::vector<const char*> extensions = {
        "VK_EXT_blend_operation_advanced",     "VK_EXT_color_write_enable",
        "VK_EXT_extended_dynamic_state2",      "VK_EXT_extended_dynamic_state3",
        "VK_EXT_graphics_pipeline_library",    "VK_EXT_rasterization_order_attachment_access",
        "VK_EXT_shader_object",                "VK_KHR_dynamic_rendering_local_read",
        "VK_KHR_pipeline_library",             "VK_KHR_swapchain",
    };
    if (isPortabilitySubset()) extensions.push_back(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
    const float priority = 1;
    VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, 0, 1, &priority};
    VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, chain, 0, 1, &queue};
    info.enabledExtensionCount = extensions.size();
    info.ppEnabledExtensionNames = extensions.data();
    VkDevice device;
    MUST(vkCreateDevice(physical, &info, nullptr, &device));
    return device;
}

inline Gpu openGpu() {
    Gpu gpu;
    uint32_t count = 1;
    MUST(vkEnumeratePhysicalDevices(createInstance(), &count, &gpu.physical));
    gpu.device = createDevice(gpu.physical);
    vkGetDeviceQueue(gpu.device, 0, 0, &gpu.queue);
    VkCommandPoolCreateInfo poolInfo = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                        VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT};
    VkCommandPool pool;
    MUST(vkCreateCommandPool(gpu.device, &poolInfo, nullptr, &pool));
    VkCommandBufferAllocateInfo allocation = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool,
                                              VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    MUST(vkAllocateCommandBuffers(gpu.device, &allocation, &gpu.commands));
    return gpu;
}

inline void beginCommands(const Gpu& gpu) {
    VkCommandBufferBeginInfo begin = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    MUST(vkBeginCommandBuffer(gpu.commands, &begin));
}
