import type { Shader } from '../../shader';
import type { Span } from '../../syntax';

/** A piece of a string. It has no `text` where the code does not say. */
export interface TextPart {
  text?: string;
  at?: Span;
}

/** Something that a shader module was made from. */
export type ModuleSource =
  | { kind: 'text'; parts: TextPart[] }
  | { kind: 'symbol'; name: string; at: Span; /** Its declaration, with the initialiser. */ declared?: Span };

/** What the code says about a stage that may be the fragment stage, before any shader is read. */
export interface StageReference {
  /** `stage` is known to be the fragment stage. */
  isFragment: boolean;
  entry?: string;
  sources: ModuleSource[];
}

/** A pipeline's fragment shader. */
export interface ShaderTie {
  /** The one to show: a source rather than what is compiled from it. */
  shader: Shader;
  /** `shader`, and the same shader in other languages. */
  twins: Shader[];
  /** Where the C or C++ code names it. */
  namedAt: Span;
}
