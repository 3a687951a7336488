import { beforeAll, describe, expect, it } from 'vitest';
import { listStates } from '../../server/src/pipeline';
import { initSyntax } from '../../server/src/node';
import { DiskWorkspace as Workspace } from '../../server/src/node';
import { pipelineSource, Project } from '../support/project';
import { canonical } from '../support/same-model';

beforeAll(initSyntax);

const FAR = `/*${' '.repeat(3000)}*/\n`;
const OTHER = 'int other(int n) {\n  return n + 1;\n}\n';

/** The mask and the identity of the state, before and after the edit. */
function afterEdit(above: string, mask: string, from: string, to: string, below = '') {
  const project = new Project();
  const path = project.path('a.c');
  const text = pipelineSource(`target.colorWriteMask = ${mask};`, `${above}\n${FAR}`) + FAR + below;
  expect(text).toContain(from);
  const [edited, fresh] = [new Workspace([project.root]), new Workspace([project.root])];
  const read = (workspace: Workspace, version: string) => {
    workspace.setBuffer(path, version);
    const { model } = workspace.analyze(path);
    const state = listStates(model).find(({ usedAt }) => usedAt)!;
    return { model, mask: state.members.colorWriteMask.value, id: state.struct.id };
  };
  const [before, after] = [read(edited, text), read(edited, text.replace(from, to))];
  expect(canonical(after.model)).toBe(canonical(read(fresh, text.replace(from, to)).model));
  return { masks: [before.mask, after.mask], isReused: before.id === after.id };
}

