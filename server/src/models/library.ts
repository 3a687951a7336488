/** The standard library, Vulkan and Vulkan-Hpp, as the evaluator is handed them. */
import type { Library, ListValue, Machine, Slot, Type } from '../evaluate/toolkit';
import type { Name } from '../syntax';
import { isEnumName } from '../vulkan';
import { standardConstant } from './standard/constants';
import { callContainer, constructVector } from './standard/containers';
import { conventionalTraits, isStandardMacro } from './standard/conventions';
import { callStandard } from './standard/functions';
import { conventionalType, standardType } from './standard/types';
import { isDiagnosticMacro, isEntryPoint, isVulkanMacro, vulkanTraits } from './vulkan/calls';
import { allFlags, cConstant, vulkanConstant } from './vulkan/constants';
import { callChain, callSetter, constructChain, constructHpp } from './vulkan/hpp';
import { structShownBy } from './vulkan/inference';
import { isIrrelevant } from './vulkan/relevance';
import { builtInVulkanType, hppType, spellingOf, vulkanTypeOf } from './vulkan/types';

function isTypeName({ parts }: Name): boolean | undefined {
  const last = parts.at(-1) ?? '';
  if (/^Vk[A-Z]|_t$/.test(last)) return true;
  return parts[0] === 'vk' ? /^[A-Z]/.test(last) && last !== 'True' && last !== 'False' : undefined;
}

function construct(m: Machine, slot: Slot, type: Type, list: ListValue): boolean {
  if (type.kind === 'sequence') return constructVector(m, slot, type, list);
  if (type.kind === 'tuple') return constructChain(m, slot, type.links, list.items);
  const struct = vulkanTypeOf(type);
  return struct !== undefined && constructHpp(m, slot, struct, list);
}

export const LIBRARY: Library = {
  isTypeName,
  spellingOf,
  overridesMacro: (name, definitions) => isStandardMacro(name, definitions) || isVulkanMacro(name),
  isDiagnosticMacro,
  builtInType: (m, name) => builtInVulkanType(m, name) ?? standardType(m, name),
  undeclaredType: (m, name) => hppType(m, name) ?? conventionalType(name),
  builtInConstant: cConstant,
  undeclaredConstant: (m, name, at) => vulkanConstant(m, name, at) ?? standardConstant(m, name, at),
  pointsAtConst: (member) => /^pp?[A-Z]/.test(member),
  isConstantName: (parts) =>
    /^VK_[A-Z]/.test(parts[0] ?? '') || (parts.length > 1 && /^(?:e[A-Z]|True$|False$)/.test(parts.at(-1) ?? '')),
  allFlags: (family) => (isEnumName(family) && family.includes('FlagBits') ? allFlags(family) : undefined),
  structShownBy,
  isIrrelevant,
  construct,
  callFunction: callStandard,
  callMethod: (m, self, call, written) =>
    callSetter(m, self, call) ?? callChain(m, self, call, written) ?? callContainer(m, self, call),
  isEntryPoint,
  traitsOf: (call) => vulkanTraits(call) ?? conventionalTraits(call),
};
