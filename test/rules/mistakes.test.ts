import { describe, expect, it } from 'vitest';
import { withAdvancedState, withColorWrite, withPair } from '../../server/src/rules/framework/snippets';
import { alarms, dynamic, fixed, inFrame, only, using, verdicts } from './support';

const ZEROED = 'VkPipelineColorBlendAttachmentState attachment = {};';
const VISIBLE = `${ZEROED}\nattachment.colorWriteMask = 0xf;`;
const BLENDED = `${VISIBLE}\nattachment.blendEnable = VK_TRUE;`;
const ADDITIVE =
  'attachment.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;\nattachment.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;';

describe('what is common in correct code', () => {
  it.each([
    ['a logic operation that is off', inFrame('blend.logicOp = (VkLogicOp)99;')],
    ['factors while blending is off', using(`${VISIBLE}\nattachment.blendEnable = VK_FALSE;\n${ADDITIVE}`)],
    ['unused constants', inFrame('blend.blendConstants[0] = 1.0f;')],
    ['a mask written as 0', using(`${ZEROED}\nattachment.colorWriteMask = 0;`)],
    ['a count written as 0', inFrame('blend.attachmentCount = 0;', 'pipeline.renderPass = somePass;')],
    ['unusual alpha factors', inFrame('attachment.srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR;')],
    [
      'an unused array tail',
      inFrame('VkPipelineColorBlendAttachmentState all[8] = {attachment};', 'blend.pAttachments = all;'),
    ],
    [
      'a mask that a flag turns on',
      using(`${ZEROED}\nattachment.blendEnable = VK_FALSE;\nif (color) attachment.colorWriteMask = 0xf;`, 'bool color'),
    ],
    [
      'a mask built bit by bit',
      using(
        `${ZEROED}\nif (rgb) attachment.colorWriteMask |= 7;\nif (a) attachment.colorWriteMask |= 8;`,
        'bool rgb, bool a',
      ),
    ],
    [
      'blending that a flag turns on',
      using(`${VISIBLE}\n${ADDITIVE}\nif (glow) attachment.blendEnable = VK_TRUE;`, 'bool glow'),
    ],
    ['a switch with no default', using(`${BLENDED}\nswitch (mode) { case Add: ${ADDITIVE} break; }`, 'Mode mode')],
    [
      'a chain of tests with no else',
      using(
        `${BLENDED}\nif (mode == Add) { ${ADDITIVE} } else if (mode == Max) attachment.colorBlendOp = VK_BLEND_OP_MAX;`,
        'Mode mode',
      ),
    ],
    [
      'a switch that is on for every mode but one',
      using(`${VISIBLE}\nattachment.blendEnable = mode != None;\nif (mode == Add) { ${ADDITIVE} }`, 'Mode mode'),
    ],
    [
      'a constant factor for a channel that is not written',
      inFrame('attachment.srcAlphaBlendFactor = VK_BLEND_FACTOR_CONSTANT_ALPHA;', 'attachment.colorWriteMask = 7;'),
    ],
    [
      'one colour factor that is overridden, with alpha left alone',
      using(`${BLENDED}\n${ADDITIVE}\nattachment.dstColorBlendFactor = VK_BLEND_FACTOR_SRC_COLOR;`),
    ],
    [
      "a converter's answer for what it should never get",
      `static VkBlendFactor toVk(int own) { if (own == 1) return VK_BLEND_FACTOR_ONE; return VK_BLEND_FACTOR_MAX_ENUM; }
      ${inFrame('attachment.srcColorBlendFactor = toVk(chosen());')}`,
    ],
    [
      'an arm that reports a failure',
      using(`${BLENDED}\nif (mode == Add) { ${ADDITIVE} } else { fatalError("no such mode"); }`, 'Mode mode'),
    ],
    ['no factors beside MAX', using(`${BLENDED}\nattachment.colorBlendOp = VK_BLEND_OP_MAX;`)],
    ['no colour factors where only alpha is written', using(`${BLENDED}\nattachment.colorWriteMask = 8;`)],
    [
      'a count that a flag sets',
      inFrame('pipeline.renderPass = somePass;', 'if (hasColor()) blend.attachmentCount = 1;').replace(
        'blend.attachmentCount = 1;',
        '',
      ),
    ],
    [
      'constants that may be dynamic',
      inFrame('attachment.srcColorBlendFactor = VK_BLEND_FACTOR_CONSTANT_COLOR;', 'pipeline.pDynamicState = states();'),
    ],
    [
      'a constant factor beside MAX',
      inFrame('attachment.srcColorBlendFactor = VK_BLEND_FACTOR_CONSTANT_COLOR;', 'attachment.blendEnable = VK_FALSE;'),
    ],
    [
      'a copy on an sRGB attachment',
      inFrame(
        'formats[0] = VK_FORMAT_B8G8R8A8_SRGB;',
        'attachment.blendEnable = VK_FALSE;',
        'blend.logicOpEnable = VK_TRUE;',
        'blend.logicOp = VK_LOGIC_OP_COPY;',
      ),
    ],
    [
      'a default that is overridden',
      using(
        `${BLENDED}\n${ADDITIVE}\nattachment.srcAlphaBlendFactor = attachment.dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE;\nattachment.dstColorBlendFactor = VK_BLEND_FACTOR_SRC_COLOR;`,
      ),
    ],
    [
      'an override in a branch',
      using(
        `${BLENDED}\n${ADDITIVE}\nif (soft) attachment.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;`,
        'bool soft',
      ),
    ],
  ])('stays quiet: %s', (_, source) => {
    expect(verdicts(source, { device: { logicOp: true } })).toEqual([]);
  });
});

