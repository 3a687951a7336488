/** The ways from a shader's name or array to the pipeline that uses its module. */
import { expect, it } from 'vitest';
import { analyze } from '../support/analyze';

const SHADER = '#version 450\nlayout(location = 0) out vec4 color;\nvoid main() { color = vec4(1); }\n';

const create = (module: string) => `
  VkPipelineShaderStageCreateInfo stage = {.stage = VK_SHADER_STAGE_FRAGMENT_BIT, .module = ${module}, .pName = "main"};
  VkPipelineColorBlendAttachmentState target = {.colorWriteMask = 0xf};
  VkPipelineColorBlendStateCreateInfo blend = {.attachmentCount = 1, .pAttachments = &target};
  VkGraphicsPipelineCreateInfo info = {.stageCount = 1, .pStages = &stage, .pColorBlendState = &blend};
  vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline);`;

const CLASS = `struct Effect { VkDevice device; VkPipeline pipeline; VkShaderModule first, second; void load(); void build(bool); };
  VkShaderModule compile(const char* path);`;
const loading = (first: string, second: string) =>
  `${CLASS} void Effect::load() { first = compile("${first}"); second = compile("${second}"); }
   void Effect::build(bool either) { ${create('either ? first : second')} }`;

it.each<[string, string, string | undefined]>([
  ['one of two members with the same shader', loading('fire.frag', 'fire.frag'), 'fire.frag'],
  ['one of two members with other shaders', loading('fire.frag', 'smoke.frag'), undefined],
  ...['VkShaderModule module;', 'VkShaderModule module = VK_NULL_HANDLE;'].map((declared): [string, string, string] => [
    `a loader that may fail, after ${declared}`,
    `${CLASS} bool loadShader(const char* path, VkShaderModule* out) {
       if (!exists(path)) return false;
       *out = compile(path);
       return true;
     }
     void Effect::build(bool) { ${declared} loadShader("fire.frag", &module); ${create('module')} }`,
    'fire.frag',
  ]),
  [
    'a unique handle that a constructor may leave empty',
    `${CLASS} struct Shader {
       vk::UniqueShaderModule owned;
       Shader(const char* path) { if (!exists(path)) return; owned = compileUnique(path); }
       VkShaderModule module() const { return *owned; }
     };
     void Effect::build(bool) { Shader shader("fire.frag"); ${create('shader.module()')} }`,
    'fire.frag',
  ],
  [
    'a create info that is filled twice',
    `${CLASS} void Effect::load() {
       VkShaderModuleCreateInfo code = {};
       code.pCode = smoke_frag_data; vkCreateShaderModule(device, &code, NULL, &first);
       code.pCode = fire_frag_data; vkCreateShaderModule(device, &code, NULL, &second);
     }
     void Effect::build(bool) { ${create('second')} }`,
    'fire.frag',
  ],
  [
    'a helper that fills a pointer through a dispatch table',
    `${CLASS} void createShaderModule(Table* table, const uint32_t* words, VkShaderModule* out) {
       VkShaderModuleCreateInfo code = {.pCode = words};
       table->CreateShaderModule(table->device, &code, NULL, out);
     }
     void Effect::build(bool) { createShaderModule(tableOf(device), fire_frag_data, &first); ${create('first')} }`,
    'fire.frag',
  ],
])('follows %s', (_, source, expected) => {
  const files = { '/project/fire.frag': SHADER, '/project/smoke.frag': SHADER };
  const shaders = analyze(source, { files }).model.pipelines.map(({ shader }) => shader?.shader.file);
  expect(new Set(shaders)).toEqual(new Set([expected && `/project/${expected}`]));
});
