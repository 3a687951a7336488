import { describe, expect, it } from 'vitest';
import { entriesOf, modelOf, program, summarize, used } from './support';

const SRC = 's.srcColorBlendFactor';
const variants = (body: string, before = '', options = {}) =>
  used(program(`State s{};\n${body}\nUSE(&s, 1);`, before, 'bool a, bool b, int mode, uint32_t n'), options).sort();

describe('branches', () => {
  it.each<[string, string, string[]]>([
    ['if', `if (a) ${SRC} = F_ONE;`, ['src=ONE when a', 'zero when !a']],
    ['?:', `${SRC} = mode == 2 ? F_ONE : F_ZERO;`, ['src=ONE when mode == 2', 'zero when mode != 2']],
    ['&&', `if (a && b) ${SRC} = F_ONE;`, ['src=ONE when a && b', 'zero when !(a && b)']],
    [
      'one condition twice',
      `if (a) ${SRC} = F_ONE; if (!a) ${SRC} = F_SRC_COLOR;`,
      ['src=ONE when a', 'src=SRC_COLOR when !a'],
    ],
    [
      'a condition in a variable',
      `bool on = mode > 1; if (on) ${SRC} = F_ONE;`,
      ['src=ONE when mode > 1', 'zero when !(mode > 1)'],
    ],
    [
      'a switch that a branch tests',
      `s.blendEnable = a; if (a) ${SRC} = F_ONE;`,
      ['on=1 src=ONE when a', 'zero when !a'],
    ],
    ['a switch that nothing tests', 's.blendEnable = a;', ['on=?']],
    ['an early return', `if (a) return; if (a) ${SRC} = F_ONE;`, ['zero']],
    ['a throw', `if (a) { ${SRC} = F_ONE; throw 1; }`, ['zero']],
    ['assert(0)', `if (a) { ${SRC} = F_ONE; assert(0 && "no"); }`, ['zero']],
    ['an unreachable arm', `if (a) { ${SRC} = F_ONE; MY_UNREACHABLE(); }`, ['zero']],
    ['a question with that word in it', 'if (isUnreachable(host)) warn();', ['zero']],
    ['goto', `if (a) goto done; ${SRC} = F_ONE; done:;`, ['src=ONE when !a', 'zero when a']],
    ['a constant', `const bool on = false; if (on) ${SRC} = F_ONE;`, ['zero']],
    ['branches that do not matter', 'int x = 0; if (a) x = 1; if (b) x = 2;', ['zero']],
    [
      'exclusive tests of constants out of sight',
      `if (mode == Mode::A) ${SRC} = F_ONE; if (mode == Mode::B) s.blendEnable = 1;`,
      ['on=1 when mode == Mode::B', 'src=ONE when mode == Mode::A', 'zero when mode != Mode::A && mode != Mode::B'],
    ],
    [
      'a switch with fall-through',
      `switch (mode) { case 1: s.blendEnable = 1; case 2: ${SRC} = F_ONE; break; default: return; }`,
      ['on=1 src=ONE when mode == 1', 'src=ONE when mode == 2'],
    ],
    ['#if', `#ifdef GLOW\n${SRC} = F_ONE;\n#endif`, ['src=ONE when defined(GLOW)', 'zero when !defined(GLOW)']],
    ['#if 0', `#if 0\n${SRC} = F_ONE;\n#endif`, ['zero']],
    [
      '#if in an initialiser',
      's = {\n#if A\n.blendEnable = 1,\n#else\n.srcColorBlendFactor = F_ONE,\n#endif\n};',
      ['on=1 when A', 'src=ONE when !A'],
    ],
  ])('%s', (_, body, expected) => {
    expect(variants(body)).toEqual(expected);
  });

  it('takes #if from the file and from the configuration', () => {
    const body = `#if LEVEL > 1\n${SRC} = F_ONE;\n#endif`;
    expect(variants(body, '#define LEVEL 2')).toEqual(['src=ONE']);
    expect(variants(body, '', { defines: { LEVEL: '1' } })).toEqual(['zero']);
  });

  it('reads each definition of a macro', () => {
    const before = '#ifdef A\n#define SRC F_ONE\n#else\n#define SRC F_SRC_COLOR\n#endif';
    expect(variants(`${SRC} = SRC;`, before)).toEqual(['src=ONE when defined(A)', 'src=SRC_COLOR when !defined(A)']);
  });

  it('has no path past a switch that covers its enum', () => {
    const body = `State s; switch (m) { case M::A: s = {1}; break; case M::B: s = {0, F_ONE}; break; } USE(&s, 1);`;
    expect(used(program(body, 'enum class M { A, B };', 'M m'))).toHaveLength(2);
  });

  it('has two states where one is changed between two uses', () => {
    expect(variants(`USE(&s, 1);\n${SRC} = F_ONE;`)).toEqual(['src=ONE', 'zero']);
  });

  it('has one variant for each last writer, however many branches there are', () => {
    const body = Array.from({ length: 40 }, (_, n) => `if (o->f${n}) s.colorWriteMask = ${n + 1};`).join('\n');
    expect(variants(body)).toHaveLength(41);
  });
});

