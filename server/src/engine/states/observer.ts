/** Watches one evaluation for the values of an engine's types, wherever they are passed, stored or returned. */
import { addTo } from '../../common';
import {
  integerOf,
  isStored,
  loadScalar,
  NEVER,
  NOTHING,
  reachable,
  reference,
  type Slot,
  Term,
  unknown,
  type Argument,
  type Call,
  type Frame,
  type MachineView,
  type Observer,
  type Parameter,
  type Type,
  type Understood,
  type Value,
} from '../../evaluate';
import {
  Capture,
  functionsOf,
  helperCallsOf,
  Snapshot,
  spanOf,
  structOf,
  type Naming,
  type Struct,
  type Variant,
} from '../../pipeline';
import { encloses, type Declaration, type Location, type Span } from '../../syntax';
import type { Member } from '../descriptors/members';
import { slotOf, valueOf } from '../descriptors/run';

/** One value of a descriptor, in the engine's own numbers. */
export interface Sighting {
  /** Of the type, or of the untyped state. */
  key: string;
  struct: Struct;
  /** As text, since a packed value may have 64 bits. */
  numbers: Record<string, string | undefined>;
  variant: Variant;
  naming: Naming;
  index?: number;
  usedAt?: Span;
  spans: Span[];
}

/** What the observer needs to know of the project's types. */
export interface Watched {
  keyOf(type: Type): string | undefined;
  membersOf(key: string): readonly Member[];
  /** The key and the position of the argument that is untyped state. */
  untypedIn(call: Call): { key: string; position: number } | undefined;
}

type Read = Pick<Sighting, 'struct' | 'numbers'>;

const lineOf = (slot: Slot): Slot[] => (slot.parent ? [slot, ...lineOf(slot.parent)] : [slot]);

/** A default member value, or a constructor with no arguments, chooses nothing. */
function isChosen(frame: Frame | undefined): boolean {
  const isDefault = frame?.initializes === 'default' || frame?.isDefaultConstructor;
  return frame === undefined || (!isDefault && isChosen(frame.caller));
}

export class DescriptorObserver implements Observer {
  private readonly captures: (Omit<Sighting, keyof Read | 'variant'> & { capture: Capture<Read> })[] = [];
  private readonly readAt = new Map<Slot, number>();
  /** The calls of its setters and of its members' operators. */
  private readonly setAt = new Map<Slot, Span[]>();

  constructor(
    private readonly watched: Watched,
    private readonly root: Declaration,
  ) {}

  called(m: MachineView, call: Call): undefined {
    this.handOver(m, call, []);
    return undefined;
  }

  calling(
    m: MachineView,
    call: Call,
    parameters: readonly Parameter[],
    returns: Type | undefined,
  ): Understood | undefined {
    const own = call.self && lineOf(call.self).find(({ type }) => this.watched.keyOf(type));
    if (own && this.isInRoot(call.at) && call.args.length > 0) addTo(this.setAt, own, spanOf(call.at));
    const holds = (type: Type | undefined): boolean =>
      type !== undefined && (this.watched.keyOf(type) !== undefined || type.kind === 'record');
    const mayChange = ({ type, isReference, isConst }: Parameter): boolean =>
      (isReference || type.kind === 'pointer') && !isConst;
    const isPassed = (index: number): boolean => this.inside(m, call.args[index]?.value ?? NOTHING).length > 0;
    const isBuilt =
      call.self?.type.kind === 'record' &&
      (call.name === call.self.type.declaration.name || call.name.startsWith('operator'));
    const givesBack = returns !== undefined && this.watched.keyOf(returns) !== undefined;
    if (own || isBuilt || givesBack || parameters.some((each, index) => mayChange(each) && isPassed(index)))
      return undefined;
    if (!this.handOver(m, call, parameters)) return undefined;
    const overwrites = call.args.filter((_, index) => parameters[index] && mayChange(parameters[index]));
    return {
      result: unknown(Term.because(`it comes from \`${call.name}\``), holds(returns) ? returns : undefined),
      overwrites,
    };
  }

  escaping(m: MachineView, objects: readonly Slot[]): void {
    if (m.structs.length === 0) return;
    for (const slot of this.inside(
      m,
      objects.map((object) => reference(object)),
    ))
      if (slot.writtenAt > (this.readAt.get(slot) ?? 0)) this.keep(m, slot);
  }

  finish(m: MachineView): Sighting[] {
    for (const slot of m.structs) {
      const isHandedOn = lineOf(slot).some((each) => each.movedTo || each.copiedAt >= slot.writtenAt);
      const isLeft =
        slot.writtenAt > (this.readAt.get(slot) ?? 0) &&
        !isHandedOn &&
        slot.home.kind !== 'parameter' &&
        this.watched.keyOf(slot.type);
      const isResult = slot.type.kind === 'scalar' && slot.home.kind === 'temporary' && !this.isInRoot(slot.assignedAt);
      const paths = isLeft && !isResult ? m.logic.and(m.start, m.writtenPaths(slot)) : NEVER;
      if (paths !== NEVER) m.on(paths, () => this.keep(m, slot));
    }
    return this.captures.flatMap(({ capture, ...rest }) =>
      capture.finish().map(({ state, variant }) => ({ ...rest, ...state, variant })),
    );
  }

