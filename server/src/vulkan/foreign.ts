/** A blend constant of another graphics API, which people bring along when they port code. */
export interface ForeignConstant {
  name: string;
  value: number;
  family: 'OpenGL' | 'Direct3D' | 'Metal' | 'WebGPU';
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

const METAL_FACTORS: Row[] = [
  ['Zero', 0, 'ZERO'],
  ['One', 1, 'ONE'],
  ['SourceColor', 2, 'SRC_COLOR'],
  ['OneMinusSourceColor', 3, 'ONE_MINUS_SRC_COLOR'],
  ['SourceAlpha', 4, 'SRC_ALPHA'],
  ['OneMinusSourceAlpha', 5, 'ONE_MINUS_SRC_ALPHA'],
  ['DestinationColor', 6, 'DST_COLOR'],
  ['OneMinusDestinationColor', 7, 'ONE_MINUS_DST_COLOR'],
  ['DestinationAlpha', 8, 'DST_ALPHA'],
  ['OneMinusDestinationAlpha', 9, 'ONE_MINUS_DST_ALPHA'],
  ['SourceAlphaSaturated', 10, 'SRC_ALPHA_SATURATE'],
  ['BlendColor', 11, 'CONSTANT_COLOR'],
  ['OneMinusBlendColor', 12, 'ONE_MINUS_CONSTANT_COLOR'],
  ['BlendAlpha', 13, 'CONSTANT_ALPHA'],
  ['OneMinusBlendAlpha', 14, 'ONE_MINUS_CONSTANT_ALPHA'],
  ['Source1Color', 15, 'SRC1_COLOR'],
  ['OneMinusSource1Color', 16, 'ONE_MINUS_SRC1_COLOR'],
  ['Source1Alpha', 17, 'SRC1_ALPHA'],
  ['OneMinusSource1Alpha', 18, 'ONE_MINUS_SRC1_ALPHA'],
];

const METAL_OPERATIONS: Row[] = [
  ['Add', 0, 'ADD'],
  ['Subtract', 1, 'SUBTRACT'],
  ['ReverseSubtract', 2, 'REVERSE_SUBTRACT'],
  ['Min', 3, 'MIN'],
  ['Max', 4, 'MAX'],
];

/** Metal counts its channels from alpha up. */
const METAL_MASKS: Row[] = [
  ['Red', 8, 'R_BIT'],
  ['Green', 4, 'G_BIT'],
  ['Blue', 2, 'B_BIT'],
  ['Alpha', 1, 'A_BIT'],
];

/** As in the stable `webgpu.h`, which keeps 0 for "undefined". */
const WEBGPU_FACTORS: Row[] = [
  ['Zero', 1, 'ZERO'],
  ['One', 2, 'ONE'],
  ['Src', 3, 'SRC_COLOR'],
  ['OneMinusSrc', 4, 'ONE_MINUS_SRC_COLOR'],
  ['SrcAlpha', 5, 'SRC_ALPHA'],
  ['OneMinusSrcAlpha', 6, 'ONE_MINUS_SRC_ALPHA'],
  ['Dst', 7, 'DST_COLOR'],
  ['OneMinusDst', 8, 'ONE_MINUS_DST_COLOR'],
  ['DstAlpha', 9, 'DST_ALPHA'],
  ['OneMinusDstAlpha', 10, 'ONE_MINUS_DST_ALPHA'],
  ['SrcAlphaSaturated', 11, 'SRC_ALPHA_SATURATE'],
  ['Constant', 12, 'CONSTANT_COLOR'],
  ['OneMinusConstant', 13, 'ONE_MINUS_CONSTANT_COLOR'],
  ['Src1', 14, 'SRC1_COLOR'],
  ['OneMinusSrc1', 15, 'ONE_MINUS_SRC1_COLOR'],
  ['Src1Alpha', 16, 'SRC1_ALPHA'],
  ['OneMinusSrc1Alpha', 17, 'ONE_MINUS_SRC1_ALPHA'],
];

const WEBGPU_OPERATIONS = METAL_OPERATIONS.map(([name, value, vulkan]): Row => [name, value + 1, vulkan]);

function constants(
  family: ForeignConstant['family'],
  rows: Row[],
  prefixes: string[],
  vulkanPrefix: string,
): ForeignConstant[] {
  return prefixes.flatMap((prefix) =>
    rows.map(([name, value, vulkan = name]) => ({
      // Direct3D 9 writes the same words with no underscore between them.
      name: prefix + (prefix.startsWith('D3DBLEND') ? name.replaceAll('_', '') : name),
      value,
      family,
      vulkan: vulkanPrefix + vulkan,
    })),
  );
}

const [FACTOR, OPERATION] = ['VK_BLEND_FACTOR_', 'VK_BLEND_OP_'];

/** Metal's and WebGPU's are also there as metal-cpp and `webgpu_cpp.h` spell them, with their namespace. */
export const FOREIGN_CONSTANTS: readonly ForeignConstant[] = [
  ...constants('OpenGL', OPENGL_FACTORS, ['GL_'], FACTOR),
  ...constants('OpenGL', OPENGL_OPERATIONS, ['GL_'], OPERATION),
  ...constants('OpenGL', OPENGL_LOGIC_OPERATIONS, ['GL_'], 'VK_LOGIC_OP_'),
  ...constants('Direct3D', DIRECT3D_FACTORS, ['D3DBLEND_', 'D3D10_BLEND_', 'D3D11_BLEND_', 'D3D12_BLEND_'], FACTOR),
  ...constants(
    'Direct3D',
    DIRECT3D_OPERATIONS,
    ['D3DBLENDOP_', 'D3D10_BLEND_OP_', 'D3D11_BLEND_OP_', 'D3D12_BLEND_OP_'],
    OPERATION,
  ),
  ...constants('Metal', METAL_FACTORS, ['MTLBlendFactor', 'MTL::BlendFactor'], FACTOR),
  ...constants('Metal', METAL_OPERATIONS, ['MTLBlendOperation', 'MTL::BlendOperation'], OPERATION),
  ...constants('Metal', METAL_MASKS, ['MTLColorWriteMask', 'MTL::ColorWriteMask'], 'VK_COLOR_COMPONENT_'),
  ...constants('WebGPU', WEBGPU_FACTORS, ['WGPUBlendFactor_', 'wgpu::BlendFactor::'], FACTOR),
  ...constants('WebGPU', WEBGPU_OPERATIONS, ['WGPUBlendOperation_', 'wgpu::BlendOperation::'], OPERATION),
];

const BY_NAME = new Map(FOREIGN_CONSTANTS.map((constant) => [constant.name, constant]));

export function findForeignConstant(name: string): ForeignConstant | undefined {
  return BY_NAME.get(name);
}
