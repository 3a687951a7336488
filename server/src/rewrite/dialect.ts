import type { Field } from '../pipeline';
import type { SourceFile } from '../syntax';
import { hppTypeName, isEnumName, type Spelling } from '../vulkan';
import { plainDialect, type Dialect } from './spell';
import { codeOf, openBraces, textOf } from './text';

const HPP_NAME = /(?<![\w:])((?:\w+::)*)(?:PipelineColorBlend|ColorBlend(?:Equation|Advanced)|PhysicalDevice)\w+/g;
const USING_OR_ALIAS = /\b(?:using\s+namespace|namespace\s+(\w+)\s*=)\s*(?:::)?(?:vk|VULKAN_HPP_NAMESPACE)\s*;/g;
const SCOPED_ENUMERATOR = /^\(*\s*((?:::)?(?:\w+::)*)e[A-Z]\w*\s*(?:\||\)*$)/;

/** The prefix of the last Vulkan-Hpp name before `offset`, if a declaration in scope shows that it means `vk::`. */
function namespaceAt(file: SourceFile, offset: number): string {
  if (!/\bnamespace\s+(?:\w+\s*=\s*)?(?:::)?(?:vk|VULKAN_HPP_NAMESPACE)\s*;/.test(file.text)) return 'vk::';
  const code = codeOf(file).slice(0, offset);
  const open = new Set(openBraces(code, offset));
  const inScope = [...code.matchAll(USING_OR_ALIAS)]
    .filter((match) => {
      const [block] = openBraces(code, match.index);
      return block === undefined || open.has(block);
    })
    .map(([, alias]) => (alias ? `${alias}::` : ''));
  const used = [...code.matchAll(HPP_NAME)].at(-1)?.[1];
  return used !== undefined && inScope.includes(used) ? used : 'vk::';
}

function booleansLike(text: string): Dialect['booleans'] | undefined {
  if (/^(?:true|false)$/.test(text)) return ['false', 'true'];
  if (/^VK_(?:TRUE|FALSE)$/.test(text)) return ['VK_FALSE', 'VK_TRUE'];
  const prefix = /^((?:::)?(?:\w+::)*)(?:True|False)$/.exec(text)?.[1];
  return prefix === undefined ? undefined : [`${prefix}False`, `${prefix}True`];
}

/** Learns from what a field is written as. A later sample overrides an earlier one. */
function imitate(dialect: Dialect, field: Field, text: string): void {
  dialect.booleans = booleansLike(text) ?? dialect.booleans;
  const scope = SCOPED_ENUMERATOR.exec(text)?.[1];
  if (scope === undefined) return;
  const family = /\be[RGBA]\b/.test(text) ? 'VkColorComponentFlagBits' : field.family;
  if (!family || !isEnumName(family)) return;
  dialect.scopes[family] = scope;
  const type = `::${hppTypeName(family)}::`;
  if (scope.endsWith(type)) dialect.namespace = scope.slice(0, 2 - type.length);
}

/** How to write a value at `offset`. `samples` are values that are written nearby, the most telling last. */
export function dialectAt(file: SourceFile, offset: number, spelling: Spelling, samples: readonly Field[]): Dialect {
  // `vk::True` is recent, so it is written only where the file already has it.
  const dialect = { ...plainDialect('c'), spelling };
  if (spelling === 'hpp') {
    dialect.namespace = namespaceAt(file, offset);
    const hasConstants = new RegExp(`\\b${dialect.namespace}(?:True|False)\\b`).test(file.text);
    if (hasConstants) dialect.booleans = [`${dialect.namespace}False`, `${dialect.namespace}True`];
  }
  for (const field of samples) {
    const { origin } = field;
    if (origin?.span.file === file.path && !origin.shared) imitate(dialect, field, textOf(file, origin.span));
  }
  return dialect;
}

/** The dialect for the text that takes the place of `old`. A cast decides the type, whatever is inside it. */
export function dialectReplacing(old: string, dialect: Dialect): Dialect {
  const castTo = /^(?:\w+_cast\s*<|\()?\s*((?:\w+::)*(?:Vk)?(?:Blend|Logic|Color|Structure)\w+)\s*[>(){]/.exec(
    old,
  )?.[1];
  return {
    ...dialect,
    spelling: castTo ? (castTo.startsWith('Vk') ? 'c' : 'hpp') : dialect.spelling,
    booleans: /^[01]$/.test(old) ? ['0', '1'] : dialect.booleans,
    hexMasks: /^0x[\da-f]+u?$/i.test(old) ? (/[a-f]/.test(old) ? 'lower' : 'upper') : undefined,
  };
}
