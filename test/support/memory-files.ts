import { dirname, FileError, type FileSystem, type FolderEntry } from '../../server/src/project';

/** A file system of these files, by absolute POSIX path. */
export function memoryFiles(files: Record<string, string | Uint8Array>): FileSystem {
  const below = (folder: string) => {
    const prefix = folder === '/' ? folder : `${folder}/`;
    return Object.keys(files).flatMap((path) => (path.startsWith(prefix) ? path.slice(prefix.length) : []));
  };
  const status: FileSystem['status'] = (path) => {
    if (Object.hasOwn(files, path)) return { kind: 'file', stamp: 'file' };
    return dirname(path) === path || below(path).length > 0 ? { kind: 'folder', stamp: 'folder' } : undefined;
  };
  return {
    ignoresCase: false,
    status,
    hasEntry: (path) => status(path) !== undefined,
    realPath: (path) => path,
    list: (folder) =>
      [...new Map(below(folder).map((path) => [path.split('/')[0]!, path.includes('/')]))].map(
        ([name, isFolder]): FolderEntry => ({ name, kind: isFolder ? 'folder' : 'file' }),
      ),
    read(path) {
      if (!Object.hasOwn(files, path)) throw new FileError(path, 'missing', 'it does not exist');
      const bytes = Buffer.from(files[path]!);
      const isText = typeof files[path] === 'string' || !bytes.includes(0);
      return { bytes, stamp: 'file', hasPlainAscii: isText, text: () => (isText ? bytes.toString() : undefined) };
    },
  };
}
