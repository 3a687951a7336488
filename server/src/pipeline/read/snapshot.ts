/** Copies structs out of the evaluator's memory, as they are on one path. */
import { sideTable } from '../../common';
import {
  blank,
  currentPlace,
  isStored,
  lengthOf,
  numberOf,
  termIsBelow,
  termIsTrue,
  type Frame,
  type Home,
  type MachineView,
  type NumberValue,
  type Option,
  type Plain,
  type PointerValue,
  type Slot,
  type Term,
  type Value,
} from '../../evaluate';
import { vulkanTypeOf } from '../../models';
import { STRUCT_LAYOUTS } from '../../vulkan';
import type { Field, Origin, Pointer, Struct, Write } from '../model';
import { declarationOf, helperCallsOf, initializerOf, originOf, spanOf, writeOf } from './places';
import { placeOfValue } from '../stored/places';
import type { Chooser } from './variants';

/** Of one array. No device has this many attachments. */
export const MOST_ITEMS = 256;

/** Every member is there from the start, so that V8 sees one shape. */
function newField(status: Field['status'], value?: number, origin?: Origin, write?: Write): Field {
  return {
    status,
    value,
    origin,
    write,
    name: undefined,
    family: undefined,
    misspelt: undefined,
    reason: undefined,
    symbol: undefined,
    oneOf: undefined,
    place: undefined,
    variesByPass: undefined,
  };
}

const rowFields = sideTable<readonly Plain[], { type: string; fields: Field[] }>();

/** Hundreds of variants may get a member from one table, and they share its rows. */
function fieldsOfRows(rows: readonly NumberValue[], type: string): Field[] {
  const known = rowFields.get(rows);
  if (known?.type === type) return known.fields;
  const fields = rows.map((row) => fieldOf(row, type));
  // A function becomes a helper when it returns, and its rows then say so.
  const mayChange = rows.some(({ origin, write }) =>
    [origin, write].some((each) => each?.frame.calledAt && each.frame.active),
  );
  if (!mayChange) rowFields.set(rows, { type, fields });
  return fields;
}

export function fieldOf(value: Plain, type: string, home?: Home): Field {
  if (!isStored(value)) return newField('unknown');
  if (value.kind === 'blank' && value.state !== 'uninitialized') return newField('defaulted', 0);
  if (value.kind === 'number' && value.defaulted) return newField('defaulted', value.value);
  const status = value.kind === 'number' ? 'known' : value.kind === 'blank' ? 'uninitialized' : 'unknown';
  const field = newField(status, undefined, originOf(value.origin, home), writeOf(value.write, home));
  if (value.kind === 'number') {
    field.value = value.value < 0 && /Flags|Bool32|uint32_t/.test(type) ? value.value >>> 0 : value.value;
    field.name = value.name;
    field.family = value.family;
  } else if (value.kind === 'unknown') {
    field.reason = value.term.reason;
    field.symbol = value.term.id;
    field.variesByPass = value.term.traits.varies;
    field.oneOf = value.oneOf && fieldsOfRows(value.oneOf, type);
    if (value.misspelt) Object.assign(field, { name: value.misspelt, misspelt: true });
  }
  return field;
}

/** One field for values that differ between paths. */
export function fieldOfAny(fields: readonly Field[], reason = 'it is chosen at run time'): Field {
  const [first = newField('unknown'), ...others] = fields;
  const isSame = ({ value, symbol }: Field): boolean => value === first.value && symbol === first.symbol;
  if (others.every(isSame)) return first;
  const all = fields.flatMap((field) => field.oneOf ?? field);
  return { ...newField('unknown'), reason, oneOf: all.every(({ value }) => value !== undefined) ? all : undefined };
}

export function structOf<Member extends string>(
  slot: Slot,
  type: string,
  members: Record<Member, Field>,
  start: Plain,
): Struct<Member> {
  const initialization = start.kind === 'blank' ? start.initialization : undefined;
  return {
    type,
    id: slot.id,
    spelling: vulkanTypeOf(slot.type)?.spelling ?? 'c',
    declared: declarationOf(slot),
    variable: slot.name || undefined,
    initializer: initialization && initializerOf(initialization, slot),
    members,
    filledBy: undefined,
  };
}

const keyOf = ({ status, value, origin, write, name }: Field): string =>
  `${status}${value ?? name ?? ''}@${origin?.span.start}/${write?.span.start}`;

