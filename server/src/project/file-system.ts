/** Why a file cannot be had. The message is a clause: "it does not exist". */
export class FileError extends Error {
  constructor(
    readonly path: string,
    readonly kind: 'missing' | 'binary' | 'too-large' | 'inaccessible',
    reason: string,
  ) {
    super(reason);
  }
}

/** Bytes in which ASCII text can be found with no decoding. Node's `Buffer` is such. */
export interface Bytes extends Uint8Array {
  indexOf(value: string | number, from?: number, encoding?: 'latin1'): number;
  toString(encoding?: 'latin1', start?: number, end?: number): string;
}

export interface FileStatus {
  kind: 'file' | 'folder' | 'other';
  /** Changes when the file does. */
  stamp: string;
}

export interface FolderEntry {
  name: string;
  kind: FileStatus['kind'] | 'link';
}

export interface FileContent {
  /** They hold only until the next file is read. */
  bytes: Bytes;
  stamp: string;
  /** An ASCII word is in the bytes as it is. It is not in UTF-16 or binary data. */
  hasPlainAscii: boolean;
  /** Without a byte order mark. Undefined for binary data. */
  text(): string | undefined;
}

/** All that the analysis needs of the machine that it runs on. A method that can fail throws a FileError. */
export interface FileSystem {
  readonly ignoresCase: boolean;
  /** Of what a link leads to. */
  status(path: string): FileStatus | undefined;
  /** Also a link that leads nowhere. */
  hasEntry(path: string): boolean;
  /** The path itself when it leads nowhere. */
  realPath(path: string): string;
  list(folder: string): FolderEntry[];
  read(path: string, maxBytes: number): FileContent;
}

/** The names in a folder, sorted. None when it cannot be listed. */
export function namesIn(system: FileSystem, folder: string): string[] {
  try {
    return system
      .list(folder)
      .map(({ name }) => name)
      .sort();
  } catch {
    return [];
  }
}
