import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { hover, type HoverOptions } from '../../server/src/features/hover';
import { ALPHA, at, open, pipeline, type Options } from './support';

const AS_TEXT: HoverOptions = { images: false, markdown: false };

function hoverOn(source: string, needle: string, options: Options = {}, style = AS_TEXT): string | undefined {
  const { doc, offset } = open(at(source, needle), options);
  return hover(doc, offset, style)?.text;
}

const withAlpha = (statements: string, later?: string): string => pipeline(`${ALPHA}\n${statements}`, later);

describe('the hover on a state', () => {
  it('gives the mode, the colours, the equations and their numbers', () => {
    const preview = { src: '1,0,0,0.2', dst: '0,0,1,1' };
    expect(hoverOn(pipeline(ALPHA), 'target =', { preview })).toBe(
      [
        'Alpha blending · R8G8B8A8_UNORM assumed · expects straight alpha',
        '',
        'src = (1, 0, 0, 0.2)',
        'dst = (0, 0, 1, 1)',
        'out = (0.2, 0, 0.8, 1), #3300cc, or #0a00cc if src is premultiplied',
        '',
        'rgb = src.rgb × src.a + dst.rgb × (1 − src.a)',
        '    = (1, 0, 0) × 0.2 + (0, 0, 1) × 0.8 → (0.2, 0, 0.8)',
        'a   = src.a + dst.a × (1 − src.a) = 0.2 + 1 × 0.8 → 1',
        '',
        'create · made',
      ].join('\n'),
    );
  });

  it.each(['target =', '{0}', 'blendEnable', 'VK_TRUE', 'colorWriteMask', '0xf'])('shows on %s', (needle) => {
    expect(hoverOn(pipeline(ALPHA), needle)).toMatch(/^Alpha blending/);
  });

  it.each(['create', 'device', 'made;'])('keeps away from %s', (needle) => {
    expect(hoverOn(pipeline(ALPHA), needle)).toBeUndefined();
  });

  it('draws the colour that it states', () => {
    const preview = { src: '1,0,0,0.2', dst: '0,0,1,1' };
    const text = hoverOn(pipeline(ALPHA), 'target =', { preview }, { images: true }) ?? '';
    const pictures = [...text.matchAll(/!\[([\w #]+)\]\(data:image\/png;base64,([^)]+)\)/g)];
    expect(pictures.map(([, name]) => name)).toEqual([
      'Source',
      'Destination',
      'Result #3300cc',
      'If premultiplied #0a00cc',
      'Result alpha 1',
    ]);
    const { width, height, data } = PNG.sync.read(Buffer.from(pictures[2]![2]!, 'base64'));
    const middle = 4 * (Math.floor(height * 0.4) * width + width / 2);
    expect([...data.subarray(middle, middle + 3)]).toEqual([0x33, 0x00, 0xcc]);
  });

  it('uses the format in the code, and else the configured one', () => {
    const rendering = `VkFormat format = VK_FORMAT_R16G16B16A16_SFLOAT;
      VkPipelineRenderingCreateInfo rendering = {VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, NULL, 0, 1, &format};
      info.pNext = &rendering;
      info.renderPass = VK_NULL_HANDLE;`;
    const preview = { format: 'VK_FORMAT_B8G8R8A8_SRGB' };
    expect(hoverOn(pipeline(ALPHA, rendering), 'target =', { preview })).toMatch(/· R16G16B16A16_SFLOAT · /);
    expect(hoverOn(pipeline(ALPHA), 'target =', { preview })).toMatch(/· B8G8R8A8_SRGB assumed · /);
  });

  it('premultiplies the sample for a mode that expects it, and says so', () => {
    const source = withAlpha('target.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;');
    const text = hoverOn(source, 'target =', { preview: { src: '1,0,0,0.2' } });
    expect(text).toContain('src = (0.2, 0, 0, 0.2), premultiplied');
  });

  it('says what is unknown and why, and gives no colour', () => {
    const text = hoverOn(withAlpha('target.srcColorBlendFactor = factor;'), 'target =');
    expect(text).toMatch(/^Blend mode not known/);
    expect(text).toContain('rgb = src.rgb × ? + dst.rgb × (1 − src.a)');
    expect(text).toMatch(/Unknown: srcColorBlendFactor.*factor/);
    expect(text).not.toContain('out =');
  });

  it('shows no equation when the operations are unknown', () => {
    const text = hoverOn(withAlpha('target.colorBlendOp = target.alphaBlendOp = (VkBlendOp)mode;'), 'target =');
    expect(text).toMatch(/^Blend mode not known.*\n\ncreate · made\n+Unknown: colorBlendOp and alphaBlendOp\./);
  });

  it('calls the result of an invalid value undefined', () => {
    const text = hoverOn(withAlpha('target.srcColorBlendFactor = 770;'), 'target =');
    expect(text).toContain('The result is undefined: srcColorBlendFactor is 770, which is not a VkBlendFactor.');
  });

  it('does not show a value that dynamic state replaces', () => {
    const dynamic = `VkDynamicState states[] = {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT};
      VkPipelineDynamicStateCreateInfo dynamic = {VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, NULL, 0, 1, states};
      info.pDynamicState = &dynamic;`;
    const text = hoverOn(pipeline(ALPHA, dynamic), 'target =');
    expect(text).toMatch(/^Dynamic blend equation/);
    expect(text).toContain('Dynamic state: commands set the equation at draw time.');
  });

  it('names what the state requires of a device', () => {
    const source = withAlpha('target.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA;');
    expect(hoverOn(source, 'target =')).toContain('Requires dualSrcBlend.');
    expect(hoverOn(source, 'target =')).toContain('src1 = ');
  });

  it('lists the variants, and works through the one under the cursor', () => {
    const source = withAlpha('if (mode == 1) target.dstColorBlendFactor = VK_BLEND_FACTOR_ONE /* here */;');
    const text = hoverOn(source, 'VK_BLEND_FACTOR_ONE /*');
    expect(text).toMatch(/^Additive blending when mode == 1/);
    expect(text).toMatch(/\n• Alpha when .*mode/);
  });

  it('lists the variants in the order of the source', () => {
    const cases = [1, 7, 0].map((factor, i) => `case ${i}: target.dstColorBlendFactor = ${factor}; break;`);
    const text = hoverOn(withAlpha(`switch (mode) { ${cases.join('\n').replace('case 2', 'default')} }`), 'target =');
    expect(text).toMatch(/^Additive blending when mode == 0[^]*• Alpha when mode == 1.*\n• Custom when/);
  });

  it('stays short enough for VS Code, however many variants there are', () => {
    const cases = Array.from({ length: 15 }, (_, i) => `case ${i}: target.dstColorBlendFactor = ${i}; break;`);
    const text = hoverOn(withAlpha(`switch (mode) { ${cases.join('\n')} }`), 'target =', {}, { images: true }) ?? '';
    expect(text).toMatch(/…and \d+ more variants\./);
    expect(text.length).toBeLessThan(100_000);
  });
});

describe('the hover on an enumerator', () => {
  it('adds its meaning to the state', () => {
    expect(hoverOn(pipeline(ALPHA), 'VK_BLEND_FACTOR_SRC_ALPHA')).toMatch(
      /^Alpha blending.*\nVK_BLEND_FACTOR_SRC_ALPHA is src\.a\. Weights by the opacity/,
    );
  });

  it('explains one that is in no state, in C and in Vulkan-Hpp', () => {
    expect(hoverOn('int f = VK_BLEND_FACTOR_DST_COLOR;', 'VK_')).toMatch(/^VK_BLEND_FACTOR_DST_COLOR is dst\.rgb\./);
    expect(hoverOn('auto f = vk::BlendFactor::eDstColor;', 'eDst')).toMatch(/^eDstColor is dst\.rgb\./);
    expect(hoverOn('using BF = vk::BlendFactor; auto f = BF::eZero;', 'eZero')).toMatch(/^eZero is 0\./);
  });

  it('works through an operation that needs no factors', () => {
    expect(hoverOn('int op = VK_BLEND_OP_MULTIPLY_EXT;', 'VK_')).toMatch(/^Multiply \(advanced\)[^]*f = s × d/);
  });

  it.each([
    ['// VK_BLEND_FACTOR_ONE', 'VK_'],
    ['const char* name = "VK_BLEND_FACTOR_ONE";', 'VK_'],
    ['auto swizzle = vk::ComponentSwizzle::eOne;', 'eOne'],
  ])('says nothing in %s', (source, needle) => expect(hoverOn(source, needle)).toBeUndefined());
});
