/** What the tokens of a declaration's head say of it. They are read on demand, so that an outline stays cheap. */
import { sideTable } from '../../common';
import { maskComments } from '../comments';
import type { Declaration } from './declaration';
import { looksLikeMacro } from './heads';
import { Scanner } from '../scanner';
import type { SourceFile } from '../source-file';
import { identifiersOf, textsBetween } from './token-facts';

export interface Specifiers {
  isVirtual: boolean;
  isFinal: boolean;
  isNoReturn: boolean;
  /** `= default` */
  isDefaulted: boolean;
  isDeleted: boolean;
  isTemplate: boolean;
  /** Its name has template arguments, or it is `template <>`. */
  isSpecialization: boolean;
  isExplicit: boolean;
  isFriend: boolean;
  isMutable: boolean;
  /** `f() try { … } catch …`, whose handlers the outline leaves out. */
  hasHandlers: boolean;
  /** Its name follows `::`. */
  isQualified: boolean;
  /** Of a variable. */
  hasInitializer: boolean;
}

/** Of a variable, enough to get past its dimensions. */
const MOST_TOKENS_AFTER_NAME = 64;

/** Leaves out the bracketed groups at the start. */
function afterGroups(texts: string[], open: string, close: string, most: number): string[] {
  let index = 0;
  for (let groups = 0; groups < most && texts[index] === open; groups++) {
    let depth = 0;
    do depth += texts[index] === open ? 1 : texts[index] === close ? -1 : 0;
    while (++index < texts.length && depth > 0);
  }
  return texts.slice(index);
}

function readSpecifiers(declaration: Declaration): Specifiers {
  const { kind, name, start, nameStart, parametersStart, bodyStart, end } = declaration;
  const before = textsBetween(declaration, start, nameStart);
  const isType = kind === 'record' || kind === 'enum';
  const named = isType
    ? before.slice(before.lastIndexOf(name, before.includes(':') ? before.indexOf(':') : Infinity))
    : textsBetween(declaration, nameStart, parametersStart ?? end, MOST_TOKENS_AFTER_NAME);
  const after =
    parametersStart === undefined
      ? []
      : afterGroups(textsBetween(declaration, parametersStart, bodyStart ?? end), '(', ')', 1);
  const tail = after.includes(':') ? after.slice(0, after.indexOf(':')) : after;
  const words = new Set([...before, ...tail]);
  const isTemplate = before[0] === 'template';
  const assigned = tail.includes('=') ? tail[tail.indexOf('=') + 1] : undefined;
  const next = afterGroups(named.slice(1), '[', ']', Infinity)[0];
  return {
    isVirtual: words.has('virtual') || words.has('override'),
    isFinal: words.has('final'),
    isNoReturn: [...words].some((word) => /no_?return/i.test(word) && word !== name),
    isDefaulted: assigned === 'default',
    isDeleted: assigned === 'delete',
    isTemplate,
    isSpecialization: isTemplate && (before[2] === '>' || (named[0] === name && named[1] === '<')),
    isExplicit: words.has('explicit'),
    isFriend: words.has('friend'),
    isMutable: words.has('mutable'),
    hasHandlers: tail.includes('try'),
    isQualified: before.at(before.at(-1) === '~' ? -2 : -1) === '::',
    hasInitializer: kind === 'prototype' || next === '=' || next === '{' || next === '(' || looksLikeMacro(next ?? ''),
  };
}

const specifiers = sideTable<Declaration, Specifiers>();

export function specifiersOf(declaration: Declaration): Specifiers {
  let found = specifiers.get(declaration);
  if (!found) specifiers.set(declaration, (found = readSpecifiers(declaration)));
  return found;
}

/** What the parentheses of `T name(…);` start with: a literal or a list, or else the parts of a name. */
export function firstInParentheses(declaration: Declaration): 'literal' | string[] {
  const [, ...texts] = textsBetween(declaration, declaration.parametersStart ?? 0, declaration.end, 12);
  if (/^(?:true$|false$|[\d{"'-])/.test(texts[0] ?? '')) return 'literal';
  const end = texts.findIndex((text, index) => index % 2 === 1 && text !== '::');
  return texts.slice(0, end < 0 ? undefined : end).filter((text) => text !== '::');
}

const OPENS_NAMESPACE = /^[A-Z_]*(?:NAMESPACE|BEGIN)[A-Z_]*(?:\(.*\))?\s*$/m;
const namespaceMacros = new WeakMap<SourceFile, number>();

/** Whether a macro on a line of its own, above the declaration, may open a namespace that the outline lacks. */
export function followsNamespaceMacro({ file, nameStart }: Declaration): boolean {
  let opening = namespaceMacros.get(file);
  if (opening === undefined) {
    opening = /NAMESPACE|BEGIN/.test(file.text) ? maskComments(file.text).search(OPENS_NAMESPACE) : -1;
    namespaceMacros.set(file, opening);
  }
  return opening >= 0 && opening < nameStart;
}

const LAYOUT_WORDS = ['virtual', 'alignas', '_Alignas', '__attribute__', '__declspec', 'no_unique_address'];

/** Whether a record's members, as the outline has them, are all that decides where its bits lie. */
export function hasPlainLayout(record: Declaration): boolean {
  const { file, end, generatedFrom, conditions, members = [] } = record;
  const words = identifiersOf(record);
  const texts = textsBetween(record, record.nameStart, end);
  const namesIn = (holder: Declaration): string[] =>
    holder.members?.flatMap((each) => [each.name, ...namesIn(each)]) ?? [];
  const names = new Set(namesIn(record));
  const hasPadding = texts.some(
    (text, index) => text === ':' && /^\d/.test(texts[index + 1] ?? '') && !names.has(texts[index - 1] ?? ''),
  );
  const [next = ''] = textsBetween(record, end, file.text.length, 1);
  return (
    generatedFrom === undefined &&
    !hasPadding &&
    members.every((member) => member.kind !== 'variable' || member.conditions === conditions) &&
    !LAYOUT_WORDS.some((word) => words.has(word) || word === next)
  );
}

/** A struct or a union that has no name and declares none. */
export function isAnonymousMember(member: Declaration): boolean {
  const { kind, name, end, file } = member;
  return (
    kind === 'record' &&
    name.startsWith('@') &&
    !identifiersOf(member).has('typedef') &&
    textsBetween(member, end, file.text.length, 1)[0] === ';'
  );
}

/** The end of the initialiser that follows a variable's name, or that offset itself when none does. */
export function declarationEndAfter({ text }: SourceFile, offset: number): number {
  const scanner = new Scanner(text, offset);
  if (scanner.next() === 'end' || scanner.value !== '[') return offset;
  while (scanner.next() !== 'end' && (scanner.value as string) !== ';') continue;
  return scanner.position;
}

export const mayBePacked = ({ file }: Declaration): boolean => /#\s*pragma\s+pack/.test(file.text);

/** The name before the parentheses that hold an offset, if they open on the same line or the few before it. */
export function calleeAround(file: SourceFile, offset: number): string | undefined {
  const scanner = new Scanner(
    file.text,
    file.offsetAt({ line: file.positionAt(offset).line - 3, character: 0 }),
    offset,
  );
  const open: string[] = [];
  for (let previous = ''; scanner.next() !== 'end'; previous = scanner.value) {
    if (scanner.value === '(') open.push(previous);
    else if (scanner.value === ')') open.pop();
  }
  return open.at(-1);
}
