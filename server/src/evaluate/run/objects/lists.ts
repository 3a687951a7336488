/** Braced and parenthesised initialisers. */
import type { Location } from '../../../syntax';
import { INT } from '../../logic/numeric';
import { loadScalar } from '../../memory/access';
import { blankOf } from '../../memory/memory';
import type { Key, Slot } from '../../memory/slot';
import {
  AUTO,
  externalTypeOf,
  isAggregate,
  isFixed,
  isUnion,
  type RecordType,
  type SequenceType,
  type Type,
} from '../../memory/types';
import {
  blank,
  numberOf,
  numberValue,
  unknownBecause,
  type Argument,
  type Initialization,
  type Item,
  type ListValue,
  type Store,
} from '../../memory/values';
import { takeAddress } from '../expressions';
import { assign, initialize, setLength } from './initialize';
import type { Machine } from '../machine';
import { applyDefaults, constructRecord, hasConstructor, reapplyDefaults, takesList } from './records';
import { pathToMember, typeOfValue } from '../names/resolve-type';
import { constructUnseen } from '../unseen/unseen';

/** The parts that the items of a list go to in turn. Undefined for an array, which has as many as it gets. */
function partsInOrder(type: Type): readonly string[] | undefined {
  if (type.kind === 'external') return type.members;
  if (type.kind === 'record') return type.fields.slice(0, isUnion(type) ? 1 : undefined).map(({ name }) => name);
  return type.kind === 'opaque' ? ['first', 'second'] : undefined;
}

class ListReader {
  private next = 0;
  /** One more than the highest index that the outermost array got. */
  length = 0;
  readonly given = new Set<Key>();

  constructor(
    private readonly m: Machine,
    private readonly list: ListValue,
    /** A setter or an assignment that the whole list is the value of. */
    private readonly outer: Store | undefined,
  ) {}

  /** Without `hasBraces`, it takes only as many items as the object has parts. */
  fill(slot: Slot, type: Type, hasBraces: boolean): void {
    const names = partsInOrder(type);
    const count = names?.length ?? (type.kind === 'sequence' ? type.length : undefined) ?? Infinity;
    const bases = type.kind === 'record' ? [...type.bases] : [];
    for (let position = 0, item; (item = this.list.items[this.next]); position++) {
      const [designator, ...inner] = item.designators;
      if (designator && !hasBraces) return;
      if (!designator && position >= count + bases.length) return;
      const base = designator ? undefined : bases.shift();
      if (base) {
        assign(this.m, slot, item.value, undefined, base);
        [this.next, position] = [this.next + 1, position - 1];
        continue;
      }
      const key = !designator ? (names?.[position] ?? position) : keyOf(designator);
      if (key === undefined) this.m.fill(slot, unknownBecause('an index in its initialiser is not known'));
      const nested = typeof key === 'string' ? (pathToMember(type, key) ?? [key]) : [key ?? '?'];
      if (designator) position = typeof key === 'number' ? key : (names?.indexOf(String(nested[0])) ?? 0);
      if (hasBraces) this.given.add(nested[0] ?? '');
      if (hasBraces) this.length = Math.max(this.length, position + 1);
      const partOf = (whole: Slot, each: Key): Slot =>
        (typeof each === 'string' ? (pathToMember(whole.type, each) ?? [each]) : [each]).reduce(
          (at: Slot, step: Key) => this.m.part(at, step),
          whole,
        );
      const target = [key, ...inner.map(keyOf)].reduce((at: Slot, each) => partOf(at, each ?? '?'), slot);
      // What follows a nested designator goes on inside that member.
      const goesOnInside =
        (inner.length > 0 || nested.length > 1) && this.list.items[this.next + 1]?.designators.length === 0;
      if (goesOnInside) {
        this.m.fill(slot, unknownBecause('its initialiser mixes nested designators and positions'));
        this.next = this.list.items.length;
        return;
      }
      if (designator && this.needsBraces(target.type, item)) {
        this.m.fill(slot, unknownBecause('its initialiser leaves out the braces after a designator'));
        this.next = this.list.items.length;
        return;
      }
      if (!this.needsBraces(target.type, item)) this.take(target, item);
      else this.fill(target, target.type, false);
      if (this.list.items[this.next] === item) this.next++;
    }
  }

