import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, patchBytes } from '../../server/src/workspace/encoding';
import { ENCODINGS } from '../support/encodings';

describe.each(ENCODINGS)('$name', ({ comment, encode }) => {
  const text = `// ${comment}\r\n/* ${comment} */\tmask = 0xff; // ${comment}`;

  it('decodes to the text that was saved', () => {
    expect(decodeText(encode(text))).toBe(text);
  });

  it('is patched as if the new text had been saved', () => {
    const start = text.indexOf('0xff');
    const replacements = [
      { start: 0, end: 0, text: '\n' },
      { start, end: start + 4, text: `0xf /* ${comment} */` },
      { start: text.length, end: text.length, text: '\n' },
    ];
    expect(patchBytes(encode(text), replacements)).toEqual(
      encode(`\n${text.replace('0xff', `0xf /* ${comment} */`)}\n`),
    );
  });
});

describe('odd bytes', () => {
  it('takes a curly quote inside a word for one character', () => {
    expect(decodeText(Buffer.from('// don\x92t; x', 'latin1'))?.indexOf('t; x')).toBe(7);
  });

  it('takes a file with one stray NUL for text, and an executable for binary', () => {
    const text = `${'int a;\n'.repeat(20)}\0`;
    expect(decodeText(Buffer.from(text))).toBe(text);
    expect(decodeText(Buffer.from('7f454c4602010100000000000000000003003e0001000000', 'hex'))).toBeUndefined();
    expect(decodeText(Buffer.alloc(100))).toBeUndefined();
  });

  it('refuses new text that a legacy encoding may not hold', () => {
    expect(patchBytes(Buffer.from('// é', 'latin1'), [{ start: 0, end: 0, text: '混' }])).toBeUndefined();
  });

  it('keeps every byte round an edit, whatever the bytes are', () => {
    const noise = fc.uint8Array({ min: 1, maxLength: 40 }).map((bytes) => Buffer.from(bytes));
    const framed = (before: Buffer, middle: string, after: Buffer) =>
      Buffer.concat([Buffer.from('//'), before, Buffer.from(`\n${middle}\n`), after]);
    fc.assert(
      fc.property(noise, noise, (before, after) => {
        const bytes = framed(before, 'mask = 0xff;', after);
        const start = decodeText(bytes)!.indexOf('0xff;');
        expect(patchBytes(bytes, [{ start, end: start + 4, text: '15' }])).toEqual(framed(before, 'mask = 15;', after));
      }),
      { seed: 7, numRuns: 1000 },
    );
  });
});
