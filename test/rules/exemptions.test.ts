import { describe, expect, it } from 'vitest';
import { withColorWrite, withPair, withRenderPass } from '../../server/src/rules/framework/snippets';
import { alarms, dynamic, inFrame } from './support';

const BAD_FACTOR = 'attachment.srcColorBlendFactor = (VkBlendFactor)99;';
const FAULT = ['srcColorBlendFactor-parameter'];
const ALL_ATTACHMENT_STATE = ['COLOR_BLEND_ENABLE_EXT', 'COLOR_BLEND_EQUATION_EXT', 'COLOR_WRITE_MASK_EXT'];
const NO_STATE = 'pipeline.pColorBlendState = NULL;';

const discarding = (value: string): string =>
  `VkPipelineRasterizationStateCreateInfo raster = {.rasterizerDiscardEnable = ${value}};\npipeline.pRasterizationState = &raster;`;

const library = (part: string): string => `
VkGraphicsPipelineLibraryCreateInfoEXT part = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT};
part.flags = VK_GRAPHICS_PIPELINE_LIBRARY_${part}_BIT_EXT;
rendering.pNext = &part;
pipeline.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;`;

const LINKED = `
VkPipelineLibraryCreateInfoKHR parts = {VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, NULL, 1, out};
rendering.pNext = &parts;`;

describe('a blend state that Vulkan ignores', () => {
  it.each([
    ['the rasteriser discards', discarding('VK_TRUE')],
    ['the rendering struct has no colour', 'rendering.colorAttachmentCount = 0;'],
    ['the subpass has no colour', withRenderPass('D32_SFLOAT', 'subpass.colorAttachmentCount = 0;')],
    ['its one attachment is unused', withRenderPass('D32_SFLOAT', 'color.attachment = VK_ATTACHMENT_UNUSED;')],
    ['it is a library without the output part', library('FRAGMENT_SHADER')],
    ['it only links libraries', LINKED],
  ])('is not checked or required when %s', (_, exemption) => {
    expect(alarms(inFrame(BAD_FACTOR, exemption))).toEqual([]);
    expect(alarms(inFrame(NO_STATE, exemption))).toEqual([]);
  });

  it.each([
    ['discarding is dynamic', `${discarding('VK_TRUE')}\n${dynamic('RASTERIZER_DISCARD_ENABLE')}`],
    ['the rasterisation state is unknown', 'pipeline.pRasterizationState = rasterState();'],
    [
      'it is a library of the output part, which has no rasteriser',
      library('FRAGMENT_OUTPUT_INTERFACE') + discarding('VK_TRUE'),
    ],
    [
      'it is a library of the output part that links another',
      `${library('FRAGMENT_OUTPUT_INTERFACE')}${LINKED}\nparts.pNext = &part;`,
    ],
  ])('is checked and required when %s', (_, statements) => {
    expect(alarms(inFrame(BAD_FACTOR, statements))).toEqual(FAULT);
    expect(alarms(inFrame(NO_STATE, statements))).toEqual(['09037']);
  });
});

