// A driver that is lavapipe in all but what it says of itself. Lavapipe has every advanced blend property, so without
// this the layer could never be seen to report their lack.
#include <dlfcn.h>

#include <cstring>
#include <vector>

#include "facts.hpp"

namespace {

template <typename Function>
Function lavapipe(const char* name) {
    static void* library = dlopen(getenv("PROOF_DRIVER"), RTLD_NOW);
    if (!library) abort();
    return reinterpret_cast<Function>(dlsym(library, name));
}

PFN_vkGetPhysicalDeviceProperties realProperties;
PFN_vkGetPhysicalDeviceProperties2 realProperties2;
PFN_vkGetPhysicalDeviceFeatures2 realFeatures2;
PFN_vkEnumerateDeviceExtensionProperties realExtensions;
PFN_vkCreateDevice realCreateDevice;

void properties(VkPhysicalDevice gpu, VkPhysicalDeviceProperties* out) {
    VkPhysicalDeviceProperties2 all = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    realProperties(gpu, &all.properties);
    applyFacts(&all);
    *out = all.properties;
}

void properties2(VkPhysicalDevice gpu, VkPhysicalDeviceProperties2* out) {
    realProperties2(gpu, out);
    applyFacts(out);
}

void features2(VkPhysicalDevice gpu, VkPhysicalDeviceFeatures2* out) {
    realFeatures2(gpu, out);
    applyFacts(out);
}

VkResult extensions(VkPhysicalDevice gpu, const char* layer, uint32_t* count, VkExtensionProperties* out) {
    if (!isPortabilitySubset()) return realExtensions(gpu, layer, count, out);
    if (out && *count == 0) return VK_INCOMPLETE;
    if (out) {
        out[0] = {VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, 1};
        --*count;
    }
    VkResult result = realExtensions(gpu, layer, count, out ? out + 1 : nullptr);
    ++*count;
    return result;
}

VkResult createDevice(VkPhysicalDevice gpu, const VkDeviceCreateInfo* info, const VkAllocationCallbacks* allocator,
                      VkDevice* out) {
    std::vector<const char*> names(info->ppEnabledExtensionNames, info->ppEnabledExtensionNames + info->enabledExtensionCount);
    std::erase_if(names, [](const char* name) { return !strcmp(name, VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME); });
    VkDeviceCreateInfo real = *info;
    real.enabledExtensionCount = names.size();
    real.ppEnabledExtensionNames = names.data();
    return realCreateDevice(gpu, &real, allocator, out);
}

template <typename Function>
PFN_vkVoidFunction replace(PFN_vkVoidFunction found, Function& real, Function ours) {
    real = reinterpret_cast<Function>(found);
    return reinterpret_cast<PFN_vkVoidFunction>(ours);
}

}  // namespace

extern "C" VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t* version) {
    return lavapipe<VkResult (*)(uint32_t*)>(__func__)(version);
}

extern "C" PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char* name) {
    PFN_vkVoidFunction found = lavapipe<PFN_vkGetInstanceProcAddr>(__func__)(instance, name);
    if (!found) return nullptr;
    const std::string function = name;
    if (function == "vkGetPhysicalDeviceProperties") return replace(found, realProperties, properties);
    if (function.starts_with("vkGetPhysicalDeviceProperties2")) return replace(found, realProperties2, properties2);
    if (function.starts_with("vkGetPhysicalDeviceFeatures2")) return replace(found, realFeatures2, features2);
    if (function == "vkEnumerateDeviceExtensionProperties") return replace(found, realExtensions, extensions);
    if (function == "vkCreateDevice") return replace(found, realCreateDevice, createDevice);
    return found;
}
