/** Most of a pipeline's code fills structs that have no bearing on the topic. Those values are never worked out. */
import type { Expression } from '../../syntax';
import { hasWholeLayout, type Type } from '../memory/types';
import { unknownBecause, type Value } from '../memory/values';
import type { Machine } from './machine';

/** Text without these changes no variable, and points at none. */
const MAY_HAVE_EFFECT = /\+\+|--|(?<![=!<>])=(?!=)|(?<![&\w)\]]\s*)&/;
const DESIGNATOR = /\.\w+\s*=(?!=)/g;

/** The members that anything reads, of the structs of which most are not read. */
const READ_MEMBERS: Record<string, RegExp | undefined> = {
  VkGraphicsPipelineCreateInfo:
    /^(?:sType|pNext|flags|pRasterizationState|pColorBlendState|pDynamicState|renderPass|subpass)$/,
  VkPipelineRasterizationStateCreateInfo: /^rasterizerDiscardEnable$/,
};

export const notWorkedOut = (): Value => unknownBecause('it is part of a struct that has no bearing on blending');

export function isIncidentalType(type: Type): boolean {
  if (type.kind === 'sequence') return isIncidentalType(type.element);
  return type.kind === 'vulkan' && !hasWholeLayout(type) && !type.name.startsWith('VkPhysicalDevice');
}

export function isIncidentalMember(owner: Type, member: string): boolean {
  return (
    owner.kind === 'vulkan' &&
    (READ_MEMBERS[owner.name]?.test(member) === false || (isIncidentalType(owner) && member !== 'pNext'))
  );
}

export function canSkip(m: Machine, { kind, at }: Expression): boolean {
  if (kind === 'number' || at.definedAt) return false;
  const text = m.rawTextAt(at);
  return (
    !MAY_HAVE_EFFECT.test(text.replace(DESIGNATOR, '')) && !/[pP]Next/.test(text) && !m.setting.topic.subject.test(text)
  );
}
