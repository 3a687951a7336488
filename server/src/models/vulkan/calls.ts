/** What Vulkan's functions and macros are known to do, short of the ones that an observer reads. */
import { byName } from '../../common';
import type { Call, CalleeTraits } from '../../evaluate/toolkit';
import { readMacro, type MacroDefinition } from '../../syntax';
import { findEnumerator, findForeignConstant } from '../../vulkan';
import { spellingOf } from './types';

const BUILT_IN_MACRO = /^(?:VK_TRUE|VK_FALSE|VK_NULL_HANDLE|VULKAN_HPP_NAMESPACE|vk(?:Create|CmdSet)\w+)$/;
/** Programs check each of these, and the paths on which one fails build no blend state. */
const ASSUMED_TO_SUCCEED = /^vk(?:Create|Allocate|Bind|Map|Begin|End|Queue|Reset|Enumerate|DeviceWait)/;

export const isEntryPoint = (name: string): boolean => /^vk[A-Z]/.test(name);

const OF_HPP: CalleeTraits = { isSelfContained: true };

const traitsOfEntryPoint = byName((name): CalleeTraits | undefined =>
  /^(?:vk[A-Z]|PFN_)/i.test(name)
    ? { takesValues: true, isSelfContained: true, assumedResult: ASSUMED_TO_SUCCEED.test(name) ? 0 : undefined }
    : undefined,
);

export function vulkanTraits({ name, path, self }: Call): CalleeTraits | undefined {
  const isHpp = spellingOf(path) === 'hpp' || (self?.type.kind === 'opaque' && self.type.spelling === 'hpp');
  return traitsOfEntryPoint(name) ?? (isHpp ? OF_HPP : undefined);
}

export function isVulkanMacro(name: string): boolean {
  return BUILT_IN_MACRO.test(name) || findEnumerator(name) !== undefined || findForeignConstant(name) !== undefined;
}

export function isDiagnosticMacro(definition: MacroDefinition): boolean {
  const { parameters, body } = readMacro(definition);
  const words = body.filter(({ kind }) => kind === 'word').map(({ text }) => text);
  if (!parameters || words.some((word) => word === 'vk' || /VK_(?!SUCCESS|ERROR)/.test(word))) return false;
  const setsMember = body.some(
    ({ text }, index) => ['=', '|=', '&='].includes(text) && ['.', '->'].includes(body[index - 2]?.text ?? ''),
  );
  // In a check of a result, a number is an exit code.
  const onlyChecks = (words.includes('VkResult') || words.includes('VK_SUCCESS')) && !setsMember;
  return onlyChecks || body.every(({ kind, text }) => kind !== 'number' || text === '0');
}
