import type { Field } from '../pipeline';
import type { SourceFile, Span } from '../syntax';
import { beforeName, hasWord, is, isWord, scopeOf, tokensIn, tokensWith, type CodeToken } from '../syntax/cursor';
import { hppTypeName, isEnumName, type Spelling } from '../vulkan';
import { plainDialect, type Dialect } from './spell';

const HPP_NAME = /^(?:PipelineColorBlend|ColorBlend(?:Equation|Advanced)|PhysicalDevice)/;
const CAST_TYPE = /^(?:Vk)?(?:Blend|Logic|Color|Structure)\w/;

/** What `using namespace vk;` or `namespace gpu = vk;` lets stand for `vk::`. */
function prefixDeclaredBy(keyword: CodeToken): string | undefined {
  const isAlias = is(keyword.next?.next, '=');
  let name = isAlias ? keyword.next?.next?.next : keyword.next;
  if (is(name, '::')) name = name?.next;
  if (!is(keyword, 'namespace') || !is(name, 'vk', 'VULKAN_HPP_NAMESPACE') || !is(name?.next, ';')) return undefined;
  return isAlias ? `${keyword.next?.text}::` : '';
}

/** The prefix of the last Vulkan-Hpp name before `offset`, if a declaration in scope shows that it means `vk::`. */
function namespaceAt(file: SourceFile, offset: number): string {
  const inScope = [...tokensWith(file, 'namespace')]
    .filter(({ start, parent }) => start < offset && offset <= (parent?.partner?.start ?? Infinity))
    .flatMap((keyword) => prefixDeclaredBy(keyword) ?? []);
  if (inScope.length === 0) return 'vk::';
  const last = [...tokensWith(file, 'ColorBlend'), ...tokensWith(file, 'PhysicalDevice')]
    .filter((token) => token.start < offset && is(token, HPP_NAME))
    .sort((a, b) => a.start - b.start)
    .at(-1);
  return last && inScope.includes(scopeOf(last)) ? scopeOf(last) : 'vk::';
}

function booleansLike(name: CodeToken): Dialect['booleans'] | undefined {
  if (is(name, 'true', 'false')) return ['false', 'true'];
  if (is(name, 'VK_TRUE', 'VK_FALSE')) return ['VK_FALSE', 'VK_TRUE'];
  return is(name, 'True', 'False') ? [`${scopeOf(name)}False`, `${scopeOf(name)}True`] : undefined;
}

/** Learns from what a field is written as. A later sample overrides an earlier one. */
function imitate(dialect: Dialect, field: Field, tokens: readonly CodeToken[]): void {
  const name = tokens.find((token) => isWord(token) && !is(token.next, '::'));
  if (!name) return;
  if (!name.next && !beforeName(name)) dialect.booleans = booleansLike(name) ?? dialect.booleans;
  if (!is(name, /^e[A-Z]/) || (name.next && !is(name.next, '|', ')'))) return;
  const family = is(name, /^e[RGBA]$/) ? 'VkColorComponentFlagBits' : field.family;
  if (!family || !isEnumName(family)) return;
  const scope = scopeOf(name);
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
    const isInNamespace = (name: CodeToken): boolean => scopeOf(name).endsWith(dialect.namespace);
    const hasConstants = ['True', 'False'].some((name) => hasWord(file, name, isInNamespace));
    if (hasConstants) dialect.booleans = [`${dialect.namespace}False`, `${dialect.namespace}True`];
  }
  for (const field of samples) {
    const { origin } = field;
    if (origin?.span.file === file.path && !origin.shared) imitate(dialect, field, tokensIn(file, origin.span));
  }
  return dialect;
}

/** The dialect for the text that takes the place of `old`. A cast decides the type, whatever is inside it. */
export function dialectReplacing(file: SourceFile, old: Span, dialect: Dialect): Dialect {
  const tokens = tokensIn(file, old);
  const name = tokens.find((token) => isWord(token) && !is(token, /_cast$/) && !is(token.next, '::'));
  const castTo = is(name, CAST_TYPE) && is(name?.next, '>', '(', ')', '{') ? name?.text : undefined;
  const only = tokens.length === 1 ? tokens[0] : undefined;
  return {
    ...dialect,
    spelling: castTo ? (castTo.startsWith('Vk') ? 'c' : 'hpp') : dialect.spelling,
    booleans: is(only, '0', '1') ? ['0', '1'] : dialect.booleans,
    hexMasks: is(only, /^0x[\da-f]+u?$/i) ? (is(only, /[a-f]/) ? 'lower' : 'upper') : undefined,
  };
}
