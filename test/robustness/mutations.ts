/** Damaged copies of our own examples, such as an editor holds while someone types, cuts and pastes. */
import fc from 'fast-check';
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll } from 'vitest';
import { isCodeName, normalizePath } from '../../server/src/project';

/** A copy without the example engine, which is a project of its own that each fresh workspace would read again. */
export const EXAMPLES_FOLDER = normalizePath(realpathSync.native(mkdtempSync(join(tmpdir(), 'vkblend-examples-'))));
cpSync('examples', EXAMPLES_FOLDER, { recursive: true, filter: (path) => basename(path) !== 'engine' });
afterAll(() => rmSync(EXAMPLES_FOLDER, { recursive: true }));

export interface Sample {
  path: string;
  text: string;
}

export const EXAMPLES: Sample[] = readdirSync(EXAMPLES_FOLDER)
  .filter(isCodeName)
  .sort()
  .map((name) => join(EXAMPLES_FOLDER, name))
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }));

type Mutation = (text: string) => string;

const TOKEN = /\w+|::|->|\S/g;

const FRAGMENTS = [
  ...'{ } ( ) [ ] < > ; , . -> :: = |= & * ? : " \' /* */ // # \\ \0 \r \t 🎨 \ud800'.split(' '),
  ...['\n#if A\n', '\n#else\n', '\n#endif\n', '\n#define VK_TRUE VK_TRUE (\n', '\n#include "materials.cpp"\n', '\\\n'],
  ...['if (a) ', 'else ', 'for (;;) ', 'while (a) ', 'return;', 'break;', 'goto end;', 'R"x(', '[&]', 'template <'],
  ...['0', '-1', '1e999', '0xffffffffffffffffff', '1 / 0', 'nullptr', '__proto__', 'constructor'],
  '// vkblend-ignore: ',
];

const VALUES =
  `0 1 2 9 770 0xff VK_FALSE VK_TRUE GL_ONE GL_SRC_ALPHA VK_BLEND_FACTOR_SRC1_COLOR VK_BLEND_FACTOR_SRC_ALPA
  VK_BLEND_FACTOR_CONSTANT_COLOR VK_BLEND_OP_ADD VK_BLEND_OP_MAX VK_BLEND_OP_SCREEN_EXT VK_FORMAT_R8_UINT
  VK_STRUCTURE_TYPE_APPLICATION_INFO`.split(/\s+/);

/** A place in a text of any length. fc.nat would favour its start. */
export const place = fc.noBias(fc.nat(9999)).map((share) => share / 10_000);
export const offsetIn = (text: string, share: number): number => Math.floor(share * (text.length + 1));

const example = fc.constantFrom(...EXAMPLES);

function replacing(pattern: RegExp, share: number, replace: (found: string) => string): Mutation {
  return (text) => {
    const matches = [...text.matchAll(pattern)];
    const match = matches[Math.floor(share * matches.length)];
    return match ? text.slice(0, match.index) + replace(match[0]) + text.slice(match.index + match[0].length) : text;
  };
}

const splicing =
  (share: number, length: number, inserted: string): Mutation =>
  (text) =>
    text.slice(0, offsetIn(text, share)) + inserted + text.slice(offsetIn(text, share) + length);

const excerpt = fc.tuple(example, place, fc.nat(400)).map(([{ text }, share, length]) => {
  const start = offsetIn(text, share);
  return text.slice(start, start + length);
});

const damage: fc.Arbitrary<Mutation> = fc.oneof(
  place.map((share) => splicing(share, Infinity, '')),
  fc.tuple(place, fc.nat(200)).map(([share, length]) => splicing(share, length, '')),
  fc.tuple(place, fc.nat(200), excerpt).map(([share, length, text]) => splicing(share, length, text)),
  fc.tuple(place, fc.constantFrom(...FRAGMENTS)).map(([share, text]) => splicing(share, 0, text)),
  fc.tuple(place, fc.constantFrom('', ...FRAGMENTS)).map(([share, text]) => replacing(TOKEN, share, () => text)),
  place.map((share) => replacing(/^.*\n/gm, share, (line) => line + line)),
);

/** These leave the syntax whole, so that the rules have something to find. */
const slip: fc.Arbitrary<Mutation> = fc.oneof(
  fc
    .tuple(place, fc.constantFrom(...VALUES))
    .map(([share, value]) => replacing(/\bVK_\w+|(?<== )\d\b/g, share, () => value)),
  place.map((share) => replacing(/^ +\w*\.\w+ = .*[,;]\n/gm, share, () => '')),
  place.map((share) => replacing(/(?<=\.)(?:src|dst)/g, share, (side) => (side === 'src' ? 'dst' : 'src'))),
);

const LINES = ['', '// note', 'step();', 'struct { int a; } b;', 'void more() {}', '#if A\n#endif', '#define B 1'];
const typing = fc
  .tuple(place, fc.constantFrom(...LINES))
  .map(([share, line]) => replacing(/\n/g, share, () => `\n${line}\n`));

/** One key, at either end of a token or in the space beside it. */
const keystroke = fc
  .tuple(place, fc.constantFrom(' ', '\n', '1', 'x', '=', '/* c */', '// c\n'), fc.boolean())
  .map(([share, key, isAfter]) => replacing(/\w+|[^\w\s]| +/g, share, (text) => (isAfter ? text + key : key + text)));

const mutated = (mutation: fc.Arbitrary<Mutation>): fc.Arbitrary<Sample> =>
  fc.tuple(example, fc.array(mutation, { minLength: 1, maxLength: 4 })).map(([{ path, text }, mutations]) => ({
    path,
    text: mutations.reduce((current, mutate) => mutate(current), text),
  }));

export const damagedExample = mutated(fc.oneof(damage, damage, slip));
/** An example, and then each of the texts that it goes through. */
export const editedExample: fc.Arbitrary<Sample[]> = fc
  .tuple(
    example,
    fc.array(fc.oneof(damage, slip, typing, typing, keystroke, keystroke), { minLength: 1, maxLength: 5 }),
  )
  .map(([first, mutations]) =>
    mutations.reduce((versions, mutate) => [...versions, { ...first, text: mutate(versions.at(-1)!.text) }], [first]),
  );
export const mistakenExample = mutated(slip);
