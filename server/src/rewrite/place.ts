import type { Struct, Write } from '../pipeline';
import type { SourceFile } from '../syntax';
import type { Edit } from './edit';
import type { Change } from './members';
import type { Dialect } from './spell';

/** Somewhere in a file where code that sets more members can be added. */
export interface Place {
  /** The struct's writes that are already there. */
  writes: Write[];
  /** It runs as the struct is first filled, and so for every state that is made from it. */
  initial: boolean;
  /** New code takes effect no earlier than this offset. */
  offset: number;
  /** `changes` are in the order of the struct's declaration. Undefined when they do not fit here. */
  add(changes: readonly Change[]): Edit[] | undefined;
}

/** The struct that is being rewritten. */
export interface Subject {
  struct: Struct;
  file: SourceFile;
  dialectAt(offset: number): Dialect;
}
