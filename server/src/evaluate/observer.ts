import type { Location } from '../syntax';
import type { Slot } from './memory/slot';
import type { Type } from './memory/types';
import type { Argument, Value } from './memory/values';
import type { MachineView } from './view';

/** A call, or the construction of an object whose type is out of sight. */
export interface Call {
  /** The last part of the callee's name. */
  name: string;
  /** All of its parts. */
  path: readonly string[];
  nameAt: Location;
  at: Location;
  args: Argument[];
  /** The parentheses around them. */
  brackets?: Location;
  /** The object of a method. */
  self?: Slot;
}

/** What an observer makes of a call. The call changes nothing but what is listed here. */
export interface Understood {
  result: Value;
  /** It stores these values through those arguments, which are pointers. */
  stores?: readonly { through: Argument; value: Value }[];
  /** It may write anything through these. */
  overwrites?: readonly Argument[];
}

export interface Parameter {
  type: Type;
  isReference: boolean;
  isConst: boolean;
}

/** Whoever wants to know what the evaluated code does. One is also made for each trial run of a loop, and dropped. */
export interface Observer {
  /** A call that is not followed. Undefined when it is to be treated as any other. */
  called(m: MachineView, call: Call): Understood | undefined;
  /** A call of a declared function, before it is followed or passed over. */
  calling?(
    m: MachineView,
    call: Call,
    parameters: readonly Parameter[],
    returns: Type | undefined,
  ): Understood | undefined;
  /** The code has stored to a slot, or has handed it to a call that may. */
  written?(m: MachineView, slot: Slot): void;
  /** Code out of sight is about to get these objects. */
  escaping(m: MachineView, objects: readonly Slot[]): void;
}

export const IDLE_OBSERVER: Observer = { called: () => undefined, escaping: () => undefined };
