import { expect, it } from 'vitest';
import { RULES } from '../../server/src/rules';
import { exampleFiles } from '../../server/src/rules/examples';
import { codes, none, serve, some } from './fixture';

const { main, others } = exampleFiles(RULES.find(({ code }) => code === 'alpha-multiplied-twice')!.example, 'bad');
const FILES = { 'a.cpp': main.replace(/[«»]/g, ''), 'glow.frag': others['glow.frag']! };

it("follows an unsaved edit to a pipeline's shader", async () => {
  const { client } = await serve(FILES);
  client.open('a.cpp', FILES['a.cpp']);
  expect(codes(await client.diagnostics('a.cpp', some))).toEqual(['alpha-multiplied-twice']);
  client.open('glow.frag', FILES['glow.frag']);
  client.replace('glow.frag', ' * tint.a', '');
  expect(await client.diagnostics('a.cpp', none)).toEqual([]);
});

it("names the pipelines that use a shader's output", async () => {
  const { client } = await serve(FILES);
  client.open('a.cpp', FILES['a.cpp']);
  await client.diagnostics('a.cpp', some);
  client.open('glow.frag', FILES['glow.frag']);
  const hoverOn = (needle: string) =>
    client.request<{ contents: { value: string } } | null>('textDocument/hover', {
      textDocument: { uri: client.uri('glow.frag') },
      position: client.positionOf('glow.frag', needle),
    });
  expect((await hoverOn('color;'))?.contents.value).toMatch(
    /multiplied by alpha[^]*create.*: alpha, into .?R8G8B8A8_UNORM/,
  );
  expect(await hoverOn('tint;')).toBeNull();
});