  /** C lets a list leave out the braces of a member that is a struct or an array. */
  private needsBraces(type: Type, { value }: Item): boolean {
    const isPlain =
      type.kind === 'external' ||
      (type.kind === 'sequence' ? isFixed(type) : type.kind === 'record' && !hasConstructor(type));
    if (value.kind === 'handle' && value.pieces && type.kind === 'sequence') return false;
    if (!isPlain || value.kind === 'list') return false;
    const given = typeOfValue(this.m, value);
    if (type.kind === 'sequence') return given.kind !== 'sequence' && given.kind !== 'opaque';
    return given.kind === 'scalar' || given.kind === 'pointer';
  }

  private take(target: Slot, item: Item): void {
    const { m, list, outer } = this;
    const named = item.designators.findLast((each) => 'member' in each);
    const form = named ? 'designated' : list.parenthesized ? 'constructor' : 'positional';
    const own = m.store(form, named ? item.whole : item.at, item.at, { member: named?.at, frame: list.frame });
    const isReference = target.type.kind === 'pointer' && target.type.isReference;
    initialize(
      m,
      target,
      isReference ? takeAddress(m, item.value, item.at) : item.value,
      outer?.form === 'setter' ? outer : own,
    );
  }
}

const keyOf = (designator: Item['designators'][number]): Key | undefined =>
  'member' in designator ? designator.member : designator.index;

export function zeroFill(m: Machine, slot: Slot, form: Initialization['form'], list?: ListValue): void {
  m.fill(slot, blankOf(blank('zero', m.initialization(form, list?.brackets, list?.frame)), slot.type));
  m.touch(slot);
}

function fillScalar(m: Machine, slot: Slot, list: ListValue, store: Store | undefined, type: Type): void {
  const [first] = list.items;
  if (first) return assign(m, slot, first.value, store, type);
  const spelling = type.kind === 'scalar' ? type.spelling : undefined;
  const family = type.kind === 'scalar' && type.isFlagsClass ? type.family : undefined;
  assign(
    m,
    slot,
    numberValue(0, { ...m.source(list.brackets, spelling), frame: list.frame }, INT, family),
    store,
    type,
  );
}

function fillOpaque(m: Machine, slot: Slot, list: ListValue, store: Store | undefined, name: readonly string[]): void {
  const shown = list.items
    .map(
      ({ designators: [first], value }) =>
        first && 'member' in first && m.library.structShownBy(first.member, loadScalar(m, value), 'c'),
    )
    .find(Boolean);
  if (shown) {
    m.adoptType(slot, shown);
    return fillFromList(m, slot, list, store, shown);
  }
  const [first, ...others] = list.items;
  const isLibrarys = m.library.spellingOf(name) !== undefined;
  const isCopy = first && others.length === 0 && first.designators.length === 0 && (name.length === 0 || isLibrarys);
  if (isCopy || (!first && isLibrarys)) return fillScalar(m, slot, list, store, slot.type);
  if (first?.designators.length || /^(?:pair|tuple)$/.test(name.at(-1) ?? '')) {
    m.fill(slot, unknownBecause('its type is out of sight'));
    new ListReader(m, list, undefined).fill(slot, AUTO, true);
  } else assign(m, slot, constructUnseen(m, name, list), store);
}

/** `std::array` and `std::vector` may have a second pair of braces around their elements. */
function elementsOf(m: Machine, list: ListValue, { form, element }: SequenceType): ListValue {
  const [only, ...others] = list.items;
  const inner = only?.value;
  if (form === 'array' || others.length > 0 || inner?.kind !== 'list' || only?.designators.length) return list;
  const [first] = inner.items;
  if (!first || first.designators.some((each) => 'member' in each)) return form === 'wrapped' && !first ? inner : list;
  if (form === 'wrapped' || !isAggregate(element)) return inner;
  const isElement =
    first.value.kind === 'list'
      ? externalTypeOf(element) && first.value.items.length > 0
      : typeOfValue(m, first.value).kind === element.kind;
  return isElement ? inner : list;
}

