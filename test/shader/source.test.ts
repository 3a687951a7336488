import { expect, it } from 'vitest';
import { shadersIn } from '../../server/src/shader';
import { projectOf } from '../support/analyze';

function read(name: string, text: string, others: Record<string, string> = {}) {
  const path = `/project/${name}`;
  return shadersIn(projectOf({ files: { ...others, [path]: text } }), path);
}

const glsl = (body: string, above = '') =>
  read(
    'a.frag',
    `#version 450\nlayout(location = 0) in vec4 tint;\nlayout(location = 0) out vec4 color;\n${above}\nvoid main() { ${body} }`,
  )[0]!;

it.each<[string, number | string | undefined]>([
  ['color = vec4(tint.rgb, 1.0);', 1],
  ['color = tint; color.a = 0.5;', 0.5],
  ['color.rgb = tint.rgb;', 'unwritten'],
  ['color = tint;', undefined],
  ['color = vec4(1); if (tint.r > 0.5) color.a = 0.0;', undefined],
  ['color = vec4(1); for (int i = 0; i < int(tint.r); i++) color.a *= 0.5;', undefined],
  ['color = vec4(1); unseen(color);', undefined],
  ['if (tint.a < 0.5) discard; color = vec4(1);', 1],
])('gives the alpha of `%s`', (body, alpha) => {
  expect(glsl(body).outputs).toMatchObject([{ location: 0, components: 4, type: 'float', alpha }]);
});

it.each<[string, boolean]>([
  ['color = vec4(tint.rgb * tint.a, tint.a);', true],
  ['color = tint; color.rgb *= color.a;', true],
  ['color = vec4(tint.r);', true],
  ['color = vec4(tint.rgb * tint.r, tint.a);', false],
])('tells whether `%s` is premultiplied', (body, isSo) => {
  expect(glsl(body).outputs![0]!.premultiplied?.whole ?? false).toBe(isSo);
});

it('reads includes, macros and a second source', () => {
  const text =
    '#version 450\n#include "out.glsl"\nOUT(0) vec4 a;\nOUT(1) vec3 b;\nvoid main() { a = vec4(1); b = vec3(0); }';
  const [shader] = read('a.frag', text, {
    '/project/out.glsl': '#define OUT(i) layout(location = 0, index = i) out\n',
  });
  expect(shader!.outputs).toMatchObject([
    { index: 0, components: 4 },
    { index: 1, components: 3 },
  ]);
});

it.each([
  ['a.hlsl', 'Out PSMain()'],
  ['a.slang', '[shader("fragment")] Out paint()'],
])('reads the members of the struct that %s returns', (name, head) => {
  const text = `struct Out { float4 color : SV_Target0; uint2 id : SV_Target1; };
${head} { Out o; o.color = float4(0, 0, 0, 1); o.id = 7; return o; }`;
  expect(read(name, text)[0]!.outputs).toMatchObject([
    { location: 0, alpha: 1 },
    { location: 1, type: 'uint', components: 2 },
  ]);
});
it('leaves out the build in which a shared header is read as C++', () => {
  const files = { '/project/shared.h': '#ifdef ON_CPU\nstruct float4 { float x, y, z, w; };\n#endif\n' };
  const [shader] = read('a.hlsl', '#include "shared.h"\nvoid main(out float4 color : SV_Target) { color = 1; }', files);
  expect(shader.outputs).toMatchObject([{ location: 0, components: 4 }]);
});
