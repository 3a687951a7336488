import { describe, expect, it } from 'vitest';
import { AS_C, entriesOf, program, summarize, used } from './support';

const ONE = ['src=ONE'];

describe('C', () => {
  it.each([
    ['designators', 'State s = {.srcColorBlendFactor = F_ONE}; USE(&s, 1);'],
    ['positions after a designator', 'State s = {.blendEnable = 0, F_ONE}; USE(&s, 1);'],
    ['an index designator', 'State s[3] = {[1].srcColorBlendFactor = F_ONE}; USE(&s[1], 1);'],
    ['braces left out', 'State s[] = {VK_FALSE, F_ONE}; USE(s, sizeof s / sizeof *s);'],
    ['a compound literal', 'const State* p = &(State){0, F_ONE};\nUSE(p, 1);'],
    ['an array literal', 'const State* p = (State[]){{0, F_ONE}};\nUSE(p, 1);'],
    ['memset', 'State s; memset(&s, 0, sizeof(s)); s.srcColorBlendFactor = F_ONE; USE(&s, 1);'],
    ["a project's memset", 'State s; Sys_MemSet(&s, 0, sizeof(s)); s.srcColorBlendFactor = F_ONE; USE(&s, 1);'],
    ['memcpy', 'State a = {0, F_ONE}, s[1]; memcpy(s, &a, sizeof a); USE(s, 1);'],
    ['calloc', 'State* s = calloc(1, sizeof *s); s->srcColorBlendFactor = F_ONE; USE(s, 1);'],
    ['the same pointer', 'State s = {0}; State* p = &s; if (p == &s) s.srcColorBlendFactor = F_ONE; USE(&s, 1);'],
    ['pointers to two variables', 'State s = {0}, t; if (&s != &t) s.srcColorBlendFactor = F_ONE; USE(&s, 1);'],
    [
      'pointers to two members',
      'struct { State s, t; } x = {0}; if (&x.s != &x.t) x.s.srcColorBlendFactor = F_ONE; USE(&x.s, 1);',
    ],
    ['pointer arithmetic', 'State s[2] = {0}; State* p = s; p++; (*p).srcColorBlendFactor = F_ONE; USE(s + 1, 1);'],
    ['a local constant', 'const VkBlendFactor f = F_ONE; State s = {0, f}; USE(&s, 1);'],
    ['a local enum', 'enum { A, B }; State s = {0, (VkBlendFactor)B}; USE(&s, 1);'],
    ['a static table', 'static const State s[] = {{0}, {0, F_ONE}}; USE(&s[1], 1);'],
    ['a copy that is changed later', 'State a = {0, F_ONE}; State s = a; a.blendEnable = 1; USE(&s, 1);'],
    ['a struct of structs', 'struct { int n; State s[2]; } c = {1, {{0, F_ONE}}}; USE(c.s, c.n);'],
  ])('reads %s', (_, body) => {
    expect(used(program(body), AS_C)).toEqual(ONE);
  });

  it('reads chained and compound assignment', () => {
    const body = `State s = {0};
      s.srcColorBlendFactor = s.srcAlphaBlendFactor = F_ONE;
      s.colorWriteMask = 0xf; s.colorWriteMask &= ~VK_COLOR_COMPONENT_A_BIT; s.colorWriteMask ^= 1 << 1;
      USE(&s, 1);`;
    expect(used(program(body), AS_C)).toEqual(['src=ONE srcA=ONE mask=5']);
  });

  it('tells what was never set', () => {
    expect(used(program('State s; s.blendEnable = 0; USE(&s, 1);'), AS_C)).toEqual([
      'src=! dst=! op=! srcA=! dstA=! opA=! mask=!',
    ]);
  });

  it.each([
    ['a typedef', 'typedef State Target;', 'Target s = {0, F_ONE}; USE(&s, 1);'],
    ['a struct with no name', 'typedef struct { State s; } Pack;', 'Pack p = {{0, F_ONE}}; USE(&p.s, 1);'],
    ['a const global', 'static const State s = {0, F_ONE};', 'USE(&s, 1);'],
    ['a global that nothing changes', 'State s = {0, F_ONE};', 'USE(&s, 1);'],
    ['a macro for a whole initialiser', '#define MODE(f) {0, f}', 'State s = MODE(F_ONE); USE(&s, 1);'],
    ['a macro that pastes', '#define F(x) VK_BLEND_FACTOR_##x', 'State s = {0, F(ONE)}; USE(&s, 1);'],
    [
      'a macro for memset',
      '#define CLEAR(x) memset(&(x), 0, sizeof((x)))',
      'State s; CLEAR(s); s.srcColorBlendFactor = F_ONE; USE(&s, 1);',
    ],
    [
      'a macro of statements',
      '#define SET(s, f) do { (s).srcColorBlendFactor = f; } while (0)',
      'State s = {0}; SET(s, F_ONE); USE(&s, 1);',
    ],
    ['a length macro out of sight', '', 'State s[] = {{0, F_ONE}};\nUSE(s, ARRAY_SIZE(s));'],
  ])('reads %s', (_, before, body) => {
    expect(used(program(body, before), AS_C)).toEqual(ONE);
  });

  it('does not trust the members of a global that other code assigns', () => {
    const before = 'static State s = {0, F_ONE}; void glow(void) { s.blendEnable = 1; }';
    expect(used(program('USE(&s, 1);', before), AS_C)).toEqual(['on=? src=ONE']);
    expect(used(program('USE(&s, 1);', 'static State s = {0}; void f(void) { load(&s); }'), AS_C)).toEqual(['unknown']);
  });
});

