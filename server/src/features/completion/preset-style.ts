/** How a file writes its blend state, as far as that compiles at the cursor. */
import type { SourceHost } from '../../project';
import { allowsDesignators } from '../../rewrite';
import { includesOf, outlineOf, type SourceFile } from '../../syntax';
import { beforeName, hasWord, is, isAccess, scopeOf, tokensWith, type CodeToken } from '../../syntax/cursor';
import type { Spelling } from '../../vulkan';
import { namedType, typeNamesNear } from './declared-types';
import type { PresetSite } from './preset-site';
import { MEMBER_TYPES, SETTERS } from './value-site';

export type WritingStyle = 'designated' | 'positional' | 'assignments' | 'setters';

const WITHOUT_CONSTRUCTORS = ['VULKAN_HPP_NO_CONSTRUCTORS', 'VULKAN_HPP_NO_STRUCT_CONSTRUCTORS'];

function styleShownBy(token: CodeToken): WritingStyle | undefined {
  if (SETTERS.has(token.text)) return 'setters';
  if (MEMBER_TYPES.has(token.text) && isAccess(token.previous) && is(token.next, '=', '{')) {
    return is(token.previous?.previous, '{', ',') ? 'designated' : 'assignments';
  }
  const enumerator = is(token, 'BlendFactor') ? token.next?.next : is(token, /^VK_BLEND_FACTOR_/) ? token : undefined;
  return enumerator && is(beforeName(enumerator), '{', '(', ',') && is(enumerator.next, ',') ? 'positional' : undefined;
}

/** The way in which the file most often sets blend members. */
function prevailingStyle(file: SourceFile): WritingStyle | undefined {
  const counts = new Map<WritingStyle, number>();
  for (const token of ['lend', 'WriteMask', 'BLEND_FACTOR_'].flatMap((part) => [...tokensWith(file, part)])) {
    const style = styleShownBy(token);
    if (style) counts.set(style, (counts.get(style) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Which of Vulkan's two interfaces the file uses, or undefined when it shows no sign of either. */
export function spellingNear(file: SourceFile, offset: number): Spelling | undefined {
  const named = namedType(typeNamesNear(file, offset)[0]);
  if (named) return named.spelling;
  const headers = includesOf(file).map(({ name }) => name);
  const usesHpp =
    headers.some((name) => /vulkan\w*\.hpp$/.test(name)) ||
    hasWord(file, 'vk', ({ next }) => !!next?.next && scopeOf(next.next) === 'vk::' && is(next.next, /^[A-Z]/));
  if (usesHpp) return 'hpp';
  for (const token of tokensWith(file, 'Vk')) if (is(token, /^Vk[A-Z]/)) return 'c';
  return headers.some((name) => /(?:vulkan|volk)\w*\.h$/.test(name)) ? 'c' : undefined;
}

/** Vulkan-Hpp's structs take designators only when they are built without their constructors. */
function takesDesignators(file: SourceFile, host: SourceHost | undefined): boolean {
  const isDefined = (name: string): boolean => outlineOf(file).byName.has(name) || name in (host?.defines ?? {});
  return WITHOUT_CONSTRUCTORS.some(isDefined) || allowsDesignators(file, 'hpp');
}

export function styleAt(
  file: SourceFile,
  host: SourceHost | undefined,
  site: PresetSite,
  spelling: Spelling,
): WritingStyle {
  const found = prevailingStyle(file);
  if (site.form === 'member')
    return spelling === 'hpp' && (!site.access || found === 'setters') ? 'setters' : 'assignments';
  const wantsPositional = found === 'positional' && !(site.form === 'list' && site.dot);
  const list = wantsPositional || (spelling === 'hpp' && !takesDesignators(file, host)) ? 'positional' : 'designated';
  if (site.form === 'list') return site.bracket === '(' ? 'positional' : list;
  if (found === 'setters' && spelling === 'hpp') return 'setters';
  const assigns =
    found === 'assignments' || (file.language !== 'c' && found !== 'designated' && found !== 'positional');
  if (assigns && site.scope === 'block') return 'assignments';
  // Before C++20 a list has no designators, so the file must show that it may have them.
  return allowsDesignators(file, 'c') || spelling === 'hpp' ? list : 'positional';
}
