/** Names the member or global that a slot is, in the same way in each function. */
import { findMembers, isFromOutside, lineOf, type Slot, type Plain, type Type } from '../../evaluate';
import type { StoragePlace } from '../model';

const stepOf = ({ key }: Slot): string => (String(key).startsWith('?') ? '?' : String(key));

function classesOf(type: Type): StoragePlace['classes'] {
  return type.kind === 'record'
    ? [{ name: type.declaration.name, file: type.declaration.file.path }, ...type.bases.flatMap(classesOf)]
    : [];
}

/** One for each object around it, from the outermost in. */
export function placesOf(slot: Slot): StoragePlace[] {
  const line = lineOf(slot);
  const { home } = slot;
  const inClasses = line.flatMap(({ type }, depth) => {
    const path = line.slice(depth + 1).map(stepOf);
    const owner = findMembers(type, path[0] ?? '')?.owner;
    return owner?.kind === 'record'
      ? { holder: `${owner.declaration.file.path} ${owner.declaration.name}`, path, classes: classesOf(type) }
      : [];
  });
  return home.kind === 'global'
    ? [
        { holder: '', path: [home.name, ...line.slice(1).map(stepOf)], classes: [{ name: '', file: home.at.file }] },
        ...inClasses,
      ]
    : inClasses;
}

/** Where an unknown value was when its function began. */
export function placeOfValue(value: Plain, slot?: Slot): StoragePlace | undefined {
  const held =
    value.kind === 'unknown'
      ? ((value.term.heldIn as Slot | undefined) ?? (slot && isFromOutside(slot) ? slot : undefined))
      : undefined;
  return held && placesOf(held)[0];
}

/** Whether one of the two is the other, or may be, or lies inside it. */
export function overlap(a: Pick<StoragePlace, 'holder' | 'path'>, b: Pick<StoragePlace, 'holder' | 'path'>): boolean {
  return (
    a.holder === b.holder &&
    a.path.every((step, index) => [step, '?', undefined].includes(b.path[index]) || step === '?')
  );
}
