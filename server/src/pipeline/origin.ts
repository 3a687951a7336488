import type { Span } from '../syntax';
import type { Spelling } from '../vulkan';

/** Where the source spells a value: what a diagnostic underlines and a fix rewrites. */
export interface Origin {
  /** The expression, casts included. For a value that a caller chose, the caller's argument. */
  span: Span;
  spelling: Spelling;
  /**
   * Set when other code also gets its value from `span`: it lies in a function that this use only called, in a
   * macro's body, or in a table or default outside any function. Rewriting it changes more than this one state.
   */
  shared?: 'helper' | 'macro' | 'global';
  /** When `span` is the name of a global constant or an object-like macro: where that got its value. */
  definedAt?: Span;
}

/** The code that stored a value in a member. */
export interface Write {
  form: 'designated' | 'positional' | 'constructor' | 'assignment' | 'setter';
  /** `.a = v`, `v`, `v`, `s.a = v` or `setA(v)`, by form. No comma or semicolon. */
  span: Span;
  /** The `v` in it. */
  value: Span;
  /** The member's name, in the forms that have one. */
  member?: Span;
  /** For an assignment or a setter, the whole statement with its semicolon. */
  statement?: Span;
  /** `|=` and the like. */
  compound?: boolean;
  /** As in `Origin`. The spans of a write in a macro's body lie in that body. */
  shared?: Origin['shared'];
  /** Equal for the writes that one pass through one block makes, with no branch between them. */
  run: number;
  /** The earlier write to this member, when this one replaced it before anything used or read the struct. */
  replaced?: Write;
  /** The number that `replaced` stored, when that is known. */
  replacedValue?: number;
  /** What `replaced` stored is a name that Vulkan does not have. */
  replacedMisspelt?: boolean;
}

/** The code that first filled a struct. */
export interface Initializer {
  /** `empty` is `{}`, `{0}`, `T()`, `memset` or a default constructor; `none` is a bare C declaration. */
  form: 'designated' | 'positional' | 'constructor' | 'empty' | 'none';
  /** From the opening brace or parenthesis to the closing one, where the source has them. */
  list?: Span;
  /** The whole statement that holds it, with its semicolon. For `memset`, that call's. */
  statement?: Span;
  shared?: Origin['shared'];
}
