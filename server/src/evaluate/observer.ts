import type { Location } from '../syntax';
import type { Slot } from './memory/slot';
import type { Argument, Value } from './memory/values';
import type { Machine } from './run/machine';

/** A call, or the construction of an object whose type is out of sight. */
export interface Call {
  /** The last part of the callee's name. */
  name: string;
  /** All of its parts. */
  path: readonly string[];
  nameAt: Location;
  at: Location;
  args: Argument[];
  /** The object of a method. */
  self?: Slot;
}

/** Whoever wants to know what the evaluated code does. The evaluator itself knows no Vulkan command. */
export interface Observer {
  /** A call that is not followed. A result means that the call is understood, and changes nothing else. */
  called(machine: Machine, call: Call): Value | undefined;
  /** Code out of sight is about to get these objects. */
  escaping(machine: Machine, objects: readonly Slot[]): void;
}
