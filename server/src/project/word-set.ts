/** The identifiers of a file, as hashes: enough to tell which files are worth reading for a name. */
import { stretchBetween, wholeWords } from '../syntax';

/** An open-addressed table, in which 0 is a free place. Two words in four thousand million pass for each other. */
export type WordSet = Int32Array;

const [OTHER, DIGIT, LETTER] = [0, 1, 2];
const CLASSES = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /\d/.test(character) ? DIGIT : /\w/.test(character) ? LETTER : OTHER;
});

const FNV_PRIME = 0x01000193;
const FNV_BASIS = 0x811c9dc5 | 0;
const encoder = new TextEncoder();

export function hashOfWord(word: string): number {
  let hash = FNV_BASIS;
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), FNV_PRIME);
  return hash || 1;
}

/** Where the hash is, or else where it would go. The table's length is a power of two. */
function placeOf(table: WordSet, hash: number): number {
  const mask = table.length - 1;
  let place = (hash ^ (hash >>> 15)) & mask;
  while (table[place] !== 0 && table[place] !== hash) place = (place + 1) & mask;
  return place;
}

export const hasWord = (words: WordSet, hash: number): boolean => words[placeOf(words, hash)] !== 0;

const isCrowded = (count: number, places: number): boolean => count * 5 > places * 4;

/** A table of that many places. */
function tableOf(hashes: ArrayLike<number>, places: number): WordSet {
  const table = new Int32Array(places);
  for (let at = 0; at < hashes.length; at++) {
    const hash = hashes[at] as number;
    if (hash !== 0) table[placeOf(table, hash)] = hash;
  }
  return table;
}

/** Source code has a new word about once in so many bytes, and a very long file is mostly a table of numbers. */
const BYTES_FOR_A_PLACE = 48;
const LARGEST_FIRST_TABLE = 4096;

export function wordsIn(source: Uint8Array | string): WordSet {
  const bytes = typeof source === 'string' ? encoder.encode(source) : source;
  const { length } = bytes;
  const expected = Math.min(LARGEST_FIRST_TABLE, Math.max(16, length / BYTES_FOR_A_PLACE));
  let table: WordSet = new Int32Array(2 ** Math.ceil(Math.log2(expected)));
  let count = 0;
  for (let at = 0; at < length; at++) {
    const first = CLASSES[bytes[at] as number];
    if (first === OTHER) continue;
    let hash = FNV_BASIS;
    for (; at < length && CLASSES[bytes[at] as number] !== OTHER; at++) {
      hash = Math.imul(hash ^ (bytes[at] as number), FNV_PRIME);
    }
    if (first === DIGIT) continue;
    const place = placeOf(table, (hash ||= 1));
    if (table[place] !== 0) continue;
    table[place] = hash;
    if (isCrowded(++count, table.length)) table = tableOf(table, table.length * 2);
  }
  return table;
}

/** Each word that an edit takes away is searched for in the rest, so after a longer edit a new scan costs less. */
const LONGEST_FOLLOWED_EDIT = 200;

/** The words that a stretch of text has, or touches. */
function wordsAround(text: string, start: number, end: number): string[] {
  const isInWord = (at: number): boolean => (CLASSES[text.charCodeAt(at)] ?? OTHER) !== OTHER;
  while (isInWord(start - 1)) start--;
  while (isInWord(end)) end++;
  return text.slice(start, end).match(/\b[A-Za-z_]\w*/g) ?? [];
}

/** As `wordsIn(after)`, given those of `before`. */
export function wordsAfterEdit(words: WordSet, before: string, after: string): WordSet {
  const { start, oldEnd, newEnd } = stretchBetween(before, after);
  if (Math.max(oldEnd, newEnd) - start > LONGEST_FOLLOWED_EDIT) return wordsIn(after);
  const added = wordsAround(after, start, newEnd);
  const isGone = (word: string): boolean => !added.includes(word) && wholeWords(after, word, 0).length === 0;
  const gone = wordsAround(before, start, oldEnd).filter(isGone).map(hashOfWord);
  const fresh = added.map(hashOfWord).filter((hash) => !hasWord(words, hash));
  if (gone.length + fresh.length === 0) return words;
  const hashes = [...words.filter((hash) => hash !== 0 && !gone.includes(hash)), ...fresh];
  let places = words.length;
  while (isCrowded(hashes.length, places)) places *= 2;
  return tableOf(hashes, places);
}
