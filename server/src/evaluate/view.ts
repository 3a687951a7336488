/** What an observer gets of the machine: all that it needs to read, and no way to change what the program sees. */
import type { Declaration, Location } from '../syntax';
import type { Formula } from './logic/formula';
import type { MemoryView } from './memory/memory';
import type { Slot } from './memory/slot';
import type { Type } from './memory/types';
import type { Store, Value } from './memory/values';
import { Budget } from './run/budget';
import type { Frame } from './run/frame';
import type { Machine } from './run/machine';

export interface MachineView
  extends MemoryView, Readonly<Pick<Machine, 'conditions' | 'start' | 'callers' | 'setting' | 'source' | 'textAt'>> {
  readonly frame: Readonly<Frame>;
  readonly structs: readonly Slot[];
  readonly unlikelyPaths: readonly Formula[];
  readonly loopSkips: ReadonlySet<Formula>;
  readonly budget: Readonly<Pick<Budget, 'step' | 'steps' | 'limits'>>;
  readonly calls: { readonly followed: ReadonlySet<Declaration>; readonly stores: ReadonlySet<Store> };
  /** A new object of that type, as a parameter would be that a call passes the value to. */
  materialize(type: Type, value: Value, at: Location): Slot;
}
