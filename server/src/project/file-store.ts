import { carrySearches, SourceFile, type Language } from '../syntax';
import { FileError, type Bytes, type FileContent, type FileSystem } from './file-system';
import { WORKSPACE_LIMITS } from './limits';
import { isInside, isOnDisk } from './paths';
import { Recorder, type Fact } from './recorder';
import { wordsAfterEdit, wordsIn, type WordSet } from './word-set';

/** It looks at ASCII only. */
export interface TextTest {
  /** A text that passes has this. Searching the bytes for it spares most files the test. */
  sign: { mayBeIn(bytes: Bytes): boolean };
  passes(text: string): boolean;
}

const NO_WORDS = wordsIn('');

function textOf(path: string, content: FileContent): string {
  const text = content.text();
  if (text === undefined) throw new FileError(path, 'binary', 'it is a binary file');
  return text;
}

function orFileError<Result>(work: () => Result): Result | FileError {
  try {
    return work();
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}

/** Snapshots of files: an open buffer if there is one, else what is on disk, of which the latest used is kept. */
export class FileStore {
  readonly recorder = new Recorder();
  /** Changes whenever a file does. */
  readonly anyFile: Fact = { changedAt: 0 };
  private readonly buffers = new Map<string, SourceFile>();
  /** Least recently used first. */
  private readonly cached = new Map<string, SourceFile>();
  /** Of the cached files that may be dropped. */
  private cachedCharacters = 0;
  private readonly droppedOnce = new Set<string>();
  /** Of each path that a result rests on, also where there was no file. */
  private readonly stamps = new Map<string, string>();
  private readonly inputs = new Map<string, Fact>();
  private readonly words = new Map<string, WordSet>();
  private readonly unreadable = new Set<string>();
  /** The revision of each file's last change. */
  private readonly changes = new Map<string, number>();

  constructor(readonly system: FileSystem) {}

  buffer(path: string): SourceFile | undefined {
    return this.buffers.get(path);
  }

  bufferPaths(): string[] {
    return [...this.buffers.keys()];
  }

  /** Returns whether readers now get another file. */
  setBuffer(path: string, text: string, language?: Language): boolean {
    const wasOpen = this.buffers.has(path);
    const previous = this.buffers.get(path) ?? this.cached.get(path);
    const next = new SourceFile(path, text.replace(/^\ufeff/, ''), language ?? this.buffers.get(path)?.language);
    const same = previous?.text === next.text && previous.language === next.language;
    this.buffers.set(path, same ? previous : next);
    this.evict(path);
    if (same) return false;
    // The words of a file that was not open may have been read from another text than `previous`.
    const words = wasOpen && previous && this.words.get(path);
    this.changed(path);
    if (previous) carrySearches(previous, next);
    if (words) this.words.set(path, wordsAfterEdit(words, previous.text, next.text));
    return true;
  }

  closeBuffer(path: string): void {
    if (this.buffers.delete(path)) this.changed(path);
  }

  exists(path: string): boolean {
    return this.buffers.has(path) || this.cached.has(path) || this.system.status(path)?.kind === 'file';
  }

  /** Whether there was a file at this path when it was last looked at. */
  wasRead(path: string): boolean {
    return Boolean(this.stamps.get(path));
  }

  /** As `exists`, and `changedOnDisk` will tell when the answer or the file changes. */
  watch(path: string): boolean {
    const status = this.system.status(path);
    this.stamps.set(path, status?.stamp ?? '');
    this.record(path);
    return this.buffers.has(path) || status?.kind === 'file';
  }

  read(path: string): SourceFile | FileError {
    this.record(path);
    return this.held(path) ?? orFileError(() => this.keep(path, this.load(path)));
  }

  /** Undefined when the text fails the test. Most files fail, and those are not kept. */
  readIf(path: string, { sign, passes }: TextTest): SourceFile | FileError | undefined {
    this.record(path);
    const held = this.held(path);
    if (held) return passes(held.text) ? held : undefined;
    return orFileError(() => {
      const content = this.load(path);
      const { bytes, hasPlainAscii } = content;
      const isPassed = hasPlainAscii
        ? sign.mayBeIn(bytes) && passes(bytes.toString('latin1'))
        : passes(textOf(path, content));
      return isPassed ? this.keep(path, content) : undefined;
    });
  }

  /** From the disk, and not kept. Throws a FileError. */
  readText(path: string, maxBytes?: number): string {
    return textOf(path, this.load(path, maxBytes));
  }

  bytes(path: string): Uint8Array | undefined {
    if (!this.watch(path)) return undefined;
    const content = orFileError(() => this.load(path));
    return content instanceof FileError ? undefined : new Uint8Array(content.bytes);
  }

  /** A file that cannot be read has none. */
  wordsOf(path: string): WordSet {
    let words = this.words.get(path);
    if (!words) this.words.set(path, (words = this.scan(path)));
    return words;
  }

  isUnreadable(path: string): boolean {
    this.wordsOf(path);
    return this.unreadable.has(path);
  }

  changedSince(revision: number): string[] {
    return [...this.changes].filter(([, at]) => at > revision).map(([path]) => path);
  }

  /** Drops what was read from a file, or from anything below a folder. */
  forget(path: string): void {
    const isFile = this.system.status(path)?.kind === 'file';
    const below = isFile ? [] : [...this.stamps.keys()].filter((known) => isInside(path, known));
    for (const known of new Set([path, ...below])) {
      this.evict(known);
      this.stamps.delete(known);
      if (!this.buffers.has(known)) this.changed(known);
    }
  }

  changedOnDisk(): string[] {
    return [...this.stamps]
      .filter(([path, stamp]) => (this.system.status(path)?.stamp ?? '') !== stamp)
      .map(([path]) => path);
  }

  /**
   * Lets go of the texts that were used longest ago, and returns them as facts: whatever rests on one must go too.
   * Call it only between analyses: during one, a path must keep giving the same object.
   */
  trim(): Fact[] {
    const dropped: Fact[] = [];
    if (this.cachedCharacters <= WORKSPACE_LIMITS.cachedCharacters) return dropped;
    for (const path of this.cached.keys()) {
      if (this.cachedCharacters <= WORKSPACE_LIMITS.cachedCharacters / 2) break;
      // One that was needed again stays, or the results that span the project would be made anew for each file.
      if (this.droppedOnce.has(path)) continue;
      this.evict(path);
      this.droppedOnce.add(path);
      dropped.push(this.inputOf(path));
      this.recorder.change(this.inputOf(path));
    }
    return dropped;
  }

  private inputOf(path: string): Fact {
    let input = this.inputs.get(path);
    if (!input) this.inputs.set(path, (input = { changedAt: 0 }));
    return input;
  }

  private record(path: string): void {
    this.recorder.read(this.inputOf(path));
  }

  private changed(path: string): void {
    this.words.delete(path);
    this.unreadable.delete(path);
    this.recorder.change(this.inputOf(path));
    this.changes.set(path, (this.anyFile.changedAt = this.recorder.revision));
  }

  private scan(path: string): WordSet {
    const held = this.buffers.get(path) ?? this.cached.get(path);
    if (held) return wordsIn(held.text);
    const content = orFileError(() => this.load(path));
    const source = content instanceof FileError ? undefined : content.hasPlainAscii ? content.bytes : content.text();
    if (content instanceof FileError || source === undefined) {
      this.unreadable.add(path);
      return NO_WORDS;
    }
    this.stamps.set(path, content.stamp);
    return wordsIn(source);
  }

  private load(path: string, maxBytes: number = WORKSPACE_LIMITS.fileBytes): FileContent {
    if (!isOnDisk(path)) throw new FileError(path, 'missing', 'it is not open');
    return this.system.read(path, maxBytes);
  }

  private held(path: string): SourceFile | undefined {
    const cached = this.cached.get(path);
    if (!cached) return this.buffers.get(path);
    this.cached.delete(path);
    this.cached.set(path, cached);
    return cached;
  }

  private keep(path: string, content: FileContent): SourceFile {
    const file = new SourceFile(path, textOf(path, content));
    this.cached.set(path, file);
    if (!this.droppedOnce.has(path)) this.cachedCharacters += file.text.length;
    if (!this.words.has(path)) this.stamps.set(path, content.stamp);
    return file;
  }

  private evict(path: string): void {
    if (!this.droppedOnce.has(path)) this.cachedCharacters -= this.cached.get(path)?.text.length ?? 0;
    this.cached.delete(path);
  }
}
