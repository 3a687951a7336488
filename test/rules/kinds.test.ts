/** The rules that were written after bugs in real projects: each form of the bug, and the correct code nearest to it. */
import { describe, expect, it } from 'vitest';
import { rule } from './rule-cases';
import { check, fixed, inFrame, only, using } from './support';

const F = 'VK_BLEND_FACTOR_';
const CREATE = 'vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &pipeline, NULL, out);';

const colors = (src: string, dst: string, variable = 'attachment'): string =>
  `${variable}.srcColorBlendFactor = ${F}${src}; ${variable}.dstColorBlendFactor = ${F}${dst};`;

rule('VUID-VkPipelineColorBlendAttachmentState-colorWriteMask-parameter', {
  'a copy that is never taken from its vector': inFrame(
    'attachment.colorWriteMask = 0x16;',
    'std::vector<VkPipelineColorBlendAttachmentState> copies(count + 2);',
    'for (size_t i = 0; i < copies.size(); i += 2) copies[i] = attachment;',
    'attachment = copies[1];',
    'attachment.colorWriteMask &= 15;',
  ),
});

const backEnd = (body: string, parameters: string): string => `
void create(VkDevice device, VkRenderPass pass, VkPipeline* out, ${parameters}) {
  VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
  VkGraphicsPipelineCreateInfo pipeline = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
  pipeline.pColorBlendState = &blend;
  pipeline.renderPass = pass;
  ${body}
  ${CREATE}
}`;

const PASSES = {
  '/project/pass.cpp': `void makePass(VkDevice device, const PassDesc& desc, VkRenderPass* out) {
    VkSubpassDescription subpass = {};
    subpass.colorAttachmentCount = desc.colorCount;
    VkRenderPassCreateInfo info = {.attachmentCount = desc.imageCount, .subpassCount = 1, .pSubpasses = &subpass};
    vkCreateRenderPass(device, &info, NULL, out);
  }`,
};

const fillUpTo = (bound: string, count: string): string =>
  backEnd(
    `VkPipelineColorBlendAttachmentState each[4] = {};
     for (int i = 0; i < ${bound}; i++) each[i].colorWriteMask = 0xf;
     blend.attachmentCount = ${count};
     blend.pAttachments = each;`,
    'int targets',
  );

const withFallback = (source: string, one: string): string =>
  backEnd(
    `size_t count = ${source};
     if (count == 0) count = ${one};
     std::vector<VkPipelineColorBlendAttachmentState> each(count);
     blend.attachmentCount = count;
     blend.pAttachments = each.data();`,
    'const Desc& desc',
  );

rule('attachment-count-fixed', {
  'finds a list of formats of any length': inFrame(
    'extern std::vector<VkFormat> list;',
    'rendering.colorAttachmentCount = (uint32_t)list.size();',
    'blend.attachmentCount = «1»;',
  ),
  'leaves a count that is asserted': inFrame(
    'extern int count;',
    'assert(count == 1);',
    'rendering.colorAttachmentCount = count;',
  ),
  'leaves a flag': inFrame('extern bool hasColor;', 'rendering.colorAttachmentCount = hasColor;'),
  'leaves a constant that is out of sight': inFrame('rendering.colorAttachmentCount = TARGET_COUNT;'),
  'finds an array that a loop fills': fillUpTo('targets', '«1»'),
  'leaves a loop over all that the array holds': fillUpTo('4', '1'),
  'leaves the count of the loop': fillUpTo('targets', 'targets'),
  'finds a fallback where passes vary': [withFallback('desc.targets.size()', '«1»'), { files: PASSES }],
  'leaves a fallback where no pass is seen to vary': withFallback('desc.targets.size()', '1'),
  "leaves a fallback from the pass's count": [withFallback('desc.colorCount', '1'), { files: PASSES }],
});

const counting = (count: string): [string, Options] => [
  backEnd(
    `const auto& layout = owner.renderPass().desc();\nblend.attachmentCount = ${count};`,
    'Owner& owner, Desc& desc',
  ),
  { files: PASSES },
];

rule('attachment-count-total', {
  'finds the total through a local': counting('«layout.imageCount»'),
  'leaves the colour count': counting('layout.colorCount'),
  'leaves a namesake in something that is no pass': counting('desc.imageCount'),
  'leaves the total less one': counting('layout.imageCount - 1'),
});

const lists = (body: string): string =>
  inFrame(
    'extern std::vector<Target> targets;',
    'std::vector<VkFormat> list; std::vector<VkPipelineColorBlendAttachmentState> each;',
    `for (const Target& target : targets) { ${body} }`,
    'rendering.colorAttachmentCount = list.size(); rendering.pColorAttachmentFormats = list.data();',
    'blend.attachmentCount = each.size(); blend.pAttachments = each.data();',
  );

