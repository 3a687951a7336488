import { expect, it } from 'vitest';
import { alarms } from '../rules/support';
import type { AnalyzeOptions } from '../support/analyze';
import { AS_C, expand, program, used } from './support';

const R = 'State s{.srcColorBlendFactor = F_ONE, .colorWriteMask = 15};';

// Each program is correct, so what cannot be followed must be unknown, and never a false alarm.
it.each<[string, string, string[], AnalyzeOptions?]>([
  [
    'a class template',
    program(
      'B<1> c; c.set(F_ONE);\nUSE(c.v.data(), c.v.size());',
      'template <size_t N> struct B { std::array<State, N> v{}; void set(VkBlendFactor f) { for (size_t i = 0; i < N; i++) { v[i].srcColorBlendFactor = f; v[i].colorWriteMask = 15; } } };',
    ),
    ['src=ONE mask=15'],
  ],
  [
    'a deduced template argument',
    program(
      'State s; zero(s); s.colorWriteMask = 15; USE(&s, 1);',
      'template <typename T> void zero(T& t) { std::memset(&t, 0, sizeof(T)); }',
    ),
    ['mask=15'],
  ],
  [
    'a struct that is cleared through its bytes',
    program(
      R +
        ' Blend b; init(b, VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO); b.attachmentCount = 1; b.pAttachments = &s; CREATE(&b);',
      'template <class T> static inline void init(T& s, int32_t type) { static_assert(sizeof(T) > 4, ""); (int32_t&)s.sType = type; memset(((uint8_t*)&s) + sizeof(VkStructureType), 0, sizeof(T) - sizeof(VkStructureType)); }',
    ),
    ['src=ONE mask=15'],
  ],
  [
    'a deduced array length',
    program(
      R + ' State v[] = {s};\nUSE(v, len(v));',
      'template <class T, size_t N> constexpr uint32_t len(T (&)[N]) { return N; }',
    ),
    ['src=ONE mask=15'],
  ],
  [
    'a pointer to a function',
    program('void (*f)(State*) = fill; State s; f(&s); USE(&s, 1);', `static void fill(State* p) { ${R} *p = s; }`),
    ['src=ONE mask=15'],
  ],
  [
    'a function as an argument',
    program(
      'State s = build(fill); USE(&s, 1);',
      `static void fill(State* p) { p->colorWriteMask = 3; } static State build(void (*f)(State*)) { State s = {}; f(&s); return s; }`,
    ),
    ['mask=3'],
  ],
  [
    "flags of the user's own",
    program(
      'State s{}; s.colorWriteMask = (VkColorComponentFlags)(C::R | C::A); USE(&s, 1);',
      'enum class C { R = 1, A = 8 }; inline C operator|(C a, C b) { return C(int(a) | int(b)); }',
    ),
    ['mask=9'],
  ],
  [
    'bit fields',
    program(
      'K k{}; k.src = F_ONE; k.mask = 15; State s{0, (VkBlendFactor)k.src}; s.colorWriteMask = k.mask; USE(&s, 1);',
      'struct K { uint32_t src : 5; uint32_t mask : 4; };',
    ),
    ['src=ONE mask=15'],
  ],
  [
    'a table of two dimensions',
    program(
      'State s{0, t[1][0], t[1][1]}; s.colorWriteMask = 1; USE(&s, 1);',
      'static const VkBlendFactor t[2][2] = {{F_ZERO, F_ZERO}, {F_ONE, F_SRC_COLOR}};',
    ),
    ['src=ONE dst=SRC_COLOR mask=1'],
  ],
  [
    'an index that a macro declares',
    program(
      'State s = table[B]; USE(&s, 1);',
      '#define MODES(X) X(A, ZERO) X(B, ONE)\n#define E(n, f) n,\nenum { MODES(E) };\n#define T(n, f) {0, VK_BLEND_FACTOR_##f, .colorWriteMask = 1},\nstatic const State table[] = { MODES(T) };',
    ),
    ['src=ONE mask=1'],
    AS_C,
  ],
  [
    'a table by enumerator',
    program(
      'USE(&table[mode], 1);',
      'enum M { A, B, COUNT }; static const State table[COUNT] = { [A] = {.colorWriteMask = 1}, [B] = {.colorWriteMask = 2} };',
      'enum M mode',
    ),
    ['mask=1 when mode == 0', 'mask=2 when mode == 1'],
    AS_C,
  ],
  [
    'a struct that points into itself',
    program(
      'P p = {.s.colorWriteMask = 2, .b = {.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, .attachmentCount = 1, .pAttachments = &p.s}}; CREATE(&p.b);',
      'typedef struct P { State s; Blend b; } P;',
    ),
    ['mask=2'],
    AS_C,
  ],
  [
    'literals inside the call',
    program(
      'vkCreateGraphicsPipelines(device, 0, 1, &(VkGraphicsPipelineCreateInfo){ .renderPass = pass, .pColorBlendState = &(Blend){ .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, .attachmentCount = 1, .pAttachments = (State[]){ {.colorWriteMask = 7} } } }, NULL, out);',
    ),
    ['mask=7'],
    AS_C,
  ],
  [
    'two create infos in one call',
    program(
      R +
        ' State t = s; t.colorWriteMask = 1; Blend b[2] = {}; VkGraphicsPipelineCreateInfo ci[2] = {}; for (int i = 0; i < 2; i++) { b[i].sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO; b[i].attachmentCount = 1; b[i].pAttachments = i ? &t : &s; ci[i].pColorBlendState = &b[i]; ci[i].renderPass = pass; } vkCreateGraphicsPipelines(device, 0, 2, ci, 0, out);',
    ),
    ['src=ONE mask=15', 'src=ONE mask=1'],
  ],
  [
    'std::swap',
    program(R + ' std::swap(s.srcColorBlendFactor, s.dstColorBlendFactor); USE(&s, 1);'),
    ['dst=ONE mask=15'],
  ],
  [
    'std::tie',
    program(R + ' std::tie(s.srcColorBlendFactor, s.dstColorBlendFactor) = std::make_pair(F_ZERO, F_ONE); USE(&s, 1);'),
    ['dst=ONE mask=15'],
  ],
  [
    'a returned pair',
    program(
      R + ' auto [a, b] = f(); s.srcColorBlendFactor = a; s.dstColorBlendFactor = b; USE(&s, 1);',
      'std::pair<VkBlendFactor, VkBlendFactor> f() { return {F_SRC_COLOR, F_ONE}; }',
    ),
    ['src=SRC_COLOR dst=ONE mask=15'],
  ],
  [
    'iterators',
    program(
      'std::vector<State> v(1); for (auto it = v.begin(); it != v.end(); ++it) it->colorWriteMask = 1;\nUSE(v.data(), v.size());',
    ),
    ['mask=1'],
  ],
  [
    'a loop over pointers',
    program('State v[1] = {0}; for (State* p = v; p < v + 1; p++) p->colorWriteMask = 1; USE(v, 1);'),
    ['mask=1'],
    AS_C,
  ],
  [
    'if constexpr',
    program(
      'auto s = mk<true>(); USE(&s, 1);',
      'template <bool B> State mk() { State s{}; if constexpr (B) s.colorWriteMask = 1; else s.colorWriteMask = 2; return s; }',
    ),
    ['mask=1'],
  ],
  [
    'an override',
    program(
      'D d; B& b = d; State s{}; b.edit(s); USE(&s, 1);',
      'struct B { virtual void edit(State& s) { s.colorWriteMask = 1; } }; struct D : B { void edit(State& s) override { s.colorWriteMask = 2; } };',
    ),
    ['mask=2'],
  ],
  [
    'an override that the base calls',
    program(
      'D d; State s = d.get(); USE(&s, 1);',
      'struct B { virtual int m() const = 0; State get() { State s{}; s.colorWriteMask = m(); return s; } }; struct D : B { int m() const override { return 2; } };',
    ),
    ['mask=2'],
  ],
  [
    'operator[]',
    program(
      'V v; v[0].colorWriteMask = 1; USE(v.a, 1);',
      'struct V { State a[1]{}; State& operator[](int i) { return a[i]; } };',
    ),
    ['mask=1'],
  ],
  [
    'operator->',
    program('W w; w->colorWriteMask = 1; USE(&w.a, 1);', 'struct W { State a{}; State* operator->() { return &a; } };'),
    ['mask=1'],
  ],
  [
    'operator<<',
    program(
      'W w; w << 1; USE(&w.a, 1);',
      'struct W { State a{}; W& operator<<(int m) { a.colorWriteMask = m; return *this; } };',
    ),
    ['mask=1'],
  ],
  [
    'operator=',
    program(
      'W w; w = 1; USE(&w.a, 1);',
      'struct W { State a{}; W& operator=(int m) { a.colorWriteMask = m; return *this; } };',
    ),
    ['mask=1'],
  ],
  [
    'a copy constructor that points the copy at itself',
    program(
      'W x = mk(); W w = x; CREATE(&w.b);',
      'struct W { State a{}; Blend b{}; W() { a.colorWriteMask = 1; b.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO; b.attachmentCount = 1; b.pAttachments = &a; } W(const W& o) : a(o.a), b(o.b) { b.pAttachments = &a; } }; W mk() { W w; return w; }',
    ),
    ['mask=1'],
  ],
  [
    'a shared builder',
    program(
      'auto c = std::make_shared<B>(); c->set(); USE(&c->s, 1);',
      'struct B { State s = {}; void set() { s.colorWriteMask = 1; } };',
    ),
    ['mask=1'],
  ],
  [
    'a singleton',
    program(
      'G::get().s.colorWriteMask = 1; USE(&G::get().s, 1);',
      'struct G { State s{}; static G& get() { static G g; return g; } };',
    ),
    ['on=? src=? dst=? op=? srcA=? dstA=? opA=? mask=1'],
  ],
  [
    'a global that a function fills',
    program(
      'setup(); USE(&g, 1);',
      'static State g; static void setup(void) { memset(&g, 0, sizeof g); g.colorWriteMask = 1; }',
    ),
    ['mask=1'],
    AS_C,
  ],
  ['a static with no initialiser', program('g.colorWriteMask = 1; USE(&g, 1);', 'static State g;'), ['mask=1'], AS_C],
  [
    'a statement expression',
    program('State s = ({ State t = {0}; t.colorWriteMask = 1; t; }); USE(&s, 1);'),
    ['unknown'],
    AS_C,
  ],
  [
    'a variable-length array',
    program(
      'State v[n]; memset(v, 0, sizeof(v)); for (int i = 0; i < n; i++) v[i].colorWriteMask = 1; USE(v, n);',
      '',
      'int n',
    ),
    ['mask=1'],
    AS_C,
  ],
  [
    'value_or',
    program('std::optional<VkBlendFactor> f; State s{0, f.value_or(F_ONE)}; s.colorWriteMask = 1; USE(&s, 1);'),
    ['src=ONE mask=1'],
  ],
  [
    'an empty optional',
    program(
      'auto s = mk(); USE(&s, 1);',
      'State mk(std::optional<int> m = std::nullopt) { State s{}; s.colorWriteMask = m ? *m : 15; return s; }',
    ),
    ['mask=15'],
  ],
  [
    'an initializer_list',
    program(
      'auto v = mk({1, 2});\nUSE(v.data(), v.size());',
      'std::vector<State> mk(std::initializer_list<int> ms) { std::vector<State> v; for (int m : ms) v.push_back({.colorWriteMask = (uint32_t)m}); return v; }',
    ),
    ['mask=1', 'mask=2'],
  ],
  [
    'std::ranges::fill',
    program(R + ' std::array<State, 1> v; std::ranges::fill(v, s);\nUSE(v.data(), 1);'),
    ['src=ONE mask=15'],
  ],
  [
    'a nested class',
    program(
      'A::B c; USE(&c.s, 1);',
      'struct A { struct B { B(); State s; }; }; A::B::B() : s() { s.colorWriteMask = kM; } constexpr int kM = 3;',
    ),
    ['mask=3'],
  ],
  [
    'a namespace that a macro opens',
    program(
      'auto s = ns::mk(); USE(&s, 1);',
      '#define BEGIN namespace ns {\n#define END }\nBEGIN\nState mk() { return {.colorWriteMask = 1}; }\nEND',
    ),
    ['mask=1'],
  ],
  [
    'a static member',
    program('USE(&P::kA, 1);', 'struct P { static inline const State kA = {.colorWriteMask = 1}; };'),
    ['mask=1'],
  ],
  ['the comma operator', program('State s{}; s.blendEnable = 0, s.colorWriteMask = 1; USE(&s, 1);'), ['mask=1']],
  [
    'a nested member of a global that other code sets',
    program('USE(&g.s, 1);', 'static struct { State s; } g = {{0}}; void show(void) { g.s.colorWriteMask = 1; }'),
    ['mask=?'],
    AS_C,
  ],
])('reads %s, and finds no fault', (_, text, expected, options = {}) => {
  expect(used(text, options)).toEqual(expected);
  expect(alarms(expand(text), options)).toEqual([]);
});
