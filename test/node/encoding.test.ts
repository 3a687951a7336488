import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, patchBytes } from '../../server/src/node/encoding';
import { ENCODINGS } from '../support/encodings';

describe.each(ENCODINGS)('$name', ({ comment, encode, isLegacy }) => {
  const text = `// ${comment}\r\n/* ${comment} */\tmask = 0xff; // ${comment}`;
  const decoded = decodeText(encode(text))!;

  it('decodes to the code that was saved, and in Unicode to the comments too', () => {
    expect(decoded).toMatch(/^\/\/ .*[^\\]\r\n\/\* .* \*\/\tmask = 0xff; \/\/ .*$/);
    expect(decoded === text).toBe(!isLegacy);
  });

  it('keeps the end of a string', () => {
    expect(decodeText(encode(`name("${comment}");\n`))).toMatch(/[^\\]"\);\n$/);
  });

  it('is patched as if the new text had been saved', () => {
    const start = decoded.indexOf('/*');
    const end = decoded.indexOf(';');
    const replacements = [
      { start: 0, end: 0, text: '\n' },
      { start, end, text: `mask = 0xf ${decoded.slice(start, decoded.indexOf('\t'))}` },
      { start: decoded.length, end: decoded.length, text: '\n' },
    ];
    expect(patchBytes(encode(text), replacements)).toEqual(
      encode(`\n${text.replace(/(\/\*.*)\tmask = 0xff/, 'mask = 0xf $1')}\n`),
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
