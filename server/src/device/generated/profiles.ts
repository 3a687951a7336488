// Generated from KhronosGroup/Vulkan-Profiles by scripts/generate-profiles.ts. Do not edit.
import type { Profile } from '../types';

export const BUILT_IN_PROFILES: readonly Profile[] = [
  {
    name: "VP_KHR_roadmap_2022",
    label: "Khronos Vulkan Roadmap 2022 profile",
    facts: {"independentBlend":true,"maxColorAttachments":7},
    blendFormats: [],
  },
  {
    name: "VP_KHR_roadmap_2024",
    label: "Khronos Vulkan Roadmap 2024 profile",
    facts: {"independentBlend":true,"maxColorAttachments":8,"dynamicRenderingLocalRead":true},
    blendFormats: [],
  },
  {
    name: "VP_KHR_roadmap_2026",
    label: "Khronos Vulkan Roadmap 2026 profile",
    facts: {"independentBlend":true,"dynamicRenderingLocalRead":true,"maxColorAttachments":8},
    blendFormats: [],
  },
  {
    name: "VP_LUNARG_desktop_baseline_2022",
    label: "LunarG Vulkan Desktop Baseline 2022 profile",
    facts: {"dualSrcBlend":true,"independentBlend":true,"maxColorAttachments":8,"maxFragmentDualSrcAttachments":1},
    blendFormats: ["VK_FORMAT_A2R10G10B10_UNORM_PACK32","VK_FORMAT_A8B8G8R8_SNORM_PACK32","VK_FORMAT_B10G11R11_UFLOAT_PACK32","VK_FORMAT_R16G16B16A16_SNORM","VK_FORMAT_R16G16B16A16_UNORM","VK_FORMAT_R16G16_SNORM","VK_FORMAT_R16G16_UNORM","VK_FORMAT_R16_SNORM","VK_FORMAT_R16_UNORM","VK_FORMAT_R32G32B32A32_SFLOAT","VK_FORMAT_R32G32_SFLOAT","VK_FORMAT_R32_SFLOAT","VK_FORMAT_R8G8B8A8_SNORM","VK_FORMAT_R8G8_SNORM","VK_FORMAT_R8_SNORM"],
  },
  {
    name: "VP_LUNARG_desktop_baseline_2023",
    label: "LunarG Vulkan Desktop Baseline 2023 profile",
    facts: {"dualSrcBlend":true,"independentBlend":true,"maxColorAttachments":8,"maxFragmentDualSrcAttachments":1},
    blendFormats: ["VK_FORMAT_A2R10G10B10_UNORM_PACK32","VK_FORMAT_A8B8G8R8_SNORM_PACK32","VK_FORMAT_B10G11R11_UFLOAT_PACK32","VK_FORMAT_R16G16B16A16_SNORM","VK_FORMAT_R16G16B16A16_UNORM","VK_FORMAT_R16G16_SNORM","VK_FORMAT_R16G16_UNORM","VK_FORMAT_R16_SNORM","VK_FORMAT_R16_UNORM","VK_FORMAT_R32G32B32A32_SFLOAT","VK_FORMAT_R32G32_SFLOAT","VK_FORMAT_R32_SFLOAT","VK_FORMAT_R8G8B8A8_SNORM","VK_FORMAT_R8G8_SNORM","VK_FORMAT_R8_SNORM"],
  },
  {
    name: "VP_LUNARG_desktop_baseline_2024",
    label: "LunarG Vulkan Desktop Baseline 2024 profile",
    facts: {"dualSrcBlend":true,"independentBlend":true,"maxColorAttachments":8,"maxFragmentDualSrcAttachments":1},
    blendFormats: ["VK_FORMAT_A2R10G10B10_UNORM_PACK32","VK_FORMAT_A8B8G8R8_SNORM_PACK32","VK_FORMAT_B10G11R11_UFLOAT_PACK32","VK_FORMAT_R16G16B16A16_SNORM","VK_FORMAT_R16G16B16A16_UNORM","VK_FORMAT_R16G16_SNORM","VK_FORMAT_R16G16_UNORM","VK_FORMAT_R16_SNORM","VK_FORMAT_R16_UNORM","VK_FORMAT_R32G32B32A32_SFLOAT","VK_FORMAT_R32G32_SFLOAT","VK_FORMAT_R32_SFLOAT","VK_FORMAT_R8G8B8A8_SNORM","VK_FORMAT_R8G8_SNORM","VK_FORMAT_R8_SNORM"],
  },
  {
    name: "VP_LUNARG_desktop_baseline_2026",
    label: "LunarG Vulkan Desktop Baseline 2026 profile",
    facts: {"independentBlend":true,"dynamicRenderingLocalRead":true,"dualSrcBlend":true,"maxColorAttachments":8,"maxFragmentDualSrcAttachments":1},
    blendFormats: ["VK_FORMAT_A2R10G10B10_UNORM_PACK32","VK_FORMAT_B10G11R11_UFLOAT_PACK32","VK_FORMAT_R16G16B16A16_UNORM","VK_FORMAT_R16G16_UNORM","VK_FORMAT_R16_UNORM","VK_FORMAT_R32G32B32A32_SFLOAT","VK_FORMAT_R32G32_SFLOAT","VK_FORMAT_R32_SFLOAT"],
  },
  {
    name: "VP_LUNARG_minimum_requirements_1_0",
    label: "Vulkan 1.0 Minimum Requirements",
    facts: {"maxColorAttachments":4},
    blendFormats: [],
  },
  {
    name: "VP_LUNARG_minimum_requirements_1_1",
    label: "Vulkan 1.1 Minimum Requirements",
    facts: {"maxColorAttachments":4},
    blendFormats: [],
  },
  {
    name: "VP_LUNARG_minimum_requirements_1_2",
    label: "Vulkan 1.2 Minimum Requirements",
    facts: {"maxColorAttachments":4},
    blendFormats: [],
  },
  {
    name: "VP_LUNARG_minimum_requirements_1_3",
    label: "Vulkan 1.3 Minimum Requirements",
    facts: {"maxColorAttachments":4},
    blendFormats: [],
  },
  {
    name: "VP_LUNARG_minimum_requirements_1_4",
    label: "Vulkan 1.4 Minimum Requirements",
    facts: {"independentBlend":true,"dynamicRenderingLocalRead":true,"maxColorAttachments":8},
    blendFormats: [],
  },
  {
    name: "VP_ANDROID_vulkan_profile_2021",
    label: "Android Vulkan Baseline 2021 profile (Previously Android Baseline Profile 2021)",
    facts: {"independentBlend":true,"maxColorAttachments":4},
    blendFormats: [],
  },
  {
    name: "VP_ANDROID_vulkan_profile_2022",
    label: "Android Vulkan Baseline 2022 profile (Previously Android Baseline Profile 2022)",
    facts: {"independentBlend":true,"maxColorAttachments":4},
    blendFormats: [],
  },
  {
    name: "VP_ANDROID_vulkan_profile_2025",
    label: "Android Vulkan Profile 2025 (Previously Android Baseline Profile 2025)",
    facts: {"independentBlend":true,"maxColorAttachments":8},
    blendFormats: ["VK_FORMAT_A2R10G10B10_UNORM_PACK32","VK_FORMAT_A8B8G8R8_SNORM_PACK32","VK_FORMAT_B10G11R11_UFLOAT_PACK32","VK_FORMAT_B5G6R5_UNORM_PACK16","VK_FORMAT_R16G16B16A16_SNORM","VK_FORMAT_R16G16B16A16_UNORM","VK_FORMAT_R16G16_SNORM","VK_FORMAT_R16G16_UNORM","VK_FORMAT_R16_SNORM","VK_FORMAT_R16_UNORM","VK_FORMAT_R8G8B8A8_SNORM","VK_FORMAT_R8G8_SNORM","VK_FORMAT_R8_SNORM"],
  },
  {
    name: "VP_ANDROID_15_requirements",
    label: "Vulkan Minimum Requirements for Android 15",
    facts: {"independentBlend":true,"maxColorAttachments":8},
    blendFormats: [],
  },
  {
    name: "VP_ANDROID_16_requirements",
    label: "Vulkan Minimum Requirements for Android 16",
    facts: {"independentBlend":true,"maxColorAttachments":8},
    blendFormats: [],
  },
  {
    name: "VP_ANDROID_17_requirements",
    label: "Vulkan Minimum Requirements for Android 17",
    facts: {"independentBlend":true,"dynamicRenderingLocalRead":true,"maxColorAttachments":8,"dualSrcBlend":true},
    blendFormats: ["VK_FORMAT_A2R10G10B10_UNORM_PACK32","VK_FORMAT_A8B8G8R8_SNORM_PACK32","VK_FORMAT_B10G11R11_UFLOAT_PACK32","VK_FORMAT_B5G6R5_UNORM_PACK16","VK_FORMAT_R16G16B16A16_SNORM","VK_FORMAT_R16G16B16A16_UNORM","VK_FORMAT_R16G16_SNORM","VK_FORMAT_R16G16_UNORM","VK_FORMAT_R16_SNORM","VK_FORMAT_R16_UNORM","VK_FORMAT_R8G8B8A8_SNORM","VK_FORMAT_R8G8_SNORM","VK_FORMAT_R8_SNORM"],
  },
  {
    name: "VP_ANDROID_baseline_2021",
    label: "Android Vulkan Baseline 2021 profile",
    facts: {"independentBlend":true,"maxColorAttachments":4},
    blendFormats: [],
  },
  {
    name: "VP_ANDROID_baseline_2022",
    label: "Android Vulkan Baseline 2022 profile",
    facts: {"independentBlend":true,"maxColorAttachments":4},
    blendFormats: [],
  },
  {
    name: "VP_ANDROID_15_minimums",
    label: "Vulkan Minimum Requirements for Android 15",
    facts: {"independentBlend":true,"maxColorAttachments":8},
    blendFormats: [],
  },
  {
    name: "VP_ANDROID_16_minimums",
    label: "Vulkan Minimum Requirements for Android 16",
    facts: {"independentBlend":true,"maxColorAttachments":8},
    blendFormats: [],
  },
  {
    name: "MoltenVK",
    label: "The portability subset, as on MoltenVK on Apple silicon",
    facts: {"independentBlend":true,"dynamicRenderingLocalRead":true,"alphaToOne":true,"dualSrcBlend":true,"constantAlphaColorBlendFactors":true,"maxColorAttachments":8,"maxFragmentDualSrcAttachments":1,"VK_KHR_portability_subset":true},
    blendFormats: ["VK_FORMAT_A2R10G10B10_UNORM_PACK32","VK_FORMAT_A8B8G8R8_SNORM_PACK32","VK_FORMAT_B10G11R11_UFLOAT_PACK32","VK_FORMAT_R16G16B16A16_SNORM","VK_FORMAT_R16G16B16A16_UNORM","VK_FORMAT_R16G16_SNORM","VK_FORMAT_R16G16_UNORM","VK_FORMAT_R16_SNORM","VK_FORMAT_R16_UNORM","VK_FORMAT_R32G32B32A32_SFLOAT","VK_FORMAT_R32G32_SFLOAT","VK_FORMAT_R32_SFLOAT","VK_FORMAT_R4G4B4A4_UNORM_PACK16","VK_FORMAT_R5G5B5A1_UNORM_PACK16","VK_FORMAT_R8G8B8A8_SNORM","VK_FORMAT_R8G8_SNORM","VK_FORMAT_R8G8_SRGB","VK_FORMAT_R8_SNORM","VK_FORMAT_R8_SRGB"],
  },
];
