// Usage: npm run generate:vulkan -- path/to/vk.xml
import { readFileSync, writeFileSync } from 'node:fs';
import { DEVICE_KEYS } from '../server/src/device/keys';
import { readEnum } from './registry/enums';
import { readImpliedFeatures } from './registry/features';
import { readColorFormats } from './registry/formats';
import { childrenOf, readRegistry, type Element } from './registry/read';
import { readLayout, structsOf, structureTypeOf } from './registry/structs';

const BLEND_ENUMS = ['VkBlendFactor', 'VkBlendOp', 'VkLogicOp', 'VkBlendOverlapEXT', 'VkColorComponentFlagBits'];

const OTHER_ENUMS = [
  'VkFormat',
  'VkDynamicState',
  'VkStructureType',
  'VkPipelineCreateFlagBits',
  'VkPipelineColorBlendStateCreateFlagBits',
  'VkGraphicsPipelineLibraryFlagBitsEXT',
  'VkSubpassDescriptionFlagBits',
  'VkCompareOp',
  'VkStencilOp',
  'VkComponentSwizzle',
  'VkResult',
  'VkShaderStageFlagBits',
  'VkCompositeAlphaFlagBitsKHR',
  'VkSampleCountFlagBits',
];

const STRUCTS = [
  'VkPipelineColorBlendAttachmentState',
  'VkPipelineColorBlendStateCreateInfo',
  'VkPipelineColorBlendAdvancedStateCreateInfoEXT',
  'VkPipelineColorWriteCreateInfoEXT',
  'VkColorBlendEquationEXT',
  'VkColorBlendAdvancedEXT',
  'VkGraphicsPipelineCreateInfo',
  'VkPipelineRenderingCreateInfo',
  'VkPipelineDynamicStateCreateInfo',
  'VkPipelineRasterizationStateCreateInfo',
  'VkGraphicsPipelineLibraryCreateInfoEXT',
  'VkPipelineLibraryCreateInfoKHR',
  'VkPipelineCreateFlags2CreateInfo',
  'VkRenderPassCreateInfo',
  'VkRenderPassCreateInfo2',
  'VkSubpassDescription',
  'VkSubpassDescription2',
  'VkAttachmentDescription',
  'VkAttachmentDescription2',
  'VkAttachmentReference',
  'VkAttachmentReference2',
  'VkPipelineDepthStencilStateCreateInfo',
  'VkStencilOpState',
  'VkPipelineMultisampleStateCreateInfo',
  'VkPipelineShaderStageCreateInfo',
  'VkShaderModuleCreateInfo',
  'VkShaderCreateInfoEXT',
  'VkSwapchainCreateInfoKHR',
  'VkSurfaceFormatKHR',
  'VkExtent2D',
  'VkDeviceCreateInfo',
  'VkPhysicalDeviceFeatures',
  'VkPhysicalDeviceFeatures2',
  'VkPhysicalDeviceVulkan14Features',
  'VkPhysicalDeviceBlendOperationAdvancedFeaturesEXT',
  'VkPhysicalDeviceColorWriteEnableFeaturesEXT',
  'VkPhysicalDeviceDynamicRenderingLocalReadFeatures',
  'VkPhysicalDeviceExtendedDynamicState2FeaturesEXT',
  'VkPhysicalDeviceExtendedDynamicState3FeaturesEXT',
  'VkPhysicalDevicePortabilitySubsetFeaturesKHR',
  'VkPhysicalDeviceRasterizationOrderAttachmentAccessFeaturesEXT',
  'VkPhysicalDeviceShaderObjectFeaturesEXT',
];

function headerVersion(registry: Element): string {
  const defines = childrenOf(registry, 'types', 'type').map(({ text }) => text);
  const find = (pattern: RegExp): string[] => defines.flatMap((text) => pattern.exec(text)?.slice(1) ?? []);
  return [...find(/_COMPLETE VK_MAKE_API_VERSION\(0, (\d+), (\d+)/), ...find(/VK_HEADER_VERSION (\d+)/)].join('.');
}

/** One entry a line, down to `depth`, so that an update of vk.xml gives a readable diff. */
function print(value: unknown, depth: number, indent = ''): string {
  if (depth === 0 || typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const lines = Object.entries(value).map(
    ([key, item]) => `${inner}${Array.isArray(value) ? '' : `${key}: `}${print(item, depth - 1, inner)},\n`,
  );
  return Array.isArray(value) ? `[\n${lines.join('')}${indent}]` : `{\n${lines.join('')}${indent}}`;
}

function tableOf<T>(names: string[], read: (name: string) => T): Record<string, T> {
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

function generate(registry: Element): Record<string, string> {
  const enums = (names: string[]): string =>
    print(
      tableOf(names, (name) => readEnum(registry, name)),
      2,
    );
  const structs = structsOf(registry).map(
    (struct) => ({ ...struct.attributes, sType: structureTypeOf(struct) }) as Element['attributes'],
  );
  const sTypes = readEnum(registry, 'VkStructureType');
  const byName = <T>(pick: (struct: Element['attributes']) => T | undefined): string =>
    print(
      Object.fromEntries(
        structs.map((struct) => [struct.name, pick(struct)]).filter(([, value]) => value !== undefined),
      ),
      1,
    );
  const extenders = (name: string): unknown[] =>
    structs.filter((struct) => struct.structextends?.split(',').includes(name)).map((struct) => struct.name);
  return {
    'blend-enums': `export const BLEND_ENUMS = ${enums(BLEND_ENUMS)} as const;`,
    'other-enums': `export const OTHER_ENUMS = ${enums(OTHER_ENUMS)} as const;`,
    features: `export const IMPLIED_FEATURES: Readonly<Record<string, readonly string[]>> = ${print(
      readImpliedFeatures(registry, new Set(Object.keys(DEVICE_KEYS))),
      1,
    )};`,
    formats: [
      "import type { ColorFormat } from '../types';",
      `export const COLOR_FORMATS: Readonly<Record<string, ColorFormat>> = ${print(readColorFormats(registry), 1)};`,
    ].join('\n\n'),
    structs: [
      "import type { MemberLayout } from '../types';",
      `export const VULKAN_VERSION = '${headerVersion(registry)}';`,
      `export const STRUCT_LAYOUTS: Readonly<Record<string, readonly MemberLayout[]>> = ${print(
        tableOf(STRUCTS, (name) => readLayout(registry, name)),
        2,
      )};`,
      `export const BLEND_STATE_EXTENSIONS: readonly string[] = ${print(extenders('VkPipelineColorBlendStateCreateInfo'), 1)};`,
      `export const STRUCT_ALIASES: Readonly<Record<string, string>> = ${byName((struct) => struct.alias)};`,
      `export const STRUCTURE_TYPES: Readonly<Record<string, number>> = ${byName((struct) => sTypes[struct.sType ?? ''])};`,
    ].join('\n\n'),
  };
}

const path = process.argv[2];
if (!path) throw new Error('Usage: npm run generate:vulkan -- path/to/vk.xml');
const registry = readRegistry(readFileSync(path, 'utf8'));
const banner = `// Generated from vk.xml ${headerVersion(registry)} by scripts/generate-vulkan.ts. Do not edit.\n`;
for (const [name, body] of Object.entries(generate(registry))) {
  writeFileSync(`server/src/vulkan/generated/${name}.ts`, `${banner}${body}\n`);
}
