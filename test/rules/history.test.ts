/** More forms of the bugs that engines had to fix, each beside the correct code nearest to it. */
import { expect, it } from 'vitest';
import { rule } from './rule-cases';
import { check, inFrame, type Options } from './support';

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

const constantsTable = (mark: boolean) => `
enum Factor { ZERO, ONE, SRC_ALPHA, CONSTANT_COLOR };
const VkBlendFactor FACTORS[] = {${F}ZERO, ${F}ONE, ${F}SRC_ALPHA, ${mark ? `«${F}CONSTANT_COLOR»` : `${F}CONSTANT_COLOR`}};
VkBlendFactor toVulkan(Factor factor) { return FACTORS[factor]; }
void bind(VkCommandBuffer commands, VkPipeline pipeline) { vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline); }`;
const backEnd = (isFound: boolean, ...parts: string[]): [string, Options] => [
  constantsTable(isFound),
  {
    files: {
      '/project/pipeline.c': `void fill(VkGraphicsPipelineCreateInfo* info, VkPipelineColorBlendStateCreateInfo* blend,
        VkDynamicState* states, VkCommandBuffer commands, const float* tint) { info->pColorBlendState = blend; ${parts.join(' ')} }`,
      '/project/loader.h': 'LOAD(vkCmdSetEvent) LOAD(vkCmdSetBlendConstants)',
    },
  },
];
const [DYNAMIC, COMMAND] = ['states[0] = VK_DYNAMIC_STATE_BLEND_CONSTANTS;', 'vkCmdSetBlendConstants(commands, tint);'];

rule('blend-constants-unset', {
  'a command with no dynamic state': backEnd(true, COMMAND),
  'a dynamic state whose command only a loader names': backEnd(true, DYNAMIC),
  'constants that are plain numbers': backEnd(true, 'blend->blendConstants[0] = 0.0f;'),
  'both the state and the command': backEnd(false, DYNAMIC, COMMAND),
  'a command behind a macro': backEnd(false, DYNAMIC, 'CALL(vkCmdSetBlendConstants, commands, tint);'),
  "a builder's setter, in a file that does not name the struct": [
    constantsTable(false),
    {
      files: {
        '/project/builder.cpp':
          'void Builder::tint(float r) { info.pColorBlendState = &state; state.blendConstants[0] = r; }',
      },
    },
  ],
  'constants from the caller': backEnd(false, 'blend->blendConstants[0] = tint[0];'),
});

const translating = (values: Record<string, string>) => {
  const members = {
    srcColorBlendFactor: 'toFactor(desc.srcBlend)',
    dstColorBlendFactor: 'toFactor(desc.destBlend)',
    colorBlendOp: 'toOp(desc.op)',
    srcAlphaBlendFactor: 'toFactor(desc.srcBlendAlpha)',
    dstAlphaBlendFactor: 'toFactor(desc.destBlendAlpha)',
    alphaBlendOp: 'toOp(desc.op)',
    ...values,
  };
  return `struct Desc { int srcBlend, destBlend, srcBlendAlpha, destBlendAlpha, op; };
  VkBlendFactor toFactor(int); VkBlendOp toOp(int);
  void fill(const Desc& desc, VkPipelineColorBlendAttachmentState& out) {
    ${Object.entries(members)
      .map(([name, value]) => `out.${name} = ${value};`)
      .join('\n')}
  }`;
};

rule('descriptor-member-dropped', {
  'one constant among five translations': translating({ alphaBlendOp: '«VK_BLEND_OP_ADD»' }),
  'an engine with no operations': translating({ colorBlendOp: 'VK_BLEND_OP_ADD', alphaBlendOp: 'VK_BLEND_OP_ADD' }),
  'one operation for both': translating({}),
});

rule('mismatched-source-name', {
  "alpha's value for colour, whose own name is unmarked": translating({
    dstColorBlendFactor: '«toFactor(desc.destBlendAlpha)»',
  }),
  'the unmarked value for alpha': translating({ dstAlphaBlendFactor: '«toFactor(desc.destBlend)»' }),
  'an operation that has no twin for alpha': translating({}),
});

const counting = (parameters: string, fill: string, count: string) => `
void describe(VkPipelineColorBlendStateCreateInfo& blend, const std::vector<Target>& targets${parameters}) {
  ${fill}
  blend.attachmentCount = ${count};
  blend.pAttachments = states.data();
}`;
const PUSHED = `std::vector<VkPipelineColorBlendAttachmentState> states;
  for (const Target& target : targets) states.push_back({.colorWriteMask = target.mask});`;
const GIVEN = ', const std::vector<VkPipelineColorBlendAttachmentState>& states';

rule('attachment-count-fixed', {
  'a vector that a loop adds to': counting('', PUSHED, '«1»'),
  'a vector that the caller filled': counting(GIVEN, '', '«1»'),
  'its own size': counting('', PUSHED, 'states.size()'),
  'a vector of one': counting('', 'std::vector<VkPipelineColorBlendAttachmentState> states(1);', '1'),
});

