/** What the evaluator is told of code whose headers it never reads. Each answer is undefined or false for "not mine". */
import type { Location, MacroDefinition, Name } from '../syntax';
import type { Key, Slot } from './memory/slot';
import type { Spelling, Type } from './memory/types';
import type { ListValue, Plain, Value } from './memory/values';
import type { Call } from './observer';
import type { Machine } from './run/machine';

/** All that the preprocessor and the parser need. */
export interface Vocabulary {
  /** Undefined when only the project's declarations can tell. */
  isTypeName(name: Name): boolean | undefined;
  /** The binding of a name that is the library's, though nothing more may be known of it. */
  spellingOf(name: readonly string[]): Spelling | undefined;
  /** The model knows this name better than the project's definitions of it do. */
  overridesMacro(name: string, definitions: readonly MacroDefinition[]): boolean;
  /** A macro that only logs, checks or allocates, and whose forms in different builds need not be told apart. */
  isDiagnosticMacro(definition: MacroDefinition): boolean;
}

/** What is known of a function from its name, where its body is not run. */
export interface CalleeTraits {
  /** It changes no argument that is not a pointer. */
  takesValues?: boolean;
  /** It changes nothing that it is given. */
  readsOnly?: boolean;
  /** It changes only what its first argument points at. */
  writesOnlyFirst?: boolean;
  /** It keeps no pointer, calls nothing back, and names no variable of the program. */
  isSelfContained?: boolean;
  /** It may end the program, though its declaration does not say so. */
  mayNotReturn?: boolean;
  /** Programs check its result, and the paths on which it is not this one are of no interest. */
  assumedResult?: number;
}

export interface Library extends Vocabulary {
  /** A type that stands whatever the project declares. */
  builtInType(m: Machine, name: Name): Type | undefined;
  /** A type for a name that the project does not declare. */
  undeclaredType(m: Machine, name: Name): Type | undefined;

  builtInConstant(m: Machine, name: string, at: Location): Plain | undefined;
  undeclaredConstant(m: Machine, name: Name, at: Location): Plain | undefined;
  /** Whether a member of this name, in the library's structs, points at const. */
  pointsAtConst(member: string): boolean;
  /** Whether a name is that of one of its constants. */
  isConstantName(parts: readonly string[]): boolean;
  /** Every bit of a family of flags. */
  allFlags(family: string): number | undefined;
  /** The struct that an object of unknown type must be, since this member of it gets this value. */
  structShownBy(member: Key, value: Value, spelling: Spelling): Type | undefined;
  /** No analysis reads this type, or this member of it, so its value need not be worked out. */
  isIrrelevant(type: Type, member?: string): boolean;
  /** Runs a constructor on an object that is zero. False leaves the list to fill the parts in order. */
  construct(m: Machine, slot: Slot, type: Type, list: ListValue): boolean;
  callFunction(m: Machine, call: Call, written: Name): Value | undefined;
  callMethod(m: Machine, self: Slot, call: Call, written: Name): Value | undefined;
  /** One of the library's entry points, which a loader in the project may also declare. */
  isEntryPoint(name: string): boolean;
  traitsOf(call: Call): CalleeTraits;
}