rule('attachment-lists-diverge', {
  'finds a condition on one list': lists(
    'list.push_back(target.format); if («target.blends») each.push_back(attachment);',
  ),
  'leaves one condition on both': lists(
    'if (!target.used) continue; list.push_back(target.format); each.push_back(attachment);',
  ),
  'leaves the same condition twice': lists(
    'if (target.used) list.push_back(target.format); if (target.used) each.push_back(attachment);',
  ),
  'leaves a list that grows in both arms': lists(
    'list.push_back(target.format); if (target.blends) each.push_back(attachment); else each.push_back({});',
  ),
});

const rendered = (name: string, statements: string): string =>
  inFrame(
    `VkPipelineRenderingCreateInfo ${name} = {VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO};`,
    statements,
    'pipeline.pNext = &own;',
  );

rule('color-count-unset', {
  'finds a struct with nothing in it': rendered('«own»', ''),
  'leaves a depth-only pipeline': rendered('own', 'own.depthAttachmentFormat = VK_FORMAT_D32_SFLOAT;'),
  'leaves a 0 that is written': rendered('own', 'own.colorAttachmentCount = 0;'),
  'leaves a count that a condition sets': rendered('own', 'if (out) own.colorAttachmentCount = 1;'),
  'leaves a mask of 0': rendered('own', 'attachment.colorWriteMask = 0;'),
});

const BIT = (channel: string): string => `VK_COLOR_COMPONENT_${channel}_BIT`;
const adding = (...bits: string[]): string =>
  `VkColorComponentFlags convert(int on) { VkColorComponentFlags mask = 0; ${bits.map((bit, index) => `if (on & ${1 << index}) mask |= ${bit};`).join(' ')} return mask; }`;

rule('channel-mask-slip', {
  'finds bits joined with &': inFrame(`attachment.colorWriteMask = «${BIT('R')} & ${BIT('G')} & ${BIT('B')}»;`),
  'finds bits joined with ||': inFrame(`attachment.colorWriteMask = «${BIT('R')} || ${BIT('G')}»;`),
  'finds numbers in a mask of its own':
    'void reset(VkDevice d, Target& target) { target.writeMask = «1 & 2 & 4 & 8»; }',
  'finds a repeat in Vulkan-Hpp':
    'auto all = vk::ColorComponentFlagBits::eR | «vk::ColorComponentFlagBits::eB» | vk::ColorComponentFlagBits::eB | vk::ColorComponentFlagBits::eA;',
  "finds a repeat in an engine's bits":
    'auto all = ColorWrite::Red | ColorWrite::Green | «ColorWrite::Green» | ColorWrite::Alpha;',
  'finds a repeat among conditions': adding(BIT('R'), BIT('G'), BIT('B'), `«${BIT('B')}»`),
  'finds a repeat among conditional expressions': `int f(int on) { return (on & 1 ? ${BIT('R')} : 0) | (on & 2 ? «${BIT('R')}» : 0) | (on & 4 ? ${BIT('B')} : 0); }`,
  'leaves a swizzle': adding(BIT('B'), BIT('G'), BIT('R'), BIT('A')),
  'leaves a test of a bit': `bool f(int mask) { return mask & ${BIT('R')} && mask & ${BIT('G')}; }`,
  'leaves numbers in a stencil mask': 'void reset(Target& target) { target.stencilWriteMask = 1 & 2; }',
  'leaves a repeat that loses nothing': inFrame(`attachment.colorWriteMask = ${[...'RGBAA'].map(BIT).join(' | ')};`),
});

it('joins channels with |, and keeps the comments', () => {
  const source = inFrame(`attachment.colorWriteMask = ${BIT('R')} /* & */ & (${BIT('G')});`);
  expect(fixed('channel-mask-slip', source)).toContain(`${BIT('R')} /* & */ | (${BIT('G')});`);
});

const setting = (parameter: string, argument: string, above = ''): string =>
  `${above}\nvoid set(VkCommandBuffer commands, ${parameter}) { vkCmdSetBlendConstants(commands, ${argument}); }`;

rule('blend-constants-short', {
  'finds one float behind an alias and a cast': setting(
    'const real& c',
    '«reinterpret_cast<const float*>(&c)»',
    'using real = float;',
  ),
  'finds a vector of three': setting('glm::vec3 c', '«&c.x»'),
  'finds a std::array of three': setting('std::array<float, 3> c', '«c.data()»'),
  'leaves a vector of four': setting('glm::vec4 c', 'glm::value_ptr(c)'),
  'leaves a pointer': setting('const float* c', '&c[0]'),
  'leaves an array parameter': setting('const float c[1]', 'c'),
  'leaves the first of four members': setting('const Color& c', '&c.r'),
});

