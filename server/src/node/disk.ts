import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { FileError, type FileStatus, type FileSystem } from '../project';
import { decodeText, hasPlainAscii } from './encoding';

const REASONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

export function asFileError(path: string, error: unknown): FileError {
  if (error instanceof FileError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  // Node lists such a name with replacement characters, and then cannot find it.
  if (code === 'ENOENT' && path.includes('\ufffd')) return new FileError(path, 'inaccessible', 'its name is not UTF-8');
  if (code === 'ENOENT' || code === 'ENOTDIR') return new FileError(path, 'missing', 'it does not exist');
  return new FileError(path, 'inaccessible', REASONS[code] ?? message);
}

export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function realPathOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Changes when the file does. */
const stampOf = (stats: fs.Stats): string => `${stats.mtimeMs}/${stats.size}`;

export interface FileBytes {
  bytes: Buffer;
  stamp: string;
}

/** Most files are read into this: fresh memory for each would cost more than the reading does. */
const scratch = Buffer.allocUnsafeSlow(4 * 2 ** 20);

/** The bytes hold only until the next call. Throws a FileError. */
export function readBytes(path: string, maxBytes: number): FileBytes {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe waits for a writer.
    descriptor = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) throw new FileError(path, 'inaccessible', 'it is not a regular file');
    if (stats.size > maxBytes) {
      throw new FileError(path, 'too-large', `it is larger than the limit of ${maxBytes / 2 ** 20} MiB`);
    }
    const bytes = stats.size <= scratch.length ? scratch.subarray(0, stats.size) : Buffer.allocUnsafe(stats.size);
    let filled = 0;
    while (filled < bytes.length) {
      const count = fs.readSync(descriptor, bytes, filled, bytes.length - filled, null);
      if (count === 0) break;
      filled += count;
    }
    return { bytes: bytes.subarray(0, filled), stamp: stampOf(stats) };
  } catch (error) {
    throw asFileError(path, error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function copyOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. For anyone else it becomes theirs, as when an editor saves it.
  }
}

/** Replaces a file in one step, keeping its mode and any symbolic link to it. Throws a FileError. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const target = realPathOf(path);
  const temporary = join(dirname(target), `.vkblend-${crypto.randomUUID()}.tmp`);
  try {
    const stats = fs.statSync(target);
    // A rename would get past both, and version control systems that lock files rely on the mode.
    if ((stats.mode & 0o222) === 0) throw new FileError(path, 'inaccessible', 'it is read-only');
    fs.accessSync(target, fs.constants.W_OK);
    const descriptor = fs.openSync(temporary, 'wx', 0o600);
    try {
      fs.writeFileSync(descriptor, bytes);
      copyOwner(descriptor, stats);
      fs.fchmodSync(descriptor, stats.mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    if (statOf(temporary)) fs.rmSync(temporary);
    throw asFileError(path, error);
  }
}

const kindOf = (entry: fs.Stats | fs.Dirent): FileStatus['kind'] =>
  entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : 'other';

export const DISK: FileSystem = {
  ignoresCase: process.platform !== 'linux',
  realPath: realPathOf,

  status(path) {
    const stats = statOf(path);
    return stats && { kind: kindOf(stats), stamp: stampOf(stats) };
  },

  hasEntry(path) {
    try {
      return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    } catch {
      return false;
    }
  },

  list(folder) {
    try {
      const entries = fs.readdirSync(folder, { withFileTypes: true });
      return entries.map((entry) => ({ name: entry.name, kind: entry.isSymbolicLink() ? 'link' : kindOf(entry) }));
    } catch (error) {
      throw asFileError(folder, error);
    }
  },

  read(path, maxBytes) {
    const { bytes, stamp } = readBytes(path, maxBytes);
    return { bytes, stamp, hasPlainAscii: hasPlainAscii(bytes), text: () => decodeText(bytes) };
  },
};
