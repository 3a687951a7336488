import { expect, it } from 'vitest';
import { pipelineSource, Project, type Files } from '../support/project';
import { vkblend } from './vkblend';

const ALPHA = { 'a.c': pipelineSource() };

const statesOf = (files: Files, ...flags: string[]) =>
  JSON.parse(vkblend(new Project(files).root, ['show', '--format=json', ...flags]).stdout).states;

const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 2));

it('gives the members and the result as JSON', () => {
  expect(statesOf(ALPHA, '--src=1,0,0,0.25', '--dst', '0,0,1,1')).toMatchObject([
    {
      file: 'a.c',
      line: 3,
      usedAt: { file: 'a.c', line: 18 },
      members: {
        blendEnable: true,
        srcColorBlendFactor: 'VK_BLEND_FACTOR_SRC_ALPHA',
        colorBlendOp: 'VK_BLEND_OP_ADD',
        colorWriteMask: 15,
        logicOpEnable: false,
        blendConstants: [0, 0, 0, 0],
      },
      dynamic: [],
      mode: 'alpha',
      result: near(0.25, 0, 0.75, 1),
    },
  ]);
});

it('takes a negative colour for a float format', () => {
  const flags = ['--src', '-2,0,0,1', '--attachment-format=VK_FORMAT_R32G32B32A32_SFLOAT'];
  expect(statesOf(ALPHA, ...flags)).toMatchObject([{ formatAssumed: false, result: [-2, 0, 0, 1] }]);
});

it("takes the configuration's colours and format, and decodes a screen colour for sRGB", () => {
  const preview = { src: '#808080ff', format: 'VK_FORMAT_B8G8R8A8_SRGB' };
  expect(statesOf({ ...ALPHA, '.vkblend.json': JSON.stringify({ preview }) })).toMatchObject([
    { format: preview.format, formatAssumed: true, result: near(0.216, 0.216, 0.216, 1) },
  ]);
});

it('gives null for what the code does not say', () => {
  expect(statesOf({ 'a.c': pipelineSource('target.srcColorBlendFactor = chosen();') })).toMatchObject([
    { members: { srcColorBlendFactor: null }, result: null },
  ]);
});

it('prints the mode, the equations and the colours', () => {
  expect(vkblend(new Project(ALPHA).root, ['show', '--src=#ff000080', '--dst=#0000ff']).stdout).toBe(
    `Sample colours
  src    #ff000080  (1, 0, 0, 0.502)
  dst    #0000ffff  (0, 0, 1, 1)

a.c:18: create · target (alpha)
  state  a.c:3 target
  format R8G8B8A8_UNORM  assumed
  rgb    = src.rgb × src.a + dst.rgb × (1 − src.a)
  alpha  = src.a + dst.a × (1 − src.a)
  result #80007fff  (0.502, 0, 0.498, 1)

Found 1 blend state.
`,
  );
});

it('gives an opaque state one line, and the sample colours once', () => {
  const files = { 'a.c': pipelineSource('target.blendEnable = 0;'), 'b.c': pipelineSource(), 'c.c': pipelineSource() };
  const { stdout } = vkblend(new Project(files).root, ['show']);
  expect(stdout).toMatch(/^a\.c:18: create · target \(opaque\)\n\n/);
  expect(stdout.match(/^ {2}src /gm)).toHaveLength(1);
});

it('shows the states of one line', () => {
  const files = { 'a.c': pipelineSource() + pipelineSource('target.blendEnable = 0;').replace('create', 'other') };
  const namesOn = (line: number) => statesOf(files, `a.c:${line}`).map(({ name }: { name: string }) => name);
  // Declared, written, passed on twice, and created.
  for (const line of [3, 6, 13, 16, 18]) expect(namesOn(line)).toEqual(['create · target']);
  expect(namesOn(37)).toEqual(['other · target']);
  expect(namesOn(1)).toEqual([]);
  expect(vkblend(new Project(files).root, ['show', 'a.c:99'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.c has no line 99'),
  });
});

it('draws true-colour swatches, unless NO_COLOR is set', () => {
  const shown = (env: NodeJS.ProcessEnv) =>
    vkblend(new Project(ALPHA).root, ['show', '--src=#ff000080', '--dst=#0000ff'], env).stdout;
  expect(shown({ FORCE_COLOR: '1' })).toContain('\x1b[48;2;128;0;127m');
  expect(shown({ FORCE_COLOR: '1', NO_COLOR: '1' })).not.toContain('\x1b');
});

it('names the mode of each state in the examples', () => {
  const { states } = JSON.parse(vkblend('examples', ['show', '--format=json']).stdout);
  const modesIn = (name: string) =>
    states.flatMap(({ file, mode }: { file: string; mode: string }) => (file === name ? mode : [])).sort();
  expect(modesIn('sprites.c')).toEqual(['alpha']);
  expect(modesIn('materials.cpp')).toEqual(['additive', 'multiply', 'opaque', 'premultiplied alpha']);
  expect(modesIn('transparency.cpp')).toEqual(['additive', 'inverse multiply']);
  expect(modesIn('paint_layers.cpp')).toEqual(['advanced overlay']);
  expect(modesIn('cross_fade.c')).toEqual(['constant alpha, if enabled']);
});
