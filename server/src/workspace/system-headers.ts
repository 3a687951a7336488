export { isVulkanHeaderPath, isVulkanHeaderText } from '../project/system-headers';