export class Snapshot {
  /** The structs that were read. */
  readonly slots: Slot[] = [];
  readonly limits = new Set<string>();
  /** The runs of the functions that filled them, in the order of reading. */
  readonly writers: Frame[] = [];
  private readonly fields: Field[] = [];
  private readonly flags: { field: Field; term: Term }[] = [];
  private readonly terms = new Map<Field, Term>();
  private readonly marks: string[] = [];

  /** With `isLate`, the state is read after its scope has ended, so no pointer in it counts as dangling. */
  constructor(
    readonly m: MachineView,
    readonly chooser: Chooser,
    private readonly isLate = false,
  ) {}

  /** Call it once all is read. Two snapshots with the same key are the same variant. */
  finish(): string {
    const { logic } = this.m;
    // `blendEnable = on; if (on) …` has a known switch in each variant.
    for (const { field, term } of this.flags) {
      const isOn = termIsTrue(logic, term);
      const value = logic.implies(this.chooser.paths, isOn)
        ? 1
        : logic.implies(this.chooser.paths, logic.not(isOn))
          ? 0
          : undefined;
      if (value !== undefined) Object.assign(field, { status: 'known', value, reason: undefined, symbol: undefined });
    }
    return [...this.marks, ...this.fields.map(keyOf)].join();
  }

  static keyOf(struct: Struct): string {
    return Object.values(struct.members).map(keyOf).join();
  }

  /** For a difference between variants that no field shows. */
  mark(text: string): void {
    this.marks.push(text);
  }

  value(given: Value, type: string, home?: Home, slot?: Slot): Field {
    const values = this.chooser.pickScalar(given, type === 'VkBool32');
    const field = fieldOfAny(values.map((value) => fieldOf(value, type, home)));
    if (values[0] && values.length === 1 && (type === 'VkFormat' || type === 'VkRenderPass'))
      field.place = placeOfValue(values[0], slot);
    for (const value of values) {
      if (value.kind === 'unknown' && values.length === 1) this.terms.set(field, value.term);
      if (value.kind === 'unknown' && value.term.traits.limit) this.limits.add(value.term.traits.limit);
      if (value.kind === 'unknown' && type === 'VkBool32' && value.term.numeric?.isFlag)
        this.flags.push({ field, term: value.term });
      if (isStored(value) && value.write) {
        value.write.wasRead = true;
        this.writers.push(value.write.frame);
      }
    }
    this.fields.push(field);
    return field;
  }

  /** All that a value can be in this variant. Unlike `value` and `follow`, it makes no further variants. */
  peek(value: Value): Option<Plain>[] {
    return this.m.options(value, this.chooser.paths);
  }

  /** A member that makes no variants: where it differs between the paths of this one, it is one of a set. */
  peekField(slot: Slot, type: string): Field {
    return fieldOfAny(this.peek(slot.value).map(({ value }) => fieldOf(value, type, slot.home)));
  }

  field(slot: Slot, type: string): Field {
    return this.value(slot.value, type, slot.home, slot);
  }

  /** Without `names`, each scalar member. */
  struct<Member extends string>(slot: Slot, type: string, names?: readonly Member[]): Struct<Member> {
    const { m } = this;
    const layout = STRUCT_LAYOUTS[type] ?? [{ name: 'sType', type: 'VkStructureType' }];
    const members = {} as Record<Member, Field>;
    const firstWriter = this.writers.length;
    for (const { name, type: memberType, pointer, length } of layout) {
      const isWanted = names ? names.includes(name as Member) : !pointer && !length;
      if (isWanted) members[name as Member] = this.field(m.part(slot, name), memberType);
    }
    this.slots.push(slot);
    this.mark(slot.name);
    const start = this.peek(slot.value)[0]?.value ?? blank('zero');
    if (start.kind === 'blank' && start.initialization) this.writers.push(start.initialization.frame);
    const struct = structOf(slot, type, members, start);
    struct.filledBy = helperCallsOf(this.writers.slice(firstWriter));
    return struct;
  }

  /** A pointer, without what it points at. */
  follow(given: Value, home?: Home): { pointer: Pointer<never>; target?: Slot } {
    const value = this.chooser.pick(given);
    const { origin, write } = fieldOf(value, '', home);
    const pointer: Pointer<never> = { status: 'unknown', origin, write, items: [] };
    let target: Slot | undefined;
    if (value.kind === 'blank' && value.state === 'uninitialized') pointer.status = 'uninitialized';
    else if (numberOf(value) === 0) Object.assign(pointer, { status: 'null', defaulted: value.kind === 'blank' });
    else if (value.kind === 'unknown') {
      // What the code has written through an unknown pointer is still there.
      const array = value.term.pointee;
      target = array?.writtenOn && this.m.part(array, 0);
      if (value.term.traits.limit) this.limits.add(value.term.traits.limit);
    } else if (value.kind === 'pointer') {
      target = currentPlace(this.m, value.target);
      pointer.death = this.isLate ? undefined : this.deathOf(value, target);
    }
    if (target) Object.assign(pointer, { status: pointer.death ? 'dangling' : 'valid', target: declarationOf(target) });
    return { pointer, target: pointer.death ? undefined : target };
  }

