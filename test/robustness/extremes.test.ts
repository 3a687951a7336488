import { describe, expect, it } from 'vitest';
import { vkblend } from '../cli/vkblend';
import { BAD_MASK, MASK_VUID, pipelineSource, Project, type Files } from '../support/project';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n');
const masked = (value: string, before = '') => pipelineSource(`target.colorWriteMask = ${value};`, before);

/** The codes found in the extreme file, in a run that must also finish an ordinary one. */
function codesOf(files: Files): string[] {
  const { root } = new Project({ ...files, 'z.c': pipelineSource(BAD_MASK) });
  const { status, stdout, stderr } = vkblend(root, ['check', 'a.cpp', 'z.c', '--format=json']);
  expect([status, stderr]).toEqual([1, '']);
  const { diagnostics } = JSON.parse(stdout) as { diagnostics: { file: string; code: string }[] };
  expect(diagnostics.at(-1)).toMatchObject({ file: 'z.c', code: MASK_VUID });
  return [...new Set(diagnostics.slice(0, -1).map(({ code }) => code))];
}

describe('code that refers to itself', () => {
  it.each<[string, Files]>([
    [
      'includes',
      { 'a.cpp': masked('MASK', '#include "b.h"'), 'b.h': '#include "a.cpp"\n#include "b.h"\n#define MASK 0xff\n' },
    ],
    ['macros', { 'a.cpp': pipelineSource(`A; ${BAD_MASK}`, '#define A B\n#define B A') }],
    ['constants', { 'a.cpp': pipelineSource(`target.blendEnable = a; ${BAD_MASK}`, 'const int a = b, b = a;') }],
    [
      'types',
      { 'a.cpp': pipelineSource(`A a{}; C c; ${BAD_MASK}`, 'struct A : A { A a; }; typedef C D; typedef D C;') },
    ],
    [
      'functions',
      { 'a.cpp': pipelineSource(`target.blendEnable = f(1); ${BAD_MASK}`, 'int f(int n) { return f(n) + f(n + 1); }') },
    ],
  ])('through %s is still checked', (_name, files) => {
    expect(codesOf(files)).toContain(MASK_VUID);
  });
});

describe('code past a limit', () => {
  const chain = (count: number) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.h`, `#include "${n + 1}.h"\n`]));

  it.each<[string, Files]>([
    ['nested brackets', { 'a.cpp': masked(`${'('.repeat(50_000)}0xff${')'.repeat(50_000)}`) }],
    ['nested blocks', { 'a.cpp': pipelineSource(`${'{'.repeat(50_000)}${BAD_MASK}${'}'.repeat(50_000)}`) }],
    ['nested namespaces', { 'a.cpp': `${'namespace n {'.repeat(20_000)}${masked('0xff')}${'}'.repeat(20_000)}` }],
    ['nested #if', { 'a.cpp': `${'#if A\n'.repeat(20_000)}${masked('0xff')}${'#endif\n'.repeat(20_000)}` }],
    ['a long expression', { 'a.cpp': masked(`0xff${' | 1'.repeat(100_000)}`) }],
    [
      'a long else-if chain',
      { 'a.cpp': pipelineSource(`${lines(10_000, (n) => `if (m == ${n}) g(); else`)} ${BAD_MASK}`) },
    ],
    [
      'a macro bomb',
      { 'a.cpp': masked('M40', `#define M0 0xff\n${lines(40, (n) => `#define M${n + 1} M${n} | M${n}`)}`) },
    ],
    [
      'a chain of includes',
      { 'a.cpp': masked('MASK', '#include "0.h"'), ...chain(1500), '1500.h': '#define MASK 0xff\n' },
    ],
    [
      'a chain of calls',
      {
        'a.cpp': masked(
          'f3000()',
          `int f0() { return 0xff; }\n${lines(3000, (n) => `int f${n + 1}() { return f${n}(); }`)}`,
        ),
      },
    ],
    [
      'many paths',
      {
        'a.cpp': pipelineSource(
          `target.colorWriteMask = 0; ${lines(60, (n) => `if (o->f${n}) target.colorWriteMask += ${n + 1};`)}`,
        ),
      },
    ],
    [
      'a long loop',
      { 'a.cpp': pipelineSource(`for (int i = 0; i < 2000000000; i++) target.blendEnable = i & 1; ${BAD_MASK}`) },
    ],
    [
      'a long array',
      { 'a.cpp': pipelineSource(`VkPipelineColorBlendAttachmentState all[2000000000] = {}; ${BAD_MASK}`) },
    ],
  ])('%s ends with the fault or with word of the limit, never in silence', (_name, files) => {
    expect(codesOf(files).join()).toMatch(new RegExp(`^(?:(?:${MASK_VUID}|analysis-limit),?)+$`));
  });
});
