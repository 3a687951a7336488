import { parse, type ParseError } from 'jsonc-parser';
import type { FileStore } from '../file-store';
import { FileError, namesIn, type FileSystem } from '../file-system';
import { WORKSPACE_LIMITS } from '../limits';
import { dirname, foldersUpFrom, join, normalizePath, resolveWritten } from '../paths';
import type { Command, CommandFiles } from './arguments';
import { flagsOf, NO_FLAGS, type CompileFlags } from './flags';

export const COMPILE_COMMANDS_NAME = 'compile_commands.json';

interface Database {
  byFile: Map<string, Command>;
  /** For each folder, the first command of a file in it or below it. */
  byFolder: Map<string, Command>;
}

const BUILD_FOLDER = /^(?:_?build|cmake-build|out$)/i;

const commandFilesOf = (files: FileStore): CommandFiles => ({
  resolve: (folder, written) => resolveWritten(files.system, folder, written),
  exists: (path) => files.exists(path),
  readResponseFile(path) {
    try {
      return files.readText(path, WORKSPACE_LIMITS.responseFileBytes);
    } catch {
      // Some are written only by the build.
      return undefined;
    }
  },
});

/** Joining the fragments that `clang -MJ` writes leaves a trailing comma. The strict parser is the much quicker one. */
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    return errors.length === 0 ? value : undefined;
  }
}

/** The entries, or a clause that says why there are none. */
function entriesOf(files: FileStore, path: string): unknown[] | string {
  const malformed = 'it is not a JSON list';
  try {
    const entries = parseLeniently(files.readText(path, WORKSPACE_LIMITS.compileCommandsBytes));
    return Array.isArray(entries) ? entries : malformed;
  } catch (error) {
    return error instanceof FileError ? error.message : malformed;
  }
}

function indexEntries(system: FileSystem, path: string, entries: readonly unknown[]): Database {
  const database: Database = { byFile: new Map(), byFolder: new Map() };
  for (const entry of entries) {
    const { directory, file, command, arguments: words } = (entry ?? {}) as Record<string, unknown>;
    const line = Array.isArray(words) ? words.map(String) : command;
    if (typeof directory !== 'string' || typeof file !== 'string') continue;
    const folder = resolveWritten(system, dirname(path), directory);
    const source = folder && resolveWritten(system, folder, file);
    if (!folder || !source || database.byFile.has(source) || (typeof line !== 'string' && !Array.isArray(line)))
      continue;
    database.byFile.set(source, { folder, line });
    for (const parent of foldersUpFrom(dirname(source))) {
      if (database.byFolder.has(parent)) break;
      database.byFolder.set(parent, { folder, line });
    }
  }
  return database;
}

/** Finds and reads compilation databases. Nothing in them is run. */
export class CompileCommands {
  private readonly byFolder = new Map<string, Database | undefined>();

  constructor(
    private readonly files: FileStore,
    private readonly passOver: (path: string, reason: string) => void,
    /** The one database to use, or its folder, in place of the nearest. */
    private readonly chosen?: string,
  ) {}

  /** A file with no command, such as a header, gets the include paths of a neighbour but not its macros. */
  flagsFor(path: string, root: string | undefined): CompileFlags {
    const files = commandFilesOf(this.files);
    for (const folder of this.chosen === undefined ? foldersUpFrom(dirname(path)) : ['']) {
      const database = this.databaseOf(folder, folder === root);
      if (!database) continue;
      // Build tools write real paths, also for a workspace that was opened through a link.
      const real = normalizePath(this.files.system.realPath(path));
      const own = database.byFile.get(path) ?? database.byFile.get(real);
      if (own) return flagsOf(own, files);
      const neighbour = [...foldersUpFrom(dirname(real))].map((parent) => database.byFolder.get(parent)).find(Boolean);
      if (!neighbour) continue;
      const { quotePaths, includePaths } = flagsOf(neighbour, files);
      return { ...NO_FLAGS, quotePaths, includePaths };
    }
    return NO_FLAGS;
  }

  private databaseOf(folder: string, isRoot: boolean): Database | undefined {
    if (!this.byFolder.has(folder)) {
      const places = [folder, join(folder, 'build'), ...(isRoot ? buildFoldersOf(this.files.system, folder) : [])];
      const path =
        this.chosenFile() ??
        places.map((place) => join(place, COMPILE_COMMANDS_NAME)).find((path) => this.files.watch(path));
      this.byFolder.set(folder, path === undefined ? undefined : this.read(path));
    }
    return this.byFolder.get(folder);
  }

  private chosenFile(): string | undefined {
    const { chosen, files } = this;
    return chosen && files.system.status(chosen)?.kind === 'folder' ? join(chosen, COMPILE_COMMANDS_NAME) : chosen;
  }

  /** A build may be writing it just now. Without it, headers are found in the other ways. */
  private read(path: string): Database | undefined {
    this.files.watch(path);
    const entries = entriesOf(this.files, path);
    if (typeof entries !== 'string') return indexEntries(this.files.system, path, entries);
    this.passOver(path, entries);
    return undefined;
  }
}

/** Where CMake presets, CLion, Meson and Visual Studio build: build-debug, build/release, out/build/x64. */
function buildFoldersOf(system: FileSystem, root: string): string[] {
  const below = (folder: string): string[] => namesIn(system, folder).map((name) => join(folder, name));
  const named = namesIn(system, root).filter((name) => BUILD_FOLDER.test(name));
  return [
    ...named.map((name) => join(root, name)),
    ...below(join(root, 'build')),
    ...below(join(root, 'out', 'build')),
  ];
}
