import { describe, expect, it } from 'vitest';
import {
  bothOperations,
  withAdvancedState,
  withColorWrite,
  withPair,
  withRenderPass,
} from '../../server/src/rules/framework/snippets';
import { alarms, check, dynamic, inFrame, only, using, verdicts } from './support';

describe('one fault gets one code', () => {
  it.each([
    ['a null array', 'blend.pAttachments = NULL;', '07353'],
    ['a count past the array and the pass', 'blend.attachmentCount = 2;', 'pAttachments-parameter'],
    [
      'a dead array',
      '{ VkPipelineColorBlendAttachmentState copy = attachment; blend.pAttachments = &copy; }',
      'dangling-pointer',
    ],
    ['a forgotten render pass', 'pipeline.pNext = NULL; (void)use(&rendering);', '06055'],
    ['a chain that loops', withAdvancedState('advanced.pNext = &advanced;'), 'sType-unique'],
    [
      'a chained struct with no sType',
      'VkPipelineColorBlendAdvancedStateCreateInfoEXT advanced = {};\nblend.pNext = &advanced;',
      'sType-sType',
    ],
    [
      'an advanced operation beside a bad number',
      'attachment.colorBlendOp = VK_BLEND_OP_SCREEN_EXT;\nattachment.alphaBlendOp = (VkBlendOp)77;',
      'alphaBlendOp-parameter',
    ],
    ['the end marker of an enum', 'attachment.colorBlendOp = VK_BLEND_OP_MAX_ENUM;', 'colorBlendOp-parameter'],
    ['a depth format that blends', 'formats[0] = VK_FORMAT_D32_SFLOAT;', '06062'],
    ['a compressed format that blends', 'formats[0] = VK_FORMAT_BC1_RGB_UNORM_BLOCK;', '06062'],
    ['a scaled format that blends', 'formats[0] = VK_FORMAT_R8G8B8A8_USCALED;', '06062'],
    ['a flag bit as a boolean', 'unsigned flags = 6;\nattachment.blendEnable = flags & 2;', 'invalid-bool32'],
    [
      'a bad boolean in a command',
      'VkBool32 on = ~0u;\nvkCmdSetColorBlendEnableEXT(commands, 0, 1, &on);',
      'invalid-bool32',
    ],
    ['a bad boolean in a chained struct', withAdvancedState('advanced.srcPremultiplied = 2;'), 'invalid-bool32'],
    ['a factor as a boolean', 'attachment.blendEnable = VK_BLEND_FACTOR_SRC_ALPHA;', 'wrong-enum-family'],
    ['a colour write struct with no count', withColorWrite('VK_TRUE', '0'), '07608'],
    [
      'an RGB mask on a shared exponent',
      'formats[0] = VK_FORMAT_E5B9G9R9_UFLOAT_PACK32;\nattachment.colorWriteMask = 7;',
      '09043',
    ],
    [
      'a stray bit in a dynamic mask',
      'VkColorComponentFlags mask = 0x1f;\nvkCmdSetColorWriteMaskEXT(commands, 0, 1, &mask);',
      'pColorWriteMasks-parameter',
    ],
    ['a null array in a command', 'vkCmdSetColorWriteMaskEXT(commands, 0, 1, NULL);', 'pColorWriteMasks-parameter'],
    [
      'a count of 0 with a null array',
      'vkCmdSetColorBlendEnableEXT(commands, 0, 0, NULL);',
      'attachmentCount-arraylength',
    ],
  ])('%s', (_, statements, name) => {
    expect(alarms(inFrame(statements))).toEqual([name]);
  });

  it('reports a forgotten count as the VUID where the pass is in sight', () => {
    const source = inFrame().replace('blend.attachmentCount = 1;', '');
    expect(alarms(source)).toEqual(['06055']);
  });

  it('needs an entry for a format that is undefined, and no state when all are', () => {
    const noFormat = 'formats[0] = VK_FORMAT_UNDEFINED;';
    expect(alarms(inFrame(noFormat, 'blend.attachmentCount = 0;'))).toEqual(['06055']);
    expect(alarms(inFrame(noFormat, 'pipeline.pColorBlendState = NULL;'))).toEqual([]);
  });
});

