import { ENUMERATORS, type BlendEnum, type EnumeratorInfo } from '../blend';
import type { SourceFile } from '../syntax';
import { is, statementAround, tokensWith, type CodeToken, type WrittenName } from '../syntax/cursor';
import { findHppEnumerator, hppTypeName } from '../vulkan';

const BLEND_ENUM_NAMES = Object.keys(ENUMERATORS) as BlendEnum[];

/** The last name of the type that `using name = …;` or `typedef … name;` declares. */
function aliasedBy(name: CodeToken): string | undefined {
  const { first, semicolon } = statementAround(name);
  if (is(first, 'using') && first.next === name) return semicolon?.previous?.text;
  return is(first, 'typedef') && name.next === semicolon ? name.previous?.text : undefined;
}

/** The Vulkan-Hpp blend enum that a scope names, itself or through an alias in this file. */
export function enumOfScope(file: SourceFile, scope: string): BlendEnum | undefined {
  const last = scope.split('::').at(-2);
  if (!last) return undefined;
  const named = (name?: string): BlendEnum | undefined => BLEND_ENUM_NAMES.find((type) => hppTypeName(type) === name);
  if (named(last) || last === 'vk') return named(last);
  return [...tokensWith(file, last)].flatMap((token) => (is(token, last) && named(aliasedBy(token))) || [])[0];
}

export interface FoundEnumerator extends EnumeratorInfo {
  type: BlendEnum;
}

/** `expected` is the enum of the member that gets the value, which settles a bare `eOne` after `using enum`. */
export function enumeratorOf(file: SourceFile, word: WrittenName, expected?: BlendEnum): FoundEnumerator | undefined {
  const hppEnum = /^e[A-Z]/.test(word.text) ? (enumOfScope(file, word.scope) ?? expected) : undefined;
  const name = hppEnum ? findHppEnumerator(hppEnum, word.text)?.name : word.text;
  for (const type of BLEND_ENUM_NAMES) {
    const info = ENUMERATORS[type].find((candidate) => candidate.name === name);
    if (info) return { ...info, type };
  }
  return undefined;
}
