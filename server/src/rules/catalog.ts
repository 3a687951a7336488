import type { Family } from './framework/family';
import { nearestName } from './framework/nearest';
import { MISTAKE_FAMILIES } from './mistakes';
import { noticesFamily } from './notices';
import { SHADER_FAMILIES } from './shaders';
import { TRANSLATION_FAMILIES } from './translations';
import type { Rule } from './types';
import { VUID_FAMILIES } from './vuids';

export const FAMILIES: readonly Family[] = [
  ...VUID_FAMILIES,
  ...MISTAKE_FAMILIES,
  ...TRANSLATION_FAMILIES,
  ...SHADER_FAMILIES,
  noticesFamily({ findRule, nearestRule }),
];

export const RULES: readonly Rule[] = FAMILIES.flatMap(({ rules }) => rules);

const BY_CODE = new Map(RULES.map((rule) => [rule.code, rule]));

export function findRule(code: string): Rule | undefined {
  return BY_CODE.get(code);
}

/** The rules whose code is `text` or ends in it, as a VUID ends in its number. */
export function rulesEndingIn(text: string): Rule[] {
  const ending = `-${text.toLowerCase()}`;
  return RULES.filter(({ code }) => `-${code.toLowerCase()}`.endsWith(ending));
}

/** The rule that an unknown code was most likely meant for. */
export function nearestRule(text: string): Rule | undefined {
  return rulesEndingIn(text)[0] ?? findRule(nearestName(text, [...BY_CODE.keys()]) ?? '');
}

const CHAPTERS: [RegExp, string][] = [
  [/^VUID-Vk(?:GraphicsPipeline|Pipeline(?:Rendering|DynamicState))CreateInfo-/, 'pipelines'],
  [/^VUID-vkCmdDraw-/, 'drawing'],
  [/^VUID-VkPipelineMultisample/, 'primsrast'],
  [/^VUID-VkSwapchain/, 'VK_KHR_surface/wsi'],
];

/** A VUID's place in the specification. Our own rules have none: `explainRule` gives their text. */
export function ruleUrl(code: string): string | undefined {
  if (!code.startsWith('VUID-') || !findRule(code)) return undefined;
  const chapter = CHAPTERS.find(([pattern]) => pattern.test(code))?.[1] ?? 'framebuffer';
  return `https://docs.vulkan.org/spec/latest/chapters/${chapter}.html#${code}`;
}
