// Generated from vk.xml 1.4.341 by scripts/generate-vulkan.ts. Do not edit.
export const IMPLIED_FEATURES: Readonly<Record<string, readonly string[]>> = {
  VK_VERSION_1_4: ["independentBlend","dynamicRenderingLocalRead"],
  VK_KHR_dynamic_rendering_local_read: ["dynamicRenderingLocalRead"],
  VK_EXT_color_write_enable: ["colorWriteEnable"],
  extendedDynamicState3LogicOpEnable: ["logicOp"],
  VK_EXT_shader_object: ["shaderObject"],
};