it('takes lists that both grow with the caller to differ only as information', () => {
  const source = inFrame(
    'extern bool toScreen, used[3];',
    'std::vector<VkPipelineColorBlendAttachmentState> states; std::vector<VkFormat> all;',
    'if (toScreen) states.push_back(attachment);',
    'for (int i = 0; i < 3; i++) if (used[i]) states.push_back(attachment);',
    'if (toScreen) all.push_back(formats[0]);',
    'else for (int i = 0; i < 3; i++) if (used[i]) all.push_back(formats[0]);',
    'blend.attachmentCount = states.size(); blend.pAttachments = states.data();',
    'rendering.colorAttachmentCount = all.size(); rendering.pColorAttachmentFormats = all.data();',
  );
  const found = check(source).filter(({ code }) => code.endsWith('06055'));
  expect(found.map(({ severity }) => severity)).toEqual(['information']);
});

it('checks a function whose loop finds another element of a table in each pass', () => {
  const source = `struct Set { std::vector<int> inputs[8]; }; struct Input { int set, type; }; void keep(int*);
  ${inFrame(
    'extern std::vector<Input> inputs; Set sets[4]; int slots[16];',
    'for (auto& item : inputs) { sets[item.set].inputs[item.type].push_back(1); keep(&slots[item.set]); }',
    'attachment.colorWriteMask = 0xff;',
  )}`;
  expect(check(source).map(({ code }) => code)).toEqual([
    'VUID-VkPipelineColorBlendAttachmentState-colorWriteMask-parameter',
  ]);
});

it("reports nothing in a copy of Vulkan's headers", () => {
  const header = `// This header is generated from the Khronos Vulkan XML API Registry.
    void bindShadersEXT() { vkCmdBindShadersEXT(commands, 0, 0, 0); }`;
  const user =
    'void draw() { info.pColorAttachments = 0; stage = VK_SHADER_STAGE_FRAGMENT_BIT; vkCmdDraw(c, 3, 1, 0, 0); }';
  expect(check(header, { files: { '/project/draw.c': user } })).toEqual([]);
});

const O = 'VK_BLEND_OP_';
const operations = (third: string, use: string) => `
enum class Op { Add, Sub, RSub, Min, Max };
struct State { Op GetOp() const { return op; } auto Deduced() const { return op; } Op op; };
const std::array<VkBlendOp, 5> OPS = {${O}ADD, ${O}SUBTRACT, ${O}REVERSE_SUBTRACT, ${third}, ${O}MAX};
VkBlendOp toVulkan(const State& state, int raw) { ${use} }`;
const [WRONG_OP, RIGHT_OP] = [`«${O}ADD»`, `${O}MIN`];

rule('table-row-wrong', {
  'an array that a getter indexes': operations(WRONG_OP, 'return OPS[static_cast<size_t>(state.GetOp())];'),
  'an index in a constant local': operations(WRONG_OP, 'const auto index = size_t(state.op); return OPS.at(index);'),
  'an operation twice, in rows with no names': operations(WRONG_OP, 'return OPS[raw];'),
  'each operation once': operations(RIGHT_OP, 'return OPS[raw];'),
  "operations by the hardware's names": `enum Comb { DST_PLUS_SRC, SRC_MINUS_DST, MIN_DST_SRC, MAX_DST_SRC, DST_MINUS_SRC };
    VkBlendOp toVulkan(Comb comb) { switch (comb) {
      case DST_PLUS_SRC: return ${O}ADD; case SRC_MINUS_DST: return ${O}SUBTRACT; case MIN_DST_SRC: return ${O}MIN;
      case MAX_DST_SRC: return ${O}MAX; case DST_MINUS_SRC: return «${O}SUBTRACT»; } }`,
});

it.each(['state.GetOp()', 'state.Deduced()', 'uint32_t(state.op)', 'index'])(
  'names the enumerator of a row that is reached by %s',
  (index) => {
    const source = operations(`${O}ADD`, `const auto index = size_t(state.op); return OPS[size_t(${index})];`);
    expect(check(source).map(({ message }) => message)).toEqual([expect.stringMatching(/^`Min` becomes/)]);
  },
);

const hashing = (name: string, ...members: string[]) => `
struct Desc { VkBlendFactor srcColor, dstColor, srcAlpha, dstAlpha; VkColorComponentFlags writeMask; };
${name.replace('%', members.map((member) => `hash = combine(hash, desc.${member});`).join(' '))}`;
const MOST = ['srcColor', 'dstColor', 'srcAlpha', 'writeMask'];

rule('cache-key-incomplete', {
  'a constructor that hashes': hashing(
    'struct State { size_t hash; Desc kept; «State»(Desc desc) { kept.dstAlpha = desc.dstAlpha; % } };',
    ...MOST,
  ),
  'one that hashes all': hashing('struct State { size_t hash; State(Desc desc) { % } };', ...MOST, 'dstAlpha'),
  'a specialisation of std::hash': hashing(
    'namespace std { template <> struct hash<Desc> { size_t «operator()»(const Desc& desc) const { size_t hash = 0; % return hash; } }; }',
    ...MOST,
  ),
});

rule('descriptor-default-missing', {
  'factors that are named only for colour and alpha': `struct Target { bool blendEnabled = false;
    VkBlendFactor srcColor = ${F}ONE; VkBlendFactor dstColor = ${F}ZERO; VkBlendOp op = ${O}ADD; unsigned «colorMask»; };`,
});
