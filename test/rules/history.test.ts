/** More forms of the bugs that engines had to fix, each beside the correct code nearest to it. */
import { rule } from './rule-cases';
import { inFrame } from './support';

const F = 'VK_BLEND_FACTOR_';
const CREATE = 'vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &pipeline, NULL, out);';

const device = (features: string, parameters = '') => `
void createDevice(VkPhysicalDevice gpu, VkDevice* out${parameters}) {
  ${features}
  VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO};
  info.pEnabledFeatures = &features;
  vkCreateDevice(gpu, &info, NULL, out);
}`;
const enabling = (feature: string) => device(`VkPhysicalDeviceFeatures features = {}; features.${feature} = VK_TRUE;`);

const filling = (count: string, body: string, feature = 'depthClamp') => `
struct Target { int factor; unsigned control; };
VkBlendFactor translate(int factor) {
  switch (factor) { case 0: return ${F}ONE; case 1: return ${F}SRC_ALPHA; default: return ${F}DST_COLOR; }
}
${enabling(feature)}
void create(VkDevice device, VkPipeline* out, const Target* targets, unsigned count) {
  VkPipelineColorBlendAttachmentState states[8] = {};
  for (unsigned i = 0; i < ${count}; i++) { states[i].blendEnable = VK_TRUE; states[i].colorWriteMask = 15; ${body} }
  VkPipelineColorBlendStateCreateInfo blend = {.attachmentCount = ${count}, .pAttachments = states};
  VkGraphicsPipelineCreateInfo pipeline = {.pColorBlendState = &blend};
  ${CREATE}
}`;
const FROM_OWN = 'const Target& own = targets[i]; states[i].srcColorBlendFactor = «translate(own.factor)»;';

const passingFeatures = (chosen: string, mark = (text: string) => text) => `
enum Factor { ZERO, ONE, SRC_ALPHA, SRC1_ALPHA };
const VkBlendFactor FACTORS[] = {${F}ZERO, ${F}ONE, ${F}SRC_ALPHA, ${mark(`${F}SRC1_ALPHA`)}};
VkBlendFactor toVulkan(Factor factor) { return FACTORS[factor]; }
bool suits(const VkPhysicalDeviceFeatures& has, const VkPhysicalDeviceFeatures& needs) {
  return (has.dualSrcBlend || !needs.dualSrcBlend);
}
VkPhysicalDeviceFeatures wanted() { VkPhysicalDeviceFeatures features = {}; features.${chosen} = VK_TRUE; return features; }
${device('', ', const VkPhysicalDeviceFeatures& features')}`;

rule('feature-never-enabled', {
  'a loop that translates each target': filling('count', FROM_OWN),
  'a loop of fixed length over registers': filling(
    '4',
    'unsigned control = targets[i].control; states[i].colorWriteMask = «control & 15»;',
  ),
  'the same, with the feature': filling('count', FROM_OWN.replace(/[«»]/g, ''), 'independentBlend'),
  'one source for all': filling('count', 'states[i].srcColorBlendFactor = translate(targets[0].factor);'),
  'a copy within the attachment': filling(
    '4',
    'auto& state = states[i]; state.srcColorBlendFactor = translate(targets->factor); state.srcAlphaBlendFactor = states[i].srcColorBlendFactor;',
  ),
  'a single attachment': filling('1', FROM_OWN.replace(/[«»]/g, '')),
  'features that are chosen elsewhere, and only tested by name': passingFeatures(
    'independentBlend',
    (text) => `«${text}»`,
  ),
  'features that are chosen elsewhere, with this one': passingFeatures('dualSrcBlend'),
});

const afterBranch = (reset: string, create: string) => `
void accumulate(VkPipelineColorBlendAttachmentState* state) { state->srcColorBlendFactor = ${F}ONE; state->dstColorBlendFactor = ${F}ONE; }
${inFrame(
  'for (int kind = 0; kind < 4; kind++) {',
  reset,
  create,
  `if (kind & 1) { accumulate(&attachment); ${CREATE} }`,
  '}',
  'attachment.blendEnable = VK_FALSE;',
)}`;

rule('factors-left-over', {
  "a helper's factors, in the next pass": afterBranch('', CREATE.replace(/^\w+/, '«$&»')),
  'each pass sets its own': afterBranch(
    `attachment.srcColorBlendFactor = ${F}SRC_ALPHA; attachment.dstColorBlendFactor = ${F}ONE;`,
    CREATE,
  ),
});

const spare = (name: string, rest = '') =>
  inFrame(`VkPipelineColorBlendAttachmentState ${name} = {VK_TRUE, ${F}ONE, ${F}ONE, VK_BLEND_OP_ADD};`, rest);

rule('unused-write', {
  'an initialiser that nothing names again': spare('«glow»'),
  'one that is pointed at': spare('glow', 'blend.pAttachments = &glow;'),
  'one that only a macro names': spare('glow', '#define DROP(x)\nDROP(glow);'),
  'an empty one': inFrame('VkPipelineColorBlendAttachmentState none = {};'),
});