function fillSequence(m: Machine, slot: Slot, whole: ListValue, store: Store | undefined, type: SequenceType): void {
  zeroFill(m, slot, 'empty');
  if (!isFixed(type) && m.library.construct(m, slot, type, whole)) return;
  const list = elementsOf(m, whole, type);
  if (isFixed(type)) applyDefaults(m, slot, type, list.items.length);
  if (isAggregate(type.element) && isFixed(type) && isJustZero(list)) return;
  const reader = new ListReader(m, list, store);
  reader.fill(slot, type, true);
  const element = type.element === AUTO && reader.length > 0 ? m.part(slot, 0).type : type.element;
  slot.type = { ...type, element, length: isFixed(type) ? (type.length ?? reader.length) : undefined };
  if (!isFixed(type)) setLength(m, slot, numberValue(reader.length));
}

/** `{}`, `{0}` and `{{0}}` */
function isJustZero({ items: [only, ...others] }: ListValue): boolean {
  if (!only || others.length > 0 || only.designators.length > 0) return !only;
  return only.value.kind === 'list'
    ? isJustZero(only.value)
    : only.syntax?.kind === 'number' && numberOf(only.value) === 0;
}

function isCopyOfOne(m: Machine, { items: [only, ...others], parenthesized }: ListValue, type: Type): boolean {
  if (!only || others.length > 0 || only.designators.length > 0) return false;
  const given = typeOfValue(m, only.value);
  if (type.kind === 'external')
    return (
      externalTypeOf(given)?.name === type.name ||
      (given.kind === 'opaque' && only.value.kind !== 'list' && Boolean(parenthesized))
    );
  if (type.kind === 'sequence') return given.kind === 'sequence' && type.element.kind !== 'sequence';
  return type.kind === 'record'
    ? given.kind === 'record' && given.declaration === type.declaration
    : given.kind === type.kind;
}

const hasCertainOrder = ({ declaration, fields }: RecordType): boolean =>
  declaration.generatedFrom === undefined && fields.every(({ conditions }) => conditions === declaration.conditions);

export function fillFromList(m: Machine, slot: Slot, list: ListValue, store: Store | undefined, type: Type): void {
  if (type.kind === 'opaque') return fillOpaque(m, slot, list, store, type.name);
  if (type.kind === 'scalar' || type.kind === 'pointer') return fillScalar(m, slot, list, store, type);
  if (m.isTracked(slot)) m.budget.progress++;
  if (isCopyOfOne(m, list, type)) return initialize(m, slot, (list.items[0] as Item).value, store);
  if (type.kind === 'sequence') return fillSequence(m, slot, list, store, type);
  if (type.kind === 'tuple') return void m.library.construct(m, slot, type, list);
  const isDesignated = list.items.some(({ designators }) => designators.length > 0);
  if (type.kind === 'record' && hasConstructor(type) && !isDesignated) {
    const isOneList = !list.parenthesized && list.items.length > 0 && takesList(type);
    return constructRecord(m, slot, type, isOneList ? [{ value: list, at: list.brackets }] : list.items);
  }

  const isHpp = type.kind === 'external' && type.spelling === 'hpp';
  const isEmpty = isHpp
    ? list.items.length === 0
    : isJustZero(list) && (type.kind === 'external' || list.items.length === 0);
  const form = isEmpty ? 'empty' : isDesignated ? 'designated' : list.parenthesized ? 'constructor' : 'positional';
  zeroFill(m, slot, form, list);
  applyDefaults(m, slot, type);
  if (isEmpty || (isHpp && !isDesignated && m.library.construct(m, slot, type, list))) return;
  const isCertain = type.kind !== 'record' || isDesignated || hasCertainOrder(type);
  if (isCertain) {
    const reader = new ListReader(m, list, undefined);
    reader.fill(slot, type, true);
    if (type.kind === 'record') reapplyDefaults(m, slot, type, reader.given);
  } else {
    m.letGo(list);
    m.fill(slot, unknownBecause('macros or `#if` decide which members its type has'));
  }
}

/** The arguments of a constructor. */
export function listOf(m: Machine, args: readonly Argument[], brackets: Location): ListValue {
  const items = args.map((argument) => ({ ...argument, whole: argument.at, designators: [] }));
  return { kind: 'list', items, brackets, parenthesized: true, frame: m.frame };
}
