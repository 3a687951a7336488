/** Searches of a whole text, whose results for the next version need only a look around the edit. */
import { sideTable } from '../../common';
import type { SourceFile } from '../source-file';
import { movedBy, stretchBetween, type Stretch } from './stretch';

/** An edit makes or breaks no match that starts further away than `influence`. */
export interface TextSearch {
  /** Tells it from every other search. */
  readonly key: string;
  readonly influence: number;
  /** The offsets of the matches, in order. Those within `influence` of either bound may be wrong. */
  offsetsBetween(text: string, from: number, to: number): number[];
}

type Results = Map<string, readonly number[]>;

const results = sideTable<SourceFile, Results>();
/** Of the last version that was searched. */
const inherited = sideTable<SourceFile, { text: string; results: Results; stretch?: Stretch }>();

/** `after` is the next version of `before`. */
export function carrySearches(before: SourceFile, after: SourceFile): void {
  const own = results.get(before);
  const last = own ? { text: before.text, results: own } : inherited.get(before);
  if (last) inherited.set(after, { text: last.text, results: last.results });
}

function followed(file: SourceFile, search: TextSearch): number[] | undefined {
  const last = inherited.get(file);
  const old = last?.results.get(search.key);
  if (!last || !old) return undefined;
  const stretch = (last.stretch ??= stretchBetween(last.text, file.text));
  const { start, oldEnd, newEnd } = stretch;
  const { influence } = search;
  const near = search.offsetsBetween(file.text, Math.max(0, start - 2 * influence), newEnd + 2 * influence);
  return [
    ...old.filter((at) => at < start - influence),
    ...near.filter((at) => at >= start - influence && at < newEnd + influence),
    ...old.filter((at) => at >= oldEnd + influence).map((at) => movedBy(stretch, at)),
  ];
}

/** Undefined when it would take a search of the whole text. */
export function carriedOffsets(file: SourceFile, search: TextSearch): readonly number[] | undefined {
  const known = results.get(file)?.get(search.key);
  return known ?? keep(file, search, followed(file, search));
}

export function offsetsFoundBy(file: SourceFile, search: TextSearch): readonly number[] {
  return carriedOffsets(file, search) ?? keep(file, search, search.offsetsBetween(file.text, 0, file.text.length));
}

function keep<Offsets extends number[] | undefined>(file: SourceFile, { key }: TextSearch, offsets: Offsets): Offsets {
  if (offsets) results.set(file, (results.get(file) ?? new Map()).set(key, offsets));
  return offsets;
}
