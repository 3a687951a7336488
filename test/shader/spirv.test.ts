import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readSpirv } from '../../server/src/shader/spirv/read-spirv';

const op = (code: number, ...operands: number[]) => [((operands.length + 1) << 16) | code, ...operands];
const [MAIN, VOID, SIGNATURE, FLOAT, VEC4, POINTER, COLOR, HALF, VALUE, LABEL] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const [FRAGMENT, OUTPUT, LOCATION] = [4, 3, 30];

/** `layout(location = 2) out vec4 color; void main() { color = vec4(0.5); }` */
const MODULE = [
  [0x07230203, 0x10000, 0, 11, 0],
  op(17, 1), // Capability Shader
  op(14, 0, 1), // MemoryModel
  op(15, FRAGMENT, MAIN, 0x6e69616d, 0, COLOR), // EntryPoint "main"
  op(71, COLOR, LOCATION, 2),
  op(19, VOID),
  op(33, SIGNATURE, VOID),
  op(22, FLOAT, 32),
  op(23, VEC4, FLOAT, 4),
  op(32, POINTER, OUTPUT, VEC4),
  op(59, POINTER, COLOR, OUTPUT),
  op(43, FLOAT, HALF, 0x3f000000),
  op(44, VEC4, VALUE, HALF, HALF, HALF, HALF),
  op(54, VOID, MAIN, 0, SIGNATURE),
  op(248, LABEL),
  op(62, COLOR, VALUE), // Store
  op(253), // Return
  op(56), // FunctionEnd
].flat();

const PLACE = { file: '/a.spv', line: 1, at: { file: '/a.spv', start: 0, end: 0 }, isBinary: true };
const read = (words: number[]) => readSpirv(new Uint32Array(words), PLACE);

it('gives the outputs of a module', () => {
  expect(read(MODULE)).toMatchObject([
    { entry: 'main', outputs: [{ location: 2, components: 4, type: 'float', alpha: 0.5 }] },
  ]);
});

it('says why it cannot read what is no module', () => {
  expect(read([1, 2, 3, 4, 5, 6])).toMatchObject([{ remark: expect.stringContaining('SPIR-V') }]);
});

it('gives outputs or a remark for any damaged module, and never throws', () => {
  const word = fc.oneof(fc.nat(12), fc.constantFrom(...MODULE, 0xffffffff, 0x7fffffff), fc.nat(0xffffffff));
  const damage = fc.array(fc.tuple(fc.nat(MODULE.length - 1), word), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(damage, fc.option(fc.nat(MODULE.length), { nil: undefined }), (changes, length) => {
      const words = [...MODULE];
      for (const [index, value] of changes) words[index] = value;
      for (const { outputs, remark } of read(words.slice(0, length))) expect(outputs ?? remark).toBeDefined();
    }),
    { seed: 1, numRuns: 5000 },
  );
});
