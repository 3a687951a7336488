import { describe, expect, it } from 'vitest';
import { Factor, Op } from '../../server/src/blend';
import { refusalsOf } from '../../server/src/features/workbench/plan';
import type { StateEntry } from '../../server/src/pipeline';
import { structsOf } from '../../server/src/rewrite';
import { applied, refusal, stateIn } from './apply';

const T = 'VkPipelineColorBlendAttachmentState';

const CREATE = 'vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, out);';

/** `body` declares `s`. Each `CREATE` in it, or else its end, creates a pipeline. */
function program(body: string, before = ''): string {
  return `${before}
void create(VkDevice device, VkPipeline *out, bool glow, VkBlendFactor chosen) {
  VkPipelineColorBlendStateCreateInfo blend{};
  VkGraphicsPipelineCreateInfo info{};
  info.pColorBlendState = &blend;
  blend.attachmentCount = 1;
  ${body.replace(/(?<=;)(?=\n|$)/, '\n  blend.pAttachments = &s;')}
  ${CREATE}
}`;
}

const withDestination = (factor: number) => (entry: StateEntry) => entry.members.dstColorBlendFactor.value === factor;
const SRC_ONE = { srcColorBlendFactor: Factor.ONE };

describe('a helper', () => {
  const helper = `static ${T} make(VkBool32 enable, VkBlendFactor src) {
  ${T} state{};
  state.blendEnable = enable;
  state.srcColorBlendFactor = src;
  state.srcAlphaBlendFactor = src;
  state.colorWriteMask = 0xf;
  return state;
}`;
  const files = { '/project/make.h': helper };
  const text = program('auto s = make(VK_FALSE, VK_BLEND_FACTOR_SRC_ALPHA);', '#include "make.h"');

  it("is changed through the caller's arguments", () => {
    const draft = { blendEnable: true, ...SRC_ONE, srcAlphaBlendFactor: Factor.ONE };
    expect(applied(text, draft, { files })).toContain('make(VK_TRUE, VK_BLEND_FACTOR_ONE);');
  });

  it('gets the members that it leaves out from an assignment after the call', () => {
    expect(applied(text, { colorBlendOp: Op.MAX }, { files })).toContain(
      'SRC_ALPHA);\n  s.colorBlendOp = VK_BLEND_OP_MAX;\n',
    );
  });

  it('is never rewritten itself', () => {
    expect(refusal(text, { colorWriteMask: 7 }, { files })).toMatch(/set in a helper/);
  });

  it('cannot give two values to members that share an argument', () => {
    expect(refusal(text, SRC_ONE, { files })).toMatch(/gives another member the same one/);
  });

  it('makes read-only just what it chose', () => {
    const { document, entry } = stateIn(text, { files });
    const refusals = refusalsOf(document, entry, structsOf(document.model));
    expect(Object.keys(refusals).filter((name) => name in entry.struct.members)).toEqual(['colorWriteMask']);
    expect(refusals.blendOverlap).toMatch(/VkPipelineColorBlendAdvancedStateCreateInfoEXT/);
    expect(refusals.logicOp).toBeUndefined();
  });

  it('is left alone when its argument also chooses other members', () => {
    const branching = `static ${T} make(VkBool32 enable) {
  ${T} state{};
  state.blendEnable = enable;
  if (enable) state.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;
  return state;
}`;
    const options = { pick: (entry: StateEntry) => entry.usedAt !== undefined };
    expect(refusal(program('auto s = make(VK_FALSE);', branching), { blendEnable: true }, options)).toMatch(
      /would not give this state/,
    );
  });

  it("is not handed a Vulkan value for a parameter of the user's own enum", () => {
    const converting = `enum class Own { Zero, One, SrcColor };
static ${T} make(Own src) { ${T} state{}; state.srcColorBlendFactor = static_cast<VkBlendFactor>(src); return state; }`;
    const options = { pick: (entry: StateEntry) => entry.usedAt !== undefined };
    expect(refusal(program('auto s = make(Own::SrcColor);', converting), SRC_ONE, options)).toMatch(/set in a helper/);
  });
});

it('refuses a value in the body of a macro', () => {
  const text = program(`${T} s = OVER;`, '#define OVER {VK_TRUE, VK_BLEND_FACTOR_SRC_ALPHA}');
  expect(refusal(text, SRC_ONE)).toMatch(/body of a macro/);
});

it('replaces the name of a macro or a constant, and not its definition', () => {
  const before = '#define SRC VK_BLEND_FACTOR_SRC_ALPHA';
  expect(applied(program(`${T} s = {VK_TRUE, SRC};`, before), SRC_ONE)).toBe(
    program(`${T} s = {VK_TRUE, VK_BLEND_FACTOR_ONE};`, before),
  );
});

