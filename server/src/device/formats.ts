import { COLOR_FORMATS } from '../vulkan';

/** The specification's "Required Format Support" tables give these the blend bit. vk.xml does not hold that. */
const ALWAYS_BLENDED = new Set([
  'VK_FORMAT_R5G6B5_UNORM_PACK16',
  'VK_FORMAT_A1R5G5B5_UNORM_PACK16',
  'VK_FORMAT_R8_UNORM',
  'VK_FORMAT_R8G8_UNORM',
  'VK_FORMAT_R8G8B8A8_UNORM',
  'VK_FORMAT_R8G8B8A8_SRGB',
  'VK_FORMAT_B8G8R8A8_UNORM',
  'VK_FORMAT_B8G8R8A8_SRGB',
  'VK_FORMAT_A8B8G8R8_UNORM_PACK32',
  'VK_FORMAT_A8B8G8R8_SRGB_PACK32',
  'VK_FORMAT_A2B10G10R10_UNORM_PACK32',
  'VK_FORMAT_R16_SFLOAT',
  'VK_FORMAT_R16G16_SFLOAT',
  'VK_FORMAT_R16G16B16A16_SFLOAT',
]);

/** The specification defines blending for these alone. */
const BLENDED_NUMERICS = new Set(['UNORM', 'SNORM', 'SRGB', 'UFLOAT', 'SFLOAT']);
const DEPTH_STENCIL_OR_COMPRESSED = /^VK_FORMAT_(D\d|S8_|X8_D|\w+_BLOCK)/;

/** Takes a format's own name, not an alias. Undefined for a planar or subsampled format, and for what is no format. */
export function formatBlending(format: string): 'always' | 'optional' | 'never' | undefined {
  if (DEPTH_STENCIL_OR_COMPRESSED.test(format)) return 'never';
  const numeric = Object.hasOwn(COLOR_FORMATS, format) ? COLOR_FORMATS[format]?.numeric : undefined;
  if (!numeric) return undefined;
  if (!BLENDED_NUMERICS.has(numeric)) return 'never';
  return ALWAYS_BLENDED.has(format) ? 'always' : 'optional';
}
