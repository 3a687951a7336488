import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rulePages } from '../../scripts/rule-pages';
import { RULES, explainRule, findRule, nearestName, nearestRule, ruleUrl } from '../../server/src/rules';

const RULES_FOLDER = 'server/src/rules';
const DUAL_SOURCE = 'VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-00608';

describe('the catalogue', () => {
  it('lists each code once', () => {
    const codes = RULES.map(({ code }) => code);
    expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
  });

  it('lists every rule that a file under rules/ describes', () => {
    const sources = readdirSync(RULES_FOLDER, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => readFileSync(join(RULES_FOLDER, name), 'utf8'));
    const described = sources.flatMap((text) => [...text.matchAll(/^ {2}code: '([\w-]+)'|= vuid\('([\w-]+)'/gm)]);
    const codes = described.map(([, own, vuid]) => own ?? `VUID-${vuid}`);
    expect(codes).toContain('write-mask-unset');
    expect(codes.filter((code) => !findRule(code))).toEqual([]);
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
