// Projects in which one thing is there so many times.
import { generateSource, times } from './generate';

type Sources = Record<string, string>;

const wrapper = (parameter: string, factor: string, stage = ''): string => `
void create(Renderer *renderer, ${parameter}, VkPipeline *out)
{
    VkPipelineColorBlendAttachmentState target = {VK_TRUE, ${factor}, VK_BLEND_FACTOR_ONE, VK_BLEND_OP_ADD, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE, VK_BLEND_OP_ADD, 0xf};
    VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, NULL, 0, VK_FALSE, VK_LOGIC_OP_COPY, 1, &target};
    VkGraphicsPipelineCreateInfo info = {.pColorBlendState = &blend, .renderPass = renderer->pass};
    ${stage}
    vkCreateGraphicsPipelines(renderer->device, VK_NULL_HANDLE, 1, &info, NULL, out);
}
`;
const INCLUDE = '#include "renderer.h"\n';
const STAGE = `VkPipelineShaderStageCreateInfo stage = {.stage = VK_SHADER_STAGE_FRAGMENT_BIT, .module = load_shader(path)};
    info.stageCount = 1;
    info.pStages = &stage;`;
const SHADER =
  'layout(location = 0) in vec4 tint;\nlayout(location = 0) out vec4 color;\nvoid main() { color = tint; }\n';
const FACTORS = ['ZERO', 'ONE', 'SRC_COLOR', 'DST_COLOR', 'SRC_ALPHA', 'DST_ALPHA'];

const callers = (count: number, argument: (index: number) => string): string =>
  times(count, (n) => `void use_${n}(Renderer *r, VkPipeline *out) { create(r, ${argument(n)}, out); }`).join('\n');

const table = (n: number): string => `enum Factor${n} { ${FACTORS.map((name) => `F${n}_${name}`).join(', ')} };
VkBlendFactor to_vulkan_${n}(enum Factor${n} factor)
{
    switch (factor) {
${FACTORS.map((name) => `    case F${n}_${name}: return VK_BLEND_FACTOR_${name};`).join('\n')}
    }
}`;

/** Each with the smaller of its two counts. */
export const PROJECTS: Record<string, [count: number, make: (count: number) => Sources]> = {
  findings: [
    600,
    (count) => ({
      'a.c': generateSource('a', { lines: 20, states: count, branches: 0 }).replaceAll('= ALL_CHANNELS', '= 0xff'),
    }),
  ],
  callers: [
    150,
    (count) => ({
      'create.h': 'void create(Renderer *renderer, VkBlendFactor factor, VkPipeline *out);',
      'create.c': `${INCLUDE}#include "create.h"${wrapper('VkBlendFactor factor', 'factor')}`,
      'users.c': `${INCLUDE}#include "create.h"\n${callers(count, () => 'VK_BLEND_FACTOR_SRC_ALPHA')}`,
    }),
  ],
  'table rows': [600, (count) => ({ 'tables.c': times(count / FACTORS.length, table).join('\n') })],
  shaders: [
    150,
    (count) => ({
      'a.c':
        INCLUDE +
        wrapper('const char *path', 'VK_BLEND_FACTOR_SRC_ALPHA', STAGE) +
        callers(count, (n) => `"look${n}.frag.spv"`),
      ...Object.fromEntries(times(count, (n) => [`shaders/look${n}.frag`, `#version 450\n// ${n}\n${SHADER}`])),
    }),
  ],
};