  /** `count` is absent for a pointer to one struct. */
  pointer<Item>(
    given: Value,
    home: Home | undefined,
    count: Field | undefined,
    read: (slot: Slot, index: number) => Item,
  ): Pointer<Item> {
    const { pointer, target } = this.follow(given, home);
    this.mark(`${pointer.status}${pointer.origin?.span.start}`);
    if (!target) return pointer;
    const counted = count && this.terms.get(count);
    const isEmpty =
      counted &&
      target.parent?.hasUnplaced &&
      counted.level > 0 &&
      this.chooser.decide(termIsBelow(this.m.logic, counted, 1, Boolean(counted.numeric?.isSigned)));
    if (isEmpty) return pointer;
    const { slots, ...shape } =
      count || typeof target.key === 'number'
        ? this.elementsFrom(target, count ? count.value : 1, !count)
        : { slots: [target] };
    this.mark(JSON.stringify(shape));
    return { ...pointer, ...shape, items: slots.map(read) };
  }

  member<Item>(
    owner: Slot,
    name: string,
    count: Field | undefined,
    read: (slot: Slot, index: number) => Item,
  ): Pointer<Item> {
    return this.pointer(this.m.part(owner, name).value, owner.home, count, read);
  }

  private deathOf({ since }: PointerValue, target: Slot): Pointer<never>['death'] {
    const { diedAt, kind, name } = target.home;
    if (diedAt)
      return { cause: kind === 'temporary' ? 'temporary' : 'scope', at: spanOf(diedAt), variable: name || undefined };
    for (let vector = target.parent; vector; vector = vector.parent) {
      const growth = vector.growths?.find(({ time, when }) => time > since && this.chooser.decide(when));
      if (growth) return { cause: 'reallocation', at: spanOf(growth.at), variable: vector.name || undefined };
    }
    return undefined;
  }

  private elementsFrom(
    first: Slot,
    count: number | undefined,
    isSingle: boolean,
  ): { slots: Slot[]; capacity?: number; unordered?: boolean } {
    const { m, chooser } = this;
    const { parent: array, key } = first;
    const isInMap = array?.type.kind === 'sequence' && array.type.form === 'map';
    if (!array || typeof key !== 'number' || !first.isElement || isInMap) {
      // Members that lie side by side may be used as an array.
      return {
        slots: count === 0 ? [] : [first],
        capacity: array ? undefined : 1,
        unordered: first.isElement || undefined,
      };
    }
    const length = numberOf(chooser.pick(lengthOf(m, array)));
    const capacity = length === undefined ? undefined : Math.max(0, length - key);
    if (count === 0 || capacity === 0) return { slots: [], capacity };
    if (isSingle) return { slots: [first], capacity };
    const isWritten = (element: Slot): boolean =>
      chooser.inPart(`written ${element.id}`, () => chooser.decide(m.writtenPaths(element)));
    const anywhere = array.elements.filter((element) => typeof element.key === 'string' && isWritten(element));
    const isExact = array.type.kind === 'sequence' && (array.type.form === 'vector' || capacity === 1);
    const end = Math.min(count ?? (isExact ? (capacity ?? Infinity) : Infinity), capacity ?? Infinity);
    if (anywhere.length === 0 && (count !== undefined || (isExact && capacity !== undefined))) {
      if (end > MOST_ITEMS) this.limits.add(`its array has more than ${MOST_ITEMS} elements`);
      return {
        slots: Array.from({ length: Math.min(end, MOST_ITEMS) }, (_, index) => m.part(array, key + index)),
        capacity,
      };
    }
    const placed = array.elements
      .filter(
        (element) =>
          typeof element.key === 'number' && element.key >= key && element.key < key + end && isWritten(element),
      )
      .sort((a, b) => Number(a.key) - Number(b.key));
    const unordered = anywhere.length > 0 || placed.some((element, index) => element.key !== key + index);
    return { slots: [...placed, ...anywhere].slice(0, Math.min(end, MOST_ITEMS)), capacity, unordered };
  }
}
