import { describe, expect, it } from 'vitest';
import { matchingPreset, PRESETS } from '../../server/src/blend';
import { completions, type Completion } from '../../server/src/features/completion';
import { settingsOf } from '../../server/src/features/preview/settings';
import { listStates } from '../../server/src/pipeline';
import { applyEdits } from '../../server/src/rewrite';
import { canCompile, compileErrors, NEEDS_COMPILER } from '../rules/compiler';
import { ALPHA, open, pipeline, type Options } from './support';

const C = 'VkPipelineColorBlendAttachmentState';
const HPP = 'vk::PipelineColorBlendAttachmentState';

const inFunction = (body: string): string => `void create(int mode) {\n  ${body}\n}\n`;

function offers(source: string, kind: Completion['kind'], options?: Options): Completion[] {
  const { doc, offset } = open(source, options);
  return completions({ file: doc.file, preview: doc.preview }, offset, { images: false, snippets: false }).filter(
    (item) => item.kind === kind,
  );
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

describe('presets at each kind of place', () => {
  const placesOf = (type: string) => [
    'blend‸',
    'int count;\nblend‸\nvoid f() {}',
    'void f(void) {\n  blend‸\n}',
    'void f(int x) {\n  if (x) {\n  } else {\n    blend‸\n  }\n}',
    'void f(int x) {\n  do { blend‸ } while (x);\n}',
    'void f(int x) {\n  switch (x) {\n  case 1: {\n    blend‸\n  }\n  default: break;\n  }\n}',
    `void f(void) {\n  ${type} blend;\n  blend.colorWriteMask = blend.colorWriteMask;\n  blend‸\n}`,
    `${type} g;\nvoid f(void) { g.blendEnable = 1; }\nblend‸`,
    `${type} a = {‸};`,
    `${type} a = {\n  .‸\n};`,
    `${type} a[2] = { {‸} };`,
    `void f(${type}* p) {\n  p->‸\n}`,
    `void f(void) {\n  ${type} a[2];\n  a[1].‸\n}`,
  ];
  const placesInCpp = (type: string) => [
    ...placesOf(type),
    'struct S {\n  int f() const {\n    blend‸\n    return 0;\n  }\n};',
    'auto f() noexcept -> void {\n  blend‸\n}',
    'auto f = [] {\n  blend‸\n};',
    'void f() {\n  try {\n    blend‸\n  } catch (...) {}\n}',
    'namespace a {\nblend‸\n}',
    'struct S {\n  blend‸\n};',
    'class S {\n  void f() {}\npublic:\n  blend‸\n};',
    'void f() {\n  struct Local {\n    blend‸\n  };\n}',
    `void f() {\n  ${type} a{‸};\n}`,
    `${type} f() {\n  return {‸};\n}`,
    `struct P { int blendEnable; };\nP p = {.blendEnable = 1};\n${type} a{‸};`,
  ];
  const withSetters = `auto first = ${HPP}().setBlendEnable(false);\n`;
  const groups = [
    ['C', '#include <vulkan/vulkan.h>', '/project/a.c', placesOf(C)],
    ['C++', '#include <vulkan/vulkan.h>', '/project/a.cpp', placesInCpp(C)],
    [
      'Vulkan-Hpp',
      '#include <vulkan/vulkan.hpp>',
      '/project/a.cpp',
      [...placesInCpp(HPP), ...placesInCpp(HPP).map((place) => withSetters + place), `void f() { ${HPP} a(‸); }`],
    ],
  ] as const;

  function filled(include: string, path: string, place: string): string[] {
    const source = `${include}\n${place}\n`;
    return offers(source, 'preset', { path }).map((edit) => applyEdits(source.replace('‸', ''), [edit]));
  }

  it.each(groups)('are all offered in %s', (_, include, path, places) => {
    expect(places.filter((place) => filled(include, path, place).length !== PRESETS.length)).toEqual([]);
  });

  it.skipIf(!canCompile).each(groups)(
    `compile in %s ${NEEDS_COMPILER}`,
    { timeout: 120_000 },
    (_, include, path, places) => {
      // One run of a C compiler reads one source, so there the presets take turns.
      const sources = places.flatMap((place, index) =>
        filled(include, path, place).filter((_, preset) => !path.endsWith('.c') || preset === index % PRESETS.length),
      );
      expect(compileErrors(sources, path)).toBe('');
    },
  );

  it('use designators for Vulkan-Hpp that is built without its constructors', () => {
    const [first] = filled('#define VULKAN_HPP_NO_CONSTRUCTORS', '/project/a.cpp', `${HPP} a{‸};`);
    expect(first).toContain('.blendEnable = ');
  });

  it.each([
    ['a file with no sign of Vulkan', 'void f() {\n  blend‸\n}', '/project/a.cpp'],
    ['a struct in C', '#include <vulkan/vulkan.h>\nstruct S {\n  blend‸\n};', '/project/a.c'],
    ['an enum', '#include <vulkan/vulkan.h>\nenum class E {\n  blend‸\n};', '/project/a.cpp'],
    ['the bare body of an if', '#include <vulkan/vulkan.h>\nvoid f(int x) {\n  if (x)\n    blend‸\n}', '/project/a.c'],
    ['a directive', '#include <vulkan/vulkan.h>\n#define blend‸', '/project/a.c'],
  ])('are not offered in %s', (_, source, path) => expect(offers(source, 'preset', { path })).toEqual([]));
});
