import { addTo } from '../common';
import type { FileStore } from './file-store';
import { isIgnoredFile } from './gitignore';
import { WORKSPACE_LIMITS } from './limits';
import { basename, isCodeName, isInside, isOnDisk, join, normalizePath, pathBelow } from './paths';
import { walkFolder } from './walk';

const TINY = { entries: 200, sources: 20 };

interface RootIndex {
  files: string[];
  byStem: Map<string, string[]>;
  complete: boolean;
}

/** The name up to its first dot, in lower case. */
const stemOf = (path: string): string => (basename(path).split('.', 1)[0] ?? '').toLowerCase();

function indexRoot(store: FileStore, root: string): RootIndex {
  const options = { maxEntries: WORKSPACE_LIMITS.indexedEntries, everyKind: true };
  const { files, errors, truncated } = walkFolder(store, root, options);
  const byStem = new Map<string, string[]>();
  for (const file of files) addTo(byStem, stemOf(file), file);
  return { files, byStem, complete: errors.length === 0 && !truncated };
}

/** The files of the workspace's roots. A root is listed when something first asks about it. */
export class FileIndex {
  private readonly indexes = new Map<string, RootIndex>();
  private tiny: boolean | undefined;
  private whole: { files: string[]; complete: boolean } | undefined;
  private readonly realRoots: { root: string; real: string }[];

  constructor(
    private readonly store: FileStore,
    readonly roots: readonly string[],
  ) {
    this.realRoots = roots.map((root) => ({ root, real: normalizePath(store.system.realPath(root)) }));
  }

  /** The path under which a file is listed, if it is in the workspace. Links would otherwise make two files of one. */
  ownPathOf(path: string): string {
    const real = normalizePath(this.store.system.realPath(path));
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

  /** Whether a new file could change an answer. A build writes many that git ignores, and its headers are included. */
  wouldList(path: string): boolean {
    const root = this.rootOf(path);
    return isCodeName(path) || (root !== undefined && !isIgnoredFile(this.store, path, root));
  }

  /** Whether a listing that was already made has this file, or one below this folder. */
  lists(path: string): boolean {
    return [...this.indexes.values()].some(
      ({ files, byStem }) =>
        byStem.get(stemOf(path))?.includes(path) || (!isCodeName(path) && files.some((file) => isInside(path, file))),
    );
  }

  /** Whether indexing costs next to nothing. Finding that out costs little however large the roots are. */
  isTiny(): boolean {
    return (this.tiny ??= this.roots.every((root) => {
      const { files, truncated } = walkFolder(this.store, root, { maxEntries: TINY.entries });
      return !truncated && files.length <= TINY.sources;
    }));
  }

  all(): { files: string[]; complete: boolean } {
    if (this.whole) return this.whole;
    const indexes = this.roots.map((root) => this.indexOf(root));
    return (this.whole = {
      files: [...new Set(indexes.flatMap(({ files }) => files))],
      complete: indexes.every(({ complete }) => complete),
    });
  }

  withStemOf(name: string): string[] {
    return [...new Set(this.roots.flatMap((root) => this.indexOf(root).byStem.get(stemOf(name)) ?? []))];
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
    if (!index) this.indexes.set(root, (index = indexRoot(this.store, root)));
    return index;
  }
}
