import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS, Factor, Op, relevantMembers } from '../../server/src/blend';
import { settingsOf } from '../../server/src/features/preview/settings';
import { printState } from '../../server/src/rewrite';
import { canCompile, compileErrors, NEEDS_COMPILER } from '../rules/compiler';
import { applied, stateIn } from './apply';
import { anyDraft, anyStart } from './arbitraries';
import { program, STYLES } from './styles';

const RUNS = { seed: 20, numRuns: 60 };

function readBack(text: string, path: string) {
  const settings = settingsOf(stateIn(text, { path }).entry);
  return { ...settings, blendConstants: settings.blendConstants?.map((value) => value && Math.fround(value)) };
}

describe.each(STYLES)('$name', (style) => {
  it('reads back as any state that is applied, in the same style, with its comments and line ends', () => {
    const { path } = style;
    const property = fc.property(anyStart, anyDraft, fc.constantFrom('\n', '\r\n'), (start, draft, lineEnd) => {
      const before = program(style, start).replaceAll('\n', lineEnd);
      const after = applied(before, draft, { path });

      expect(readBack(after, path)).toMatchObject(draft);
      expect(after).not.toMatch(style.foreign);
      expect(after.match(/about \w+/g)).toEqual(before.match(/about \w+/g));
      expect(new Set(after.match(/\r?\n|\r/g))).toEqual(new Set([lineEnd]));
      expect(after).not.toMatch(/^\t* /m);
      expect(applied(after, draft, { path })).toBe(after);
    });
    fc.assert(property, RUNS);
  });

  it.skipIf(!canCompile)(`compiles after a state is applied ${NEEDS_COMPILER}`, () => {
    const samples = fc.sample(fc.tuple(anyStart, anyDraft), { ...RUNS, numRuns: 15 });
    const sources = samples.map(([start, draft]) => applied(program(style, start), draft, { path: style.path }));
    expect(compileErrors(sources, style.path)).toBe('');
  });
});

describe('Copy as', () => {
  it.each(['c', 'hpp'] as const)('gives %s that reads back as the state', (spelling) => {
    const path = spelling === 'c' ? '/project/a.c' : '/project/a.cpp';
    const property = fc.property(anyDraft, fc.boolean(), (draft, colorWriteEnable) => {
      const settings = { ...DEFAULT_SETTINGS, ...draft, colorWriteEnable };
      const read = readBack(`void f() {\n${printState(settings, spelling)}}`, path);
      for (const name of relevantMembers(settings)) {
        // Without the blend state, the printed attachment does not say what lies around it.
        if (read[name] !== null && name !== 'blendConstants') expect(read[name], name).toBe(settings[name]);
      }
      expect(read.srcColorBlendFactor).toBe(settings.srcColorBlendFactor);
    });
    fc.assert(property, RUNS);
  });

  it('prints only the attachment for an ordinary mode, and marks what is unknown', () => {
    const settings = { ...DEFAULT_SETTINGS, blendEnable: true, dstColorBlendFactor: null, colorWriteMask: 9 };
    expect(printState(settings, 'c')).toBe(`VkPipelineColorBlendAttachmentState attachment = {
    .blendEnable = VK_TRUE,
    .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
    /* dstColorBlendFactor: unknown */
    .colorBlendOp = VK_BLEND_OP_ADD,
    .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
    .dstAlphaBlendFactor = VK_BLEND_FACTOR_ZERO,
    .alphaBlendOp = VK_BLEND_OP_ADD,
    .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_A_BIT,
};
`);
  });

  it('adds the structs that constants and advanced members need', () => {
    const constant = {
      ...DEFAULT_SETTINGS,
      srcColorBlendFactor: Factor.CONSTANT_COLOR,
      blendConstants: [0.1, 1, 0, 2],
    };
    expect(printState(constant, 'hpp')).toContain(`auto blend = vk::PipelineColorBlendStateCreateInfo()
    .setAttachmentCount(1)
    .setPAttachments(&attachment)
    .setBlendConstants({0.1f, 1.0f, 0.0f, 2.0f});`);
    const advanced = printState({ ...DEFAULT_SETTINGS, colorBlendOp: Op.MULTIPLY_EXT, srcPremultiplied: false }, 'c');
    expect(advanced).toContain('.srcPremultiplied = VK_FALSE,');
    expect(advanced).toContain('.pNext = &advanced,');
  });
});
