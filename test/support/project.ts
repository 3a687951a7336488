/** Throw-away folders of source files, for the tests that go through the disk. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { onTestFinished } from 'vitest';
import { normalizePath } from '../../server/src/project';

export type Files = Record<string, string | Uint8Array>;

export const IS_WINDOWS = process.platform === 'win32';
/** Root reads and writes whatever the mode says, and Windows has no modes. */
export const OBEYS_MODES = !IS_WINDOWS && process.getuid?.() !== 0;

/** A folder that is removed when the test ends. */
export class Project {
  readonly root = normalizePath(realpathSync.native(mkdtempSync(join(tmpdir(), 'vkblend-'))));

  constructor(files: Files = {}) {
    onTestFinished(() => rmSync(this.root, { recursive: true, force: true, maxRetries: 5 }));
    this.write(files);
  }

  path(name: string): string {
    return join(this.root, name);
  }

  name(path: string): string {
    return relative(this.root, path).replaceAll(sep, '/');
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }
}

export const MASK_VUID = 'VUID-VkPipelineColorBlendAttachmentState-colorWriteMask-parameter';
export const DUAL_SOURCE_VUID = 'VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-00608';
/** An error with a safe fix. */
export const BAD_MASK = 'target.colorWriteMask = 0xff;';
export const DUAL_SOURCE = 'target.srcColorBlendFactor = VK_BLEND_FACTOR_SRC1_ALPHA;';

/** Valid alpha blending, unless `statements` change `target`. They stand alone on line 10, from column 1. */
export function pipelineSource(statements = '', firstLine = '#include <vulkan/vulkan.h>'): string {
  const mask = statements.includes('colorWriteMask') ? '' : 'target.colorWriteMask = 0xf;';
  const source = statements.includes('srcColor') ? '' : 'target.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;';
  return `${firstLine}
void create(VkDevice device, VkRenderPass pass, VkPipelineRasterizationStateCreateInfo* raster, VkPipeline* out) {
VkPipelineColorBlendAttachmentState target = {0};
target.blendEnable = VK_TRUE;
${source}
target.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
target.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE;
target.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
${mask}
${statements}
VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
blend.attachmentCount = 1;
blend.pAttachments = &target;
VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
info.pRasterizationState = raster;
info.pColorBlendState = &blend;
info.renderPass = pass;
vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, out);
}
`;
}

/** A header whose `finish(&target)` makes an invalid mask. */
export const FAULTY_HEADER = `#pragma once
static inline void finish(VkPipelineColorBlendAttachmentState* state) {
  state->colorWriteMask = 0xff;
}
`;

export const usesHeader = (name: string): string =>
  pipelineSource('finish(&target); // sets colorWriteMask', `#include "${name}"`);

export function deviceSource(statements: string): string {
  return `void open_device(VkPhysicalDevice gpu, VkDevice* device) {
  VkPhysicalDeviceFeatures features = {0};
  ${statements}
  VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO};
  info.pEnabledFeatures = &features;
  vkCreateDevice(gpu, &info, NULL, device);
}
`;
}