  private isInRoot(at: Span | undefined): boolean {
    const { file, start, end } = this.root;
    return at !== undefined && encloses({ file: file.path, start, end }, at);
  }

  /** The descriptors that a value is, holds or points at. */
  private inside(m: MachineView, value: Value | Value[]): Slot[] {
    const found: Slot[] = [];
    const visit = (slot: Slot): void => {
      if (this.watched.keyOf(slot.type)) found.push(slot);
      for (const part of slot.parts?.values() ?? []) visit(part);
    };
    reachable(m, value, () => true).forEach(visit);
    return found.filter(({ type, writtenOn }) => writtenOn && type.kind !== 'scalar');
  }

  /** False when the call gets no value of the engine's. */
  private handOver(m: MachineView, call: Call, parameters: readonly Parameter[]): boolean {
    const untyped = this.watched.untypedIn(call);
    const kept = call.args.map(({ value, at }, position) => {
      const type = parameters[position]?.type;
      const key = untyped?.position === position ? untyped.key : type && this.watched.keyOf(type);
      const needsObject = type && value.kind === 'list' && type.kind === 'record';
      const given = needsObject ? reference(m.materialize(type, value, at)) : value;
      if (key && type?.kind !== 'record') this.keepPacked(m, key, { value, at }, call);
      const slots = this.inside(m, given);
      for (const slot of slots)
        if (this.readAt.get(slot) !== slot.writtenAt || this.isInRoot(call.at)) this.keep(m, slot, call);
      return key !== undefined || slots.length > 0;
    });
    return kept.includes(true);
  }

  private add(
    m: MachineView,
    key: string,
    read: (snapshot: Snapshot) => Read,
    rest: Partial<Sighting>,
    call?: Call,
  ): void {
    const capture = new Capture<Read>(m);
    capture.add(read, true);
    const naming = { functions: functionsOf(m, m.frame.declaration ? m.frame : capture.writer).slice(0, 1) };
    this.captures.push({
      key,
      capture,
      naming,
      spans: [],
      usedAt: call && spanOf(m.callers[0] ?? call.nameAt),
      ...rest,
    });
  }

  private keepPacked(m: MachineView, key: string, { value, at }: Pick<Argument, 'value' | 'at'>, call?: Call): void {
    const slot = value.kind === 'reference' ? value.slot : undefined;
    if (slot) this.readAt.set(slot, slot.writtenAt);
    const places = [at, slot?.assignedAt]
      .filter((place) => this.isInRoot(place))
      .map((place) => spanOf(place as Location));
    const [declared] = places;
    if (!declared) return;
    const read = (snapshot: Snapshot): Read => {
      const number = integerOf(snapshot.chooser.pick(loadScalar(m, value)))?.toString();
      snapshot.mark(`${number}`);
      const struct = {
        type: '',
        id: slot?.id ?? declared.start,
        spelling: 'c' as const,
        declared,
        variable: slot?.name || undefined,
        members: {},
      };
      return { struct, numbers: { '': number } };
    };
    this.add(m, key, read, { spans: places }, call);
  }

  private keep(m: MachineView, slot: Slot, call?: Call): void {
    const key = this.watched.keyOf(slot.type) ?? '';
    this.readAt.set(slot, slot.writtenAt);
    if (slot.type.kind === 'scalar')
      return this.keepPacked(m, key, { value: reference(slot), at: slot.assignedAt ?? slot.home.at });
    const members = this.watched.membersOf(key);
    const writes = members
      .flatMap((member) => m.options(slotOf(m, slot, member).value))
      .flatMap(({ value }) => (isStored(value) && value.write) || []);
    const setAt = this.setAt.get(slot) ?? [];
    const copiedAt = lineOf(slot)
      .flatMap(({ assignedAt }) => (this.isInRoot(assignedAt) ? spanOf(assignedAt as Location) : []))
      .slice(0, 1);
    const chosen = writes.filter(({ frame }) => isChosen(frame));
    const isWrapped = members.some((member) => member.isWrapped);
    if (!isWrapped && chosen.length === 0) return;
    const isOwn = chosen.some(({ at }) => this.isInRoot(at));
    const read = (snapshot: Snapshot): Read => {
      const fields = members.map(
        (member) =>
          [
            member.name,
            snapshot.value(member.isWrapped ? valueOf(m, slot, member) : slotOf(m, slot, member).value, '', slot.home),
          ] as const,
      );
      const struct = structOf(slot, '', Object.fromEntries(fields), snapshot.peek(slot.value)[0]?.value ?? NOTHING);
      struct.filledBy = helperCallsOf(chosen.map(({ frame }) => frame));
      return { struct, numbers: Object.fromEntries(fields.map(([name, { value }]) => [name, value?.toString()])) };
    };
    const spans = [...setAt, ...(isOwn && !slot.assignedAt ? [] : copiedAt)];
    this.add(
      m,
      key,
      read,
      { spans, index: typeof slot.key === 'number' && slot.parent?.parent ? slot.key : undefined },
      call,
    );
  }
}
