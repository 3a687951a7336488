import { describe, expect, it } from 'vitest';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { applyEdits } from '../../server/src/rewrite';
import { ALPHA, open, pipeline } from './support';

/** The source with each hint between «», as an editor would draw it. */
function hinted(source: string, memberNames = false): string {
  const { doc } = open(source);
  const file = doc.file.path;
  const hints = inlayHints(doc, { file, start: 0, end: source.length }, { modeNames: !memberNames, memberNames });
  return applyEdits(
    source,
    hints.map(({ offset, label }) => ({ span: { file, start: offset, end: offset }, text: `«${label}»` })),
  );
}

/** The hints must be exactly those that `expected` shows. */
function expectHints(expected: string, memberNames = false): void {
  expect(hinted(expected.replace(/«.*?»/g, ''), memberNames)).toBe(expected);
}

const TYPE = 'VkPipelineColorBlendAttachmentState';
const [ONE, ADD] = ['VK_BLEND_FACTOR_ONE', 'VK_BLEND_OP_ADD'];

describe('the name of the mode', () => {
  it('follows the last assignment', () => expectHints(pipeline(`${ALPHA}«alpha»`)));

  it('follows an initialiser', () => {
    expectHints(pipeline(`${TYPE} target = {\n .blendEnable = VK_FALSE,\n .colorWriteMask = 15,\n};«opaque»`));
  });

  it('follows each element of a table', () => {
    expectHints(`const ${TYPE} table[] = {
      {VK_TRUE, ${ONE}, ${ONE}, ${ADD}, ${ONE}, ${ONE}, ${ADD}, 15},«additive»
      {.colorWriteMask = 15}«opaque»
    };`);
  });

  it('follows each branch', () => {
    expectHints(pipeline(`${ALPHA}«alpha»\n if (mode) {\n target.dstColorBlendFactor = ${ONE};«additive»\n }`));
  });

  it('is left out where the mode is unknown', () => {
    expectHints(pipeline(`${ALPHA}\n target.srcColorBlendFactor = factor;`));
  });

  it('keeps out of a statement that is half typed', () => {
    expectHints(`void f() {\n ${TYPE} target = {0};\n target.colorBlendOp = \n}`);
  });

  it('comes only for the range that was asked for', () => {
    const { doc } = open(pipeline(ALPHA));
    const range = { file: doc.file.path, start: 0, end: 50 };
    expect(inlayHints(doc, range, { modeNames: true, memberNames: true })).toEqual([]);
  });
});

describe('the names of members', () => {
  it('stand before positional values and constructor arguments', () => {
    expectHints(pipeline(`${TYPE} target = {«blendEnable:»VK_TRUE, «srcColorBlendFactor:»${ONE}};`), true);
    expectHints(
      'vk::PipelineColorBlendAttachmentState state(«blendEnable:»true, «srcColorBlendFactor:»vk::BlendFactor::eOne);',
      true,
    );
  });

  it('are left out where the line names the member, and for {0}', () => {
    expectHints(pipeline(`${TYPE} target = {\n VK_TRUE, // blendEnable\n «srcColorBlendFactor:»${ONE},\n};`), true);
    expectHints(pipeline(ALPHA), true);
  });
});
