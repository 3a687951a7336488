import type { Location } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';
import { ALWAYS, NEVER, type Formula } from '../logic/formula';
import { isControlValue, Paths, tooManyPaths } from '../logic/paths';
import { Term } from '../logic/term';
import { Journal } from './journal';
import { layoutOf } from './layout';
import { Slot, wasReadSince, type Home, type Key } from './slot';
import { AUTO, externalTypeOf, isFixed, isSameType, isUnion, typeOfPart, type Type } from './types';
import { shareBits } from './unions';
import {
  blank,
  either,
  mapOptions,
  numberValue,
  someOption,
  unknown,
  unknownBecause,
  type Blank,
  type Option,
  type Plain,
  type PointerValue,
  type Value,
} from './values';

const NO_PARTS: readonly Slot[] = [];
const UNSEEN_TYPE = 'its type is out of sight';

/** What the language makes of memory of this type that nobody wrote. */
export function blankOf(value: Blank, type: Type | undefined): Value {
  if (value.state === 'bytes') return value;
  if (!type || type.kind === 'opaque') {
    if (type?.spelling === 'hpp') return blank('zero', value.initialization);
    return type?.spelling ? value : unknownBecause(UNSEEN_TYPE);
  }
  if (value.state === 'zero') return value;
  const clearsItself =
    type.kind === 'tuple' ||
    (type.kind === 'sequence' && !isFixed(type)) ||
    externalTypeOf(type)?.spelling === 'hpp' ||
    (type.kind === 'scalar' && type.isFlagsClass);
  return clearsItself ? blank('zero', value.initialization && { ...value.initialization, form: 'empty' }) : value;
}

function partOfValue(whole: Value, owner: Type, key: Key, type: Type | undefined): Value {
  if (whole.kind === 'choice') return mapOptions(whole, (value) => partOfValue(value, owner, key, type));
  if (whole.kind === 'unknown') return unknown(whole.term.part(key));
  if (whole.kind !== 'blank') return unknownBecause(UNSEEN_TYPE);
  const preset = whole.state === 'zero' ? externalTypeOf(owner)?.defaults?.get(String(key)) : undefined;
  if (preset !== undefined) return Object.assign(numberValue(preset), { defaulted: true });
  // The braces around the whole are not those of the part.
  const { initialization } = whole;
  if (!initialization || (!initialization.list && (initialization.form === 'none' || initialization.form === 'empty')))
    return blankOf(whole, type);
  const form = initialization.form === 'none' ? 'none' : 'empty';
  return blankOf(
    blank(whole.state, { form, list: undefined, statement: initialization.statement, frame: initialization.frame }),
    type,
  );
}

/** All that a pointer can reach by arithmetic, or by a cast back to what it came from. */
export function extentOf({ target, punned }: Pick<PointerValue, 'target' | 'punned'>): Slot {
  let slot = target.movedTo ?? target;
  while (slot.parent && (slot.isElement || punned)) slot = slot.parent;
  return slot;
}

const isKnown = ({ kind }: Plain): boolean => kind !== 'unknown';

/** What reading needs. Naming a part brings it into being, which no program can tell. */
export type MemoryView = Readonly<
  Pick<
    Memory,
    | 'part'
    | 'each'
    | 'narrow'
    | 'options'
    | 'only'
    | 'join'
    | 'where'
    | 'on'
    | 'writtenPaths'
    | 'logic'
    | 'path'
    | 'clock'
    | 'tick'
  >
>;

/** Objects, and what each holds on each path. */
export class Memory extends Paths {
  /** Orders events, such as taking a pointer and growing a vector. */
  clock = 0;
  /** Every library struct that has come into being. */
  readonly structs: Slot[] = [];

  /** The globals that were written after their initialisers had run. */
  readonly changedGlobals = new Set<Home>();

  /** The objects whose addresses are held by code or memory that is not followed. */
  readonly escaped = new Set<Slot>();
  /** What was written through pointers that may lead to one of those. */
  private readonly writtenAbroad = new Set<Slot>();
  journal: Journal | undefined;
  /** The objects that `std::move` or `return` gives up. */
  readonly moved = new Set<Slot>();
  /** The vectors that were given room, and so are taken not to move. */
  readonly reserved = new Set<Slot>();

  /** `tracks` picks the other types whose objects go in `structs`. */
  constructor(
    mostOperations: number,
    isCoarse: boolean,
    private readonly tracks?: (type: Type) => boolean,
  ) {
    super(mostOperations, isCoarse);
  }

  allocate(type: Type, value: Value, kind: Home['kind'], name: string, at: Location): Slot {
    const born = kind === 'local' || kind === 'parameter' || kind === 'temporary' ? this.path : ALWAYS;
    return this.register(
      new Slot(type, value, {
        kind,
        name,
        at,
        born,
        since: ++this.clock,
        isConst: false,
        diedAt: undefined,
        isForeign: false,
        overlays: undefined,
        isStatic: false,
        reachedBy: undefined,
        isConstant: false,
        isReturned: false,
        hasCleanup: false,
      }),
    );
  }

