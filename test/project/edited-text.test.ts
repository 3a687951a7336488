import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FileStore } from '../../server/src/project';
import { wordsIn } from '../../server/src/project/word-set';
import { AnchoredPattern, offsetsOfWord, SourceFile } from '../../server/src/syntax';
import { memoryFiles } from '../support/memory-files';

const PATH = '/a.c';
const PATTERN = new AnchoredPattern(/\bblend\w*\s*\(/, ['blend']);
const piece = fc.constantFrom(
  'blend',
  'mask',
  '_',
  '1',
  ' ',
  '(',
  ';',
  '\n',
  '/*',
  '*/',
  '//',
  '"',
  'é',
  ' '.repeat(70),
);
const textOf = (most: number) => fc.array(piece, { maxLength: most, size: 'max' }).map((pieces) => pieces.join(''));
const edit = fc.record({ at: fc.nat(), removed: fc.nat(8), added: textOf(3), isSearched: fc.boolean() });

const searchesIn = (file: SourceFile) => [
  PATTERN.offsetsIn(file),
  offsetsOfWord(file, 'mask'),
  offsetsOfWord(file, 'blend'),
];
const hashesIn = (words: Int32Array) => [...words].filter(Boolean).sort();

it('finds in an edited text what it finds in a new one, also when versions between were never searched', () => {
  fc.assert(
    fc.property(textOf(200), fc.array(edit, { minLength: 1, maxLength: 8 }), (first, edits) => {
      const store = new FileStore(memoryFiles({}));
      let text = first;
      for (const { at, removed, added, isSearched } of [{ at: 0, removed: 0, added: '', isSearched: true }, ...edits]) {
        const start = at % (text.length + 1);
        text = text.slice(0, start) + added + text.slice(start + removed);
        store.setBuffer(PATH, text);
        if (!isSearched) continue;
        expect(searchesIn(store.buffer(PATH)!)).toEqual(searchesIn(new SourceFile(PATH, text)));
        expect(hashesIn(store.wordsOf(PATH))).toEqual(hashesIn(wordsIn(text)));
      }
    }),
    { seed: 17, numRuns: 1000 },
  );
});
