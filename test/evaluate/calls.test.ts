import { describe, expect, it } from 'vitest';
import { entriesOf, expand, modelOf, program, summarize, used } from './support';

const ONE = ['src=ONE'];
const MAKE = 'State make(VkBlendFactor f) { State s{}; s.srcColorBlendFactor = f; return s; }';

describe('functions', () => {
  it('goes on after a function whose own handler catches what it throws', () => {
    const before = 'int f(int v) try { if (v) throw 1; return 3; } catch (...) { return 4; }';
    expect(used(program('State s{0, F_ONE, (VkBlendFactor)f(1)}; USE(&s, 1);', before))).toEqual(['src=ONE dst=?']);
  });

  it.each([
    ['a result', MAKE, 'State s = make(F_ONE);'],
    ['a pointer', 'void fill(State* p) { *p = {}; p->srcColorBlendFactor = F_ONE; }', 'State s; fill(&s);'],
    ['a reference', 'void fill(State& r, int f) { r = {0, (VkBlendFactor)f}; }', 'State s; fill(s, 1);'],
    ['a scalar reference', 'void pick(VkBlendFactor& f) { f = F_ONE; }', 'State s{}; pick(s.srcColorBlendFactor);'],
    ['a default argument', `State make(VkBlendFactor f = F_ONE);\n${MAKE}`, 'State s = make();'],
    ['an overload by count', `${MAKE} State make() { return make(F_ONE); }`, 'State s = make();'],
    ['an overload by type', `State make(bool) { return {1}; } ${MAKE}`, 'State s = make(F_ONE);'],
    [
      'a template',
      'template <class T, VkBlendFactor F> T make() { return T{0, F}; }',
      'auto s = make<State, F_ONE>();',
    ],
    ['a trailing return type', 'auto make() -> State { return {0, F_ONE}; }', 'auto s = make();'],
    ['a static local', 'const State& get() { static const State s{0, F_ONE}; return s; }', 'auto& s = get();'],
    ['a namespace alias', `namespace a::b { ${MAKE} } namespace c = a::b;`, 'auto s = c::make(F_ONE);'],
    ['using namespace', `namespace a { ${MAKE} } using namespace a;`, 'auto s = make(F_ONE);'],
    ['a lambda', '', 'auto make = [](VkBlendFactor f) { return State{0, f}; }; auto s = make(F_ONE);'],
    ['a capture by reference', '', 'State s{}; [&] { s.srcColorBlendFactor = F_ONE; }();'],
    ['a capture by copy', '', 'auto f = F_ONE; auto make = [=] { return State{0, f}; }; f = F_ZERO; auto s = make();'],
    [
      'a callback',
      'void edit(State& s, std::function<void(State&)> how) { how(s); }',
      'State s{}; edit(s, [](State& r) { r.srcColorBlendFactor = F_ONE; });',
    ],
    [
      'a switch on a known argument',
      `enum E { ${Array.from({ length: 20 }, (_, n) => `E${n}`).join()} };
       VkBlendFactor toVk(E e) { switch (e) { ${Array.from({ length: 19 }, (_, n) => `case E${n}: return F_ZERO;`).join('')} default: return F_ONE; } }`,
      'State s{0, toVk(E19)};',
    ],
  ])('gives a state through %s', (_, before, body) => {
    expect(used(program(`${body} USE(&s, 1);`, before))).toEqual(ONE);
  });

  it('reads a function with the arguments of each caller', () => {
    const text = `static void build(VkBlendFactor f) { State s{0, f}; USE(&s, 1); }
      void init() { build(F_ONE); build(F_SRC_COLOR); }`;
    expect(used(text)).toEqual(['src=ONE', 'src=SRC_COLOR']);
  });

  it('keeps the branch that no caller in the file takes', () => {
    const text = `void build(bool glow) { State s{}; if (glow) s.blendEnable = 1;\nUSE(&s, 1); }\nvoid init() { build(false); }`;
    expect(used(text).sort()).toEqual(['on=1 when glow', 'zero']);
  });

  it('reads a lambda that is only stored', () => {
    expect(used(program('State s{0, F_ONE}; jobs.later([&] { USE(&s, 1);\n});'))).toEqual(ONE);
  });

  it('lists what a helper returns once', () => {
    expect(entriesOf(program('State s = make(F_ONE); USE(&s, 1);', MAKE)).map(summarize)).toEqual(ONE);
  });
});