describe('loops', () => {
  const states = (body: string) => used(program(body, '', 'uint32_t n, const Desc* d'));

  it.each([
    ['for', 'for (int i = 0; i < 2; ++i) v[i].colorWriteMask = i + 1;'],
    ['while', 'int i = 2; while (i--) v[i].colorWriteMask = i + 1;'],
    ['range-for', 'int i = 0; for (auto& s : v) s.colorWriteMask = ++i;'],
    [
      'continue and break',
      'for (int i = -1; i < 9; i++) { if (i < 0) continue; if (i == 2) break; v[i].colorWriteMask = i + 1; }',
    ],
    ['a list', 'for (int i : {0, 1}) v[i].colorWriteMask = i + 1;'],
  ])('runs %s with a known bound', (_, loop) => {
    expect(states(`State v[2]{}; ${loop} USE(v, 2);`)).toEqual(['mask=1', 'mask=2']);
  });

  it.each([
    ['an index', 'State v[8]{}; for (uint32_t i = 0; i < n; i++) v[i].srcColorBlendFactor = F_ONE; USE(v, n);'],
    [
      'push_back',
      'std::vector<State> v; for (auto& t : d->targets) v.push_back({0, F_ONE});\nUSE(v.data(), v.size());',
    ],
    ['a counter', 'State v[8]; int c = 0; for (auto& t : d->targets) v[c++] = {0, F_ONE}; USE(v, c);'],
    ['a sized vector', 'std::vector<State> v(n); for (auto& s : v) s.srcColorBlendFactor = F_ONE;\nUSE(v.data(), n);'],
    ['a filled vector', 'std::vector<State> v(n, State{0, F_ONE});\nUSE(v.data(), n);'],
    [
      'two loops',
      'State v[8]; for (int i = 0; i < n; i++) v[i] = {}; for (int j = 0; j < n; j++) v[j].srcColorBlendFactor = F_ONE; USE(v, n);',
    ],
  ])('reads the element that a loop of unknown length fills through %s', (_, body) => {
    expect(states(body)).toEqual(['src=ONE']);
  });

  it('does not take the count of such a loop to be 1', () => {
    const body = 'std::vector<State> v; for (int i = 0; i < n; i++) v.push_back({});\nUSE(v.data(), v.size());';
    const { pipelines } = modelOf(program(body, '', 'int n')).model;
    expect(pipelines.map(({ blend }) => blend.items[0]?.members.attachmentCount.value)).toEqual([undefined, 0]);
    expect(pipelines.map(({ variant }) => variant.mayBeInfeasible)).toEqual([false, true]);
  });

  it('forgets the elements that a run-time index may have hit', () => {
    expect(states('State v[2]{}; v[0].colorWriteMask = 1; v[n].blendEnable = 1; USE(v, 2);')).toContain('on=? mask=1');
  });

  it('lists the variants of each attachment, and not their product', () => {
    const body = 'State v[8]{}; for (int i = 0; i < 8; i++) if (d[i].on) v[i].blendEnable = 1; USE(v, 8);';
    const text = program(body, '', 'const Desc* d');
    expect(
      entriesOf(text)
        .filter(({ index }) => index === 7)
        .map(summarize),
    ).toEqual(['zero when !d[7].on', 'on=1 when d[7].on']);
    expect(entriesOf(text)).toHaveLength(16);
    expect(modelOf(text).model.limits).toEqual([]);
  });

  it('asks only which dynamic states bear on blending', () => {
    const pushes = Array.from({ length: 20 }, (_, n) => `if (d->f${n}) states.push_back(VK_DYNAMIC_STATE_SCISSOR);`);
    const body = `std::vector<VkDynamicState> states; ${pushes.join('\n')}
      if (d->tint) states.push_back(VK_DYNAMIC_STATE_BLEND_CONSTANTS);
      VkPipelineDynamicStateCreateInfo dynamic{.dynamicStateCount = states.size(), .pDynamicStates = states.data()};
      VkGraphicsPipelineCreateInfo info{.pDynamicState = &dynamic};
      vkCreateGraphicsPipelines(device, 0, 1, &info, 0, out);`;
    const { pipelines } = modelOf(program(body, '', 'const Desc* d')).model;
    expect(pipelines.map(({ variant, dynamic }) => [variant.condition, dynamic.states.size, dynamic.complete])).toEqual(
      [
        ['d->tint', 1, true],
        ['!d->tint', 0, true],
      ],
    );
  });
});