describe('C++', () => {
  const S = 'State s{0, F_ONE};';
  it.each([
    ['braced designators', 'State s{.srcColorBlendFactor{F_ONE}}; USE(&s, 1);'],
    ['auto', 'auto s = State{0, F_ONE}; USE(&s, 1);'],
    ['a reference', 'State s[1]{}; auto& r = s[0]; r.srcColorBlendFactor = F_ONE; USE(s, 1);'],
    ['a temporary that a reference keeps', 'const State& s = State{0, F_ONE}; USE(&s, 1);'],
    ['std::array', 'std::array<State, 1> v = {{{0, F_ONE}}};\nUSE(v.data(), v.size());'],
    ['std::array with single braces', 'std::array<State, 1> v = {{0, F_ONE}};\nUSE(v.data(), v.size());'],
    ['std::array with no arguments', `${S} std::array v{s};\nUSE(v.data(), std::size(v));`],
    ['std::to_array', 'auto v = std::to_array<State>({{0, F_ONE}});\nUSE(v.data(), v.size());'],
    ['fill', `${S} std::array<State, 1> v; v.fill(s);\nUSE(v.data(), 1);`],
    ['std::fill', `${S} State v[1]; std::fill(std::begin(v), std::end(v), s); USE(v, 1);`],
    ['a sized vector', 'std::vector<State> v(1); v[0].srcColorBlendFactor = F_ONE;\nUSE(v.data(), v.size());'],
    ['a filled vector', `${S} std::vector<State> v(1, s);\nUSE(&v[0], (uint32_t)v.size());`],
    ['a listed vector', 'std::vector<State> v{{0, F_ONE}};\nUSE(&v.front(), v.size());'],
    ['push_back', 'std::vector<State> v; v.push_back({0, F_ONE});\nUSE(v.data(), v.size());'],
    ['emplace_back', 'std::vector<State> v; v.emplace_back().srcColorBlendFactor = F_ONE;\nUSE(v.data(), v.size());'],
    ['resize', 'std::vector<State> v; v.resize(1); v.back().srcColorBlendFactor = F_ONE;\nUSE(v.data(), v.size());'],
    ['assign', `${S} std::vector<State> v(3); v.assign(1, s);\nUSE(v.data(), v.size());`],
    ['clear', `${S} std::vector<State> v(2); v.clear(); v.push_back(s);\nUSE(v.data(), v.size());`],
    ['a moved vector', `${S} std::vector<State> v{s}; auto* p = v.data(); auto w = std::move(v); USE(p, 1);`],
    ['a container of an engine', `${S} SmallVector<State, 8> v; v.push_back(s);\nUSE(v.data(), v.size());`],
    ['a span', `${S} State a[] = {s}; std::span<const State> v = a;\nUSE(v.data(), v.size());`],
    ['optional', `${S} std::optional<State> o; o = s; if (o) { USE(&*o, 1); }`],
    ['a map', 'std::map<int, State> m = {{4, {}}, {7, {0, F_ONE}}};\nUSE(&m.at(7), 1);'],
    ['a pair', `std::pair<int, VkBlendFactor> p{1, F_ONE}; auto [n, f] = p; State s{0, f}; USE(&s, n);`],
    ['make_unique', 'auto s = std::make_unique<State>(); s->srcColorBlendFactor = F_ONE;\nUSE(s.get(), 1);'],
    ['new', 'auto* s = new State[1](); s[0].srcColorBlendFactor = F_ONE; USE(s, 1);'],
    ['a local alias', 'using T = State; T s{0, F_ONE}; USE(&s, 1);'],
    ['decltype', `${S} decltype(s) t{}; t.srcColorBlendFactor = s.srcColorBlendFactor; USE(&t, 1);`],
  ])('reads %s', (_, body) => {
    expect(used(program(body))).toEqual(ONE);
  });

  it.each([
    ['constexpr in a namespace', 'namespace a::b { constexpr auto f = F_ONE; }', 'a::b::f'],
    ['the nearer of two names', 'namespace a { constexpr auto f = F_ZERO; } constexpr auto f = F_ONE;', 'f'],
    ['a static member', 'struct A { static constexpr VkBlendFactor f = F_ONE; };', 'A::f'],
    ['an enum class', 'enum class E { Zero = F_ZERO, One };', 'static_cast<VkBlendFactor>(E::One)'],
    ['a table at a known index', 'const VkBlendFactor table[] = {F_ZERO, F_ONE};', 'table[1]'],
  ])('reads %s', (_, before, value) => {
    expect(used(program(`State s{0, ${value}}; USE(&s, 1);`, before))).toEqual(ONE);
  });

  it('gives a variant for each row of a table of presets', () => {
    const before = 'const State presets[] = {{0, F_ONE}, {1, F_SRC_ALPHA}};';
    expect(used(program('USE(&presets[mode], 1);', before, 'int mode'))).toEqual([
      'src=ONE when mode == 0',
      'on=1 src=SRC_ALPHA when mode == 1',
    ]);
  });

  it('knows a struct by what is stored in it', () => {
    const [entry] = entriesOf('void f() { auto s = unseen(); s.srcColorBlendFactor = F_ONE; }');
    expect(summarize(entry!)).toBe('on=? src=ONE dst=? op=? srcA=? dstA=? opA=? mask=?');
  });
});