describe('write-mask-unset', () => {
  it('is information when no member is set', () => {
    expect(verdicts(using(ZEROED))).toEqual(['information write-mask-unset']);
  });

  it('fires for the branch that forgot', () => {
    const body = `${ZEROED}\nif (glow) { attachment.blendEnable = VK_TRUE; attachment.colorWriteMask = 0xf; ${ADDITIVE} }\nelse attachment.blendEnable = VK_FALSE;`;
    expect(only('write-mask-unset', using(body, 'bool glow')).message).toContain('when `!glow`');
  });

  it('points at the variable that was filled, and not at its copy', () => {
    const source = inFrame(withPair()).replace('.colorWriteMask = 0xf,', '').replace('attachment =', '«attachment» =');
    expect(only('write-mask-unset', source).severity).toBe('warning');
  });

  it('is mended for all branches at once', () => {
    const body = `${ZEROED}\nif (glow) {\nattachment.blendEnable = VK_TRUE;\n${ADDITIVE}\n} else {\nattachment.blendEnable = VK_FALSE;\n}`;
    expect(verdicts(fixed('write-mask-unset', using(body, 'bool glow')))).toEqual([]);
  });

  it('is one finding for a state and its copies, and none for a dynamic mask', () => {
    const source = (...more: string[]): string => inFrame(withPair(), ...more).replace('.colorWriteMask = 0xf,', '');
    expect(alarms(source())).toEqual(['write-mask-unset']);
    expect(alarms(source(dynamic('COLOR_WRITE_MASK_EXT')))).toEqual([]);
  });
});

describe('uninitialized-member', () => {
  const BARE = `VkPipelineColorBlendStateCreateInfo «bare»;
    bare.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO;
    bare.logicOpEnable = VK_FALSE;
    bare.attachmentCount = 1;
    bare.pAttachments = &attachment;
    pipeline.pColorBlendState = &bare;`;

  it('names what Vulkan reads, and not the unused logicOp and constants', () => {
    expect(only('uninitialized-member', inFrame(BARE)).message).toMatch(/^`pNext` and `flags` are never/);
    expect(alarms(fixed('uninitialized-member', inFrame(BARE)))).toEqual([]);
  });

  it.each([
    ['/project/a.c', '', 'bare = {0};'],
    ['/project/a.cpp', '', 'bare = {};'],
    ['/project/a.cpp', 'if (!out) goto done;', 'bare.flags = 0;'],
  ])('zeroes the declaration where %s allows it: %s', (path, jump, expected) => {
    expect(fixed('uninitialized-member', inFrame(jump, BARE, 'done:;'), { path })).toContain(expected);
  });

  it.each([
    ['n > 0', []],
    ['n', []],
    ['n != 0u', []],
    ['n > 1', ['uninitialized-member']],
  ])('lets an attachment be unset only where the count is 0: if (%s)', (test, expected) => {
    const body = `VkPipelineColorBlendAttachmentState attachment;\nif (${test}) attachment = given;`;
    const source = using(body, 'uint32_t n, VkPipelineColorBlendAttachmentState given').replace(
      'Count = 1',
      'Count = n',
    );
    expect(alarms(source)).toEqual(expected);
  });

  it('finds an array of a command that was not filled', () => {
    const source = inFrame(
      'VkBool32 enables[2];',
      'enables[0] = VK_TRUE;',
      'vkCmdSetColorBlendEnableEXT(commands, 0, 2, «enables»);',
    );
    expect(only('uninitialized-member', source).severity).toBe('warning');
  });
});