describe('classes', () => {
  it.each([
    ['a default member', 'struct C { State s{0, F_ONE}; };', 'C c;'],
    ['a member initialiser', 'struct C { State s; C(VkBlendFactor f) : s{0, f} {} };', 'C c(F_ONE);'],
    ['a constructor', 'struct C { State s; C(); }; C::C() { s = {}; s.srcColorBlendFactor = F_ONE; }', 'C c;'],
    ['delegation', 'struct C { State s; C() : C(F_ONE) {} C(VkBlendFactor f) : s{0, f} {} };', 'auto c = C{};'],
    [
      'a base class',
      'struct B { State s{}; void set() { s.srcColorBlendFactor = F_ONE; } }; struct C : B {};',
      'C c; c.set();',
    ],
    [
      'a chain of methods',
      'struct C { State s{}; C& src(VkBlendFactor f) { this->s.srcColorBlendFactor = f; return *this; } C& no() { return *this; } };',
      'C c = C().no().src(F_ONE);',
    ],
    ['a static method', 'struct C { State s; static C make() { return {{0, F_ONE}}; } };', 'auto c = C::make();'],
    [
      'a configuration',
      'struct Config { int n = 3; VkBlendFactor f = F_ONE; }; struct C { State s; C(const Config& c) : s{0, c.f} {} };',
      'C c({.n = 1});',
    ],
    [
      'a reference member',
      'struct R { State& s; void set() { s = {0, F_ONE}; } }; struct C { State s; };',
      'C c; R{c.s}.set();',
    ],
  ])('gives a state through %s', (_, before, body) => {
    expect(used(program(`${body} USE(&c.s, 1);`, before))).toEqual(ONE);
  });

  it.each([
    ['is derived from the struct', 'struct C : State { C() : State{0, F_ONE} {} };'],
    ['names its base by an alias', 'struct C : State { using Parent = State; C() : Parent{0, F_ONE} {} };'],
    [
      'is derived from the Vulkan-Hpp struct',
      'struct C : vk::State { C() { setSrcColorBlendFactor(vk::BlendFactor::eOne); } };',
    ],
    ['converts to the struct', 'struct C { operator State() const { return {0, F_ONE}; } };'],
  ])('reads a class that %s', (_, before) => {
    expect(used(program('State s = C(); USE(&s, 1);', before))).toEqual(ONE);
  });

  it('keeps a pointer into an object that is built in place', () => {
    const before = `struct C { State s{0, F_ONE}; Blend b{}; C() { b.attachmentCount = 1; b.pAttachments = &s; } };
      C make() { return C(); }`;
    expect(used(program('C c = make(); CREATE(&c.b);', before))).toEqual(ONE);
  });

  it('keeps what a long method does not name', () => {
    const before = `struct C { State s{0, F_ONE}; int n = 0; void load() { ${'if (more()) n++;'.repeat(100)} } };`;
    expect(used(program('C c; c.load(); c.s.blendEnable = c.n; USE(&c.s, 1);', before))).toEqual(['on=? src=ONE']);
  });

  it('does not run a virtual method that a subclass may replace', () => {
    const text = 'struct C { virtual void edit(State&) {}\nvoid build() { State s{}; edit(s); USE(&s, 1);\n} };';
    expect(used(text)).toEqual(['unknown']);
  });

  it('lists what each method of a builder sets', () => {
    const text = `class B { State s; void off(); void add(); };
      void B::off() { s.blendEnable = VK_FALSE; }
      void B::add() { s.blendEnable = VK_TRUE; s.srcColorBlendFactor = F_ONE; }`;
    expect(
      entriesOf(text).map(({ members }) => [members.blendEnable.value, members.srcColorBlendFactor.value]),
    ).toEqual([
      [0, undefined],
      [1, 1],
    ]);
  });
});

describe('other files', () => {
  const files = {
    '/project/builder.h':
      'namespace gfx { class Builder { public: Builder(); void src(VkBlendFactor f); void build(); State s; }; }',
    '/project/builder.cpp': `#include "builder.h"
      using namespace gfx;
      Builder::Builder() { s = {}; }
      void Builder::src(VkBlendFactor f) { s.srcColorBlendFactor = f; }
      void Builder::build() { USE(&s, 1);\n}`,
  };
  const text = '#include "builder.h"\nvoid f() { gfx::Builder b; b.src(F_ONE); b.build(); }';

  it('finds a body beside its header, and puts the use in the file', () => {
    const [entry, ...others] = entriesOf(text, { files });
    expect([summarize(entry!), others]).toEqual(['src=ONE', []]);
    expect(expand(text).slice(entry?.usedAt?.start, entry?.usedAt?.end)).toBe('build');
    expect(modelOf(text, { files }).model.dependencies.sort()).toEqual(Object.keys(files).sort());
  });

  it("gives a value the caller's argument as its origin, and marks what the helper wrote", () => {
    const { origin, write } = entriesOf(text, { files })[0]!.members.srcColorBlendFactor;
    expect([expand(text).slice(origin?.span.start, origin?.span.end), origin?.shared]).toEqual([
      'VK_BLEND_FACTOR_ONE',
      undefined,
    ]);
    expect([write?.span.file, write?.shared]).toEqual(['/project/builder.cpp', 'helper']);
  });
});

describe('a macro that each build defines otherwise', () => {
  const inBuilds = (first: string, second: string) =>
    `#ifdef A\n#define M(x) ${first}\n#else\n#define M(x) ${second}\n#endif`;

  it('is read once when it only checks a result', () => {
    const macro = inBuilds('{ VkResult r = x; if (r) quit(-1); }', '{ VkResult r = x; if (r) quit(2); }');
    const body = `State s{0, F_ONE}; Blend b{.attachmentCount = 1, .pAttachments = &s};
      VkGraphicsPipelineCreateInfo info{.pColorBlendState = &b}; M(vkCreateGraphicsPipelines(device, 0, 1, &info, 0, out));`;
    expect(modelOf(program(body, macro)).model.pipelines.map(({ variant }) => variant.tests)).toEqual([[]]);
  });

  it('gives variants when it also writes a member', () => {
    const macro = inBuilds('{ VkResult r = x; s.colorWriteMask = 7; }', '{ VkResult r = x; s.colorWriteMask = 15; }');
    expect(used(program('State s{}; M(work()); USE(&s, 1);', macro))).toEqual([
      'mask=7 when defined(A)',
      'mask=15 when !defined(A)',
    ]);
  });
});

it('reads an expression with an operator that C lacks', () => {
  const body = 'State s{}; auto order = (s.srcColorBlendFactor = F_ONE) <=> F_ZERO; USE(&s, 1);';
  expect(used(program(body))).toEqual(ONE);
});
