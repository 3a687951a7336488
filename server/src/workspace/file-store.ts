import type { AnchoredPattern } from '../evaluate';
import { SourceFile, type Language } from '../syntax';
import { asFileError, FileError, isFile, readBytes, stampOf, statOf, type FileBytes } from './disk';
import { decodeText, hasPlainAscii } from './encoding';
import { WORKSPACE_LIMITS } from './limits';
import { isInside, isOnDisk } from './paths';

interface DiskText {
  text: string;
  stamp: string;
}

/** It looks at ASCII only. */
export interface TextTest {
  /** A text that passes has this. Searching the bytes for it spares most files the test. */
  sign: AnchoredPattern;
  passes(text: string): boolean;
}

function readRaw(path: string, maxBytes: number = WORKSPACE_LIMITS.fileBytes): FileBytes {
  if (!isOnDisk(path)) throw new FileError(path, 'missing', 'it is not open');
  return readBytes(path, maxBytes);
}

function decoded(path: string, { bytes, stamp }: FileBytes): DiskText {
  const text = decodeText(bytes);
  if (text === undefined) throw new FileError(path, 'binary', 'it is a binary file');
  return { text, stamp };
}

/** Throws a FileError. */
export const readText = (path: string, maxBytes?: number): DiskText => decoded(path, readRaw(path, maxBytes));

function loadIf(path: string, { sign, passes }: TextTest): DiskText | FileError | undefined {
  try {
    const raw = readRaw(path);
    const isBytewise = hasPlainAscii(raw.bytes);
    if (isBytewise && !(sign.mayBeIn(raw.bytes) && passes(raw.bytes.toString('latin1')))) return undefined;
    const loaded = decoded(path, raw);
    return isBytewise || passes(loaded.text) ? loaded : undefined;
  } catch (error) {
    return asFileError(path, error);
  }
}

function load(path: string): DiskText | FileError {
  try {
    return readText(path);
  } catch (error) {
    return asFileError(path, error);
  }
}

/** The text of files: an open buffer if there is one, else what is on disk, of which the latest used is kept. */
export class FileStore {
  private readonly buffers = new Map<string, SourceFile>();
  /** Least recently used first. */
  private readonly cached = new Map<string, SourceFile>();
  private cachedCharacters = 0;
  /** Of each path that a result rests on, also where there was no file. */
  private readonly stamps = new Map<string, string>();

  buffer(path: string): SourceFile | undefined {
    return this.buffers.get(path);
  }

  bufferPaths(): string[] {
    return [...this.buffers.keys()];
  }

  /** Returns whether readers now get another file. */
  setBuffer(path: string, text: string, language?: Language): boolean {
    const previous = this.buffers.get(path) ?? this.cached.get(path);
    const next = new SourceFile(path, text.replace(/^\ufeff/, ''), language ?? this.buffers.get(path)?.language);
    const same = previous?.text === next.text && previous.language === next.language;
    this.buffers.set(path, same ? previous : next);
    this.evict(path);
    return !same;
  }

  closeBuffer(path: string): void {
    this.buffers.delete(path);
  }

  exists(path: string): boolean {
    return this.buffers.has(path) || this.cached.has(path) || isFile(path);
  }

  /** Whether there was a file at this path when it was last looked at. */
  wasRead(path: string): boolean {
    return Boolean(this.stamps.get(path));
  }

  /** As `exists`, and `changedOnDisk` will tell when the answer or the file changes. */
  watch(path: string): boolean {
    const stats = statOf(path);
    this.stamps.set(path, stampOf(stats));
    return this.buffers.has(path) || (stats?.isFile() ?? false);
  }

  read(path: string): SourceFile | FileError {
    return this.held(path) ?? this.keep(path, load(path));
  }

  /** Undefined when the text fails the test. Most files fail, and those are not kept. */
  readIf(path: string, test: TextTest): SourceFile | FileError | undefined {
    const held = this.held(path);
    if (held) return test.passes(held.text) ? held : undefined;
    const loaded = loadIf(path, test);
    return loaded && this.keep(path, loaded);
  }

  /** Drops what was read from a file, or from anything below a folder. */
  forget(path: string): void {
    for (const known of this.stamps.keys()) {
      if (!isInside(path, known)) continue;
      this.evict(known);
      this.stamps.delete(known);
    }
  }

  changedOnDisk(): string[] {
    return [...this.stamps].filter(([path, stamp]) => stampOf(statOf(path)) !== stamp).map(([path]) => path);
  }

  /** Call only between analyses: during one, a path must keep giving the same object. */
  trim(): void {
    for (const path of this.cached.keys()) {
      if (this.cachedCharacters <= WORKSPACE_LIMITS.cachedCharacters) return;
      this.evict(path);
    }
  }

  private held(path: string): SourceFile | undefined {
    const cached = this.cached.get(path);
    if (!cached) return this.buffers.get(path);
    this.cached.delete(path);
    this.cached.set(path, cached);
    return cached;
  }

  private keep(path: string, loaded: DiskText | FileError): SourceFile | FileError {
    if (loaded instanceof FileError) return loaded;
    const file = new SourceFile(path, loaded.text);
    this.cached.set(path, file);
    this.cachedCharacters += file.text.length;
    this.stamps.set(path, loaded.stamp);
    return file;
  }

  private evict(path: string): void {
    this.cachedCharacters -= this.cached.get(path)?.text.length ?? 0;
    this.cached.delete(path);
  }
}