  tick(): number {
    return ++this.clock;
  }

  /** For an object whose type shows only in how the code uses it. */
  adoptType(slot: Slot, type: Type): void {
    slot.type = type;
    for (const [key, part] of slot.parts ?? []) {
      const partType = part.type.kind === 'opaque' && typeOfPart(type, key);
      if (partType && partType.kind !== 'opaque') this.adoptType(part, partType);
    }
    this.register(slot);
  }

  part(slot: Slot, key: Key): Slot {
    slot.parts ??= new Map();
    let part = slot.parts.get(key);
    if (!part) {
      const type = typeOfPart(slot.type, key);
      part = new Slot(type ?? AUTO, partOfValue(slot.value, slot.type, key, type), slot.home, slot, key);
      slot.parts.set(key, this.register(part));
      this.journal?.noteCreated(part, slot, (whole) => partOfValue(whole, slot.type, key, type));
    }
    return part;
  }

  /** Changes what the slot holds on the current paths, and nothing else. */
  put(slot: Slot, value: Value): void {
    this.journal?.save(slot);
    if (this.path === ALWAYS || this.logic.implies(slot.home.born, this.path)) slot.value = value;
    else if (this.isCoarse && !slot.isAggregate && isControlValue(value) && slot.parent?.type.kind !== 'external') {
      this.letGo(slot.value);
      slot.value = tooManyPaths();
    } else if (slot.value.kind === 'choice' && slot.value.options.length > 2 * EVALUATION_LIMITS.alternatives) {
      slot.value = either(this.path, value, this.join(this.options(slot.value, ALWAYS)));
    } else slot.value = either(this.path, value, slot.value);
  }

  /** Makes every part blank, or unknown. */
  fill(slot: Slot, value: Value): void {
    this.put(slot, value);
    if (!slot.parts) return;
    for (const part of slot.parts.values()) {
      this.fill(part, partOfValue(value, slot.type, part.key, part.type === AUTO ? undefined : part.type));
    }
  }

  copy(target: Slot, source: Slot): void {
    if (target === source) return;
    if (target.type.kind === 'opaque' && source.type.kind !== 'opaque') this.adoptType(target, source.type);
    // Its default comes from the source's type, which the target may not have.
    for (const key of externalTypeOf(source.type)?.defaults?.keys() ?? []) this.part(source, key);
    if (target.parts) for (const key of target.parts.keys()) this.part(source, key);
    // Assigning to a base class leaves the members that the source adds behind.
    const slices =
      target.type.kind === 'record' && source.type.kind === 'record' && !isSameType(target.type, source.type);
    // A copy of the list, since one of the two may lie inside the other.
    for (const from of source.parts ? [...source.parts.values()] : NO_PARTS) {
      if (slices && !typeOfPart(target.type, from.key)) continue;
      const to = this.part(target, from.key);
      this.copy(to, from);
      to.overlaps ||= from.overlaps;
      to.index ??= from.index;
      target.hasUnplaced ||= source.hasUnplaced;
      const written = this.logic.and(this.path, this.writtenPaths(from));
      if (written !== NEVER) this.noteWrite(to, written);
    }
    this.journal?.save(source);
    source.readAt = source.copiedAt = ++this.clock;
    this.put(target, this.narrow(source.value));
  }

  /** Records a write to the slot, and forgets what may share its memory. */
  touch(slot: Slot): void {
    const { home } = slot;
    if (home.kind === 'global' || home.isStatic) this.changedGlobals.add(home);
    if (home.overlays) this.forget(home.overlays, Term.because('it is written through a pointer to another type'));
    if (home.isForeign) {
      this.forgetEscaped('it may be written through a pointer that is not followed', home);
      // Pointers that calls return may be equal. Parameters are taken not to be.
      const isResult = this.escaped.size > 0 && home.reachedBy?.traits.isResult;
      for (const other of isResult ? this.writtenAbroad : [])
        if (other.home !== home && other.home.reachedBy?.traits.isResult)
          this.forget(other, Term.because('it may be written under another name'));
      if (this.escaped.size > 0) this.writtenAbroad.add(slot);
    }
    for (let at: Slot | undefined = slot; at; at = at.parent) {
      this.noteWrite(at, this.path);
      const others =
        this.writtenAbroad.size > 0 && !home.isForeign && this.escaped.has(at) ? this.writtenAbroad : at.mirrors;
      if (others) for (const other of others) this.forget(other, Term.because('it may be written under another name'));
      if (at.parent) this.forgetAliases(at, at.parent, slot);
    }
  }

  writtenPaths(slot: Slot): Formula {
    if (!slot.writtenOn) return NEVER;
    if (slot.writtenOn.length > 1) slot.writtenOn = [slot.writtenOn.reduce((a, b) => this.logic.or(a, b))];
    return slot.writtenOn[0] as Formula;
  }

