import type { Span } from '../syntax';

export type ShaderLanguage = 'glsl' | 'hlsl' | 'slang' | 'spirv';
export type NumericType = 'float' | 'int' | 'uint';

/** What one channel holds when the shader ends, on every path: `undefined` where it varies or is unknown. */
export type Channel = number | 'unwritten' | undefined;

export interface ShaderOutput {
  location: number;
  /** 1 for the second colour of dual-source blending. */
  index: number;
  components: number;
  type: NumericType;
  /** The variable or member. Absent for a return value, and in stripped SPIR-V. */
  name?: string;
  /** Its name or semantic in its declaration. In SPIR-V every place is that of the whole module. */
  at: Span;
  /** One for each component. */
  channels: Channel[];
  /** The fourth of `channels`. Absent too where there is no fourth. */
  alpha: Channel;
  /** The last statement that writes it. */
  writtenAt?: Span;
  /**
   * Present when the colour is seen to be multiplied by the alpha that is written (`whole`, as `vec4(coverage)` is too),
   * or by one of that alpha's factors. Absent says nothing: a texture may hold premultiplied colour.
   */
  premultiplied?: { whole: boolean; at: Span };
  /** A read of channels that nothing has written yet. */
  earlyRead?: { channels: number[]; at: Span };
}

/** One fragment entry point. */
export interface Shader {
  /** For text or words that are embedded in C, that C file. */
  file: string;
  /** Of `at`, from 1. It is 1 in a binary file. */
  line: number;
  /** The entry point's name, or an embedded array's first word. It is empty in a binary file. */
  at: Span;
  entry: string;
  language: ShaderLanguage;
  /** `file` has no text, so no place in it can be shown. */
  isBinary: boolean;
  /** By location and index. Absent where they are not certain. */
  outputs?: ShaderOutput[];
  /** Why the outputs, or their values, are unknown, as a clause. It holds source text in backticks. */
  remark?: string;
}
