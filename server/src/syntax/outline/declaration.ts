import type { Condition, Include, MacroDefinition } from './directives';
import type { SourceFile } from '../source-file';
import type { Span } from '../span';

/** Where something is declared. Its text is parsed only when the evaluator needs it. */
export interface Declaration {
  /** `prototype` is any `T name(…);`, which may also be a variable with constructor arguments. */
  kind:
    | 'function'
    | 'prototype'
    | 'variable'
    | 'typedef'
    | 'using'
    | 'using-member'
    | 'namespace-alias'
    | 'record'
    | 'enum'
    | 'enumerator';
  /** An unnamed struct or enum is called `@` and the offset of its brace. */
  name: string;
  /** The namespaces and classes around it, and those that qualify its name. */
  scope: readonly string[];
  file: SourceFile;
  start: number;
  end: number;
  nameStart: number;
  conditions: readonly Condition[];
  /** The record or enum in whose braces it stands. */
  owner?: Declaration;
  /** Of a function: the offsets of its parameter list's `(`, and of its body's `{`. */
  parametersStart?: number;
  bodyStart?: number;
  /** Written `static`, or in an unnamed namespace. */
  isStatic?: boolean;
  members?: Declaration[];
  bases?: string[][];
  /** Of a record or an enum: the index of the first member before which a macro or an `#include` may add others. */
  generatedFrom?: number;
  /** Of a record: it is a union. Of an enum: it is an `enum class`. */
  variant?: 'union' | 'scoped';
}

/** The name under which an outline also lists the enums whose enumerators come from macros. */
export const GENERATED_ENUMS = '@enums';

export type Entry = Declaration | MacroDefinition;

export interface Outline {
  declarations: Declaration[];
  byName: Map<string, Entry[]>;
  includes: Include[];
  macros: MacroDefinition[];
  /** The names after `using namespace`, without `::`. */
  usedNamespaces: string[][];
  /** Where the file nests too deep to be read. */
  tooDeep?: Span;
  /** A brace is left open, so functions were ended by their indentation. */
  isByIndentation?: boolean;
}

export function textOf({ file, start, end }: Entry): string {
  return file.text.slice(start, end);
}

export function nameSpanOf({ file, name, nameStart }: Declaration): Span {
  return { file: file.path, start: nameStart, end: Math.min(file.text.length, nameStart + name.length) };
}
