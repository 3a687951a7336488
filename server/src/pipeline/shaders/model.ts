import type { Ingredient } from '../../evaluate';
import type { Shader } from '../../shader';
import type { Span } from '../../syntax';
import type { StoragePlace } from '../model';

/** What the code says about a stage that may be the fragment stage, before any shader is read. */
export interface StageReference {
  /** `stage` is known to be the fragment stage. */
  isFragment: boolean;
  entry?: string;
  /** The strings and arrays that its module is made from. */
  ingredients: readonly Ingredient[];
  /** The member or global that holds the module, when another function makes it. */
  place?: StoragePlace;
  /** A caller gives the module, or its name. */
  isArgument: boolean;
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
