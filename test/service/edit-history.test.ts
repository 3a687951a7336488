import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits, type Edit } from '../../server/src/rewrite';
import { SourceFile } from '../../server/src/syntax';
import { EditHistory } from '../../server/src/service/edit-history';

const edit = (start: number, end: number, text: string): Edit => ({ span: { file: '/a.c', start, end }, text });

it('gives edits against the original that touch only what changed', () => {
  const history = new EditHistory(new SourceFile('/a.c', 'a = 1; b = 2;'));
  history.apply([edit(4, 5, '100')]);
  history.apply([edit(13, 14, '3'), edit(5, 6, '5')]);
  expect(history.current.text).toBe('a = 150; b = 3;');
  expect(history.edits()).toEqual([edit(4, 5, '150'), edit(11, 12, '3')]);
});

it('agrees with applying each round in turn', () => {
  const round = fc.array(fc.tuple(fc.nat(6), fc.nat(4), fc.string({ maxLength: 4 })), { maxLength: 4 });
  fc.assert(
    fc.property(fc.string({ maxLength: 30 }), fc.array(round, { maxLength: 4 }), (original, rounds) => {
      const history = new EditHistory(new SourceFile('/a.c', original));
      let text = original;
      for (const steps of rounds) {
        let end = -1;
        const edits = steps
          .map(([gap, length, inserted]) => edit((end += gap + 1), (end += length), inserted))
          .filter(({ span }) => span.end <= text.length);
        history.apply(edits);
        text = applyEdits(text, edits);
      }
      expect(history.current.text).toBe(text);
      expect(applyEdits(original, history.edits())).toBe(text);
    }),
    { seed: 7, numRuns: 500 },
  );
});