describe('dynamic state', () => {
  it('exempts only the members that it replaces', () => {
    const faults = [BAD_FACTOR, 'attachment.colorWriteMask = 0xff;'];
    expect(alarms(inFrame(...faults, dynamic('COLOR_BLEND_EQUATION_EXT')))).toEqual(['colorWriteMask-parameter']);
    expect(alarms(inFrame(...faults, dynamic('COLOR_WRITE_MASK_EXT')))).toEqual(FAULT);
  });

  it('needs no feature in a pipeline without the output part', () => {
    const options = { device: { colorWriteEnable: false } };
    const source = (part: string): string => inFrame(dynamic('COLOR_WRITE_ENABLE_EXT'), library(part));
    expect(alarms(source('FRAGMENT_SHADER'), options)).toEqual([]);
    expect(alarms(source('FRAGMENT_OUTPUT_INTERFACE'), options)).toEqual(['04800']);
  });

  it('is no exemption while it is unknown', () => {
    expect(alarms(inFrame(BAD_FACTOR, 'pipeline.pDynamicState = dynamicState();'))).toEqual(FAULT);
  });

  it('must be known before a pointer counts as missing', () => {
    const unknown = 'pipeline.pDynamicState = dynamicState();';
    expect(alarms(inFrame('blend.pAttachments = NULL;', unknown))).toEqual([]);
    expect(alarms(inFrame(NO_STATE, unknown))).toEqual([]);
  });

  it('frees the array only with all three states, or four on a coherent device', () => {
    const source = (...states: string[]): string => inFrame('blend.pAttachments = NULL;', dynamic(...states));
    const coherent = { device: { advancedBlendCoherentOperations: true } };
    expect(alarms(source(...ALL_ATTACHMENT_STATE.slice(0, 2)))).toEqual(['07353']);
    expect(alarms(source(...ALL_ATTACHMENT_STATE))).toEqual([]);
    expect(alarms(source(...ALL_ATTACHMENT_STATE), coherent)).toEqual(['07353']);
    expect(alarms(source(...ALL_ATTACHMENT_STATE, 'COLOR_BLEND_ADVANCED_EXT'), coherent)).toEqual([]);
  });

  it('frees the count along with the array', () => {
    const source = (...states: string[]): string => inFrame('blend.attachmentCount = 0;', dynamic(...states));
    expect(alarms(source(...ALL_ATTACHMENT_STATE.slice(1)))).toEqual(['06055']);
    expect(alarms(source(...ALL_ATTACHMENT_STATE))).toEqual([]);
  });

  it('frees the whole state only with all six states', () => {
    const five = [...ALL_ATTACHMENT_STATE, 'LOGIC_OP_ENABLE_EXT', 'BLEND_CONSTANTS'];
    const pass = withRenderPass('R8G8B8A8_UNORM');
    expect(alarms(inFrame(pass, NO_STATE, dynamic(...five)))).toEqual(['09030']);
    expect(alarms(inFrame(pass, NO_STATE, dynamic(...five, 'LOGIC_OP_EXT')))).toEqual([]);
  });

  it('exempts the logic switch, the colour write switches and differing equations', () => {
    const device = { logicOp: false, independentBlend: false };
    expect(alarms(inFrame('blend.logicOpEnable = VK_TRUE;', dynamic('LOGIC_OP_ENABLE_EXT')), { device })).toEqual([]);
    const nullEnables = withColorWrite('VK_TRUE', '1', 'writes.pColorWriteEnables = NULL;');
    expect(alarms(inFrame(nullEnables, dynamic('COLOR_WRITE_ENABLE_EXT')))).toEqual([]);
    const differing = withPair('pair[1].colorBlendOp = VK_BLEND_OP_SUBTRACT;');
    expect(alarms(inFrame(differing, dynamic('COLOR_BLEND_EQUATION_EXT')), { device })).toEqual([]);
  });
});

describe('an attachment that the count leaves out', () => {
  const tail = (count: number): string =>
    inFrame(
      'VkPipelineColorBlendAttachmentState all[2] = {attachment, attachment};',
      BAD_FACTOR.replace('attachment', 'all[1]'),
      'blend.pAttachments = all;',
      `blend.attachmentCount = rendering.colorAttachmentCount = ${count};`,
    );

  it('is not checked', () => {
    expect([0, 1, 2].map((count) => alarms(tail(count)))).toEqual([[], [], FAULT]);
  });

  it('is checked when it is the count that is wrong', () => {
    expect(alarms(tail(2).replace('blend.attachmentCount = rendering', 'rendering'))).toEqual(['06055', ...FAULT]);
  });
});

describe('blending that is off', () => {
  const OFF = 'attachment.blendEnable = VK_FALSE;';

  it('does not excuse a bad enum or a dual-source factor', () => {
    const source = inFrame(OFF, BAD_FACTOR, 'attachment.dstAlphaBlendFactor = VK_BLEND_FACTOR_SRC1_ALPHA;');
    expect(alarms(source, { device: { dualSrcBlend: false } })).toEqual(['00611', ...FAULT]);
  });

  it('does not excuse a constant alpha on the portability subset, where only the colour factors count', () => {
    const options = { device: { constantAlphaColorBlendFactors: false } };
    const source = (member: string): string =>
      inFrame(OFF, `attachment.${member} = VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA;`);
    expect(alarms(source('dstColorBlendFactor'), options)).toEqual(['04455']);
    expect(alarms(source('dstAlphaBlendFactor'), options)).toEqual([]);
  });

  it('excuses the rules of advanced operations', () => {
    const source = inFrame(OFF, 'attachment.colorBlendOp = VK_BLEND_OP_XOR_EXT;');
    expect(alarms(source, { device: { advancedBlendAllOperations: false } })).toEqual([]);
  });
});
