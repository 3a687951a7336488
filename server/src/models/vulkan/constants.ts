/** Vulkan's own names, whose headers are never read. */
import { byName } from '../../common';
import { INT, integerType, numberValue, Term, unknown, type Machine, type Plain } from '../../evaluate/toolkit';
import type { Location, Name } from '../../syntax';
import {
  enumeratorsOf,
  enumOfType,
  findEnumerator,
  findForeignConstant,
  findHppEnumerator,
  hppTypeName,
  type EnumName,
  type Spelling,
} from '../../vulkan';
import { BOOL32, hppReadings } from './types';

const UNUSED = 0xffffffff;
const C_CONSTANTS = new Map([
  ['VK_TRUE', 1],
  ['VK_FALSE', 0],
  ['TRUE', 1],
  ['FALSE', 0],
  ['VK_NULL_HANDLE', 0],
  ['VK_ATTACHMENT_UNUSED', UNUSED],
]);
const HPP_CONSTANTS = new Map([
  ['True', 1],
  ['False', 0],
  ['AttachmentUnused', UNUSED],
]);
const BLEND_NAME = /^VK_(?:BLEND|LOGIC_OP)_/;
const BLEND_ENUM = /^Vk(?:Blend|LogicOp)/;
const MAX_ENUM = 0x7fffffff;

/** Vulkan-Hpp's `allFlags`, within which its `~` works. */
export function allFlags(enumName: EnumName): number {
  return enumeratorsOf(enumName).reduce((all, { value }) => all | value, 0);
}

function misspelt(m: Machine, name: string, at: Location, spelling: Spelling): Plain {
  const term = Term.because(`Vulkan has no \`${name}\``);
  return Object.assign(unknown(term, undefined, m.source(at, spelling)), { misspelt: name });
}

/** A name of the C API, or one that people bring along from another API. */
const constantNamed = byName((name) => {
  const enumerator = name.startsWith('VK_') ? findEnumerator(name) : undefined;
  const foreign = enumerator ? undefined : findForeignConstant(name);
  const value = enumerator?.value ?? foreign?.value ?? C_CONSTANTS.get(name);
  if (value === undefined) return undefined;
  const numeric = /^VK_(?:TRUE|FALSE)$/.test(name)
    ? BOOL32
    : value > MAX_ENUM
      ? integerType(value > UNUSED ? 64 : 32, false)
      : INT;
  return { value, numeric, family: enumerator?.enumName ?? foreign?.family };
});

export function cConstant(m: Machine, name: string, at: Location): Plain | undefined {
  const constant = constantNamed(name);
  return constant && numberValue(constant.value, m.source(at), constant.numeric, constant.family, name);
}

function hppConstant(m: Machine, parts: readonly string[], { args }: Name, at: Location): Plain | undefined {
  const [first = '', second] = parts;
  const origin = m.source(at, 'hpp');
  if (second === undefined) {
    const value = HPP_CONSTANTS.get(first);
    return value === undefined ? undefined : numberValue(value, origin);
  }
  if (first === 'FlagTraits' && second === 'allFlags') {
    const family = enumOfType(`Vk${args?.[0]?.type?.name.parts.at(-1)}`);
    return family && numberValue(allFlags(family), origin, INT, family);
  }
  const family = enumOfType(`Vk${first}`);
  const enumerator = family && findHppEnumerator(family, second);
  return enumerator && numberValue(enumerator.value, origin, INT, family, enumerator.name);
}

/** For a name that the code does not declare. */
export function vulkanConstant(m: Machine, name: Name, at: Location): Plain | undefined {
  const last = name.parts.at(-1) ?? '';
  const foreign = name.parts.length > 1 ? cConstant(m, name.parts.join('::'), at) : undefined;
  if (foreign) return foreign;
  if (BLEND_NAME.test(last)) {
    const isEnd = /_MAX_ENUM(?:_EXT)?$/.test(last);
    return isEnd ? numberValue(MAX_ENUM, m.source(at), INT, undefined, last) : misspelt(m, last, at, 'c');
  }
  if (!/^(?:e[A-Z\d]|True$|False$|AttachmentUnused$|allFlags$)/.test(last) && name.parts.length === 1) return undefined;
  for (const parts of hppReadings(m.frame, name.parts)) {
    const constant = hppConstant(m, parts, name, at);
    if (constant) return constant;
    const family = parts.length === 2 && name.parts.length > 1 ? enumOfType(`Vk${parts[0]}`) : undefined;
    if (family && BLEND_ENUM.test(family)) return misspelt(m, `vk::${hppTypeName(family)}::${last}`, at, 'hpp');
  }
  return undefined;
}