const testing = (name: string, ...factors: string[]): string =>
  `bool ${name}(VkBlendFactor f) { return ${factors.map((factor) => `f == ${factor.replace(/\w/, `${F}$&`)}`).join(' || ')}; }`;

rule('factor-test-incomplete', {
  'finds three of the second source': testing('isDual', '«SRC1_COLOR»', 'SRC1_ALPHA', 'ONE_MINUS_SRC1_ALPHA'),
  'finds the labels of a switch': `bool f(VkBlendFactor f) { switch (f) { case «${F}CONSTANT_COLOR»: case ${F}CONSTANT_ALPHA: return true; default: return false; } }`,
  "finds an engine's enum": `enum class Blend { One, Src1Color, InvSrc1Color, Src1Alpha, InvSrc1Alpha };
    bool isDual(Blend b) { return b == «Blend::Src1Color» || b == Blend::Src1Alpha; }`,
  'finds the colour pair where the alpha pair is used': `${testing('needsConstants', '«CONSTANT_COLOR»', 'ONE_MINUS_CONSTANT_COLOR')}
    VkBlendFactor fade = ${F}CONSTANT_ALPHA;`,
  'leaves the colour pair where no other is used': testing(
    'needsConstants',
    'CONSTANT_COLOR',
    'ONE_MINUS_CONSTANT_COLOR',
  ),
  'leaves the alpha pair, which a feature is about': `${testing('isPortable', 'CONSTANT_ALPHA', 'ONE_MINUS_CONSTANT_ALPHA')}
    VkBlendFactor tint = ${F}CONSTANT_COLOR;`,
  'leaves a test for factors that read alpha': testing('readsAlpha', 'SRC_ALPHA', 'SRC1_ALPHA', 'CONSTANT_ALPHA'),
});

const elsewhere = (...statements: string[]): string =>
  inFrame(
    CREATE,
    'VkPipelineColorBlendAttachmentState pair[1] = {attachment};',
    'blend.pAttachments = pair;',
    CREATE,
    ...statements,
  );

rule('unused-write', {
  'finds a struct that is no longer pointed at': elsewhere(`«attachment.srcColorBlendFactor» = ${F}SRC_ALPHA;`),
  'leaves one that is pointed at again': elsewhere(colors('ONE', 'ZERO'), 'blend.pAttachments = &attachment;'),
  'leaves one that is copied': elsewhere(colors('ONE', 'ZERO'), 'pair[0] = attachment;'),
  'leaves one that is handed on': elsewhere(colors('ONE', 'ZERO'), 'remember(&attachment);'),
  'leaves one that a depth-only pipeline ignores': inFrame(CREATE, colors('ONE', 'ZERO'), 'blend.attachmentCount = 0;'),
  'leaves one that another blend state points at': inFrame(
    'VkPipelineColorBlendAttachmentState other = attachment;',
    'VkPipelineColorBlendStateCreateInfo second = blend; second.pAttachments = &other;',
    colors('ONE', 'ZERO', 'other'),
    'createElsewhere(second);',
  ),
});

const MARKED_CREATE = CREATE.replace(/\w+/, '«$&»');
const OFF = 'attachment.blendEnable = VK_FALSE;';

rule('factors-left-over', {
  'finds an #if': inFrame('#ifdef SPARKS', colors('ONE', 'SRC_COLOR'), CREATE, '#endif', MARKED_CREATE, OFF),
  'finds a branch': inFrame(`if (out) { ${colors('ONE', 'SRC_COLOR')} ${CREATE} }`, MARKED_CREATE, OFF),
  'leaves a branch that only chooses': inFrame(`if (out) { ${colors('ONE', 'SRC_COLOR')} }`, CREATE),
  'leaves two arms that both choose': inFrame(
    `if (out) { ${colors('ONE', 'SRC_COLOR')} ${CREATE} } else { ${colors('ONE', 'ONE')} }`,
  ),
  'leaves a loop that sets the same each time': inFrame(
    `for (int i = 0; i < 2; i++) { ${colors('ONE', 'SRC_COLOR')} ${CREATE} }`,
  ),
  'leaves an opaque pipeline': inFrame(`if (out) { ${colors('ONE', 'SRC_COLOR')} ${CREATE} }`, OFF),
});

