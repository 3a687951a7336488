import { basename, join } from 'node:path';
import { realPathOf } from './disk';
import { WORKSPACE_LIMITS } from './limits';
import { isCodeName, isInside, isOnDisk, normalizePath, pathBelow } from './paths';
import { walkFolder } from './walk';

interface RootIndex {
  files: string[];
  byStem: Map<string, string[]>;
  complete: boolean;
}

/** Without folder or extension, in lower case. */
const stemOf = (path: string): string =>
  basename(path)
    .replace(/\.[^.]*$/, '')
    .toLowerCase();

function indexRoot(root: string): RootIndex {
  const { files, errors, truncated } = walkFolder(root, { maxEntries: WORKSPACE_LIMITS.indexedEntries });
  const byStem = new Map<string, string[]>();
  for (const file of files) {
    const stem = stemOf(file);
    const namesakes = byStem.get(stem);
    if (namesakes) namesakes.push(file);
    else byStem.set(stem, [file]);
  }
  return { files, byStem, complete: errors.length === 0 && !truncated };
}

/** The C and C++ files of the workspace's roots. A root is listed when something first asks about it. */
export class FileIndex {
  private readonly indexes = new Map<string, RootIndex>();
  private whole: { files: string[]; complete: boolean } | undefined;
  private readonly realRoots: { root: string; real: string }[];

  constructor(readonly roots: readonly string[]) {
    this.realRoots = roots.map((root) => ({ root, real: normalizePath(realPathOf(root)) }));
  }

  /** The path under which a file is listed, if it is in the workspace. Links would otherwise make two files of one. */
  ownPathOf(path: string): string {
    const real = normalizePath(realPathOf(path));
    const holder = this.realRoots.find((root) => isInside(root.real, real));
    return holder ? join(holder.root, pathBelow(holder.real, real)) : path;
  }

  /** The innermost one. */
  rootOf(path: string): string | undefined {
    return this.roots.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length)[0];
  }

  /** A buffer with no file belongs to the workspace, and a file outside every root does not. */
  covers(path: string): boolean {
    return !isOnDisk(path) || this.rootOf(path) !== undefined;
  }

  /** Whether a listing that was already made has this file, or one below this folder. */
  lists(path: string): boolean {
    return [...this.indexes.values()].some(({ files, byStem }) =>
      isCodeName(path) ? byStem.get(stemOf(path))?.includes(path) : files.some((file) => isInside(path, file)),
    );
  }

  all(): { files: string[]; complete: boolean } {
    if (this.whole) return this.whole;
    const indexes = this.roots.map((root) => this.indexOf(root));
    return (this.whole = {
      files: [...new Set(indexes.flatMap(({ files }) => files))],
      complete: indexes.every(({ complete }) => complete),
    });
  }

  /** The files with the stem of `name` that pass the test: those of `from`'s own root, or if it has none, of any. */
  namesakes(name: string, from: string, passes: (path: string) => boolean): string[] {
    if (!this.covers(from)) return [];
    const matchesIn = (root: string): string[] => this.indexOf(root).byStem.get(stemOf(name))?.filter(passes) ?? [];
    const ownRoot = this.rootOf(from);
    const own = ownRoot === undefined ? [] : matchesIn(ownRoot);
    return own.length > 0 ? own : [...new Set(this.roots.filter((root) => root !== ownRoot).flatMap(matchesIn))];
  }

  private indexOf(root: string): RootIndex {
    let index = this.indexes.get(root);
    if (!index) this.indexes.set(root, (index = indexRoot(root)));
    return index;
  }
}
