// Source files of a given size and shape, for when no real ones are named.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface Shape {
  lines: number;
  states: number;
  /** Independent `if` statements in each function that builds a state. */
  branches: number;
}

const FACTORS = ['ONE', 'ZERO', 'SRC_COLOR', 'DST_COLOR', 'DST_ALPHA', 'ONE_MINUS_SRC_ALPHA'];

export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

const plainFunction = (name: string): string => `/* Uploads the dirty ranges of one buffer. */
static int upload_${name}(Renderer *renderer, const Range *ranges, uint32_t count)
{
    VkBufferCopy regions[16];
    uint32_t used = 0;
    for (uint32_t i = 0; i < count && used < 16; i += 1) {
        if (ranges[i].size == 0 || (ranges[i].flags & RANGE_DIRTY) == 0) {
            continue;
        }
        regions[used].srcOffset = renderer->staging.offset + ranges[i].start;
        regions[used].dstOffset = ranges[i].start;
        regions[used++].size = align_up(ranges[i].size, renderer->alignment);
    }
    if (used == 0) {
        log_debug("nothing to upload in %s", "${name}");
        return 0;
    }
    vkCmdCopyBuffer(renderer->commands, renderer->staging.buffer, renderer->target, used, regions);
    return 1;
}
`;

const branch = (index: number): string =>
  index % 4 === 0
    ? `    if (options->flag${index}) target.dstColorBlendFactor = VK_BLEND_FACTOR_${FACTORS[(index / 4) % FACTORS.length]};`
    : `    if (options->flag${index}) raster.lineWidth = ${index}.0f;`;

const stateFunction = (name: string, branches: number): string => `
VkResult create_${name}(Renderer *renderer, const Options *options, VkPipeline *pipeline)
{
    VkPipelineRasterizationStateCreateInfo raster = {VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO};
    VkPipelineColorBlendAttachmentState target = {
        .blendEnable = VK_TRUE,
        .srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA,
        .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .colorWriteMask = ALL_CHANNELS,
    };
${times(branches, branch).join('\n')}
    VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
    blend.attachmentCount = 1;
    blend.pAttachments = &target;
    VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
    info.pRasterizationState = &raster;
    info.pColorBlendState = &blend;
    info.renderPass = renderer->pass;
    return vkCreateGraphicsPipelines(renderer->device, VK_NULL_HANDLE, 1, &info, NULL, pipeline);
}
`;

const HEADER = `#pragma once
#include <vulkan/vulkan.h>
#define ALL_CHANNELS 0xf
typedef struct Renderer { VkDevice device; VkRenderPass pass; } Renderer;
`;

/** The states stand in the middle. `name` makes the text differ from that of any other file. */
export function generateSource(name: string, { lines, states, branches }: Shape): string {
  const plain = times(Math.ceil(lines / plainFunction('').split('\n').length), (n) => plainFunction(`${name}_${n}`));
  plain.splice(plain.length >> 1, 0, ...times(states, (n) => stateFunction(`${name}_${n}`, branches)));
  return ['#include "renderer.h"\n', ...plain].join('\n');
}

/** Writes the files, and the header that they include, into a folder. */
export function writeSources(folder: string, sources: Record<string, string>): string {
  for (const [name, text] of Object.entries({ 'include/renderer.h': HEADER, ...sources })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Files of 500 lines, twenty to a folder. One in fifty has blend state. */
export function writeRepository(folder: string, files: number): string {
  const sources = times(files, (n) => [
    `module${Math.floor(n / 20)}/file${n}.c`,
    generateSource(`file${n}`, { lines: 500, states: n % 50 === 0 ? 1 : 0, branches: 4 }),
  ]);
  return writeSources(folder, Object.fromEntries(sources));
}