it('tells of a member that is set twice while its sibling is left from an earlier pipeline', () => {
  const source = inFrame(
    CREATE,
    `attachment.srcColorBlendFactor = ${F}ZERO;`,
    `attachment.«srcColorBlendFactor» = ${F}ZERO;`,
  );
  expect(only('member-assigned-twice', source).severity).toBe('information');
});

const OVER = colors('SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA');
const ALPHA_OVER = `attachment.dstAlphaBlendFactor = ${F}ONE_MINUS_SRC_ALPHA;`;
const PREMULTIPLIED = colors('ONE', 'ONE_MINUS_SRC_ALPHA');

rule('near-miss', {
  'finds the destination for the source': inFrame(
    `attachment.srcColorBlendFactor = ${F}SRC_ALPHA; attachment.dstColorBlendFactor = «${F}ONE_MINUS_DST_ALPHA»;`,
  ),
  'finds alpha that is squared': inFrame(
    PREMULTIPLIED,
    ALPHA_OVER,
    `attachment.srcAlphaBlendFactor = «${F}SRC_ALPHA»;`,
  ),
  'finds alpha that is subtracted': inFrame(OVER, ALPHA_OVER, 'attachment.alphaBlendOp = «VK_BLEND_OP_SUBTRACT»;'),
  'leaves alpha that is not written': inFrame(
    OVER,
    ALPHA_OVER,
    'attachment.alphaBlendOp = VK_BLEND_OP_SUBTRACT; attachment.colorWriteMask = 7;',
  ),
  "leaves OpenGL's usual factors": inFrame(OVER, ALPHA_OVER, `attachment.srcAlphaBlendFactor = ${F}SRC_ALPHA;`),
  'leaves a known mode': inFrame(colors('ONE', 'ONE_MINUS_SRC_COLOR')),
  'leaves factors that are chosen apart': inFrame(
    `if (out) attachment.srcColorBlendFactor = ${F}SRC_ALPHA;`,
    `if (device) attachment.dstColorBlendFactor = ${F}ONE_MINUS_SRC_COLOR;`,
  ),
});

const preset = (name: string, body: string): string =>
  `void ${name}(VkPipelineColorBlendAttachmentState& attachment, Mode mode) { attachment.blendEnable = VK_TRUE; attachment.colorBlendOp = VK_BLEND_OP_ADD; ${body} }`;
const marked = (src: string, dst: string): string => colors(src, dst).replace(/VK_\w+/, '«$&»');

rule('name-contradicts-mode', {
  "finds a function's name": preset('useAlphaBlending', marked('ONE_MINUS_DST_ALPHA', 'DST_ALPHA')),
  'finds a case': preset(
    'apply',
    `switch (mode) { case Mode::Alpha: ${OVER} break; case Mode::Premultiplied: ${marked('SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA')} break; }`,
  ),
  'finds an if': preset('apply', `if (mode == BLEND_MULTIPLY) { ${marked('SRC_ALPHA', 'ONE')} }`),
  'finds a constant': `const VkPipelineColorBlendAttachmentState kPremultiplied = {VK_TRUE, «${F}SRC_ALPHA», ${F}ONE_MINUS_SRC_ALPHA, VK_BLEND_OP_ADD};`,
  'leaves premultiplied factors under the name alpha': preset('enableAlphaBlend', PREMULTIPLIED),
  'leaves a qualified name': preset('nonPremultiplied', OVER),
  'leaves labels that share their factors': preset(
    'apply',
    `switch (mode) { case Mode::Alpha: case Mode::Additive: ${OVER} }`,
  ),
  'leaves a branch that is about something else': preset('setAdditive', `if (isFading()) { ${OVER} }`),
  'leaves a variable that is reused': inFrame(
    'VkPipelineColorBlendAttachmentState additive = attachment; blend.pAttachments = &additive;',
    colors('ONE', 'ONE', 'additive'),
    CREATE,
    colors('SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA', 'additive'),
  ),
});

const DEPTH = `VkPipelineDepthStencilStateCreateInfo depth = {.depthTestEnable = VK_TRUE, .depthWriteEnable = VK_TRUE};
  pipeline.pDepthStencilState = &depth;`;
const ON = 'attachment.blendEnable = VK_TRUE;';

