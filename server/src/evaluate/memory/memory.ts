import type { Location } from '../../syntax';
import { EVALUATION_LIMITS } from '../limits';
import { ALWAYS, NEVER, type Formula } from '../logic/formula';
import { isControlValue, Paths, tooManyPaths } from '../logic/paths';
import { Term } from '../logic/term';
import { Slot, type Home, type Key } from './slot';
import { AUTO, externalTypeOf, isFixed, typeOfPart, type Type } from './types';
import { blank, either, mapOptions, numberValue, someOption, unknown, unknownBecause, type Blank, type Plain, type Value } from './values';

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
> & { readonly pointees: ReadonlyMap<Term, Slot> };

/** Objects, and what each holds on each path. */
export class Memory extends Paths {
  /** Orders events, such as taking a pointer and growing a vector. */
  clock = 0;
  /** Every library struct that has come into being. */
  readonly structs: Slot[] = [];

  /** The globals that were written after their initialisers had run. */
  readonly changedGlobals = new Set<Home>();

  readonly pointees = new Map<Term, Slot>();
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
      new Slot(type, value, { kind, name, at, born, since: ++this.clock, isConst: false, diedAt: undefined }),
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
    }
    return part;
  }

  /** Changes what the slot holds on the current paths, and nothing else. */
  put(slot: Slot, value: Value): void {
    if (this.path === ALWAYS || this.logic.implies(slot.home.born, this.path)) slot.value = value;
    else if (this.isCoarse && !slot.isAggregate && isControlValue(value) && slot.parent?.type.kind !== 'external') {
      slot.value = value.kind === 'unknown' ? value : tooManyPaths();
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
    // A copy of the list, since one of the two may lie inside the other.
    for (const from of source.parts ? [...source.parts.values()] : NO_PARTS) {
      const to = this.part(target, from.key);
      this.copy(to, from);
      to.overlaps ||= from.overlaps;
      const written = this.logic.and(this.path, this.writtenPaths(from));
      if (written !== NEVER) this.noteWrite(to, written);
    }
    source.copiedAt = ++this.clock;
    this.put(target, this.narrow(source.value));
  }

  /** Records a write to the slot, and forgets what may share its memory. */
  touch(slot: Slot): void {
    if (slot.home.kind === 'global') this.changedGlobals.add(slot.home);
    for (let at: Slot | undefined = slot; at; at = at.parent) {
      this.noteWrite(at, this.path);
      if (at.parent) this.forgetAliases(at, at.parent, slot);
    }
  }

  writtenPaths(slot: Slot): Formula {
    if (!slot.writtenOn) return NEVER;
    if (slot.writtenOn.length > 1) slot.writtenOn = [slot.writtenOn.reduce((a, b) => this.logic.or(a, b))];
    return slot.writtenOn[0] as Formula;
  }

  /** What is unknown already keeps its term, so that two tests of it still agree. */
  forget(slot: Slot, term: Term): void {
    if (someOption(slot.value, isKnown)) this.put(slot, unknown(term));
    if (!slot.parts) return;
    for (const part of slot.parts.values()) {
      if (part.parts || someOption(part.value, isKnown)) this.forget(part, term.part(part.key));
    }
  }

  private noteWrite(slot: Slot, paths: Formula): void {
    slot.writtenAt = ++this.clock;
    if (!slot.writtenOn) slot.writtenOn = [paths];
    else if (slot.writtenOn.at(-1) !== paths) slot.writtenOn.push(paths);
  }

  private forgetAliases(slot: Slot, parent: Slot, written: Slot): void {
    const inUnion = parent.type.kind === 'record' && parent.type.declaration.variant === 'union';
    if (!inUnion && !slot.overlaps) return;
    const keys: Key[] = [];
    for (let at = written; at !== slot; at = at.parent as Slot) keys.unshift(at.key);
    const term = Term.because(inUnion ? 'it is in a union' : 'it may be written through a run-time index');
    for (const other of parent.parts?.values() ?? []) {
      if (other === slot || other.key === '#size') continue;
      this.forget(inUnion ? other : keys.reduce((at, key) => this.part(at, key), other), term);
    }
    if (!inUnion) this.part(parent, '#size');
    if (someOption(parent.value, isKnown)) this.put(parent, unknown(term));
  }

  private register(slot: Slot): Slot {
    if (externalTypeOf(slot.type) || this.tracks?.(slot.type)) this.structs.push(slot);
    return slot;
  }
}
