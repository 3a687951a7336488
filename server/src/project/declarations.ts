/** The functions and variables of a file, by place. */
import { lastPassing, sideTable } from '../common';
import { outlineOf, type Declaration, type SourceFile } from '../syntax';

interface Holders {
  /** By their starts. */
  all: Declaration[];
  /** For each, the furthest end of it and those before. One may lie inside another, or share its start. */
  reach: number[];
}

const holders = sideTable<SourceFile, Holders>();

function holdersIn(file: SourceFile): Holders {
  let known = holders.get(file);
  if (!known) {
    const all = outlineOf(file).declarations.filter(({ kind }) => kind === 'function' || kind === 'variable');
    all.sort((a, b) => a.start - b.start);
    let furthest = 0;
    holders.set(file, (known = { all, reach: all.map(({ end }) => (furthest = Math.max(furthest, end))) }));
  }
  return known;
}

/** Those in whose text the offset lies, the last to start first. */
export function declarationsAt(file: SourceFile, offset: number): Declaration[] {
  const { all, reach } = holdersIn(file);
  const found: Declaration[] = [];
  for (let at = lastPassing(all, ({ start }) => start <= offset); (reach[at] ?? 0) > offset; at--) {
    const each = all[at];
    if (each && offset < each.end) found.push(each);
  }
  return found;
}

/** Those that have one of these offsets anywhere but in their own names, in the order of the source. */
export function declarationsAround(file: SourceFile, offsets: readonly number[]): Declaration[] {
  const around = (offset: number): Declaration[] =>
    declarationsAt(file, offset).filter(({ nameStart }) => nameStart !== offset);
  return [...new Set(offsets.flatMap(around))].sort((a, b) => a.start - b.start || a.nameStart - b.nameStart);
}
