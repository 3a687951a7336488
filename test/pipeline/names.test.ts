import { expect, it } from 'vitest';
import { rowsOf } from '../../server/src/features/state-rows';
import { listStates, statesAt, statesIn } from '../../server/src/pipeline';
import { entriesOf, modelOf, program, summarize } from '../evaluate/support';

const WRAPPER = `
static void build(VkDevice device, VkRenderPass pass, VkBlendFactor dst, VkPipeline* out, const char* name) {
  State state = {1, F_ONE, dst};
  USE(&state, 1);
}`;
const maker = (name: string, body: string): string =>
  `\nvoid ${name}(VkDevice device, VkRenderPass pass) {\n${body}\n}`;
const FIRE = maker('createFire', 'build(device, pass, F_ONE, &particles, "sparks");');
const UI = maker('createUi', 'build(device, pass, F_ZERO, &ui.handle, "ui");');
const GLOBALS = 'VkPipeline particles, layers[3]; struct { VkPipeline handle; } ui;';

const namesOf = (text: string): string[] => entriesOf(text).map(({ name }) => name);

it('names a state by its outermost function and the variable that receives the pipeline', () => {
  expect(namesOf(GLOBALS + WRAPPER + FIRE + UI)).toEqual(['createFire · particles', 'createUi · ui']);
});

it('keeps a name when a function is pasted above', () => {
  const [alone] = entriesOf(GLOBALS + WRAPPER + FIRE);
  const same = entriesOf(GLOBALS + WRAPPER + UI + FIRE).find(({ name }) => name === alone?.name);
  expect(same && summarize(same)).toBe('on=1 src=ONE dst=ONE');
  expect(same?.isNumbered).toBe(false);
});

it('takes the variable that a result is assigned to, and else a string that is passed', () => {
  const returning = `VkPipeline make(VkDevice device, VkRenderPass pass, bool on, const char* name) {
    VkPipeline made; VkPipeline* out = &made; State state = {on}; USE(&state, 1);
    return made; }`;
  const body =
    'auto glow = make(device, pass, true, "a");\nall.fog = make(device, pass, true, "b");\nkeep(make(device, pass, true, "sky"));';
  expect(namesOf(returning + maker('setUp', body))).toEqual(['setUp · glow', 'setUp · all.fog', 'setUp · sky']);
});

it('adds the attachment and the condition', () => {
  const text = program('State two[2] = {}; if (glow) two[1].blendEnable = 1; USE(two, 2);', '', 'bool glow');
  expect(namesOf(text).sort()).toEqual([
    'create · two[0]',
    'create · two[1] · attachment 1 · when !glow',
    'create · two[1] · attachment 1 · when glow',
  ]);
});

it('tells overloads apart by their parameters, and numbers only true twins', () => {
  const use = 'State state = {};\nUSE(&state, 1);';
  const overloads = entriesOf(program(use, '', 'int a') + program(use, '', 'float b'));
  expect(new Set(overloads.map(({ name }) => name)).size).toBe(2);
  expect(overloads.map(({ isNumbered }) => isNumbered)).toEqual([false, false]);
  const twins = entriesOf(program(`${use}\nUSE(&state, 1);`));
  expect(twins.map(({ name, isNumbered }) => [name, isNumbered])).toEqual([
    ['create · state', true],
    ['create · state · #2', true],
  ]);
});

it('has one state for the pipelines that a loop makes alike, and a row for each', () => {
  const loop = maker('createLayers', 'for (int i = 0; i < 3; i++) build(device, pass, F_ONE, &layers[i], "layer");');
  const { model } = modelOf(GLOBALS + WRAPPER + loop);
  expect(listStates(model).map(({ name }) => name)).toEqual(['createLayers · layers[…]']);
  expect(rowsOf(model).map(({ name, id }) => [name, id])).toEqual(
    [0, 1, 2].map((index) => [`createLayers · layers[${index}]`, 'createLayers · layers[…]']),
  );
});

it('finds a state from the call of its wrapper, and all from the create call', () => {
  const { model, file } = modelOf(GLOBALS + WRAPPER + FIRE + UI);
  const at = (text: string): string[] => statesAt(model, file.text.indexOf(text)).map(({ name }) => name);
  expect(at('build(device, pass, F_ZERO'.replace('F_', 'VK_BLEND_FACTOR_'))).toEqual(['createUi · ui']);
  expect(at('vkCreateGraphicsPipelines')).toHaveLength(2);
  expect(listStates(model).map(({ callers }) => callers.map(({ start, end }) => file.text.slice(start, end)))).toEqual([
    ['build'],
    ['build'],
  ]);
});

it('finds a state from the call of a helper that fills it, and not from a line between', () => {
  const helper = 'void additive(State& state) { state.blendEnable = 1; }';
  const { model, file } = modelOf(
    program('State state = {};\nadditive(state);\nint unrelated;\nUSE(&state, 1);', helper),
  );
  const on = (text: string): number => {
    const start = file.text.indexOf(text);
    return statesIn(model, { file: file.path, start, end: start + text.length }).length;
  };
  expect([on('additive(state);'), on('int unrelated;')]).toEqual([1, 0]);
});