describe('faults that come together', () => {
  it('gives the order flag a code for the feature and one for the pass', () => {
    const flag = 'blend.flags = VK_PIPELINE_COLOR_BLEND_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_BIT_EXT;';
    const device = { rasterizationOrderColorAttachmentAccess: false, dynamicRenderingLocalRead: false };
    expect(alarms(inFrame(flag), { device })).toEqual(['06465', '06482']);
    expect(alarms(inFrame(flag, withRenderPass('R8G8B8A8_UNORM')), { device })).toEqual(['06465', '09527']);
  });

  it('holds an advanced operation against a basic one in another attachment', () => {
    const device = { independentBlend: true, advancedBlendIndependentBlend: false };
    expect(alarms(inFrame(withPair(bothOperations('pair[1]', 'MULTIPLY_EXT'))), { device })).toEqual([
      '01407',
      '01408',
    ]);
    const laterOneIsOff = withPair(bothOperations('pair[0]', 'MULTIPLY_EXT'), 'pair[1].blendEnable = VK_FALSE;');
    expect(alarms(inFrame(laterOneIsOff), { device })).toEqual([]);
  });

  it('reports a wrong count beside what else is wrong', () => {
    const pass = withRenderPass('R8G8B8A8_UNORM');
    const two = withPair(
      'pair[0].colorBlendOp = VK_BLEND_OP_HSL_HUE_EXT;',
      'pair[0].alphaBlendOp = VK_BLEND_OP_DARKEN_EXT;',
    );
    expect(alarms(inFrame(pass, two))).toEqual(['01406', '07609']);
  });

  it('reports each option of an advanced struct, even where no operation is advanced', () => {
    const options = withAdvancedState(
      'advanced.srcPremultiplied = advanced.dstPremultiplied = VK_FALSE;',
      'advanced.blendOverlap = VK_BLEND_OVERLAP_CONJOINT_EXT;',
    );
    const properties = ['NonPremultipliedSrcColor', 'NonPremultipliedDstColor', 'CorrelatedOverlap'];
    const device = Object.fromEntries(properties.map((name) => [`advancedBlend${name}`, false]));
    expect(alarms(inFrame(options), { device })).toEqual(['01424', '01425', '01426']);
  });

  it('reports a pass that is over the advanced limit once', () => {
    const source = inFrame(withPair(bothOperations('pair[0]', 'SCREEN_EXT'), bothOperations('pair[1]', 'SCREEN_EXT')));
    expect(alarms(source, { device: { advancedBlendMaxColorAttachments: 1 } })).toEqual(['01410']);
  });
});

describe('what dynamic state leaves in the pipeline', () => {
  it.each(['VK_TRUE', 'VK_FALSE'])('is the operations, when the enable is dynamic and the member %s', (enable) => {
    const start = [dynamic('COLOR_BLEND_ENABLE_EXT'), `attachment.blendEnable = ${enable};`];
    expect(alarms(inFrame(...start, 'attachment.colorBlendOp = VK_BLEND_OP_SCREEN_EXT;'))).toEqual(['01406']);
    const device = { advancedBlendAllOperations: false, advancedBlendMaxColorAttachments: 1 };
    const source = inFrame(...start, bothOperations('attachment', 'XOR_EXT'), withPair());
    expect(alarms(source, { device })).toEqual(['01409', '01410']);
  });

  it('is `alphaBlendOp`, when advanced blending is dynamic', () => {
    const wrong = 'attachment.colorBlendOp = attachment.alphaBlendOp = (VkBlendOp)77;';
    expect(alarms(inFrame(dynamic('COLOR_BLEND_ADVANCED_EXT'), wrong))).toEqual(['alphaBlendOp-parameter']);
  });

  it('is the count of the colour write struct, until all four states are dynamic', () => {
    const three = ['COLOR_BLEND_ENABLE_EXT', 'COLOR_BLEND_EQUATION_EXT', 'COLOR_WRITE_MASK_EXT'];
    const writes = withColorWrite('VK_TRUE, VK_TRUE', '2');
    expect(alarms(inFrame(dynamic(...three), writes))).toContain('07608');
    expect(alarms(inFrame(dynamic(...three, 'COLOR_BLEND_ADVANCED_EXT'), writes))).not.toContain('07608');
  });
});

describe('an advanced operation without its extension', () => {
  const device = { VK_EXT_blend_operation_advanced: false };

  it.each(['VK_TRUE', 'VK_FALSE'])('is outside the enum, with `blendEnable` %s', (enable) => {
    const source = inFrame(`attachment.blendEnable = ${enable};`, bothOperations('attachment', 'SCREEN_EXT'));
    expect(alarms(source, { device }).filter((name) => name.endsWith('-parameter'))).toEqual([
      'alphaBlendOp-parameter',
      'colorBlendOp-parameter',
    ]);
  });

  it('is outside the enum in the command too', () => {
    const source = inFrame(
      'VkColorBlendAdvancedEXT advanced = {VK_BLEND_OP_SCREEN_EXT, VK_TRUE, VK_TRUE};',
      'vkCmdSetColorBlendAdvancedEXT(commands, 0, 1, &advanced);',
    );
    expect(alarms(source, { device })).toEqual(['advancedBlendOp-parameter']);
    expect(alarms(source)).toEqual([]);
  });
});

