import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits } from '../../server/src/rewrite';
import { checkWithHost, inFrame } from './support';

/** Each gives the mask a bad value, from text that `other` may read too. */
const SHARINGS = [
  (value: string) => `attachment.colorWriteMask = ${value};`,
  (value: string) => `attachment.colorWriteMask = other = ${value};`,
  (value: string) => `other = attachment.colorWriteMask = ${value};`,
  (value: string) => `BOTH(attachment.colorWriteMask, other, ${value});`,
  (value: string) => `unsigned bits = ${value}; attachment.colorWriteMask = bits; other = bits;`,
  (value: string) => `attachment.colorWriteMask = ${value}; other = attachment.colorWriteMask;`,
  (value: string) => `setBoth(&attachment.colorWriteMask, &other, ${value});`,
  (value: string) => `attachment.colorWriteMask = (other = 3, ${value});`,
];
const ABOVE = `#define BOTH(a, b, v) a = v; b = v
static void setBoth(unsigned* a, unsigned* b, unsigned v) { *a = v; *b = v; }
`;

function read(source: string) {
  const { model, findings } = checkWithHost(source);
  const [blend] = model.pipelines[0]!.blend.items;
  const { colorWriteMask, ...members } = blend!.attachments.items[0]!.members;
  const others = [...Object.values(members), ...blend!.blendConstants].map(({ value }) => value);
  return { mask: colorWriteMask.value, others, findings };
}

it('a safe fix changes no value but its own', () => {
  let applied = 0;
  fc.assert(
    fc.property(fc.constantFrom(...SHARINGS), fc.integer({ min: 1, max: 4000 }), (write, high) => {
      const source =
        ABOVE + inFrame('unsigned other = 1;', write(String(high * 16 + 15)), 'blend.blendConstants[0] = other;');
      const before = read(source);
      const edits = before.findings.flatMap(({ fixes }) => fixes.find(({ safe }) => safe)?.edits ?? []);
      const after = read(applyEdits(source, edits));
      expect(before.others).not.toContain(undefined);
      expect(after.others, source).toEqual(before.others);
      applied += Number(after.mask !== before.mask);
    }),
    { seed: 1, numRuns: 80 },
  );
  expect(applied).toBeGreaterThan(0);
});
