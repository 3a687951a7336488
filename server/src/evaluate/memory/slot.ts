import type { Location } from '../../syntax';
import type { Formula } from '../logic/formula';
import { nameOfPart, Term } from '../logic/term';
import { externalTypeOf, isAggregate, type Type } from './types';
import type { Value } from './values';

/** A member's name, an index, `#size`, or `?` and the id of the term that is an unknown index. */
export type Key = string | number;

/** What a whole object is, and how long it lives. */
export interface Home {
  kind: 'local' | 'parameter' | 'temporary' | 'global' | 'self' | 'heap';
  /** Empty for a temporary. */
  name: string;
  at: Location;
  /** The paths on which it exists. */
  born: Formula;
  /** The clock when it was made. */
  since: number;
  isConst?: boolean;
  /** It lies behind a pointer whose target is not known, so it may be any object whose address has got out. */
  isForeign?: boolean;
  /** The pointer or reference that leads to such an object. */
  reachedBy?: Term;
  /** It stands for some of the bytes of this object. */
  overlays?: Slot;
  /** It outlives the function that declares it. */
  isStatic?: boolean;
  /** Of a template's static variable: it is made anew at each use. */
  isInstance?: boolean;
  isReturned?: boolean;
  /** It has the same value in each call. */
  isConstant?: boolean;
  /** A function gets its address when it dies. */
  hasCleanup?: boolean;
  diedAt?: Location;
}

let lastId = 0;

/** An object, or a part of one. A part comes into being when it is first named, so a huge array costs nothing. */
export class Slot {
  readonly id = ++lastId;
  parts: Map<Key, Slot> | undefined;
  /** The paths of each write to it or to a part of it. */
  writtenOn: Formula[] | undefined;
  /** The clock at its last write, and when it was last copied. */
  writtenAt = 0;
  copiedAt = 0;
  readAt = 0;
  /** What it held straight after it was last forgotten, and when that was. */
  forgotten: { value: Value; at: number } | undefined;
  /** Its address was taken, or it was handed to code out of sight. */
  exposed = false;
  /** Of a vector: each time that it may have moved. */
  growths: { when: Formula; time: number; at: Location }[] | undefined;
  /** Of an element with an unknown index: it may be any of the others. */
  overlaps = false;
  /** Of such an element: its index. */
  index: Term | undefined;
  /** Of an array: it has such an element. */
  hasUnplaced = false;
  /** The statement that last gave it a whole value. */
  assignedAt: Location | undefined;
  /** A view holds a copy of what it shows. A write to either makes the other unknown. */
  mirrors: Slot[] | undefined;
  /** Of a member of `*this`: its name in the class. */
  declaredAt: Location | undefined;
  /** The object was moved or built in place, so pointers to it lead there. */
  movedTo: Slot | undefined;

  /** The `value` of an aggregate is what its parts start as. */
  constructor(
    public type: Type,
    public value: Value,
    readonly home: Home,
    readonly parent?: Slot,
    readonly key: Key = '',
  ) {}

  /** `targets[1]`. Empty for a temporary. */
  get name(): string {
    if (!this.parent) return this.home.name;
    const whole = this.parent.name;
    if (this.parent.type.kind === 'tuple' || (whole === '' && this.home.kind !== 'self')) return whole;
    const isOptional = this.parent.type.kind === 'sequence' && this.parent.type.form === 'optional';
    if (String(this.key).startsWith('@')) return whole;
    return nameOfPart(whole, isOptional ? '*' : this.key);
  }

  get isAggregate(): boolean {
    return isAggregate(this.type) || (this.type.kind === 'opaque' && this.parts !== undefined);
  }

  get isElement(): boolean {
    return (
      (typeof this.key === 'number' && this.parent?.type.kind !== 'tuple') ||
      (typeof this.key === 'string' && this.key.startsWith('?'))
    );
  }

  /** The elements that have been named so far. */
  get elements(): Slot[] {
    return [...(this.parts?.values() ?? [])].filter((part) => part.isElement);
  }

  /** The library's structs among itself and the parts that have been named so far. */
  structs(found: Slot[] = []): Slot[] {
    if (externalTypeOf(this.type)) found.push(this);
    if (this.parts) for (const part of this.parts.values()) part.structs(found);
    return found;
  }
}

/** The objects around a slot from the outermost in, and then the slot. */
export const lineOf = (slot: Slot): Slot[] => (slot.parent ? [...lineOf(slot.parent), slot] : [slot]);

/** Whether two slots are known to share no memory. */
export function lieApart(a: Slot, b: Slot): boolean {
  // What came from outside, through a pointer, a reference or `this`, may be anything.
  const isOwn = ({ home }: Slot): boolean => home.kind !== 'heap' && home.kind !== 'self';
  if (a.home !== b.home) return isOwn(a) && isOwn(b);
  const [first, second] = [lineOf(a), lineOf(b)];
  const fork = first.findIndex((slot, depth) => slot !== second[depth]);
  const [left, right] = [first[fork], second[fork]];
  const holder = left?.parent?.type;
  const mayBeUnion = holder?.kind === 'opaque' || (holder?.kind === 'record' && holder.declaration.variant === 'union');
  return left !== undefined && right !== undefined && !left.overlaps && !right.overlaps && !mayBeUnion;
}
/** A container's size is read by too many ways to keep track of. */
export const wasReadSince = (slot: Slot | undefined, time: number): boolean =>
  slot !== undefined && (slot.readAt >= time || slot.key === '#size' || wasReadSince(slot.parent, time));
