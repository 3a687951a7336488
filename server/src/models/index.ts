export { LIBRARY } from './library';
export { proxyOf } from './vulkan/array-proxy';
export { vulkanStruct, vulkanType, vulkanTypeOf, type VulkanType } from './vulkan/types';