  /** A measure of work, for the budget. */
  slotsForgotten = 0;

  /** A value that was unknown already gets the new term too, unless `keepsTerms`: then two tests of it still agree. */
  forget(slot: Slot, term: Term, keepsTerms = false): void {
    if (keepsTerms && (slot.home.kind === 'self' || slot.home.isForeign)) term.heldIn ??= slot;
    this.slotsForgotten++;
    if (!this.staysForgotten(slot, term) && (!keepsTerms || someOption(slot.value, isKnown))) {
      // What it was made from is still the best clue to what it holds.
      if (!term.ingredients)
        someOption(
          slot.value,
          (old) => old.kind === 'unknown' && (term.ingredients = old.term.ingredients) !== undefined,
        );
      if (slot.parent?.type.kind !== 'external') this.letGo(slot.value);
      this.put(slot, unknown(term));
      slot.forgotten = { value: slot.value, at: this.clock };
    }
    if (!slot.parts) return;
    for (const part of slot.parts.values()) {
      if (!part.parts && !keepsTerms && this.staysForgotten(part, term)) this.slotsForgotten++;
      else this.forget(part, term.part(part.key), keepsTerms);
    }
  }

  /** If nothing has seen the last unknown value, it stands for this one too. Else each call would add a choice. */
  private staysForgotten(slot: Slot, { ingredients }: Term): boolean {
    const { forgotten, value } = slot;
    if (forgotten?.value !== value || ingredients || wasReadSince(slot, forgotten.at)) return false;
    this.widenLastWrite(slot, forgotten.at);
    return true;
  }

  private widenLastWrite(slot: Slot, at: number): void {
    if (slot.value.kind !== 'choice') return;
    const { options } = slot.value;
    const last = options[0] as Option<Value>;
    const when = this.logic.or(last.when, this.path);
    if (when === last.when) return;
    this.journal?.save(slot);
    slot.value =
      when === ALWAYS ? last.value : { kind: 'choice', options: options.with(0, { when, value: last.value }) };
    slot.forgotten = { value: slot.value, at };
  }

  /** Forgets each object whose address has got out, and all that can be changed through it. */
  forgetEscaped(reason: string, except?: Home): void {
    for (const slot of this.escaped) {
      if (slot.home.diedAt) this.escaped.delete(slot);
      else if (slot.home !== except && !slot.home.isConst) this.forget(slot, new Term(slot.name, () => reason));
    }
  }

  override letGo(value: Value): void {
    if (value.kind === 'choice') for (const option of value.options) this.letGo(option.value);
    else if (value.kind === 'pointer' && !value.toConst) this.escaped.add(extentOf(value));
    else if (value.kind === 'reference') this.escaped.add(value.slot);
    else if (value.kind === 'list')
      for (const item of value.items) if (item.value.kind !== 'reference') this.letGo(item.value);
  }

  private noteWrite(slot: Slot, paths: Formula): void {
    this.journal?.save(slot);
    slot.writtenAt = ++this.clock;
    if (!slot.writtenOn) slot.writtenOn = [paths];
    else if (slot.writtenOn.at(-1) !== paths) slot.writtenOn.push(paths);
  }

  private forgetAliases(slot: Slot, parent: Slot, written: Slot): void {
    const inUnion = isUnion(parent.type);
    const mayBeAny = !inUnion && slot.isElement;
    if (!inUnion && !slot.overlaps && !(mayBeAny && parent.hasUnplaced)) return;
    const keys: Key[] = [];
    for (let at = written; at !== slot; at = at.parent as Slot) keys.unshift(at.key);
    if (inUnion && layoutOf(parent.type)?.leaves) {
      let isShared = true;
      this.each(written.value, () => void (isShared &&= shareBits(this, parent, written, [slot.key, ...keys])));
      if (isShared) return;
    }
    if (inUnion) this.letGo(written.value);
    const term = Term.because(inUnion ? 'it is in a union' : 'it may be written through a run-time index');
    for (const other of parent.parts?.values() ?? []) {
      if (other === slot || other.key === '#size' || (mayBeAny && !slot.overlaps && !other.overlaps)) continue;
      this.forget(inUnion ? other : keys.reduce((at, key) => this.part(at, key), other), term.part(other.key));
    }
    if (!inUnion) this.part(parent, '#size');
    if (inUnion || slot.overlaps) this.put(parent, unknown(term));
  }

  /** The element at an index that is not known. */
  unplaced(sequence: Slot, index: Term): Slot {
    const element = this.part(sequence, `?${index.id}`);
    element.index = index;
    sequence.hasUnplaced = true;
    return element;
  }

  private register(slot: Slot): Slot {
    if (externalTypeOf(slot.type) || this.tracks?.(slot.type)) this.structs.push(slot);
    return slot;
  }
}
