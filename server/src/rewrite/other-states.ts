/** Finds the other states that an edit would change along with the one that it is for. */
import { identityOf, structsIn, type Field, type FileModel, type Struct, type Write } from '../pipeline';
import { encloses, spanKey, type Span } from '../syntax';
import { allFields, fieldsOf, sameNumber, type Change } from './members';
import type { Place } from './place';

/** Every snapshot of blend state in a model. */
export function structsOf(model: FileModel): Struct[] {
  const { blendStates, ...others } = model.unsubmitted;
  const blends = [...model.pipelines.flatMap(({ blend }) => blend.items), ...blendStates.map(({ state }) => state)];
  return [
    ...blends.flatMap(structsIn),
    ...model.commands.flatMap((command): (Struct | Field)[] => ('values' in command ? command.values.items : [])),
    ...Object.values(others).flatMap((list) => list.map(({ state }) => state)),
  ].filter((item) => 'members' in item);
}

/** A factor or an operation does nothing while blending is off, so such a state does not depend on it. */
export function hasEffect(member: string, blendEnable: number | undefined): boolean {
  return blendEnable !== 0 || !/Blend(?:Factor|Op)$/.test(member);
}

const valuesOf = (struct: Struct): string =>
  allFields(struct)
    .map(({ value }) => value)
    .join();

/** The states that differ from `struct`. One with the same values is the same state used again, and follows it. */
export function statesUnlike(struct: Struct, others: readonly Struct[]): Struct[] {
  const own = valuesOf(struct);
  return others.filter((other) => other.type !== struct.type || valuesOf(other) !== own);
}

function liveFields(struct: Struct): [member: string, field: Field][] {
  return [...fieldsOf(struct)]
    .filter(([member]) => hasEffect(member, struct.members['blendEnable']?.value))
    .flatMap(([member, fields]) => fields.map((field): [string, Field] => [member, field]));
}

export function readsFrom({ origin, write }: Field, site: Span): boolean {
  return (origin !== undefined && encloses(site, origin.span)) || (write !== undefined && encloses(site, write.value));
}

/** Whether another state gets a value from `site`, and would not keep it if `site` became `value`. */
export function otherStateReads(others: readonly Struct[], site: Span, value: number | undefined): boolean {
  return others.some((other) =>
    liveFields(other).some(([, field]) => readsFrom(field, site) && (value === undefined || field.value !== value)),
  );
}

const keyOf = (write: Write | undefined): string => (write ? spanKey(write.span) : '');

function passesThrough(other: Struct, struct: Struct, place: Place): boolean {
  if (place.initial)
    return other.id === struct.id || (place.writes.length > 0 && identityOf(other) === identityOf(struct));
  const there = new Set(place.writes.map(keyOf));
  const includes = (write: Write | undefined): boolean =>
    !!write && (there.has(keyOf(write)) || includes(write.replaced));
  return allFields(other).some(({ write }) => includes(write));
}

/** Whether another state runs through `place` too, and would keep a value that was added there. */
export function otherStateInherits(
  others: readonly Struct[],
  struct: Struct,
  place: Place,
  { layout, value }: Change,
): boolean {
  const own = fieldsOf(struct).get(layout.name) ?? [];
  return others.some((other) => {
    if (other.type !== struct.type || !hasEffect(layout.name, other.members['blendEnable']?.value)) return false;
    const theirs = fieldsOf(other).get(layout.name) ?? [];
    if (typeof value === 'number' && sameNumber(theirs[0]?.value, value, layout.type)) return false;
    return (
      theirs.some((field, i) => keyOf(field.write) === keyOf(own[i]?.write)) && passesThrough(other, struct, place)
    );
  });
}
