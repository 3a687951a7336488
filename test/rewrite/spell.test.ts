import { expect, it } from 'vitest';
import { applyEdits, editsOverlap, spellValue, type Edit } from '../../server/src/rewrite';

it.each([
  ['VkBlendFactor', 7, 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', 'vk::BlendFactor::eOneMinusSrcAlpha'],
  ['VkBlendFactor', 770, '(VkBlendFactor)770', 'static_cast<vk::BlendFactor>(770)'],
  ['VkBlendOp', 1000148012, 'VK_BLEND_OP_MULTIPLY_EXT', 'vk::BlendOp::eMultiplyEXT'],
  ['VkBlendOverlapEXT', 1, 'VK_BLEND_OVERLAP_DISJOINT_EXT', 'vk::BlendOverlapEXT::eDisjoint'],
  ['VkBool32', 1, 'VK_TRUE', 'vk::True'],
  ['VkColorComponentFlags', 0, '0', 'vk::ColorComponentFlags{}'],
  ['VkColorComponentFlags', 8, 'VK_COLOR_COMPONENT_A_BIT', 'vk::ColorComponentFlagBits::eA'],
  ['VkColorComponentFlags', 31, '0x1F', 'vk::ColorComponentFlags(0x1F)'],
  ['uint32_t', 3, '3', '3'],
  ['float', 1, '1.0f', '1.0f'],
  ['float', 1 / 3, '0.33333334f', '0.33333334f'],
  ['float', 1e-9, '1e-9f', '1e-9f'],
])('spells the %s %d', (type, value, c, hpp) => {
  expect([spellValue(type, value, 'c'), spellValue(type, value, 'hpp')]).toEqual([c, hpp]);
});

const edit = (start: number, end: number, text: string): Edit => ({ span: { file: 'a', start, end }, text });

it('applies edits in any order, and keeps the order of insertions at one offset', () => {
  expect(applyEdits('abcdef', [edit(4, 6, 'Z'), edit(1, 1, '1'), edit(1, 1, '2'), edit(1, 3, '')])).toBe('a12dZ');
});

it('does not apply edits that overlap', () => {
  expect(() => applyEdits('abcdef', [edit(0, 3, ''), edit(2, 4, '')])).toThrow('overlap');
  expect(editsOverlap(edit(2, 2, 'x'), edit(2, 2, 'y'))).toBe(true);
  expect(editsOverlap(edit(0, 2, 'x'), edit(2, 4, 'y'))).toBe(false);
});
