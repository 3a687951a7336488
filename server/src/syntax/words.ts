/** Where an identifier stands in a file's code, found without parsing it. */
import { addTo, sideTable } from '../common';
import { maskComments } from './comments';
import type { SourceFile } from './source-file';

const WORD_CHARACTER = /\w/;
const IDENTIFIER = /^\w+$/;
/** Past so many words, one pass that finds all of them costs less. */
const MOST_SINGLE_SEARCHES = 200;
const OPENS_ARGUMENTS = /\s*[(<]/y;

const masks = sideTable<SourceFile, string>();
const searches = sideTable<SourceFile, { found: Map<string, readonly number[]>; isWhole: boolean }>();

function codeOf(file: SourceFile): string {
  let code = masks.get(file);
  if (code === undefined) masks.set(file, (code = maskComments(file.text)));
  return code;
}

function wholeWords(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1)) && !WORD_CHARACTER.test(text.charAt(at + word.length)))
      offsets.push(at);
  }
  return offsets;
}

function allWordsIn(code: string): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const { 0: word, index } of code.matchAll(/\w+/g)) addTo(found, word, index);
  return found;
}

/** In order, and outside comments and strings. */
export function offsetsOfWord(file: SourceFile, word: string): readonly number[] {
  let search = searches.get(file);
  if (!search) searches.set(file, (search = { found: new Map(), isWhole: false }));
  if (!search.isWhole && search.found.size >= MOST_SINGLE_SEARCHES)
    searches.set(file, (search = { found: allWordsIn(codeOf(file)), isWhole: true }));
  const known = search.found.get(word);
  if (known || (search.isWhole && IDENTIFIER.test(word))) return known ?? [];
  const offsets = (word === '' ? [] : wholeWords(file.text, word)).filter((at) => codeOf(file)[at] === word[0]);
  search.found.set(word, offsets);
  return offsets;
}

/** Those that an argument list follows, a template's too. */
export function offsetsOfCalls(file: SourceFile, name: string): number[] {
  return offsetsOfWord(file, name).filter((at) => {
    OPENS_ARGUMENTS.lastIndex = at + name.length;
    return OPENS_ARGUMENTS.test(codeOf(file));
  });
}
