import { expect, it } from 'vitest';
import { MASK_VUID, Project, type Files } from '../support/project';
import { diagnosticsOf, vkblend } from './vkblend';

const GFX = {
  'gfx.h': `#include <vulkan/vulkan.h>
typedef VkPipelineColorBlendAttachmentState Target;
inline Target masked(unsigned mask) { Target t = {}; t.colorWriteMask = mask; return t; }
VkPipeline build(VkDevice device, const Target& target, VkRenderPass pass = VK_NULL_HANDLE, VkShaderModule fragment = VK_NULL_HANDLE);
`,
  'back/wrapper.cpp': `#include "../gfx.h"
VkPipeline build(VkDevice device, const Target& target, VkRenderPass pass, VkShaderModule fragment) {
  VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
  blend.attachmentCount = 1;
  blend.pAttachments = &target;
  VkPipelineShaderStageCreateInfo stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO};
  stage.stage = VK_SHADER_STAGE_FRAGMENT_BIT;
  stage.module = fragment;
  VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
  info.pColorBlendState = &blend;
  info.stageCount = 1;
  info.pStages = &stage;
  info.renderPass = pass;
  VkPipeline made;
  vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &made);
  return made;
}
`,
};
const app = (body: string, above = '') =>
  `#include "gfx.h"\n${above}\nvoid start(VkDevice d, VkRenderPass p) {\n${body}\n}\n`;
const places = (files: Files, ...args: string[]) =>
  diagnosticsOf(new Project({ ...GFX, ...files }).root, ...args).map(
    ({ file, line, code }) => `${file}:${line} ${code}`,
  );
const rows = (files: Files) =>
  JSON.parse(vkblend(new Project({ ...GFX, ...files }).root, ['list', '--format=json']).stdout).states;

it('reports a value at the caller that chose it, in a file that names no blend type', () => {
  expect(places({ 'app.cpp': app('auto state = masked(0xff); build(d, state, p);') })).toEqual([
    `app.cpp:4 ${MASK_VUID}`,
  ]);
});

it('checks a header by what its users make of it', () => {
  const files = { 'masks.h': '#define ALL 0xff\n', 'app.cpp': app('build(d, masked(ALL), p);', '#include "masks.h"') };
  expect(places(files, 'masks.h').map((place) => place.split(' ')[1])).toEqual([MASK_VUID]);
});

it('takes no side between two functions of one name', () => {
  const defining = (mask: number) => `unsigned channels() { return ${mask}; }\n`;
  const files = {
    'app.cpp': app('build(d, masked(channels()), p);', 'unsigned channels();'),
    'a/mask.cpp': defining(255),
  };
  expect(places(files)).toHaveLength(1);
  expect(places({ ...files, 'b/mask.cpp': defining(15) })).toEqual([]);
});

it("lists a wrapper's state once, with its caller", () => {
  expect(rows({ 'app.cpp': app('build(d, masked(7), p);') })).toMatchObject([{ file: 'app.cpp', line: 4 }]);
});

it('follows a render pass to the function that creates it', () => {
  const pass = `#include "gfx.h"
VkRenderPass scenePass;
void makePass(VkDevice d) {
  VkAttachmentDescription color = {};
  color.format = VK_FORMAT_R16G16B16A16_SFLOAT;
  VkAttachmentReference reference = {0};
  VkSubpassDescription subpass = {};
  subpass.colorAttachmentCount = 1;
  subpass.pColorAttachments = &reference;
  VkRenderPassCreateInfo info = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, 0, 0, 1, &color, 1, &subpass};
  vkCreateRenderPass(d, &info, NULL, &scenePass);
}`;
  const files = {
    'pass.cpp': pass,
    'app.cpp': app('build(d, masked(15), scenePass);', 'extern VkRenderPass scenePass;'),
  };
  expect(rows(files)).toMatchObject([{ format: 'VK_FORMAT_R16G16B16A16_SFLOAT' }]);
});

const SHADER = '#version 450\nlayout(location = 0) out vec4 color;\nvoid main() { color = vec4(1); }\n';
const loading = (name: string) =>
  app(`build(d, masked(15), p, load(${name}));`, 'VkShaderModule load(std::string); std::string base();');

it.each([
  ['a path', '"shaders/glow.frag.spv"', ['shaders/glow.frag'], 'shaders/glow.frag'],
  ['a path after a run-time prefix', 'base() + "glow.frag.spv"', ['data/glow.frag'], 'data/glow.frag'],
  ['a name that two shaders have', '"glow.frag.spv"', ['day/glow.frag', 'night/glow.frag'], null],
])('ties a shader by %s only where it is certain', (_, name, paths, shader) => {
  expect(rows({ 'app.cpp': loading(name), ...Object.fromEntries(paths.map((path) => [path, SHADER])) })).toMatchObject([
    { shader },
  ]);
});
it.each([
  [
    'a switch',
    'VkBlendFactor pick(int i) { switch (i) { case 0: return VK_BLEND_FACTOR_ONE; case 1: return (VkBlendFactor)99; } return VK_BLEND_FACTOR_MAX_ENUM; }',
  ],
  [
    'an array',
    'const VkBlendFactor ALL[] = {VK_BLEND_FACTOR_ONE, (VkBlendFactor)99}; VkBlendFactor pick(int i) { return ALL[i]; }',
  ],
  [
    'a mapper',
    'struct Map { VkBlendFactor rows[3] = {}; Map() { rows[1] = (VkBlendFactor)99; } }; VkBlendFactor pick(int i) { static const Map map; return map.rows[i]; }',
  ],
])('checks each value of %s at its own row', (_, table) => {
  const body =
    'auto t = masked(15); for (int i = 0; i < count(); i++) if (uses(i)) { t.srcColorBlendFactor = pick(kind(i)); build(d, t, p); }';
  expect(places({ 'app.cpp': app(body, table) })).toEqual([
    'app.cpp:2 VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-parameter',
  ]);
});
