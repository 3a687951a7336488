import { FileError, walkFolder, type FileSystem } from '../project';
import type { Layout } from './layout';

export interface SourceListing {
  /** Each once. A file that was named is here whatever its extension, and even if it is excluded. */
  files: string[];
  /** Those of the named paths that are folders. */
  folders: string[];
  /** Named paths that are not there, and folders that could not be listed. */
  errors: FileError[];
}

function distinctFiles(system: FileSystem, paths: Iterable<string>): string[] {
  const byRealPath = new Map<string, string>();
  for (const path of paths) {
    const real = system.realPath(path);
    if (!byRealPath.has(real) || real === path) byRealPath.set(real, path);
  }
  return [...byRealPath.values()];
}

/** Only an attempt to read says why. */
function whyAbsent(system: FileSystem, path: string): FileError {
  try {
    system.read(path, 0);
  } catch (error) {
    if (error instanceof FileError) return error;
  }
  return new FileError(path, 'missing', 'it does not exist');
}

export function listSources(paths: readonly string[], { project: { index, store }, configs }: Layout): SourceListing {
  const files = new Set<string>();
  const folders: string[] = [];
  const errors: FileError[] = [];
  for (const path of paths) {
    const kind = store.system.status(path)?.kind;
    if (kind === undefined) errors.push(whyAbsent(store.system, path));
    else if (kind === 'folder') {
      folders.push(path);
      const listing = walkFolder(store, path, { root: index.rootOf(path), skip: (entry) => configs.isExcluded(entry) });
      for (const file of listing.files) files.add(file);
      errors.push(...listing.errors);
    } else files.add(path);
  }
  // One walk gives no file twice, but two paths can lead to the same file through a link.
  return { files: paths.length > 1 ? distinctFiles(store.system, files) : [...files], folders, errors };
}
