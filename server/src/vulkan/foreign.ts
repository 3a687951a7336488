/** A blend constant of another graphics API, which people bring along when they port code. */
export interface ForeignConstant {
  name: string;
  value: number;
  family: 'OpenGL' | 'Direct3D';
  /** The C name of the Vulkan enumerator that means the same. */
  vulkan: string;
}

/** Rows of a name without its prefix, its value, and the Vulkan name where that differs. */
type Row = [name: string, value: number, vulkan?: string];

const OPENGL_FACTORS: Row[] = [
  ['ZERO', 0],
  ['ONE', 1],
  ['SRC_COLOR', 0x300],
  ['ONE_MINUS_SRC_COLOR', 0x301],
  ['SRC_ALPHA', 0x302],
  ['ONE_MINUS_SRC_ALPHA', 0x303],
  ['DST_ALPHA', 0x304],
  ['ONE_MINUS_DST_ALPHA', 0x305],
  ['DST_COLOR', 0x306],
  ['ONE_MINUS_DST_COLOR', 0x307],
  ['SRC_ALPHA_SATURATE', 0x308],
  ['CONSTANT_COLOR', 0x8001],
  ['ONE_MINUS_CONSTANT_COLOR', 0x8002],
  ['CONSTANT_ALPHA', 0x8003],
  ['ONE_MINUS_CONSTANT_ALPHA', 0x8004],
  ['SRC1_ALPHA', 0x8589],
  ['SRC1_COLOR', 0x88f9],
  ['ONE_MINUS_SRC1_COLOR', 0x88fa],
  ['ONE_MINUS_SRC1_ALPHA', 0x88fb],
];

const OPENGL_OPERATIONS: Row[] = [
  ['FUNC_ADD', 0x8006, 'ADD'],
  ['MIN', 0x8007],
  ['MAX', 0x8008],
  ['FUNC_SUBTRACT', 0x800a, 'SUBTRACT'],
  ['FUNC_REVERSE_SUBTRACT', 0x800b, 'REVERSE_SUBTRACT'],
];

const OPENGL_LOGIC_OPERATIONS: Row[] = [
  ['CLEAR', 0x1500],
  ['AND', 0x1501],
  ['AND_REVERSE', 0x1502],
  ['COPY', 0x1503],
  ['AND_INVERTED', 0x1504],
  ['NOOP', 0x1505, 'NO_OP'],
  ['XOR', 0x1506],
  ['OR', 0x1507],
  ['NOR', 0x1508],
  ['EQUIV', 0x1509, 'EQUIVALENT'],
  ['INVERT', 0x150a],
  ['OR_REVERSE', 0x150b],
  ['COPY_INVERTED', 0x150c],
  ['OR_INVERTED', 0x150d],
  ['NAND', 0x150e],
  ['SET', 0x150f],
];

const DIRECT3D_FACTORS: Row[] = [
  ['ZERO', 1],
  ['ONE', 2],
  ['SRC_COLOR', 3],
  ['INV_SRC_COLOR', 4, 'ONE_MINUS_SRC_COLOR'],
  ['SRC_ALPHA', 5],
  ['INV_SRC_ALPHA', 6, 'ONE_MINUS_SRC_ALPHA'],
  ['DEST_ALPHA', 7, 'DST_ALPHA'],
  ['INV_DEST_ALPHA', 8, 'ONE_MINUS_DST_ALPHA'],
  ['DEST_COLOR', 9, 'DST_COLOR'],
  ['INV_DEST_COLOR', 10, 'ONE_MINUS_DST_COLOR'],
  ['SRC_ALPHA_SAT', 11, 'SRC_ALPHA_SATURATE'],
  ['BLEND_FACTOR', 14, 'CONSTANT_COLOR'],
  ['INV_BLEND_FACTOR', 15, 'ONE_MINUS_CONSTANT_COLOR'],
  ['SRC1_COLOR', 16],
  ['INV_SRC1_COLOR', 17, 'ONE_MINUS_SRC1_COLOR'],
  ['SRC1_ALPHA', 18],
  ['INV_SRC1_ALPHA', 19, 'ONE_MINUS_SRC1_ALPHA'],
];

const DIRECT3D_OPERATIONS: Row[] = [
  ['ADD', 1],
  ['SUBTRACT', 2],
  ['REV_SUBTRACT', 3, 'REVERSE_SUBTRACT'],
  ['MIN', 4],
  ['MAX', 5],
];

function constants(rows: Row[], prefix: string, vulkanPrefix: string): ForeignConstant[] {
  const family = prefix === 'GL_' ? 'OpenGL' : 'Direct3D';
  // Direct3D 9 writes the same words with no underscore between them.
  const spell = (name: string): string => (prefix.startsWith('D3DBLEND') ? name.replaceAll('_', '') : name);
  return rows.map(([name, value, vulkan = name]) => ({
    name: prefix + spell(name),
    value,
    family,
    vulkan: vulkanPrefix + vulkan,
  }));
}

export const FOREIGN_CONSTANTS: readonly ForeignConstant[] = [
  ...constants(OPENGL_FACTORS, 'GL_', 'VK_BLEND_FACTOR_'),
  ...constants(OPENGL_OPERATIONS, 'GL_', 'VK_BLEND_OP_'),
  ...constants(OPENGL_LOGIC_OPERATIONS, 'GL_', 'VK_LOGIC_OP_'),
  ...['D3DBLEND_', 'D3D10_BLEND_', 'D3D11_BLEND_', 'D3D12_BLEND_'].flatMap((prefix) =>
    constants(DIRECT3D_FACTORS, prefix, 'VK_BLEND_FACTOR_'),
  ),
  ...['D3DBLENDOP_', 'D3D10_BLEND_OP_', 'D3D11_BLEND_OP_', 'D3D12_BLEND_OP_'].flatMap((prefix) =>
    constants(DIRECT3D_OPERATIONS, prefix, 'VK_BLEND_OP_'),
  ),
];

const BY_NAME = new Map(FOREIGN_CONSTANTS.map((constant) => [constant.name, constant]));

export function findForeignConstant(name: string): ForeignConstant | undefined {
  return BY_NAME.get(name);
}
