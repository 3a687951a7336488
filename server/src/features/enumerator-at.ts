import { ENUMERATORS, type BlendEnum, type EnumeratorInfo } from '../blend';
import type { Span, SourceFile } from '../syntax';
import { findHppEnumerator, hppTypeName } from '../vulkan';

const BLEND_ENUM_NAMES = Object.keys(ENUMERATORS) as BlendEnum[];
const LONGEST_NAME = 200;

/** A name in the text. `scope` is what qualifies it, such as `vk::BlendOp::`, and lies just before `span`. */
export interface Word {
  text: string;
  scope: string;
  span: Span;
}

/** The name that the cursor is in or next to. It is empty where there is none. */
export function wordAt(file: SourceFile, offset: number): Word {
  const before = file.text.slice(Math.max(0, offset - LONGEST_NAME), offset);
  const [, scope = '', head = ''] = /(?<!\w)((?:\w+::)*)(\w*)$/.exec(before) ?? [];
  const tail = /^\w*/.exec(file.text.slice(offset, offset + LONGEST_NAME))?.[0] ?? '';
  return {
    text: head + tail,
    scope,
    span: { file: file.path, start: offset - head.length, end: offset + tail.length },
  };
}

/** The Vulkan-Hpp blend enum that a scope names, itself or through an alias in this file. */
export function enumOfScope(file: SourceFile, scope: string): BlendEnum | undefined {
  const last = /(\w+)::$/.exec(scope)?.[1];
  if (!last) return undefined;
  const named = (name?: string): BlendEnum | undefined => BLEND_ENUM_NAMES.find((type) => hppTypeName(type) === name);
  const alias = new RegExp(
    `\\busing\\s+${last}\\s*=[\\s\\w:]*?(\\w+)\\s*;|\\btypedef\\s[\\w:]*?(\\w+)\\s+${last}\\s*;`,
  );
  return named(last) ?? named(alias.exec(file.text)?.slice(1).join(''));
}

export interface FoundEnumerator extends EnumeratorInfo {
  type: BlendEnum;
}

/** `expected` is the enum of the member that gets the value, which settles a bare `eOne` after `using enum`. */
export function enumeratorOf(file: SourceFile, word: Word, expected?: BlendEnum): FoundEnumerator | undefined {
  const hppEnum = /^e[A-Z]/.test(word.text) ? (enumOfScope(file, word.scope) ?? expected) : undefined;
  const name = hppEnum ? findHppEnumerator(hppEnum, word.text)?.name : word.text;
  for (const type of BLEND_ENUM_NAMES) {
    const info = ENUMERATORS[type].find((candidate) => candidate.name === name);
    if (info) return { ...info, type };
  }
  return undefined;
}
