/** Whole programs that build one blend state, in each style that the rewriter must keep. */
import { spellValue } from '../../server/src/rewrite';
import { hppSetterName, hppTypeName, STRUCT_LAYOUTS, STRUCTURE_TYPES, type Spelling } from '../../server/src/vulkan';

/** The members that the program writes. The others are left to their defaults. */
export type Written = Record<string, number | number[] | string | undefined>;

interface Member {
  name: string;
  /** Its source text, or undefined when it is not written. */
  text?: string;
  /** What stands for it in a list that goes past it. */
  zero: string;
}

export interface Style {
  name: string;
  path: string;
  spelling: Spelling;
  prelude?: string;
  /** What the program writes for `vk::`. */
  namespace?: string;
  declare(type: string, variable: string, members: Member[]): string[];
  /** Matches a way of setting members that the style does not use. */
  foreign: RegExp;
}

const written = (members: Member[]): Member[] => members.filter(({ text }) => text !== undefined);
const upToLast = (members: Member[]): string[] =>
  members.slice(0, members.findLastIndex(({ text }) => text !== undefined) + 1).map(({ text, zero }) => text ?? zero);
const constructorOrder = (members: Member[]): Member[] => [
  ...members.filter(({ name }) => name !== 'sType' && name !== 'pNext'),
  ...members.filter(({ name }) => name === 'pNext'),
];

function assignments(object: string, members: Member[]): string[] {
  return written(members).flatMap(({ name, text = '' }) =>
    text.startsWith('{')
      ? text
          .slice(1, -1)
          .split(', ')
          .map((element, i) => `${object}${name}[${i}] = ${element};`)
      : [`${object}${name} = ${text}; // about ${name}`],
  );
}

function designated(type: string, variable: string, members: Member[]): string[] {
  const value = (text = ''): string =>
    type.startsWith('vk::') && text.startsWith('{') ? `std::array<float, 4>${text}` : text;
  const lines = written(members).map(({ name, text }) => `\t.${name} = ${value(text)}, // about ${name}`);
  return lines.length > 0 ? [`${type} ${variable} = {`, ...lines, '};'] : [`${type} ${variable} = {};`];
}

function setters(type: string, variable: string, members: Member[]): string[] {
  const calls = written(members).map(({ name, text }) => `\t.${hppSetterName(name)}(${text}) /* about ${name} */`);
  return [`${type} ${variable};`, ...(calls.length > 0 ? [variable, ...calls.slice(0, -1), `${calls.at(-1)};`] : [])];
}

const ASSIGNMENT = /^\s*(?:target|advanced|blend)\.\w+(?:\[\d\])? =/m;
const DESIGNATOR = /^\s*\.\w+ =|\{\s*\.\w+ =/m;
const SETTER = /\.set(?!PColorBlendState)[A-Z]/;
const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'm');

const C = { path: '/project/a.c', spelling: 'c' } as const;
const CPP = { path: '/project/a.cpp', spelling: 'c' } as const;
const HPP = { path: '/project/a.cpp', spelling: 'hpp' } as const;

