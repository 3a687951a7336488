import type { Need, Support } from './types';

const code = (name: string): string => `\`${name}\``;

/** "a", "a and b", "a, b and c". */
export function listWords(words: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** What follows "requires". Vulkan's names are in backticks. */
export function describeNeed(need: Need): string {
  if ('anyOf' in need) return listWords(need.anyOf.map(code), 'or');
  if ('limit' in need) return `${code(need.limit)} of at least ${need.atLeast}`;
  return `blending on ${code(need.blendFormat)}`;
}

const MET = {
  specification: 'every device has it',
  configuration: 'the configuration says that the device has it',
  guard: 'the code tests for it',
  profile: 'the profile guarantees it',
  code: 'the code enables it',
};

/** A clause in plain text: "VP_KHR_roadmap_2022 does not guarantee it". */
export function describeSupport(support: Support): string {
  if (support.status === 'unknown') return 'nothing says whether the device has it';
  if (support.status === 'met') return MET[support.source];
  switch (support.source) {
    case 'specification':
      return 'no device has it';
    case 'configuration':
      return '.vkblend.json says that the device lacks it';
    case 'profile':
      return `${listWords(support.profiles)} ${support.profiles.length > 1 ? 'do' : 'does'} not guarantee it`;
    case 'code':
      return 'no device creation in the workspace enables it';
  }
}