describe('what is unknown', () => {
  it.each([
    ['a factor', 'attachment.srcColorBlendFactor = pick();'],
    ['the other operation', 'attachment.colorBlendOp = VK_BLEND_OP_SCREEN_EXT;\nattachment.alphaBlendOp = pick();'],
    ['the count', 'blend.attachmentCount = count();'],
    ['the format', 'formats[0] = swapchainFormat();'],
    ['a member of one attachment', withPair('pair[1].colorWriteMask = mask();')],
    ['the chain', 'pipeline.pNext = extensions(&rendering);'],
    ['the render pass', 'pipeline.renderPass = somePass;\nrendering.colorAttachmentCount = 2;'],
  ])('gets no finding: %s', (_, statements) => {
    expect(alarms(inFrame(statements), { device: { independentBlend: false, dualSrcBlend: false } })).toEqual([]);
  });

  it('misses nothing on the way to a wrapper that may fill it in', () => {
    const source = using('VkPipelineColorBlendAttachmentState attachment = {.blendEnable = VK_TRUE};')
      .replace('info.renderPass = pass;', '')
      .replace(/vkCreateGraphicsPipelines.*/, 'finishAndCreate(&info);');
    expect(verdicts(source)).toEqual([]);
  });
});

describe('state that is never seen to be used', () => {
  it('gets the rules that it breaks by itself', () => {
    const source = 'VkPipelineColorBlendAttachmentState state = {.srcColorBlendFactor = «VK_BLEND_FACTOR_SRC1_COLOR»};';
    expect(only('00608', source, { device: { dualSrcBlend: false } }).severity).toBe('error');
  });

  it('may still have its zeros filled in', () => {
    const source = `void start(Builder* builder) {
      builder->attachment = VkPipelineColorBlendAttachmentState{.blendEnable = VK_TRUE, .colorBlendOp = VK_BLEND_OP_SCREEN_EXT};
      builder->blend = VkPipelineColorBlendStateCreateInfo{.attachmentCount = 1};
    }`;
    expect(verdicts(source)).toEqual([]);
  });

  it('gets no alarm for a preset that needs a feature', () => {
    const source = `static const VkPipelineColorBlendAttachmentState PRESETS[] = {
      {VK_TRUE, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE},
      {VK_TRUE, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR},
    };`;
    expect(verdicts(source, { device: { dualSrcBlend: false, independentBlend: false } })).toEqual([
      'information 00609',
    ]);
  });
});

describe('variants, uses and callers', () => {
  const START = 'VkPipelineColorBlendAttachmentState attachment = {.colorWriteMask = 0xf};';

  it('names the condition under which a fault shows, and no other', () => {
    const body = `${START}
      if (wide) attachment.colorWriteMask = «0xff»;
      if (other) attachment.colorBlendOp = VK_BLEND_OP_SUBTRACT;`;
    expect(only('colorWriteMask-parameter', using(body, 'bool wide, bool other')).message).toMatch(
      / This happens when `wide`\.$/,
    );
  });

  it('names no condition for a fault on every path', () => {
    const body = `${START}\nattachment.colorWriteMask = «0xff»;\nif (other) attachment.colorBlendOp = VK_BLEND_OP_SUBTRACT;`;
    expect(only('colorWriteMask-parameter', using(body, 'bool other')).message).not.toContain('when');
  });

  it('leaves out of the condition what every path with an attachment shares', () => {
    const body = `${START}\nif (!ready || prepare() != VK_SUCCESS) return;\nif (wide) attachment.colorWriteMask = «0xff»;`;
    expect(only('colorWriteMask-parameter', using(body, 'bool ready, bool wide')).message).toMatch(/ when `wide`\.$/);
  });

  it('forgives a wrong value that is replaced before the use', () => {
    expect(alarms(inFrame('attachment.colorWriteMask = 0xff;', 'attachment.colorWriteMask = 0xf;'))).toEqual([]);
  });

  const helper = (mask: string): Record<string, string> => ({
    '/project/blend.h': `inline VkPipelineColorBlendAttachmentState opaque(VkColorComponentFlags mask) {
      VkPipelineColorBlendAttachmentState state = {};
      state.colorWriteMask = ${mask};
      return state;
    }`,
  });
  const callers = (first: string): string =>
    `#include "blend.h"\n${using(`auto attachment = opaque(${first});`)}\n${using('auto attachment = opaque(7);').replace('create(', 'again(')}`;

  it("reports a caller's value at its argument, and leads to the helper", () => {
    const { related } = only('colorWriteMask-parameter', callers('«0xff»'), { files: helper('mask') });
    expect(related.map(({ span }) => span.file)).toContain('/project/blend.h');
  });

  it("reports a helper's value once, in the helper", () => {
    const findings = check(callers('15'), { files: helper('0xff') });
    expect(findings.map(({ span, text }) => [span.file, text])).toEqual([['/project/blend.h', '0xff']]);
  });
});

describe('code that is being typed', () => {
  it('gives no flood, wherever the text stops', () => {
    const source = inFrame();
    const counts = Array.from(
      { length: Math.ceil(source.length / 7) },
      (_, step) => alarms(source.slice(0, step * 7)).length,
    );
    expect(Math.max(...counts)).toBeLessThanOrEqual(1);
  });

  it('gives one error for a name that is half typed', () => {
    expect(alarms(inFrame('attachment.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MI'))).toEqual([
      'dstColorBlendFactor-parameter',
    ]);
  });
});
