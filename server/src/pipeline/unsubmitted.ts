/** Structs that are filled and never seen to be used. */
import { functionOf, NEVER, type MachineView, type Slot } from '../evaluate';
import { vulkanTypeOf } from '../models';
import { someNode, type Declaration, type SyntaxNode } from '../syntax';
import { functionsOf } from './call-site';
import { Capture } from './read/capture';
import type { BlendState, Unsubmitted, Struct } from './model';
import { readBlendState, readLink } from './read/blend-state';
import { surroundingsOf } from './states';
import { ADVANCED_EQUATION, ADVANCED_STATE, ATTACHMENT, BLEND_STATE, COLOR_WRITE, EQUATION, RENDERING } from './topics';

/** A blend state comes first, because it takes in what it points at. */
const UNSUBMITTED_TYPES = [BLEND_STATE, ATTACHMENT, EQUATION, ADVANCED_EQUATION, ADVANCED_STATE, COLOR_WRITE];
const CHAINED_TYPES = [ADVANCED_STATE, COLOR_WRITE, RENDERING];

const typeOf = (slot: Slot): string => vulkanTypeOf(slot.type)?.name ?? '';

function hasMemberSet(slot: Slot): boolean {
  return [...(slot.parts?.values() ?? [])].some(({ key, writtenOn }) => writtenOn && key !== 'sType');
}

/** Its copy carries on, until the struct itself is changed again. */
const isHandedOn = (slot: Slot): boolean => slot.copiedAt > 0 && slot.copiedAt >= slot.writtenAt;

/** It is in a local vector from which an element is then taken. That element carries on for all of them. */
const isSpareCopy = ({ home, parent, writtenAt }: Slot): boolean =>
  home.kind === 'local' &&
  parent?.type.kind === 'sequence' &&
  parent.type.form === 'vector' &&
  parent.elements.some(({ copiedAt }) => copiedAt > writtenAt);

const saysSomething = (state: Struct): boolean =>
  state.type === BLEND_STATE || Object.values(state.members).some(({ status, write }) => status !== 'unknown' || write);

function capture(m: MachineView, slot: Slot): Capture<Struct> {
  const type = typeOf(slot);
  const result = new Capture<Struct>(
    m,
    type === BLEND_STATE ? (blend) => surroundingsOf({ blend: { items: [blend as BlendState] } }) : undefined,
  );
  result.add(
    (snapshot) => (type === BLEND_STATE ? readBlendState(snapshot, slot) : readLink(snapshot, slot, type)),
    true,
  );
  return result;
}

export class UnsubmittedStructs {
  private readonly captures: { slot: Slot; capture: Capture<Struct>; at: number }[] = [];
  /** The clock when each was last captured, by itself or inside a blend state. */
  private readonly capturedAt = new Map<Slot, number>();

  /** Code out of sight may change them, so this is the last that is known. */
  keepBeforeEscape(m: MachineView, objects: readonly Slot[]): void {
    const slots: Slot[] = [];
    for (const object of objects) object.structs(slots);
    if (slots.length > 0) this.keep(m, slots, () => m.path, hasMemberSet);
  }

  /** `used` are the structs that reached a use. */
  finish(m: MachineView, used: ReadonlySet<Slot>): Unsubmitted<Struct>[] {
    const { logic } = m;
    const ending = m.path;
    const isDeclaredOnly = (slot: Slot): boolean =>
      !slot.parent &&
      slot.home.name !== '' &&
      slot.home.kind !== 'parameter' &&
      slot.value.kind === 'blank' &&
      typeOf(slot) !== BLEND_STATE;
    const pathsOf = (slot: Slot): typeof ending => {
      const filled = logic.and(m.start, slot.writtenOn ? m.writtenPaths(slot) : slot.home.born);
      return logic.and(filled, ending) === NEVER ? filled : logic.and(filled, ending);
    };
    const unused = m.structs.filter((slot) => !used.has(slot));
    this.keep(m, unused, pathsOf, (slot) => hasMemberSet(slot) || isDeclaredOnly(slot));
    // One that is copied afterwards was not meant for the code that got it in between.
    const holders = this.captures.filter(({ slot, at }) => !used.has(slot) && slot.copiedAt <= at);
    return holders.flatMap(({ capture }) => {
      const naming = { functions: functionsOf(m, capture.writer).slice(0, 1) };
      return capture.finish().flatMap(({ state, variant }) => (saysSomething(state) ? { state, variant, naming } : []));
    });
  }

  private keep(
    m: MachineView,
    slots: readonly Slot[],
    pathsOf: (slot: Slot) => MachineView['path'],
    isFilled: (slot: Slot) => boolean,
  ): void {
    const isNew = (slot: Slot): boolean => (this.capturedAt.get(slot) ?? -1) < slot.writtenAt;
    const candidates = slots.filter((slot) => UNSUBMITTED_TYPES.includes(typeOf(slot)));
    for (const slot of candidates.sort(
      (a, b) => Number(typeOf(b) === BLEND_STATE) - Number(typeOf(a) === BLEND_STATE),
    )) {
      const holdsNew = (): boolean =>
        [...(this.captures.findLast((each) => each.slot === slot)?.capture.slots ?? [])].some(isNew);
      if (!isFilled(slot) || isHandedOn(slot) || isSpareCopy(slot) || (slot.overlaps && !slot.writtenOn)) continue;
      if (!isNew(slot) && !(typeOf(slot) === BLEND_STATE && holdsNew())) continue;
      const paths = pathsOf(slot);
      if (paths === NEVER) continue;
      const result = m.on(paths, () => capture(m, slot));
      this.captures.push({ slot, capture: result, at: m.clock });
      for (const read of result.slots) this.capturedAt.set(read, m.clock);
    }
  }
}

/** The extension structs of a function that nothing points at, copies or returns, also in code that never runs. */
export function findUnchained(m: MachineView, root: Declaration): Struct[] {
  return m.structs.flatMap((slot) => {
    const { kind, name, at } = slot.home;
    const isOwn =
      kind === 'local' &&
      name !== '' &&
      !slot.parent &&
      at.file === root.file.path &&
      root.start <= at.start &&
      at.end <= root.end;
    if (!isOwn || !CHAINED_TYPES.includes(typeOf(slot)) || slot.exposed || slot.copiedAt > 0 || !hasMemberSet(slot))
      return [];
    const isPointedAt = (node: SyntaxNode): boolean =>
      node.kind === 'unary' &&
      node.operator === '&' &&
      node.operand.kind === 'name' &&
      node.operand.name.parts.join() === name;
    if (root.kind === 'function' && someNode(functionOf(root, m.setting.program.main).body, isPointedAt)) return [];
    return m.on(m.writtenPaths(slot), () =>
      capture(m, slot)
        .finish()
        .slice(0, 1)
        .map(({ state }) => state),
    );
  });
}