it('refuses a value that is chosen at run time, and still sets the rest', () => {
  const text = program(`${T} s = {VK_TRUE, chosen};`);
  expect(refusal(text, SRC_ONE)).toMatch(/run time.*`chosen`/);
  expect(applied(text, { dstColorBlendFactor: Factor.ONE })).toContain('{VK_TRUE, chosen, VK_BLEND_FACTOR_ONE}');
});

it('refuses a value that Vulkan does not have', () => {
  expect(refusal(program(`${T} s = {VK_TRUE};`), { colorBlendOp: 5 })).toMatch(/no such value for `colorBlendOp`/);
});

describe('variants', () => {
  const base = `${T} s = {VK_TRUE, VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_DST_ALPHA};`;
  const branch = program(`${base}\n  if (glow) {\n    s.dstColorBlendFactor = VK_BLEND_FACTOR_ONE;\n  }`);

  it('override a shared value in their own branch', () => {
    expect(applied(branch, SRC_ONE, { pick: withDestination(Factor.ONE) })).toBe(
      branch.replace('{\n    s.dst', '{\n    s.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;\n    s.dst'),
    );
  });

  it('cannot change a value that another one inherits', () => {
    const options = { pick: withDestination(Factor.DST_ALPHA) };
    expect(refusal(branch, SRC_ONE, options)).toMatch(/Another variant/);
    expect(refusal(branch, { colorBlendOp: Op.MAX }, options)).toMatch(/Another variant/);
    expect(applied(branch, { dstColorBlendFactor: Factor.DST_COLOR }, options)).toBe(
      branch.replace('DST_ALPHA', 'DST_COLOR'),
    );
  });

  it('own one arm of a conditional expression', () => {
    const text = program(
      `${T} s = {VK_TRUE, VK_BLEND_FACTOR_ONE, glow ? VK_BLEND_FACTOR_SRC_COLOR : VK_BLEND_FACTOR_DST_ALPHA};`,
    );
    expect(applied(text, { dstColorBlendFactor: Factor.ZERO }, { pick: withDestination(Factor.DST_ALPHA) })).toBe(
      text.replace('DST_ALPHA', 'ZERO'),
    );
  });

  it('do not depend on factors while their blending is off', () => {
    const text = program(`${T} s = {glow ? VK_TRUE : VK_FALSE, VK_BLEND_FACTOR_SRC_ALPHA};`);
    const pick = (entry: StateEntry): boolean => entry.members.blendEnable.value === 1;
    expect(applied(text, SRC_ONE, { pick })).toBe(text.replace('SRC_ALPHA', 'ONE'));
  });

  it('follow along when one state is used twice', () => {
    const text = program(`${base}\n  ${CREATE}`);
    expect(applied(text, SRC_ONE)).toBe(text.replace('SRC_ALPHA', 'ONE'));
  });

  it('include a later use that the new code would reach', () => {
    const again = (factor: string): string => `${CREATE}\n  s.dstColorBlendFactor = VK_BLEND_FACTOR_${factor};`;
    const text = program(`${base}\n  ${again('ONE')}\n  ${again('ZERO')}`);
    expect(refusal(text, SRC_ONE, { pick: withDestination(Factor.ONE) })).toMatch(/another variant or use/i);
    expect(applied(text, SRC_ONE, { pick: withDestination(Factor.ZERO) })).toContain(
      's.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;\n  s.dstColorBlendFactor = VK_BLEND_FACTOR_ZERO;',
    );
  });
});

describe('dynamic state', () => {
  it('is not changed in the struct that it replaces', () => {
    const text = program(`${T} s = {VK_TRUE};
  VkDynamicState states[] = {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT};
  VkPipelineDynamicStateCreateInfo dynamic{};
  dynamic.dynamicStateCount = 1;
  dynamic.pDynamicStates = states;
  info.pDynamicState = &dynamic;`);
    expect(refusal(text, SRC_ONE)).toMatch(/dynamic state/);
  });

  it('is changed in the struct that the command takes', () => {
    const text = `void draw(VkCommandBuffer commands) {
  VkColorBlendAdvancedEXT advanced = {VK_BLEND_OP_MULTIPLY_EXT, VK_TRUE, VK_TRUE};
  vkCmdSetColorBlendAdvancedEXT(commands, 0, 1, &advanced);
}`;
    expect(applied(text, { colorBlendOp: Op.SCREEN_EXT, alphaBlendOp: Op.SCREEN_EXT, clampResults: true })).toContain(
      '{VK_BLEND_OP_SCREEN_EXT, VK_TRUE, VK_TRUE, VK_BLEND_OVERLAP_UNCORRELATED_EXT, VK_TRUE};',
    );
    expect(refusal(text, { colorBlendOp: Op.SCREEN_EXT, alphaBlendOp: Op.DARKEN_EXT })).toMatch(
      /share one advanced operation/,
    );
  });
});
