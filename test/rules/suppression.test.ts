import { describe, expect, it } from 'vitest';
import { suppressionFixes } from '../../server/src/rules';
import { alarms, applied, check, checkWithHost, fixed, inFrame, only, using, verdicts } from './support';

const CODE = 'VUID-VkPipelineColorBlendAttachmentState-colorWriteMask-parameter';
const FAULT = 'attachment.colorWriteMask = 0xff;';

describe('a suppression comment', () => {
  it.each([
    ['on its own line', `${FAULT} // vkblend-ignore: ${CODE}`],
    ['alone above', `// vkblend-ignore: ${CODE}\n${FAULT}`],
    ['above more comments', `// vkblend-ignore: ${CODE}\n// The driver wants it.\n${FAULT}`],
    ['in a block comment', `/* vkblend-ignore: ${CODE} */ ${FAULT}`],
    ['in a list with a reason', `${FAULT} // vkblend-ignore: factors-ignored, ${CODE} -- the driver wants it`],
    ['for the file', `${FAULT}\n\n// vkblend-ignore-file: ${CODE}`],
  ])('silences %s', (_, statements) => {
    expect(verdicts(inFrame(statements))).toEqual([]);
    expect(verdicts(inFrame(statements).replaceAll('\n', '\r\n'))).toEqual([]);
  });

  it.each([
    ['another code', `${FAULT} // vkblend-ignore: factors-ignored`],
    ['the line after code', `int unused; // vkblend-ignore: ${CODE}\n${FAULT}`],
    ['across an empty line', `// vkblend-ignore: ${CODE}\n\n${FAULT}`],
    ['from a string', `${FAULT} puts("// vkblend-ignore: ${CODE}");`],
    ['from prose', `${FAULT} // we could write vkblend-ignore: ${CODE}`],
  ])('does not silence %s', (_, statements) => {
    expect(alarms(inFrame(statements))).toEqual(['colorWriteMask-parameter']);
  });

  it('works in the header where the finding lies', () => {
    const files = {
      '/project/a.h': `inline VkPipelineColorBlendAttachmentState make() { return {.colorWriteMask = 0xff}; } // vkblend-ignore: ${CODE}`,
    };
    expect(verdicts(`#include "a.h"\n${using('auto attachment = make();')}`, { files })).toEqual([]);
  });

  it('has an unknown code named with the nearest one, in a file with no blend state too', () => {
    const source = 'int x; // vkblend-ignore: factors-ignored, «colorWriteMask-parameter»';
    expect(only('unknown-rule', source).message).toContain(`Did you mean \`${CODE}\`?`);
    expect(fixed('unknown-rule', source)).toBe(`int x; // vkblend-ignore: factors-ignored, ${CODE}`);
  });

  it('must name a code', () => {
    expect(alarms(inFrame(`${FAULT} // vkblend-ignore`))).toEqual(['colorWriteMask-parameter', 'unknown-rule']);
  });
});

describe('the fixes that silence', () => {
  function silenced(source: string, title: RegExp): string {
    const { findings, host } = checkWithHost(source);
    return applied(
      source,
      suppressionFixes(findings[0]!, host).find((fix) => title.test(fix.title)),
    );
  }

  it("write a line with the code's indentation and line end", () => {
    const source = (text: string): string => inFrame(text).replaceAll('\n', '\r\n');
    expect(silenced(source(FAULT), /line/)).toBe(source(`// vkblend-ignore: ${CODE}\n${FAULT}`));
    expect(silenced(source(FAULT), /file$/)).toBe(`// vkblend-ignore-file: ${CODE}\r\n${source(FAULT)}`);
  });

  it('extend a comment that is there', () => {
    const source = (codes: string): string => inFrame(`${FAULT} // vkblend-ignore: ${codes} -- why`);
    expect(silenced(source('factors-ignored'), /line/)).toBe(source(`factors-ignored, ${CODE}`));
  });

  it('do not cut a macro in two', () => {
    const source = `#define WIDEN(state) \\\n    state.colorWriteMask = 0xff\n${inFrame('WIDEN(attachment);')}`;
    const result = silenced(source, /line/);
    expect(result).toContain(`\\\n    state.colorWriteMask = /* vkblend-ignore: ${CODE} */ 0xff\n`);
    expect(check(result)).toEqual([]);
  });

  it('set a severity in the configuration', () => {
    const { findings, host } = checkWithHost(inFrame(FAULT));
    expect(suppressionFixes(findings[0]!, host).flatMap(({ configure }) => configure ?? [])).toEqual([
      { path: ['rules', CODE], value: 'off' },
      { path: ['rules', CODE], value: 'warning' },
    ]);
  });
});

it('takes severities from the configuration', () => {
  expect(verdicts(inFrame(FAULT), { severities: { [CODE]: 'hint' } })).toEqual(['hint colorWriteMask-parameter']);
  expect(verdicts(inFrame(FAULT), { severities: { [CODE]: 'off' } })).toEqual([]);
});
