import { expect, it } from 'vitest';
import { entriesOf, modelOf, program, summarize } from '../evaluate/support';

const DATA = `const VkBool32 on = 1, off = 0; const VkColorComponentFlags rgb = 7;
const VkColorBlendEquationEXT add = {F_ONE, F_ONE}, keep = {F_ZERO, F_ONE};`;
const enable = (value: string, buffer = 'cmd'): string => `vkCmdSetColorBlendEnableEXT(${buffer}, 0, 1, &${value});`;
const equation = (name: string): string => `vkCmdSetColorBlendEquationEXT(cmd, 0, 1, &${name});`;
const MASK = 'vkCmdSetColorWriteMaskEXT(cmd, 0, 1, &rgb);';
const DRAW = 'vkCmdDraw(cmd, 3, 1, 0, 0);';

const source = (...lines: string[]): string =>
  program(lines.join('\n'), DATA, 'VkCommandBuffer cmd, VkCommandBuffer other, bool glow, uint32_t slot');
const statesOf = (...lines: string[]): string[] =>
  entriesOf(source(...lines))
    .filter(({ usedAt }) => usedAt)
    .map(summarize)
    .sort();

it('joins the commands of one path, in any order', () => {
  expect(statesOf(enable('off'), equation('add'), MASK)).toEqual(['src=ONE dst=ONE mask=7']);
  expect(statesOf(MASK, equation('add'), enable('on'), DRAW)).toEqual(['on=1 src=ONE dst=ONE mask=7']);
});

it('keeps the branches apart', () => {
  const branches = `if (glow) { ${enable('on')} ${equation('add')} } else { ${enable('off')} ${equation('keep')} }`;
  expect(statesOf(branches, MASK, DRAW)).toEqual(['dst=ONE mask=7', 'on=1 src=ONE dst=ONE mask=7']);
  expect(statesOf(equation('add'), `if (glow) ${enable('on')} else ${enable('off')}`, MASK, DRAW)).toEqual([
    'on=1 src=ONE dst=ONE mask=7 when glow',
    'src=ONE dst=ONE mask=7 when !glow',
  ]);
});

it('has a state for each draw, and none for the moments between', () => {
  expect(statesOf(MASK, enable('off'), equation('keep'), DRAW, enable('on'), equation('add'), DRAW)).toEqual([
    'dst=ONE mask=7',
    'on=1 src=ONE dst=ONE mask=7',
  ]);
});

it.each([
  ['another command buffer', enable('off', 'other')],
  ['a call out of sight that gets the buffer', `${enable('off')} prepare(cmd);`],
  ['a later command with a run-time index', `${enable('off')} vkCmdSetColorBlendEnableEXT(cmd, slot, 1, &on);`],
  ['a new recording', `${enable('off')} vkBeginCommandBuffer(cmd, 0);`],
])('does not join across %s', (_, before) => {
  expect(statesOf(before, equation('add'), MASK)).toEqual(['on=? src=ONE dst=ONE mask=7']);
});

it("joins Vulkan-Hpp's methods, and takes the constants of the path", () => {
  const body = `const float half[4] = {0, 0, 0, 0.5f}, full[4] = {1, 1, 1, 1};
    cmd.setColorBlendEnableEXT(0, on); cmd.setColorBlendEquationEXT(0, add);
    cmd.setBlendConstants(half); cmd.draw(3, 1, 0, 0); cmd.setBlendConstants(full); cmd.draw(3, 1, 0, 0);`;
  const entries = entriesOf(program(body, DATA, 'vk::CommandBuffer cmd')).filter(({ usedAt }) => usedAt);
  expect(
    entries.map(({ members, dynamicConstants }) => [members.blendEnable.value, dynamicConstants?.[3]?.value]),
  ).toEqual([
    [1, 0.5],
    [1, 1],
  ]);
});

it('says which states are drawn with', () => {
  const { commands } = modelOf(source(enable('on'), DRAW, enable('off'))).model;
  expect(commands.map(({ joined }) => joined.map(({ drawnAt }) => drawnAt !== undefined))).toEqual([[true], [false]]);
});
