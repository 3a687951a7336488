/** Where an identifier stands in a file's code, found without parsing it. */
import { addTo, sideTable } from '../common';
import { carriedOffsets, offsetsFoundBy, type TextSearch } from './edits/carried';
import { maskComments } from './comments';
import type { SourceFile } from './source-file';

const WORD_CHARACTER = /\w/;
const IDENTIFIER = /^\w+$/;
/** Past so many words, one pass that finds all of them costs less. */
const MOST_SINGLE_SEARCHES = 200;
const OPENS_ARGUMENTS = /\s*[(<]/y;

const masks = sideTable<SourceFile, string>();
const wordsByFile = sideTable<
  SourceFile,
  { found: Map<string, readonly number[]>; searches: number; isWhole: boolean }
>();

function codeOf(file: SourceFile): string {
  let code = masks.get(file);
  if (code === undefined) masks.set(file, (code = maskComments(file.text)));
  return code;
}

export function wholeWords(text: string, word: string, from: number): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1)) && !WORD_CHARACTER.test(text.charAt(at + word.length)))
      offsets.push(at);
  }
  return offsets;
}

const searchFor = (word: string): TextSearch => ({
  key: word,
  influence: word.length + 1,
  offsetsBetween: (text, from, to) => wholeWords(text.slice(0, to), word, from),
});

function allWordsIn(code: string): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const { 0: word, index } of code.matchAll(/\w+/g)) addTo(found, word, index);
  return found;
}

/** In order, and outside comments and strings. */
export function offsetsOfWord(file: SourceFile, word: string): readonly number[] {
  let words = wordsByFile.get(file);
  if (!words) wordsByFile.set(file, (words = { found: new Map(), searches: 0, isWhole: false }));
  const known = words.found.get(word);
  if (known || word === '' || (words.isWhole && IDENTIFIER.test(word))) return known ?? [];
  const search = searchFor(word);
  const carried = carriedOffsets(file, search);
  if (!carried && !words.isWhole && ++words.searches > MOST_SINGLE_SEARCHES) {
    wordsByFile.set(file, { ...words, found: allWordsIn(codeOf(file)), isWhole: true });
    return offsetsOfWord(file, word);
  }
  const offsets = (carried ?? offsetsFoundBy(file, search)).filter((at) => codeOf(file)[at] === word[0]);
  words.found.set(word, offsets);
  return offsets;
}

/** Those that an argument list follows, a template's too. */
export function offsetsOfCalls(file: SourceFile, name: string): number[] {
  return offsetsOfWord(file, name).filter((at) => {
    OPENS_ARGUMENTS.lastIndex = at + name.length;
    return OPENS_ARGUMENTS.test(codeOf(file));
  });
}