describe('dangling-pointer', () => {
  it('finds a pointer into a vector that has grown', () => {
    const source = inFrame(
      'std::vector<VkPipelineColorBlendAttachmentState> all;',
      'all.push_back(attachment);',
      'blend.pAttachments = «all.data()»;',
      'all.push_back(attachment);',
    );
    expect(only('dangling-pointer', source).message).toContain('into `all`, which may have moved');
  });

  it('finds a dead pNext and a dead blend state', () => {
    const deadLink = '{ VkPipelineRenderingCreateInfo inner = rendering; pipeline.pNext = «&inner»; }';
    const deadState = '{ VkPipelineColorBlendStateCreateInfo inner = blend; pipeline.pColorBlendState = «&inner»; }';
    expect(only('dangling-pointer', inFrame(deadLink)).message).toMatch(/^`pNext` points at `inner`/);
    expect(only('dangling-pointer', inFrame(deadState)).message).toMatch(/^`pColorBlendState` points at `inner`/);
  });
});

describe('wrong-enum-family', () => {
  it.each([
    ['GL_ONE', 'VK_BLEND_FACTOR_ONE'],
    ['D3D12_BLEND_INV_SRC_ALPHA', 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA'],
  ])('turns %s into %s, safely', (foreign, vulkan) => {
    const source = inFrame(`attachment.dstColorBlendFactor = «${foreign}»;`);
    expect(only('wrong-enum-family', source).fixes[0]?.safe).toBe(true);
    expect(fixed('wrong-enum-family', source)).toContain(`attachment.dstColorBlendFactor = ${vulkan};`);
  });

  it("is one finding for a list in OpenGL's order, with a fix that sorts it", () => {
    const list = (...names: string[]): string =>
      using(
        `VkPipelineColorBlendAttachmentState attachment = {VK_TRUE, ${names.map((name) => `VK_BLEND_${name}`).join(', ')}, 0xf};`,
      );
    const source = list(
      'FACTOR_SRC_ALPHA',
      'FACTOR_DST_ALPHA',
      'FACTOR_ONE',
      'FACTOR_SRC_COLOR',
      'OP_ADD',
      'OP_SUBTRACT',
    );
    expect(fixed('wrong-enum-family', source, { path: '/project/a.c' })).toBe(
      list('FACTOR_SRC_ALPHA', 'FACTOR_DST_ALPHA', 'OP_ADD', 'FACTOR_ONE', 'FACTOR_SRC_COLOR', 'OP_SUBTRACT'),
    );
  });

  it("lets the user's own constants be", () => {
    const source = `enum Factor { Zero, One };\n${inFrame('attachment.dstColorBlendFactor = (VkBlendFactor)One;')}`;
    expect(verdicts(source)).toEqual([]);
  });
});

describe('member-assigned-twice', () => {
  it('renames the first line when the sibling comes first in the struct', () => {
    const lines = (first: string): string =>
      using(
        `${BLENDED}\n${ADDITIVE}\nattachment.${first} = VK_BLEND_OP_SUBTRACT;\nattachment.alphaBlendOp = VK_BLEND_OP_ADD;`,
      );
    expect(fixed('member-assigned-twice', lines('alphaBlendOp'))).toBe(lines('colorBlendOp'));
  });

  it.each(['dstColorBlendFactor', 'srcColorBlendFactor'])('does not bring an invalid %s back to life', (member) => {
    const twice = `attachment.${member} = GL_SRC_ALPHA;\nattachment.${member} = VK_BLEND_FACTOR_ONE;`;
    expect(only('member-assigned-twice', using(`${BLENDED}\n${twice}`)).fixes).toEqual([]);
  });

  it('offers no fix that would bring a misspelt name to life', () => {
    const twice = ['SRC_ALPA', 'ONE'].map((name) => `attachment.srcColorBlendFactor = VK_BLEND_FACTOR_${name};`);
    expect(only('member-assigned-twice', using([BLENDED, ...twice].join('\n'))).fixes).toEqual([]);
  });

  it('reads a chain of setters', () => {
    const chain = (last: string): string => `auto state = vk::PipelineColorBlendAttachmentState().setBlendEnable(true)
      .setSrcColorBlendFactor(vk::BlendFactor::eSrcAlpha).setDstColorBlendFactor(vk::BlendFactor::eOne)
      .${last}(vk::BlendFactor::eOne).setDstAlphaBlendFactor(vk::BlendFactor::eOne);`;
    const source = (last: string): string => `void make() { ${chain(last)} }`;
    expect(fixed('member-assigned-twice', source('«setSrcColorBlendFactor»'))).toBe(source('setSrcAlphaBlendFactor'));
  });
});

describe('mismatched-source-name', () => {
  const MEMBERS = [
    'srcColorBlendFactor',
    'dstColorBlendFactor',
    'srcAlphaBlendFactor',
    'dstAlphaBlendFactor',
    'colorBlendOp',
    'alphaBlendOp',
  ];
  const copying = (...values: string[]): string =>
    using(
      `${BLENDED}\n${values.map((value, index) => `attachment.${MEMBERS[index]} = ${value};`).join('\n')}`,
      'Desc d, Desc src, int i',
    );

  it.each([
    [
      ['SOURCE[i]', 'DEST[i]', 'SOURCE[i]', '«SOURCE[i]»'].map((value) =>
        value.replace('SOURCE', 'source_table').replace('DEST', 'dest_table'),
      ),
    ],
    [['toVk(d.srcRGB)', 'toVk(d.dstRGB)', '«toVk(d.srcRGB)»', 'toVk(d.dstAlpha)']],
    [['d.color.src', 'd.color.dst', 'd.alpha.src', 'd.alpha.dst', 'd.color.op', '«d.color.op»']],
    [['d.src_rgb', 'd.dst_rgb', 'd.src_a', '«d.dst_rgb»']],
    [['d.sfactorRGB', 'd.dfactorRGB', 'd.sfactorAlpha', '«d.sfactorAlpha»']],
    [['toVk(gpu, d.srcColor)', 'toVk(gpu, d.dstColor)', 'toVk(gpu, d.srcAlpha)', '«toVk(gpu, d.srcAlpha)»']],
    [['src.SrcBlend', '«src.SrcBlend»', 'src.SrcBlendAlpha', 'src.DestBlendAlpha']],
  ])('finds the odd one of %j', (values) => {
    expect(only('mismatched-source-name', copying(...values)).severity).toBe('warning');
  });

  it.each([
    [['d.srcColor', 'd.dstColor', 'd.srcColor', 'd.dstColor']],
    [
      [
        'd.color[i].src',
        'd.color[i].dst',
        'd.color[i].srcAlpha',
        'd.color[i].dstAlpha',
        'd.color[i].op',
        'd.color[i].op',
      ],
    ],
    [['toVk(Factor::SrcAlpha)', 'toVk(Factor::DstAlpha)', 'toVk(Factor::SrcAlpha)', 'toVk(Factor::SrcAlpha)']],
    [['BLEND_SRC_ALPHA', 'BLEND_DST_ALPHA', 'BLEND_SRC_ALPHA', 'BLEND_SRC_ALPHA']],
    [['d.srcColor', 'd.dstColor', 'd.split ? d.srcAlpha : d.srcColor', 'd.split ? d.dstAlpha : d.dstColor']],
    [['d.srcColor', 'd.dstColor', 'attachment.srcColorBlendFactor', 'attachment.dstColorBlendFactor']],
    [['toVk(d.src, hasDstAlpha)', 'toVk(d.dst, hasDstAlpha)', 'toVk(d.srcAlpha, true)', 'toVk(d.dstAlpha, true)']],
    [['d.srcColor', 'd.dstColor', 'd.srcAlpha', 'd.dstAlpha', 'd.op', 'attachment.colorBlendOp']],
    [['d.srcFactor', 'd.srcFactor']],
  ])('accepts %j', (values) => {
    expect(verdicts(copying(...values))).toEqual([]);
  });

  it('finds the slip in a lone pair, where the code has the other name', () => {
    const source = `struct Desc { VkBlendFactor srcFactor, dstFactor; };\n${copying('d.srcFactor', '«d.srcFactor»')}`;
    expect(fixed('mismatched-source-name', source)).toContain('dstColorBlendFactor = d.dstFactor;');
  });

  it('accepts a branch that is there to swap the two', () => {
    const swap = 'if (i) { attachment.srcAlphaBlendFactor = d.dstAlpha; attachment.dstAlphaBlendFactor = d.srcAlpha; }';
    const source = copying('d.srcColor', 'd.dstColor', 'd.srcAlpha', 'd.dstAlpha');
    expect(verdicts(source.replace('d.dstAlpha;', `d.dstAlpha; ${swap}`))).toEqual([]);
  });

  it('offers only a name that the code has', () => {
    const source = copying('source_table[i]', 'dest_table[i]', 'source_table[i]', 'source_table[i]');
    expect(fixed('mismatched-source-name', source)).toContain('dstAlphaBlendFactor = dest_table[i];');
    expect(
      only('mismatched-source-name', copying('d.srcColor', 'd.dstColor', 'd.srcAlpha', 'd.srcAlpha')).fixes,
    ).toEqual([]);
  });
});

describe('struct-never-chained', () => {
  it("finds a blend struct in the pipeline's own chain", () => {
    const source = inFrame(
      'VkPipelineColorBlendAdvancedStateCreateInfoEXT advanced = {.srcPremultiplied = VK_TRUE};',
      'rendering.pNext = «&advanced»;',
    );
    expect(only('struct-never-chained', source).message).toContain('Chain it to the blend state.');
  });

  it('chains a rendering struct, which also clears the count that it caused', () => {
    const source = inFrame().replace('    pipeline.pNext = &rendering;\n', '');
    expect(alarms(source)).toEqual(['06055', 'struct-never-chained']);
    expect(alarms(fixed('struct-never-chained', source))).toEqual([]);
  });

  it('finds a struct that a second assignment drops, and not one that is kept behind it', () => {
    const source = (...more: string[]): string => inFrame(withAdvancedState(), withColorWrite('VK_TRUE', '1', ...more));
    expect(only('struct-never-chained', source()).text).toBe('blend.pNext = &writes');
    expect(alarms(source('writes.pNext = &advanced;'))).toEqual([]);
    expect(alarms(source('writes.pNext = blend.pNext;'))).toEqual([]);
  });

  it('offers no pointer to a struct that is dead at the call', () => {
    const source = inFrame(
      '{ VkPipelineColorWriteCreateInfoEXT writes = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT}; writes.attachmentCount = 1; }',
    );
    expect(only('struct-never-chained', source).fixes).toEqual([]);
  });
});

describe('the rest', () => {
  it('says that a logic operation turns blending off', () => {
    const source = inFrame('blend.logicOpEnable = «VK_TRUE»;');
    expect(only('factors-ignored', source).message).toContain('turns blending off');
  });

  it('takes the dual-source limit from the configuration, and skips a masked tail', () => {
    const dual = 'attachment.dstColorBlendFactor = VK_BLEND_FACTOR_SRC1_COLOR;';
    expect(alarms(inFrame(dual, withPair()), { device: { maxFragmentDualSrcAttachments: 2 } })).toEqual([]);
    expect(alarms(inFrame(dual, withPair('pair[1].colorWriteMask = 0;')))).toEqual([]);
  });

  it('keeps alpha-not-accumulated off until it is configured, and off for a format with no alpha', () => {
    const over = 'attachment.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;';
    const severities = { 'alpha-not-accumulated': 'hint' } as const;
    expect(verdicts(inFrame(over))).toEqual([]);
    expect(verdicts(inFrame(over), { severities })).toEqual(['hint alpha-not-accumulated']);
    expect(verdicts(inFrame(over, 'formats[0] = VK_FORMAT_R5G6B5_UNORM_PACK16;'), { severities })).toEqual([]);
  });
});
