import {
  DEFAULT_SETTINGS,
  isAdvancedOp,
  isConstantFactor,
  type PartialBlendSettings,
  type SettingName,
} from '../blend';
import { hppTypeName, STRUCT_LAYOUTS, STRUCTURE_TYPES, type MemberLayout, type Spelling } from '../vulkan';
import { setterFor } from './in-statements';
import { spellChange, type MemberValue } from './members';
import { plainDialect } from './spell';

type Values = Record<string, MemberValue | null | undefined>;

/** `undefined` leaves a member out, and `null` marks it as unknown. */
function printStruct(type: string, variable: string, values: Values, spelling: Spelling): string {
  const dialect = plainDialect(spelling);
  const all: Values = { sType: spelling === 'c' ? STRUCTURE_TYPES[type] : undefined, ...values };
  const line = (layout: MemberLayout): string[] => {
    const value = all[layout.name];
    if (value === undefined) return [];
    if (value === null) return [`/* ${layout.name}: unknown */`];
    const change = { layout, value };
    return [spelling === 'c' ? `.${layout.name} = ${spellChange(change, dialect)},` : `.${setterFor(change, dialect)}`];
  };
  const body = (STRUCT_LAYOUTS[type] ?? [])
    .flatMap(line)
    .map((text) => `\n    ${text}`)
    .join('');
  if (spelling === 'c') return `${type} ${variable} = {${body}\n};\n`;
  return `auto ${variable} = vk::${hppTypeName(type)}()${body};\n`;
}

function valuesOf(settings: PartialBlendSettings, names: readonly SettingName[]): Values {
  const valueOf = (value: PartialBlendSettings[SettingName]): MemberValue | null => {
    if (value === null || typeof value !== 'object') return value === null ? null : Number(value);
    return value.every((element) => element !== null) ? value : null;
  };
  return Object.fromEntries(names.map((name) => [name, valueOf(settings[name])]));
}

const FACTORS = ['srcColorBlendFactor', 'dstColorBlendFactor', 'srcAlphaBlendFactor', 'dstAlphaBlendFactor'] as const;
const ADVANCED = ['srcPremultiplied', 'dstPremultiplied', 'blendOverlap'] as const;

/** Statements that build the state. The structs around the attachment come only when the state needs them. */
export function printState(settings: PartialBlendSettings, spelling: Spelling): string {
  const attachment = valuesOf(settings, ['blendEnable', ...FACTORS, 'colorBlendOp', 'alphaBlendOp', 'colorWriteMask']);
  const parts = [printStruct('VkPipelineColorBlendAttachmentState', 'attachment', attachment, spelling)];
  const blend: Values = {};

  const isAdvanced = isAdvancedOp(settings.colorBlendOp);
  if (isAdvanced && ADVANCED.some((name) => (settings[name] ?? DEFAULT_SETTINGS[name]) !== DEFAULT_SETTINGS[name])) {
    parts.push(
      printStruct('VkPipelineColorBlendAdvancedStateCreateInfoEXT', 'advanced', valuesOf(settings, ADVANCED), spelling),
    );
    blend['pNext'] = { code: '&advanced' };
  }
  if (settings.colorWriteEnable === false) {
    const writes = { pNext: blend['pNext'], attachmentCount: 1, pColorWriteEnables: { code: '&writeEnable' } };
    const declaration = spelling === 'c' ? 'VkBool32 writeEnable = VK_FALSE;' : 'vk::Bool32 writeEnable = vk::False;';
    parts.push(`${declaration}\n${printStruct('VkPipelineColorWriteCreateInfoEXT', 'colorWrite', writes, spelling)}`);
    blend['pNext'] = { code: '&colorWrite' };
  }
  if (settings.logicOpEnable) Object.assign(blend, valuesOf(settings, ['logicOpEnable', 'logicOp']));
  if (FACTORS.some((name) => isConstantFactor(settings[name])))
    Object.assign(blend, valuesOf(settings, ['blendConstants']));
  if (Object.keys(blend).length > 0) {
    const values = { ...blend, attachmentCount: 1, pAttachments: { code: '&attachment' } };
    parts.push(printStruct('VkPipelineColorBlendStateCreateInfo', 'blend', values, spelling));
  }
  if (isAdvanced && settings.clampResults) {
    parts.push('/* clampResults can be set only by vkCmdSetColorBlendAdvancedEXT. */\n');
  }
  return parts.join('\n');
}
