import { describe, expect, it } from 'vitest';
import { rootsIn } from '../../server/src/pipeline/callers/in-file';
import { entriesOf, modelOf, program, used } from './support';

const CASES = Array.from({ length: 14 }, (_, n) => `case ${n}: return (VkBlendFactor)${n};`).join(' ');
const TO_VK = `VkBlendFactor toVk(int n) { switch (n) { ${CASES} } return F_ZERO; }`;

/** The source factor comes from the first call, and the destination's from the second. */
const twice = (before: string, first: string, between: string, second = first, parameters = '') =>
  program(
    `State s{}; s.srcColorBlendFactor = (VkBlendFactor)${first}; ${between}
     s.dstColorBlendFactor = (VkBlendFactor)${second}; USE(&s, 1);`,
    before,
    parameters,
  );

describe('a second call with the same numbers', () => {
  it('is not run again', () => {
    const stepsOf = (second: string) => {
      const { file, host } = modelOf(twice(TO_VK, 'toVk(2)', '', second));
      return [...rootsIn(file, host).roots.values()].find(({ declaration }) => declaration.name === 'create')!.result!
        .steps;
    };
    expect(stepsOf('toVk(2)')).toBeLessThan(stepsOf('toVk(3)') - 14);
  });

  it("gives the same value, from the helper's own text", () => {
    const { srcColorBlendFactor: first, dstColorBlendFactor: second } = entriesOf(twice(TO_VK, 'toVk(2)', '')).find(
      ({ usedAt }) => usedAt,
    )!.members;
    expect([first.value, second.value]).toEqual([2, 2]);
    expect(second.origin).toEqual(first.origin);
  });

  it('keeps the place of its own argument, when it hands that back', () => {
    const text = twice('VkBlendFactor same(VkBlendFactor f) { return f; }', 'same(F_ONE)', '');
    const { srcColorBlendFactor: first, dstColorBlendFactor: second } = entriesOf(text).find(
      ({ usedAt }) => usedAt,
    )!.members;
    expect(second.origin!.span.start).toBeGreaterThan(first.origin!.span.start);
  });

  it.each([
    ['a global', 'int g; int f(int n) { return g + n; }', '(g = 0, f(1))', 'g = 1;', 'f(1)'],
    [
      'a global, in a callee',
      'int g; int h() { return g; } int f(int n) { return h() + n; }',
      '(g = 0, f(1))',
      'g = 1;',
      'f(1)',
    ],
    ['a global that it counts up', 'int g; int f(int n) { return g += n; }', '(g = 0, f(1))', '', 'f(1)'],
    ['a member', 'struct T { int k; int f(int n) const { return k + n; } };', 'T{0}.f(1)', '', 'T{1}.f(1)'],
    [
      "its object's class",
      'struct A { virtual int k() { return 0; } int f(int n) { return k() + n; } }; struct B : A { int k() override { return 1; } };',
      'A{}.f(1)',
      '',
      'B{}.f(1)',
    ],
    [
      "its class's template argument",
      'template <int K> struct T { static int f(int n) { return K + n; } };',
      'T<0>::f(1)',
      '',
      'T<1>::f(1)',
    ],
    ['its own template argument', 'template <int K> int f(int n) { return K + n; }', 'f<0>(1)', '', 'f<1>(1)'],
    ['a default argument', 'int g; int f(int n, int k = g) { return k + n; }', '(g = 0, f(1))', 'g = 1;', 'f(1)'],
  ])('follows %s', (_, before, first, between, second) => {
    expect(used(twice(before, first, between, second))).toEqual(['src=ONE dst=SRC_COLOR']);
  });

  it.each([
    ['its object', 'struct T { int k; int operator()(int n) const { return k + n; } };', 'T t{0};', 't(1)', 't.k = 1;'],
    [
      'a static member',
      'struct T { static int k; }; int f(int n) { T t; return t.k + n; }',
      'T::k = 0;',
      'f(1)',
      'T::k = 1;',
    ],
  ])('follows a change to %s', (_, before, start, call, change) => {
    const body = `${start} int a = ${call}; ${change} int b = ${call};`;
    const state = 'State s{0, (VkBlendFactor)a, (VkBlendFactor)b}; USE(&s, 1);';
    expect(used(program(`${body} ${state}`, before))).toEqual(['src=ONE dst=SRC_COLOR']);
  });

  it('writes through a reference that a typedef hides', () => {
    const before = 'typedef int& Ref; int bump(Ref n) { n = 2; return 1; }';
    const body =
      'int a = 0, b = 0; int q = bump(a); int r = bump(b); State s{0, (VkBlendFactor)r, (VkBlendFactor)b}; USE(&s, 1);';
    expect(used(program(body, before))).toEqual(['src=ONE dst=SRC_COLOR']);
  });

  it('runs code out of sight again', () => {
    const before = 'void keep(int*); void poke(); int f(int n) { poke(); return n + 0; }';
    const body =
      'int a = f(1), b = 1; keep(&b); b = 2; a = f(1); State s{0, (VkBlendFactor)a, (VkBlendFactor)b}; USE(&s, 1);';
    expect(used(program(body, before))).toEqual(['src=ONE dst=?']);
  });

  it('takes the side of an #if that its own paths have', () => {
    const before = 'int f(int n) {\n#ifdef A\n return n + 0;\n#else\n return n + 1;\n#endif\n}';
    const body =
      'State s{};\n#ifdef A\n s.srcColorBlendFactor = (VkBlendFactor)f(1);\n#else\n s.srcColorBlendFactor = (VkBlendFactor)f(1);\n#endif\n USE(&s, 1);';
    expect(
      used(program(body, before))
        .map((state) => state.split(' ')[0])
        .sort(),
    ).toEqual(['src=ONE', 'src=SRC_COLOR']);
  });
});
