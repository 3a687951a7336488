export interface ColorFormat {
  numeric:
    'UNORM' | 'SNORM' | 'USCALED' | 'SSCALED' | 'UINT' | 'SINT' | 'UFLOAT' | 'SFLOAT' | 'SRGB' | 'BOOL' | 'SFIXED5';
  /** Of red, green, blue and alpha, whatever their order in memory. 0 for a missing channel. */
  bits: readonly [number, number, number, number];
}

export interface MemberLayout {
  name: string;
  type: string;
  pointer?: true;
  /** Of an array that the struct holds in itself. */
  length?: number;
  /** The member that counts what this one points at. */
  count?: string;
}

/** The two ways to write Vulkan in source: the C API and Vulkan-Hpp. */
export type Spelling = 'c' | 'hpp';