export const STYLES: Style[] = [
  { ...C, name: 'designated', declare: designated, foreign: anyOf(ASSIGNMENT, SETTER) },
  { ...CPP, name: 'designated C++20', declare: designated, foreign: anyOf(ASSIGNMENT, SETTER) },
  {
    ...C,
    name: 'designated on one line',
    declare: (type, variable, members) => [
      `${type} ${variable} = {${
        written(members)
          .map(({ name, text }) => `.${name} = ${text}`)
          .join(', ') || '0'
      }};`,
    ],
    foreign: anyOf(ASSIGNMENT, SETTER),
  },
  {
    ...CPP,
    name: 'positional',
    declare: (type, variable, members) => [`${type} ${variable} = {${upToLast(members).join(', ') || 'VK_FALSE'}};`],
    foreign: anyOf(ASSIGNMENT, DESIGNATOR, SETTER),
  },
  {
    ...C,
    name: 'positional, one to a line',
    declare: (type, variable, members) => [
      `${type} ${variable} = {`,
      ...upToLast(members).map(
        (text, i, all) => `\t${text}${i < all.length - 1 ? ',' : ''} // about ${members[i]?.name}`,
      ),
      upToLast(members).length > 0 ? '};' : '0};',
    ],
    foreign: anyOf(ASSIGNMENT, SETTER),
  },
  {
    ...CPP,
    name: 'assignments',
    declare: (type, variable, members) => [`${type} ${variable}{};`, ...assignments(`${variable}.`, members)],
    foreign: anyOf(DESIGNATOR, SETTER),
  },
  {
    ...C,
    name: 'memset',
    declare: (type, variable, members) => [
      `${type} ${variable};`,
      `memset(&${variable}, 0, sizeof ${variable});`,
      ...assignments(`${variable}.`, members),
    ],
    foreign: anyOf(DESIGNATOR, SETTER),
  },
  {
    ...HPP,
    name: 'Vulkan-Hpp constructor',
    declare: (type, variable, members) => [
      `${type} ${variable}(${upToLast(constructorOrder(members)).join(', ') || 'false'});`,
    ],
    foreign: anyOf(ASSIGNMENT, DESIGNATOR, SETTER),
  },
  { ...HPP, name: 'Vulkan-Hpp setters', declare: setters, foreign: anyOf(ASSIGNMENT, DESIGNATOR) },
  {
    ...HPP,
    name: 'Vulkan-Hpp setters under an alias',
    prelude: 'namespace gpu = vk;',
    namespace: 'gpu::',
    declare: setters,
    foreign: anyOf(ASSIGNMENT, DESIGNATOR, /vk::/),
  },
  {
    ...HPP,
    name: 'Vulkan-Hpp assignments after using namespace',
    prelude: 'using namespace vk;',
    namespace: '',
    declare: (type, variable, members) => [`${type} ${variable};`, ...assignments(`${variable}.`, members)],
    foreign: anyOf(DESIGNATOR, SETTER, /vk::/),
  },
  { ...HPP, name: 'Vulkan-Hpp designated', declare: designated, foreign: anyOf(ASSIGNMENT, SETTER) },
];

function declare(style: Style, type: string, variable: string, values: Written): string[] {
  const { spelling } = style;
  const all: Written = { sType: spelling === 'c' ? STRUCTURE_TYPES[type] : undefined, ...values };
  const members = (STRUCT_LAYOUTS[type] ?? []).map(({ name, type, pointer, length }): Member => {
    const value = all[name];
    const spell = (number: number): string => spellValue(type, number, spelling);
    const text = Array.isArray(value)
      ? `{${value.map(spell).join(', ')}}`
      : typeof value === 'number'
        ? spell(value)
        : value;
    return { name, text, zero: pointer ? 'NULL' : length ? '{0, 0, 0, 0}' : spell(0) };
  });
  return style.declare(spelling === 'c' ? type : `vk::${hppTypeName(type)}`, variable, members);
}

const CREATE = {
  c: [
    'VkGraphicsPipelineCreateInfo info;',
    'memset(&info, 0, sizeof info);',
    'info.pColorBlendState = &blend;',
    'vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, out);',
  ],
  hpp: [
    'vk::GraphicsPipelineCreateInfo info;',
    'info.setPColorBlendState(&blend);',
    '*out = device.createGraphicsPipeline(nullptr, info).value;',
  ],
};

export function program(style: Style, parts: { target: Written; advanced: Written; blend: Written }): string {
  const blend = { ...parts.blend, pNext: '&advanced', attachmentCount: 1, pAttachments: '&target' };
  const body = [
    ...declare(style, 'VkPipelineColorBlendAttachmentState', 'target', parts.target),
    ...declare(style, 'VkPipelineColorBlendAdvancedStateCreateInfoEXT', 'advanced', parts.advanced),
    ...declare(style, 'VkPipelineColorBlendStateCreateInfo', 'blend', blend),
    ...CREATE[style.spelling],
  ];
  const head =
    style.spelling === 'c'
      ? ['#include <string.h>', '#include <vulkan/vulkan.h>', 'void create(VkDevice device, VkPipeline *out) {']
      : [
          ...(style.declare === designated ? ['#define VULKAN_HPP_NO_CONSTRUCTORS'] : []),
          '#include <vulkan/vulkan.hpp>',
          style.prelude ?? '',
          'void create(vk::Device device, vk::Pipeline *out) {',
        ];
  return [...head, ...body.map((line) => `\t${line}`), '}', '']
    .join('\n')
    .replaceAll('vk::', style.namespace ?? 'vk::');
}
