import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { rulePages } from '../../scripts/rule-pages';
import { RULES, explainRule, findRule, nearestName, nearestRule, ruleUrl } from '../../server/src/rules';

const DUAL_SOURCE = 'VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-00608';

describe('the catalogue', () => {
  it('has 93 VUIDs, 16 rules of our own and 2 notices, each once', () => {
    const codes = new Set(RULES.map(({ code }) => code));
    expect([...codes].filter((code) => code.startsWith('VUID-'))).toHaveLength(93);
    expect([codes.size, RULES.length]).toEqual([111, 111]);
  });

  it('links a VUID to its chapter', () => {
    expect(ruleUrl(DUAL_SOURCE)).toBe(`https://docs.vulkan.org/spec/latest/chapters/framebuffer.html#${DUAL_SOURCE}`);
    expect(ruleUrl('VUID-VkGraphicsPipelineCreateInfo-renderPass-06055')).toContain('/pipelines.html#');
    expect(ruleUrl('write-mask-unset')).toBeUndefined();
  });

  it('finds only exact codes, and suggests for the rest', () => {
    expect(findRule('00608')).toBeUndefined();
    expect(findRule('constructor')).toBeUndefined();
    expect(nearestRule('00608')?.code).toBe(DUAL_SOURCE);
    expect(nearestRule('factor-ignored')?.code).toBe('factors-ignored');
    expect(nearestRule('banana')).toBeUndefined();
    expect(nearestName('dualSourceBlend', ['logicOp', 'dualSrcBlend'])).toBe('dualSrcBlend');
  });

  it('explains a code, or each code with that ending', () => {
    expect(explainRule('00608')).toBe(explainRule(DUAL_SOURCE));
    expect(explainRule(DUAL_SOURCE)).toContain('attachment.srcColorBlendFactor = VK_BLEND_FACTOR_SRC1_ALPHA;');
    expect(explainRule('09423')?.match(/^# VUID/gm)).toHaveLength(5);
    expect(explainRule('99999')).toBeUndefined();
    expect(explainRule('')).toBeUndefined();
  });
});

it.each(Object.entries(rulePages()))('%s is up to date (else run `npm run generate:docs`)', (path, text) => {
  expect(readFileSync(path, 'utf8').replaceAll('\r\n', '\n')).toBe(text);
});
