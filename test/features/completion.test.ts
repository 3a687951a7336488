import { describe, expect, it } from 'vitest';
import { matchingPreset, PRESETS } from '../../server/src/blend';
import { completions, type Completion } from '../../server/src/features/completion';
import { settingsOf } from '../../server/src/features/preview-settings';
import { listStates } from '../../server/src/pipeline';
import { applyEdits } from '../../server/src/rewrite';
import { ALPHA, open, pipeline, type Options } from './support';

const C = 'VkPipelineColorBlendAttachmentState';
const HPP = 'vk::PipelineColorBlendAttachmentState';

const inFunction = (body: string): string => `void create(int mode) {\n  ${body}\n}\n`;

function offers(source: string, kind: Completion['kind'], options?: Options): Completion[] {
  const { doc, offset } = open(source, options);
  return completions(doc, offset, { images: false, snippets: false }).filter((item) => item.kind === kind);
}

const labels = (body: string): string[] => offers(inFunction(body), 'enumerator').map(({ label }) => label);

describe('enumerators', () => {
  it.each([
    [`${C} s; s.srcColorBlendFactor = ‸`, 19, 'VK_BLEND_FACTOR_ZERO'],
    [`${C} s; s.dstAlphaBlendFactor = VK_BLEND_FACTOR_O‸NE;`, 19, 'VK_BLEND_FACTOR_ZERO'],
    [`${C} s = { .colorBlendOp = ‸ };`, 51, 'VK_BLEND_OP_ADD'],
    [`${C} s = { VK_TRUE, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE, ‸`, 51, 'VK_BLEND_OP_ADD'],
    [`${C} s[] = { {0}, { VK_TRUE, ‸ } };`, 19, 'VK_BLEND_FACTOR_ZERO'],
    [`${C} s; s.srcColorBlendFactor = mode ? VK_BLEND_FACTOR_ONE : ‸`, 19, 'VK_BLEND_FACTOR_ZERO'],
    [`${C} s; s.blendEnable = ‸`, 2, 'VK_TRUE'],
    [`${C} s; s.colorWriteMask = VK_COLOR_COMPONENT_R_BIT | ‸`, 4, 'VK_COLOR_COMPONENT_R_BIT'],
    ['VkPipelineColorBlendStateCreateInfo s; s.logicOp = ‸', 16, 'VK_LOGIC_OP_CLEAR'],
    ['VkColorBlendAdvancedEXT s = { ‸', 46, 'VK_BLEND_OP_ZERO_EXT'],
    [`${HPP} s; s.setSrcColorBlendFactor(‸`, 19, 'vk::BlendFactor::eZero'],
    [`${HPP} s; s.alphaBlendOp = vk::BlendOp::‸`, 51, 'eAdd'],
    [`${HPP} s(true, vk::‸`, 19, 'BlendFactor::eZero'],
  ])('fit the member in %s', (body, count, first) => {
    expect([labels(body).length, labels(body)[0]]).toEqual([count, first]);
  });

  it.each([
    `${C} s; int other = ‸`,
    `${C} s; // s.colorBlendOp = ‸`,
    `${C} s; log("s.colorBlendOp = ‸");`,
    `${C} s; s.colorBlendOp = convert(‸`,
    `${HPP} s; s.colorBlendOp = vk::BlendFactor::‸`,
    `${C} s; VkPhysicalDeviceFeatures wanted; wanted.logicOp = ‸`,
    'Settings s; s.logicOp = ‸',
  ])('are not offered in %s', (body) => expect(labels(body)).toEqual([]));

  it('each have their meaning, and the colour that the state would then give', () => {
    const source = pipeline(ALPHA.replace('VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', 'VK_‸'));
    const items = offers(source, 'enumerator', { preview: { src: '1,0,0,0.2', dst: '0,0,1,1' } });
    const item = (name: string) => items.find(({ label }) => label === `VK_BLEND_FACTOR_${name}`);
    expect(['ZERO', 'ONE', 'ONE_MINUS_SRC_ALPHA'].map((name) => item(name)?.color)).toEqual([
      '#330000',
      '#3300ff',
      '#3300cc',
    ]);
    expect([item('ONE')?.mode, item('ZERO')?.mode]).toEqual(['additive', undefined]);
    expect(item('ONE')?.documentation).toMatch(/full strength[^]*Additive blending/);
  });

  it('have no colour while another factor is unknown', () => {
    const source = pipeline(`${ALPHA}\n target.srcColorBlendFactor = factor; target.dstColorBlendFactor = VK_‸;`);
    expect(offers(source, 'enumerator').map(({ color }) => color)).toEqual(Array(19).fill(undefined));
  });
});

describe('presets', () => {
  const designated = `${C} first = { .blendEnable = VK_FALSE, .colorWriteMask = 15 };`;
  const assigned = `${C} first = {}; first.colorWriteMask = 15;`;
  const chained = `auto first = ${HPP}().setBlendEnable(false);`;

  it.each([
    ['a designated list', `${designated}\n  ${C} blend = {‸};`, '.colorBlendOp = VK_BLEND_OP_'],
    ['a constructor', `${HPP} blend(‸);`, '\n    vk::BlendFactor::e'],
    ['assignments', `${C} blend;\n  blend.‸`, '\n  blend.colorBlendOp = VK_BLEND_OP_'],
    ['a chain of setters', `auto blend = ${HPP}().‸;`, '.setColorBlendOp(vk::BlendOp::e'],
    ['a statement among designated lists', `${designated}\n  ble‸`, ' .colorBlendOp = VK_BLEND_OP_'],
    ['a statement among assignments', `${assigned}\n  ble‸`, 'blend.colorBlendOp = VK_BLEND_OP_'],
    ['a statement among setters', `${chained}\n  ble‸`, '.setColorBlendOp(vk::BlendOp::e'],
  ])('fill %s in its style, and read back as that preset', (_, body, style) => {
    const source = inFunction(body);
    const readBack = offers(source, 'preset').map(({ span, text }) => {
      const edited = applyEdits(source.replace('‸', ''), [{ span, text }]);
      expect(edited).toContain(style);
      const entry = listStates(open(edited).doc.model).find(({ struct }) => struct.variable === 'blend');
      return entry && matchingPreset(settingsOf(entry));
    });
    expect(readBack).toEqual(PRESETS);
  });

  it('keep out of the way of other words, and of a list that has members', () => {
    expect(offers(inFunction(`${assigned}\n  vkCre‸`), 'preset')).toEqual([]);
    expect(offers(inFunction(`${C} s = {‸ .blendEnable = VK_TRUE };`), 'preset')).toEqual([]);
  });
});
