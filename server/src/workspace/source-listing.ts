import { statSync } from 'node:fs';
import { asFileError, realPathOf, type FileError } from './disk';
import type { Layout } from './layout';
import { walkFolder } from './walk';

export interface SourceListing {
  /** Each once. A file that was named is here whatever its extension, and even if it is excluded. */
  files: string[];
  /** Those of the named paths that are folders. */
  folders: string[];
  /** Named paths that are not there, and folders that could not be listed. */
  errors: FileError[];
}

function distinctFiles(paths: Iterable<string>): string[] {
  const byRealPath = new Map<string, string>();
  for (const path of paths) {
    const real = realPathOf(path);
    if (!byRealPath.has(real) || real === path) byRealPath.set(real, path);
  }
  return [...byRealPath.values()];
}

export function listSources(paths: readonly string[], { index, configs }: Layout): SourceListing {
  const files = new Set<string>();
  const folders: string[] = [];
  const errors: FileError[] = [];
  for (const path of paths) {
    try {
      if (statSync(path).isDirectory()) {
        folders.push(path);
        const listing = walkFolder(path, { root: index.rootOf(path), skip: (entry) => configs.isExcluded(entry) });
        for (const file of listing.files) files.add(file);
        errors.push(...listing.errors);
      } else files.add(path);
    } catch (error) {
      errors.push(asFileError(path, error));
    }
  }
  // One walk gives no file twice, but two paths can lead to the same file through a link.
  return { files: paths.length > 1 ? distinctFiles(files) : [...files], folders, errors };
}
