import { sideTable } from '../common';
import type { SourceFile } from '../syntax';
import { withSlashes } from './paths';

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

const C_AND_PLATFORM = anyOf(`
  assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic
  stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype
  alloca dirent dlfcn fcntl getopt malloc memory poll pthread sched semaphore strings unistd
  direct io process tchar windows winsock2 \\w*intrin`);

/** C++'s own headers have no extension. */
const STANDARD = new RegExp(`^(?:[^./]+|${C_AND_PLATFORM}\\.h|(?:sys|linux|bits|arpa|netinet|mach)/.*)$`, 'i');

const VULKAN_PARTS = anyOf(`
  core beta android directfb fuchsia ggp ios macos metal ohos screen vi wayland win32 xcb xlib xlib_xrandr
  enums extension_inspection format_traits funcs handles hash hpp_macros raii shared static_assertions structs
  to_string video profiles`);

const VULKAN_FILE = new RegExp(
  `(?:^|/)(?:vulkan_core\\.h|vk_video/[^/]+|vulkan/(?:vulkan_${VULKAN_PARTS}|vk_(?:platform|icd|layer|enum_string_helper))\\.h(?:pp)?)$`,
);

/** Projects have files named vulkan.h of their own, so only this way of naming it is sure to mean Khronos's. */
const VULKAN_ENTRY = /^vulkan\/vulkan\.h(?:pp)?$/;

const GENERATED_NOTICE = 'generated from the Khronos Vulkan XML API Registry';

/** The name in an `#include` is that of a standard, platform or Vulkan header, unless a file beside it has that name. */
export const isSystemInclude = (name: string): boolean => STANDARD.test(name) || VULKAN_ENTRY.test(name);

export const isVulkanHeaderPath = (path: string): boolean => VULKAN_FILE.test(withSlashes(path));

/** For the copies that their path does not give away. */
export const isVulkanHeaderText = (text: string): boolean => text.slice(0, 1024).includes(GENERATED_NOTICE);

const ATTACHMENT = 'struct VkPipelineColorBlendAttachmentState';
const declaring = sideTable<SourceFile, boolean>();

export function declaresVulkan(file: SourceFile): boolean {
  let declares = declaring.get(file);
  if (declares === undefined) {
    declares = file.text.includes(ATTACHMENT) && new RegExp(`${ATTACHMENT}\\s*\\{`).test(file.text);
    declaring.set(file, declares);
  }
  return declares;
}

/** A copy of Vulkan's own headers, whole or in part. */
export const isVulkansOwn = (file: SourceFile): boolean =>
  isVulkanHeaderPath(file.path) || isVulkanHeaderText(file.text) || declaresVulkan(file);
