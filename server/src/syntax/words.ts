/** Where an identifier stands in a file's code, found without parsing it. */
import { sideTable } from '../common';
import { maskComments } from './comments';
import type { SourceFile } from './source-file';

const WORD_CHARACTER = /\w/;
const OPENS_ARGUMENTS = /\s*[(<]/y;

const masks = sideTable<SourceFile, string>();
const searches = sideTable<SourceFile, Map<string, readonly number[]>>();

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

/** In order, and outside comments and strings. */
export function offsetsOfWord(file: SourceFile, word: string): readonly number[] {
  let known = searches.get(file);
  if (!known) searches.set(file, (known = new Map()));
  let offsets = known.get(word);
  if (!offsets) {
    offsets = (word === '' ? [] : wholeWords(file.text, word)).filter((at) => codeOf(file)[at] === word[0]);
    known.set(word, offsets);
  }
  return offsets;
}

/** Those that an argument list follows, a template's too. */
export function offsetsOfCalls(file: SourceFile, name: string): number[] {
  return offsetsOfWord(file, name).filter((at) => {
    OPENS_ARGUMENTS.lastIndex = at + name.length;
    return OPENS_ARGUMENTS.test(codeOf(file));
  });
}