describe('what the code does not say', () => {
  const reasonOf = (value: string, before = '') =>
    entriesOf(program(`State s{0, ${value}}; USE(&s, 1);`, before, 'const Desc* desc, int i'))[0]?.members
      .srcColorBlendFactor.reason;

  it.each([
    ['desc->src', '', 'it comes from the parameter `desc->src`'],
    ['lookUp(i)', '', 'it comes from `lookUp`, whose code is out of sight'],
    ['table[i]', 'const VkBlendFactor table[] = {F_ZERO, F_ONE};', 'it is looked up in `table` at run time'],
    [
      'toVk(i)',
      'VkBlendFactor toVk(int f) { switch (f) { case 0: return F_ZERO; default: return F_ONE; } }',
      '`toVk` picks it from `i` at run time',
    ],
    ['MY_FACTOR', '', 'it comes from `MY_FACTOR`, which is defined out of sight'],
  ])('%s is unknown, and says why', (value, before, reason) => {
    expect(reasonOf(value, before)).toBe(reason);
  });

  it.each([
    ['a pointer', '', 'fill(&s);', 'unknown'],
    ['what may be a reference', '', 'fill(s);', 'unknown'],
    ['a pointer inside a struct', 'struct Box { State* p; };', 'Box box{&s}; fill(box);', 'unknown'],
    ['a pointer to const', 'void dump(const State*);', 'dump(&s);', 'src=ONE'],
    ['a const reference', 'void dump(const State&);', 'dump(s);', 'src=ONE'],
    ['a copy', 'void dump(State);', 'dump(s);', 'src=ONE'],
    ['one member', '', 'ask(&s.blendEnable);', 'on=? src=ONE'],
  ])('code out of sight gets %s', (_, before, call, expected) => {
    expect(used(program(`State s{0, F_ONE}; ${call} USE(&s, 1);`, before))).toEqual([expected]);
  });

  it('reads one member of a union as another, bit for bit', () => {
    const before = 'union Key { uint32_t all; VkBlendFactor src; };';
    expect(used(program('Key k{}; k.all = 1; State s{0, k.src}; USE(&s, 1);', before))).toEqual(['src=ONE']);
  });
});

describe('half-typed code', () => {
  it.each([
    ['a value', 'State s = {.srcColorBlendFactor = F_ONE, .dstColorBlendFactor = };', 'src=ONE dst=?'],
    ['an assignment', 'State s = {0, F_ONE};\ns.dstColorBlendFactor = ;', 'src=ONE dst=?'],
    ['a semicolon', 'State s = {0};\ns.srcColorBlendFactor = F_ONE\ns.colorWriteMask = 1;', 'src=ONE mask=1'],
    ['another statement', 'State s = {0, F_ONE};\nfoo(1, ;', 'src=ONE'],
  ])('lacks %s, and the rest is read', (_, body, expected) => {
    expect(used(program(`${body}\nUSE(&s, 1);`))).toEqual([expected]);
  });

  it.each(['x[32', 'foo(', 'struct A {', 'int a = ', 'void f() { if (a) {\n}'])('goes on after `%s`', (before) => {
    expect(used(program('State s = {0, F_ONE}; USE(&s, 1);', before))).toEqual(ONE);
  });
});

it.each([
  ['a struct and its first member', 'struct { State first; } x;', '(void*)&x == (void*)&x.first'],
  ['two members of a union', 'union { State a; State b; } x;', '&x.a == &x.b'],
  ['what two parameters point at', '', '&p->blendEnable == &q->blendEnable'],
])('does not take %s to lie apart', (_, declaration, condition) => {
  const body = `${declaration} State s = {0}; if (${condition}) s.srcColorBlendFactor = F_ONE; USE(&s, 1);`;
  expect(used(program(body, '', 'State* p, State* q'))).toContainEqual(expect.stringContaining('src=ONE'));
});