describe("a function's result", () => {
  it.each([
    ['a function above', 'n + 1', 'n + 1000'],
    ['a function below', 'n + 2', 'n'],
    ['a new comment', 'int other', '// Adds one.\n\nint other'],
    ['a new function', 'int other', 'void more(void) {}\n\nint other'],
    ['a new macro', 'int other', '#define ONE 1\n\nint other'],
    ['a new type', 'int other', 'typedef struct { int n; } Count;\n\nint other'],
    ['an #if in another function', 'return n + 1;', '#if A\n n++;\n#endif\n return n;'],
  ])('moves, and is not worked out again, after an edit to %s', (_, from, to) => {
    const below = OTHER.replace('other', 'last').replace('1', '2');
    expect(afterEdit(OTHER, '7', from, to, below)).toEqual({ masks: [7, 7], isReused: true });
  });

  const GLOBAL = `static VkPipelineColorBlendAttachmentState preset = {.colorWriteMask = 7};\n${FAR}${OTHER}`;
  const LONG = `static int mask;\nvoid inner(void) { log(1); }\n${FAR}void outer(void) { ${FAR} ${'log(2); '.repeat(70)}inner(); }`;

  const HELPER = 'int mask(void) {\n  // Colour only.\n  return 7;\n}';
  const READER = `static int masks[] = {7};\n${FAR}int first(int n) { return masks[0] + n; }`;

  it.each([
    ['a comment in it', '', '7 /* RGB */ ', 'RGB', 'red, green and #blue'],
    ['its white space', '', '7', '\nblend.attachmentCount', '\n\n    blend.attachmentCount'],
    ['a comment in a callee', HELPER, 'mask()', 'Colour only.', 'No alpha.\n  // Yet.'],
    ['a function that only reads its global', READER, 'masks[0]', '+ n', '* 2 * n'],
    ['what a call that is not run calls', LONG, '(mask = 7, outer(), mask)', 'log(1)', 'int n = 1; log(n)'],
  ])('is not worked out again after a harmless edit to %s', (_, above, mask, from, to) => {
    expect(afterEdit(above, mask, from, to)).toEqual({ masks: [7, 7], isReused: true });
  });

  it.each<[string, string, string, string, string, unknown[]]>([
    ['a comment that becomes code', HELPER, 'mask()', '// Colour only.', 'return 3;', [7, 3]],
    ['the end of a token', HELPER, 'mask()', 'return 7', 'return 71', [7, 71]],
    ['a space that parts two tokens', 'int mask(void) { int n = 8; return --n; }', 'mask()', '--n', '- -n', [7, 8]],
    ['a function that only read its global', READER, 'masks[0]', 'masks[0] + n', 'masks[0] += n', [7, undefined]],
    [
      'a function that gets a global from its reader',
      `void use(const int* p);\n${FAR}${READER.replace('masks[0] + n', 'use(masks), n')}`,
      'masks[0]',
      'const int* p',
      'int* p',
      [7, undefined],
    ],
    ['a callee', 'int mask(void) { return 7; }', 'mask()', 'return 7', 'return 3', [7, 3]],
    [
      'a callee that was missing',
      OTHER,
      'mask()',
      'int other',
      'int mask(void) { return 3; }\nint other',
      [undefined, 3],
    ],
    ['a constant', 'static const int MASK = 7;', 'MASK', '= 7', '= 3', [7, 3]],
    ['a macro', '#define MASK 7', 'MASK', 'MASK 7', 'MASK 3', [7, 3]],
    [
      'an #undef in a body',
      `#define MASK 7\n${OTHER}`,
      'MASK',
      '  return n',
      '#undef MASK\n  return n',
      [7, undefined],
    ],
    ['an enumerator before it', 'enum { A = 6, MASK };', 'MASK', 'A = 6', 'A = 2', [7, 3]],
    ['a macro that was missing', OTHER, 'MASK', 'int other', '#define MASK 3\nint other', [undefined, 3]],
    ["a struct's members", 'typedef struct { int a, b; } Pair;', '(Pair){7, 3}.a', 'a, b', 'b, a', [7, 3]],
    ['the #if around a macro', '#if 1\n#define MASK 7\n#endif', 'MASK', '#if 1', '#if 0', [7, undefined]],
    [
      'a write to a global',
      GLOBAL,
      'preset.colorWriteMask',
      'return n',
      'preset.colorWriteMask = n; return n',
      [7, undefined],
    ],
    ['what a call that is not run calls', LONG, '(mask = 7, outer(), mask)', 'log(1)', 'mask = 1', [7, undefined]],
  ])('follows an edit to %s', (_, above, mask, from, to, masks) => {
    expect(afterEdit(above, mask, from, to).masks).toEqual(masks);
  });

  it('follows a macro in a helper that another function has had parsed already', () => {
    const helper = `#define MASK 7\n${FAR}int mask(void) { return MASK; }`;
    const first = 'void first(VkPipelineColorBlendAttachmentState* s) { s->colorWriteMask = mask(); }';
    expect(afterEdit(`${helper}\n${first}`, 'mask()', 'MASK 7', 'MASK 3').masks).toEqual([7, 3]);
  });

  it("follows a change to a method's own class", () => {
    const [project, text] = [
      new Project(),
      `struct Pass { static const int MASK = 7;\n${pipelineSource('target.colorWriteMask = MASK;', FAR)} };`,
    ];
    const [workspace, path] = [new Workspace([project.root]), project.path('a.cpp')];
    const masks = [text, text.replace('= 7', '= 3')].map((version) => {
      workspace.setBuffer(path, version);
      return listStates(workspace.analyze(path).model)[0]!.members.colorWriteMask.value;
    });
    expect(masks).toEqual([7, 3]);
  });

  it('follows the body that a header has beside it, also when that changes between two edits', () => {
    const project = new Project({
      'blend.h': 'int blend_mask(void);',
      'blend.c': '#include "blend.h"\nint blend_mask(void) { return 7; }',
    });
    const [workspace, path] = [new Workspace([project.root]), project.path('a.c')];
    const text = pipelineSource('target.colorWriteMask = blend_mask();', '#include "blend.h"');
    const mask = () => listStates(workspace.analyze(path).model)[0]!.members.colorWriteMask.value;
    for (const comment of ['', '// one']) {
      workspace.setBuffer(path, text + comment);
      expect(mask()).toBe(7);
    }
    workspace.setBuffer(path, `${text}// two`);
    workspace.setBuffer(project.path('blend.c'), '#include "blend.h"\nint blend_mask(void) { return 3; }');
    expect(mask()).toBe(3);
  });
});
