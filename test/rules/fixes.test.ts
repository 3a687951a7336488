import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../server/src/rewrite';
import { safeEdits } from '../../server/src/rules';
import { withPair } from '../../server/src/rules/framework/snippets';
import { alarms, applied, check, fixed, inFrame, only, using } from './support';

const FACTOR = 'srcColorBlendFactor-parameter';
const factor = (value: string): string => inFrame(`attachment.srcColorBlendFactor = ${value}; // why`);

describe('an invalid factor', () => {
  it.each([
    ['GL_SRC_ALPHA', 'VK_BLEND_FACTOR_SRC_ALPHA', true],
    ['(VkBlendFactor)771', 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', true],
    ['static_cast<VkBlendFactor>(GL_DST_COLOR)', 'VK_BLEND_FACTOR_DST_COLOR', true],
    ['VK_BLEND_SRC_ALPHA', 'VK_BLEND_FACTOR_SRC_ALPHA', true],
    ['VK_BLEND_FACTOR_INV_DEST_COLOUR', 'VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR', true],
    ['VK_BLEND_FACTOR_ONE_MINUS_SRC_ALHPA', 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', false],
  ])('%s becomes %s', (wrong, right, safe) => {
    const [fix] = only(FACTOR, factor(`«${wrong}»`)).fixes;
    expect(applied(factor(wrong), fix)).toBe(factor(right));
    expect(fix?.safe).toBe(safe);
  });

  it('has no fix when nothing says what was meant', () => {
    expect(only(FACTOR, factor('(VkBlendFactor)99')).fixes).toEqual([]);
  });

  it("keeps Vulkan-Hpp's spelling", () => {
    const source = (value: string): string =>
      `void make() { vk::PipelineColorBlendAttachmentState state; state.setSrcColorBlendFactor(${value}); }`;
    expect(fixed(FACTOR, source('vk::BlendFactor(770)'))).toBe(source('vk::BlendFactor::eSrcAlpha'));
    expect(fixed(FACTOR, source('vk::BlendFactor::eSrcAlfa'))).toBe(source('vk::BlendFactor::eSrcAlpha'));
  });

  it('goes to its single-source twin, which changes the picture', () => {
    const options = { device: { dualSrcBlend: false } };
    const [fix] = only('00608', factor('VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR'), options).fixes;
    expect(applied(factor('VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR'), fix)).toBe(
      factor('VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR'),
    );
    expect(fix?.safe).toBe(false);
  });
});

describe('a fix that would add an error', () => {
  it('is not offered', () => {
    expect(only(FACTOR, factor('GL_SRC1_ALPHA')).fixes).toHaveLength(1);
    expect(only(FACTOR, factor('GL_SRC1_ALPHA'), { device: { dualSrcBlend: false } }).fixes).toEqual([]);
  });

  it('does not turn blending on for an integer attachment', () => {
    const source = inFrame('formats[1] = VK_FORMAT_R32_UINT;', withPair('pair[1].blendEnable = VK_FALSE;'));
    const { fixes } = only('00605', source, { device: { independentBlend: false } });
    expect(fixes.filter(({ edits }) => edits.length > 0)).toEqual([]);
  });
});

describe('shared code', () => {
  const helper = (value: string): string => `static VkPipelineColorBlendAttachmentState shared() {
    VkPipelineColorBlendAttachmentState state = {.colorWriteMask = 0xf};
    state.srcColorBlendFactor = ${value};
    return state;
}
${using('VkPipelineColorBlendAttachmentState attachment = shared();\n    attachment.blendEnable = VK_FALSE;')}`;

  it('is mended where it is wrong for every caller', () => {
    expect(fixed(FACTOR, helper('(VkBlendFactor)770'))).toBe(helper('VK_BLEND_FACTOR_SRC_ALPHA'));
  });

  it('is left alone where it is wrong for one caller', () => {
    const head = 'static void blended(VkPipelineColorBlendAttachmentState* s) { s->blendEnable = VK_TRUE; }\n';
    const source = head + inFrame('formats[0] = «VK_FORMAT_R32_UINT»;', 'blended(&attachment);');
    const edits = only('06062', source).fixes.flatMap((fix) => fix.edits);
    expect(edits.filter(({ span }) => span.start < head.length)).toEqual([]);
  });

  it('is left alone in a macro, which OpenGL code may use too', () => {
    const head = '#define SOURCE_FACTOR 770\n';
    expect(fixed(FACTOR, head + factor('(VkBlendFactor)SOURCE_FACTOR'))).toBe(
      head + factor('VK_BLEND_FACTOR_SRC_ALPHA'),
    );
  });
});

describe('safe edits', () => {
  it('mend all that cannot change the picture in one round, and nothing else', () => {
    const source = inFrame(
      'attachment.srcColorBlendFactor = GL_SRC_ALPHA;',
      'attachment.colorWriteMask = ~0u;',
      'attachment.colorBlendOp = VK_BLEND_OP_SCREEN_EXT;',
    ).replace('{VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO}', '{}');
    expect(alarms(source)).toEqual(['01406', 'colorWriteMask-parameter', 'sType-sType', FACTOR]);
    const mended = applyEdits(source, safeEdits(check(source)));
    expect(alarms(mended)).toEqual(['01406']);
    expect(safeEdits(check(mended))).toEqual([]);
  });

  const wide = (more = ''): string => `const uint32_t all = ~0u;\n${more}\nattachment.colorWriteMask = all;`;
  const helper = (more = ''): string =>
    `static void paint(VkPipelineColorBlendAttachmentState* s, uint32_t mask) { s->colorWriteMask = mask; ${more} }
    ${inFrame('paint(&attachment, 0xff);')}`;

  it.each([
    ['a constant of its own', inFrame(wide()), 1],
    ['a constant that is the stencil mask too', inFrame(wide('vkCmdSetStencilWriteMask(commands, 3, all);')), 0],
    ['a copy of that constant', inFrame(wide('const uint32_t copy = all; stencil(all);').replace(/all;$/, 'copy;')), 0],
    ['an argument of its own', helper(), 1],
    ['an argument that the helper passes on', helper('stencil(mask);'), 0],
  ])('rewrite a value only where nothing else reads it: %s', (_, source, count) => {
    expect(only('colorWriteMask-parameter', source).fixes).toHaveLength(1);
    expect(safeEdits(check(source))).toHaveLength(count);
  });

  it.each([
    'attachment.colorWriteMask = 0xf0;\nattachment.colorWriteMask |= alpha() ? 15 : 7;',
    'const uint32_t channels = alpha() ? 15 : 7;\nattachment.colorWriteMask = channels | 0xf0;',
    '#ifdef ALPHA\n#define MASK 0xff\n#else\n#define MASK 0xf7\n#endif\nattachment.colorWriteMask = MASK;',
  ])('leave an expression that gives another path another mask: %s', (statements) => {
    expect(alarms(inFrame(statements))).toEqual(['colorWriteMask-parameter']);
    expect(safeEdits(check(inFrame(statements)))).toEqual([]);
  });

  it('leave a text that feeds two members', () => {
    const source = inFrame('attachment.srcColorBlendFactor = attachment.srcAlphaBlendFactor = (VkBlendFactor)770;');
    expect(check(source)).toHaveLength(2);
    expect(safeEdits(check(source))).toEqual([]);
  });

  it.each([
    'int stencil; attachment.colorWriteMask = stencil = 0xff;',
    'int stencil; stencil = attachment.colorWriteMask = 0xff;',
    'int stencil; attachment.colorWriteMask = 0xff; stencil = attachment.colorWriteMask;',
    'int stencil;\n#define BOTH(v) attachment.colorWriteMask = v; stencil = v\nBOTH(0xff);',
  ])('leave a value that something else gets too: %s', (statements) => {
    expect(alarms(inFrame(statements))).toEqual(['colorWriteMask-parameter']);
    expect(safeEdits(check(inFrame(statements)))).toEqual([]);
  });
});
