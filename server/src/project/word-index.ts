import { checkpoint } from '../common';
import type { FileIndex } from './file-index';
import type { FileStore } from './file-store';
import { WORKSPACE_LIMITS } from './limits';
import { isCodeName, isOnDisk } from './paths';
import type { Fact } from './recorder';
import { isVulkanHeaderPath } from './system-headers';

export interface IndexProgress {
  done: number;
  total: number;
}

/** Which files a search for a word covers. Their words lie in the store, and so outlast this. */
export class WordIndex {
  /** Changes when `searched` or `isComplete` does. */
  readonly extent: Fact = { changedAt: 0 };
  private readonly settling: Fact = { changedAt: 0 };
  private settled: boolean;
  private listed: readonly string[] | undefined;
  private done = 0;

  constructor(
    private readonly store: FileStore,
    private readonly index: FileIndex,
    private waits: boolean,
  ) {
    this.settled = waits;
  }

  /** The C and C++ files on disk. */
  get files(): readonly string[] {
    return (this.listed ??= this.index.all().files.filter((path) => isCodeName(path) && !isVulkanHeaderPath(path)));
  }

  /** What to tell the user once the project has turned out too large. */
  get refusal(): string | undefined {
    if (!this.listed || !this.isTooLarge) return undefined;
    const [count, limit] = [this.files.length, WORKSPACE_LIMITS.indexedFiles].map((n) => n.toLocaleString('en'));
    return `The project has ${count} C and C++ files, and the index holds ${limit}. Each file is checked by itself. Open a smaller folder to have calls between files followed.`;
  }

  private get isTooLarge(): boolean {
    return this.files.length > WORKSPACE_LIMITS.indexedFiles;
  }

  isComplete(): boolean {
    return this.isReady() && this.index.roots.length > 0 && this.index.all().complete;
  }

  /** Sorted. An open file is among them even if git ignores it or it was never saved. */
  searched(): readonly string[] {
    const listed = this.isReady() ? this.files : [];
    const open = this.store.bufferPaths().filter((path) => this.covers(path));
    return open.length === 0 ? listed : [...new Set([...listed, ...open])].sort();
  }

  /** Whether it is among `searched`. */
  covers(path: string): boolean {
    if (isOnDisk(path) && (!isCodeName(path) || isVulkanHeaderPath(path))) return false;
    if (this.store.buffer(path)) return this.index.roots.length > 0 && this.index.covers(path);
    return this.isReady() && this.index.withStemOf(path).includes(path);
  }

  /** Reads files for as long as `mayGoOn` holds, and at least one. */
  advance(mayGoOn: () => boolean): IndexProgress {
    const total = this.isTooLarge ? 0 : this.files.length;
    while (this.done < total) {
      checkpoint();
      this.store.wordsOf(this.files[this.done++] as string);
      if (!mayGoOn()) break;
    }
    if (this.done === total && !this.waits) {
      this.waits = true;
      this.store.recorder.change(this.extent);
    }
    return { done: this.done, total };
  }

  get isBuilding(): boolean {
    return !this.waits;
  }

  isSettled(): boolean {
    this.store.recorder.read(this.settling);
    return this.settled;
  }

  /** The host has done, in the background, the work that takes the whole project. */
  settle(): void {
    this.settled = true;
    this.store.recorder.change(this.settling);
  }

  private isReady(): boolean {
    this.store.recorder.read(this.extent);
    return this.waits && !this.isTooLarge;
  }
}
