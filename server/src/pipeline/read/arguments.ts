/** Finds Vulkan's structs among the arguments of a call, however they are passed. */
import {
  currentPlace,
  lengthOf,
  loadScalar,
  numberOf,
  reference,
  type Argument,
  type MachineView,
  type Plain,
  type Slot,
} from '../../evaluate';
import { vulkanStruct, vulkanTypeOf } from '../../models';

const MOST_INFOS = 64;

/** `count` is the argument before it, which may say how many a pointer leads to. */
function structsIn(m: MachineView, value: Plain, type: string, count: number | undefined): Slot[] {
  const isIt = (slot: Slot): boolean => {
    const name = vulkanTypeOf(slot.type)?.name;
    return name === type || name === `${type}2`;
  };
  if (value.kind === 'list') {
    return value.items.flatMap((item) =>
      item.value.kind === 'choice' ? [] : structsIn(m, item.value, type, undefined),
    );
  }
  const array = value.kind === 'unknown' ? value.term.pointee : undefined;
  let slot =
    value.kind === 'pointer'
      ? currentPlace(m, value.target)
      : value.kind === 'reference'
        ? value.slot
        : array?.parts?.get(0);
  if (slot?.type.kind === 'tuple' || (slot?.type.kind === 'sequence' && slot.elements.some(isIt))) {
    count ??= slot.type.kind === 'tuple' ? 1 : numberOf(lengthOf(m, slot));
    slot = m.part(slot, 0);
  } else if (value.kind === 'reference') count = 1;
  if (!slot || !isIt(slot)) return [];
  const { parent, key } = slot;
  if (!parent || !slot.isElement || typeof key !== 'number') return [slot];
  const isMeant = (element: Slot): boolean =>
    typeof element.key === 'string' || (element.key >= key && element.key < key + (count ?? Infinity));
  const written = parent.elements.filter((element) => element.writtenOn && isMeant(element));
  return written.length > 0 ? written.slice(0, MOST_INFOS) : [slot];
}

/** Runs `act` for each struct of that type, on the paths that pass it. False when there is none. */
export function forEachStruct(
  m: MachineView,
  args: readonly Argument[],
  type: string,
  act: (slot: Slot) => void,
): boolean {
  let found = false;
  for (let index = 0; index < args.length; index++) {
    const { value } = args[index] as Argument;
    const before = index > 0 ? args[index - 1] : undefined;
    m.each(loadScalar(m, value), (plain) => {
      if (plain.kind === 'number' || plain.kind === 'handle') return;
      const isCounted = before && plain.kind !== 'reference' && args.length >= 4;
      const count = isCounted ? numberOf(loadScalar(m, before.value)) : plain.kind === 'reference' ? undefined : 1;
      for (const slot of structsIn(m, plain, type, isCounted && count === 0 ? 1 : count)) {
        found = true;
        act(slot);
      }
    });
  }
  return found;
}

/** A bare list of designators that a Vulkan-Hpp method takes, as the struct that it makes. */
export function withListsAs(m: MachineView, args: readonly Argument[], type: string): Argument[] {
  const struct = vulkanStruct(type, 'hpp');
  return args.map((argument) => {
    const { value, at } = argument;
    if (!struct || value.kind !== 'list' || !value.items.some(({ designators }) => designators.length > 0))
      return argument;
    const slot = m.materialize(struct, value, { ...at, end: at.start + 1 });
    return { ...argument, value: reference(slot) };
  });
}
