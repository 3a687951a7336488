import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hover } from '../../server/src/features/hover';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { MARKDOWN, PLAIN_TEXT } from '../../server/src/features/markup';
import { ALPHA, at, open, pipeline } from './support';

const PIECES = ['`', '``', '\\', '[a](command:x)', '![a](b)', '<b>', '&lt;', '**', '_', '~~', '|', '# ', '$(zap)'];
const CONTROLS = ['\n', '\r\n', '\u001b[31m', '\u202e', '\u2028'];
const awkwardText = fc
  .array(fc.constantFrom(...PIECES, ...CONTROLS, 'https://example.com', 'www.example.com', 'a@b.c', ' ', 'word'))
  .map((pieces) => pieces.join(''));

const NOT_PRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}]/u;
const ACTIVE_MARKS = /[`*[\]<>&|~#$@]|:\/|www\.|\b_|_\b/;

/** What a Markdown reader still interprets, once it has taken the escapes and the code spans from left to right. */
const interpreted = (markdown: string): string => markdown.replace(/\\[^\w\s]|\\_|(?<!`)`[^`]+`(?!`)/g, 'x');

describe('source text stays text', () => {
  it.each(['code', 'prose'] as const)('in %s, whatever it holds', (method) => {
    const check = fc.property(awkwardText, (text) => {
      expect(interpreted(MARKDOWN[method](text))).not.toMatch(ACTIVE_MARKS);
      expect(MARKDOWN[method](text) + PLAIN_TEXT[method](text)).not.toMatch(NOT_PRINTABLE);
    });
    fc.assert(check, { seed: 7, numRuns: 2000 });
  });

  it('and is cut when it is long, between characters', () => {
    expect(PLAIN_TEXT.code('🎨'.repeat(500))).toBe(`${'🎨'.repeat(99)}…`);
  });

  const literal = '"` [run](command:x) <b> \u001b[31m"';
  const source = pipeline(`${ALPHA}
    if (matches(tag, ${literal})) target.dstColorBlendFactor = lookUp(${literal});`);

  it('in a hover that quotes a condition and a call', () => {
    const { doc, offset } = open(at(source, 'target ='));
    const text = hover(doc, offset, { images: false })?.text ?? '';
    expect(text).toContain('[run](command:x)');
    expect(interpreted(text.replace(/```text[^]*?\n```/, ''))).not.toMatch(/[`[\]<>]/);
    expect(text.replaceAll('\n', '')).not.toMatch(NOT_PRINTABLE);
  });

  it('in the tooltip of an inlay hint', () => {
    const { doc } = open(source);
    const whole = { file: doc.file.path, start: 0, end: source.length };
    const tooltips = inlayHints(doc, whole, { modeNames: true, memberNames: false }).map(({ tooltip }) => tooltip);
    expect(tooltips.join()).toContain('[run]');
    expect(tooltips.join().replaceAll('\n', '')).not.toMatch(NOT_PRINTABLE);
  });
});
