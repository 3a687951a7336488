import type { Span } from '../../syntax';
import type { Spelling } from '../../vulkan';

export const TABLE_KINDS = ['VkBlendFactor', 'VkBlendOp', 'VkLogicOp', 'VkColorComponentFlagBits'] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

/** One of Vulkan's values in a table. */
export interface Cell {
  kind: TableKind;
  value: number;
  span: Span;
  /** Absent when `span` is not the value's own name: a macro makes it, or a cast gives it. */
  spelling?: Spelling;
}

/** An enumerator of the engine's, where a row names it or else where its enum declares it. */
export interface Key {
  name: string;
  span: Span;
}

export interface Row {
  /** Absent for a number, and in an array whose enum is not known. */
  key?: Key;
  /** One for each column. None for padding, and for a row that computes its value. */
  cells: Cell[];
  /** It first asserts or reports something, as a row that is not implemented does. */
  isGuarded?: boolean;
  /** It shares its value with the `case` that follows. */
  isShared?: boolean;
  /** From its `case` to its `return` or `break`, where those end it and no arm runs on into it. */
  arm?: Span;
  /** Its `case` assigns its value and runs on into the next, which assigns another. Where a `break` would go. */
  fallsThroughAt?: Span;
}

export interface EngineEnum {
  name: string;
  enumerators: (Key & { value: number | undefined })[];
}

/** Code that turns the values of an engine's enum into Vulkan's. */
export interface Table {
  /** The function, array, class or enum that holds it. */
  name: string;
  span: Span;
  enumName: TableKind;
  /** In an `array` and a `cast`, a row's position is its enumerator's value. Every other form names it. */
  form: 'switch' | 'array' | 'cast' | 'pairs';
  rows: Row[];
  /** The enum that it translates, where that is certain. */
  source?: EngineEnum;
  /** Of a `switch`: the enumerators that its function deals with in some other way, and what `default` gives. */
  otherwise?: { names: string[]; cells: Cell[]; isComputed: boolean };
}
