import { describe, expect, it } from 'vitest';
import type { Rgba } from '../../server/src/blend';
import { colorPresentation, documentColors } from '../../server/src/features/colors';
import { ALPHA, open, pipeline } from './support';

const command = (values: string): string =>
  `void set(VkCommandBuffer commands, float t) {
    const float constants[4] = {${values}};
    vkCmdSetBlendConstants(commands, constants);
  }`;

const colorsOf = (source: string): Rgba[] => documentColors(open(source).doc).map(({ color }) => color);

/** What the picker puts in place of the first colour. */
function picked(source: string, color: Rgba): string | undefined {
  const { doc } = open(source);
  return colorPresentation(doc, documentColors(doc)[0]!.span, color)?.edit.text;
}

describe('the colour picker', () => {
  it('is on the constants of a command, and shows an HDR value as 1', () => {
    expect(colorsOf(command('0.25f, 0.5f, 4.0f, 1'))).toEqual([[0.25, 0.5, 1, 1]]);
  });

  it.each(['0.0f, 0.0f, 0.0f, t', '0.0f, 0.0f, 0.0f, 1.0f / 3', '0'])('is not on {%s}', (values) => {
    expect(colorsOf(command(values))).toEqual([]);
  });

  it('rewrites only the numbers that changed, and keeps comments and the lack of a suffix', () => {
    expect(picked(command('.333333f, /* g */ 0.5f, 4.0f, 1.f'), [1 / 3, 0.2, 1, 1])).toBe(
      '.333333f, /* g */ 0.2f, 4.0f, 1.f',
    );
    expect(picked(command('0.0, 0.0, 0.0, 0.0'), [1, 0, 0, 0.5])).toBe('1.0, 0.0, 0.0, 0.5');
  });

  it('works across four assignments in any order', () => {
    const assignments = [3, 0, 1, 2].map((channel) => `blend.blendConstants[${channel}] = 0.0f;`).join(' ');
    expect(picked(pipeline(ALPHA, assignments), [0.1, 0.2, 0.3, 0.4])).toBe(
      '0.4f; blend.blendConstants[0] = 0.1f; blend.blendConstants[1] = 0.2f; blend.blendConstants[2] = 0.3f',
    );
  });
});
