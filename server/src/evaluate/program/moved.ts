import type { Entry, Revision, Span } from '../../syntax';

const isPlace = (value: object): value is Span | Entry => 'file' in value && 'start' in value;
const isSpan = (place: Span | Entry): place is Span => typeof place.file === 'string';

/** A copy of plain data, with its spans and declarations as they are after some edits. What was one object stays one. */
export function moved<Data>(data: Data, revisions: readonly Revision[]): Data {
  const byPath = new Map(revisions.map((revision) => [revision.after.path, revision]));
  const copies = new Map<object, unknown>();
  const movedPlace = (place: Span | Entry): Span | Entry => {
    if (!isSpan(place)) return byPath.get(place.file.path)?.counterparts.get(place) ?? place;
    const { file, start, end } = place;
    const revision = byPath.get(file);
    const isMoved = revision && revision.moved(end) !== end;
    return isMoved ? { ...place, start: revision.moved(start), end: revision.moved(end) } : place;
  };
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (isPlace(value)) return movedPlace(value);
    let copy = copies.get(value);
    if (!copy) copies.set(value, (copy = copyOfParts(value)));
    return copy;
  };
  const copyOfParts = (value: object): unknown => {
    if (Array.isArray(value)) return value.map(copyOf);
    if (value instanceof Set) return new Set([...value].map(copyOf));
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [copyOf(key), copyOf(item)]));
    const copy: Record<string, unknown> = { ...value };
    for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyOf(copy[key]);
    return copy;
  };
  return copyOf(data) as Data;
}
