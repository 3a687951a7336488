import type { FileStore } from './file-store';
import { FileError, type FolderEntry } from './file-system';
import { isIgnored, rulesAbove, rulesInside, type IgnoreRules } from './gitignore';
import { basename, dirname, isCodeName, isInside, join, prefixOf } from './paths';

export interface WalkOptions {
  /** The workspace root that holds the folder, if any. */
  root?: string;
  skip?(path: string): boolean;
  maxEntries?: number;
  /** Not only the C and C++ files. */
  everyKind?: boolean;
}

export interface Listing {
  files: string[];
  /** The folders that could not be listed. */
  errors: FileError[];
  truncated: boolean;
}

interface Pending {
  path: string;
  rules: IgnoreRules;
}

const VERSION_CONTROL = new Set(['.git', '.hg', '.svn', '.jj']);

class Walk {
  readonly listing: Listing = { files: [], errors: [], truncated: false };
  private readonly seen = new Set<string>();
  private readonly links: Pending[] = [];
  private entries = 0;

  constructor(
    private readonly files: FileStore,
    private readonly options: WalkOptions,
  ) {}

  run(folder: string): void {
    const top = this.files.system.realPath(folder);
    this.enter({ path: folder, rules: rulesAbove(this.files, folder, this.options.root ?? folder) }, top);
    // Links come last, so that a file with two paths is listed under its own.
    for (const link of this.links) this.follow(link, top);
  }

  private enter({ path: folder, rules: outer }: Pending, real: string): void {
    if (this.seen.has(real) || this.listing.truncated) return;
    this.seen.add(real);
    const entries = this.list(folder);
    const rules = rulesInside(this.files, folder, outer, (name) => entries.some((entry) => entry.name === name));
    const prefix = prefixOf(folder);
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (entry.kind === 'link') this.links.push({ path, rules });
      else if (entry.kind === 'file') this.add({ path, rules });
      else if (entry.kind === 'folder' && !VERSION_CONTROL.has(entry.name) && this.wants({ path, rules }, true)) {
        this.enter({ path, rules }, join(real, entry.name));
      }
    }
  }

  private follow(link: Pending, top: string): void {
    const kind = this.files.system.status(link.path)?.kind;
    const real = this.files.system.realPath(link.path);
    if (kind === 'folder') {
      // Git takes a link for a file, and people write its pattern either way.
      if (!isInside(real, top) && this.wants(link, true) && this.wants(link, false)) this.enter(link, real);
    } else if (kind === 'file' && !this.seen.has(real) && !(this.seen.has(dirname(real)) && isCodeName(real))) {
      this.seen.add(real);
      this.add(link);
    }
  }

  private add(file: Pending): void {
    // `._name` holds the attributes of a file that macOS copied to another system.
    const isWanted = this.options.everyKind || isCodeName(file.path);
    if (isWanted && !basename(file.path).startsWith('._') && this.wants(file, false)) {
      this.listing.files.push(file.path);
    }
  }

  private wants({ path, rules }: Pending, isFolder: boolean): boolean {
    return !isIgnored(rules, path, isFolder) && !this.options.skip?.(path);
  }

  private list(folder: string): FolderEntry[] {
    try {
      const entries = this.files.system.list(folder);
      this.entries += entries.length;
      this.listing.truncated = this.entries > (this.options.maxEntries ?? Infinity);
      return entries;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.listing.errors.push(error);
      return [];
    }
  }
}

/** The C and C++ files below a folder that git does not ignore, each once, sorted. */
export function walkFolder(files: FileStore, folder: string, options: WalkOptions = {}): Listing {
  const walk = new Walk(files, options);
  walk.run(folder);
  walk.listing.files.sort();
  return walk.listing;
}