rule('blended-depth-write', {
  'finds a loop over opaque and blended': inFrame(
    DEPTH,
    `for (int i = 0; i < 2; i++) { attachment.blendEnable = i; ${MARKED_CREATE} }`,
    'depth.depthWriteEnable = VK_FALSE;',
  ),
  'leaves it with no sibling that turns them off': inFrame(DEPTH, OFF, CREATE, ON),
  'leaves depth writes that are its own': inFrame(
    DEPTH,
    OFF,
    CREATE,
    ON,
    'depth.depthWriteEnable = VK_TRUE;',
    CREATE,
    'depth.depthWriteEnable = VK_FALSE;',
  ),
  'leaves it where the sibling tests no depth': inFrame(
    DEPTH,
    OFF,
    CREATE,
    ON,
    CREATE,
    'depth.depthWriteEnable = depth.depthTestEnable = VK_FALSE;',
  ),
});

const MEMBERS = [
  'blendEnable',
  'srcBlend',
  'dstBlend',
  'blendOp',
  'srcBlendAlpha',
  'dstBlendAlpha',
  'blendOpAlpha',
  'writeMask',
];
const described = (method: string): string =>
  `struct Desc { ${MEMBERS.map((name) => `int ${name};`).join(' ')} const char* label; ${method} };`;
const comparing = (members: string[]): string => members.map((name) => `${name} == other.${name}`).join(' && ');
const keyed = (body: string): string =>
  `struct Key { VkPipelineColorBlendAttachmentState targets[4]; uint32_t count; bool operator==(const Key& other) const { ${body} } };`;

rule('cache-key-incomplete', {
  'finds a member that a hash leaves out': described(
    `size_t «hash»() const { return mix(${MEMBERS.slice(0, -1).join(', ')}); }`,
  ),
  'finds a member that is compared with itself': described(
    `bool operator==(const Desc& other) const { return ${comparing(MEMBERS.slice(1))} && «blendEnable == blendEnable»; }`,
  ),
  'finds crossed members': described(
    `bool operator==(const Desc& other) const { return «srcBlend == other.dstBlend»; }`,
  ),
  'finds the first attachment alone': keyed('return !memcmp(&«targets[0]», &other.targets[0], sizeof(targets[0]));'),
  'leaves a whole comparison': described(`bool operator==(const Desc& other) const { return ${comparing(MEMBERS)}; }`),
  'leaves a comparison of the equation alone': described(
    `bool sameEquation(const Desc& other) const { return ${comparing(MEMBERS.slice(1, -1))}; }`,
  ),
  'leaves colour that is compared with alpha': described(
    'bool sameForAlpha() const { return srcBlend == srcBlendAlpha && dstBlend == dstBlendAlpha; }',
  ),
  'leaves all attachments from the first on': keyed(
    'return !memcmp(&targets[0], &other.targets[0], count * sizeof(targets[0]));',
  ),
  'leaves a loop': keyed(
    'for (int i = 0; i < count; i++) if (differ(targets[i], other.targets[i])) return false; return true;',
  ),
});

describe('a struct that is never chained', () => {
  const spare = 'VkPipelineRenderingCreateInfo spare = rendering; spare.viewMask = 0;';

  it('is only information where the pipeline has its formats', () => {
    const { severity, fixes } = only('struct-never-chained', inFrame(spare));
    expect({ severity, fixes }).toEqual({ severity: 'information', fixes: [] });
  });
});

describe('"Did you mean"', () => {
  const suggestion = (member: string, text: string): string | undefined =>
    check(
      using(
        `VkPipelineColorBlendAttachmentState attachment = {.colorWriteMask = 15};\nattachment.${member} = ${text};`,
      ),
    )
      .map(({ message }) => /Did you mean `(.+)`/.exec(message)?.[1])
      .find(Boolean);

  it.each([
    ['srcColorBlendFactor', `${F}SRC_A`, `${F}SRC_ALPHA`],
    ['srcColorBlendFactor', `${F}ONE_MINUS_SRC_APLHA`, `${F}ONE_MINUS_SRC_ALPHA`],
    ['colorBlendOp', 'VK_BLEND_OP_SUB', 'VK_BLEND_OP_SUBTRACT'],
    ['srcColorBlendFactor', 'vk::BlendFactor::eSrcA', 'vk::BlendFactor::eSrcAlpha'],
    ['srcColorBlendFactor', `${F}BANANA_SPLIT`, undefined],
  ])('%s = %s', (member, text, expected) => {
    expect(suggestion(member, text)).toBe(expected);
  });
});

it('names only the conditions that bear on the fault', () => {
  const source = inFrame(
    'extern bool wide, soft;',
    `if (soft) attachment.srcColorBlendFactor = ${F}SRC_ALPHA;`,
    'if (wide) attachment.colorWriteMask = 0xff;',
    'if (soft && wide) blend.logicOp = VK_LOGIC_OP_XOR;',
  );
  expect(only('colorWriteMask-parameter', source).message).toMatch(/ This happens when `wide`\.$/);
});
