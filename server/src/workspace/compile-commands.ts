import { dirname, join } from 'node:path';
import { parse, type ParseError } from 'jsonc-parser';
import { FileError, namesIn, realPathOf } from './disk';
import { readText, type FileStore } from './file-store';
import { WORKSPACE_LIMITS } from './limits';
import { foldersUpFrom, normalizePath, resolveWritten } from './paths';

export const COMPILE_COMMANDS_NAME = 'compile_commands.json';

export interface CompileFlags {
  includePaths: string[];
  defines: Record<string, string>;
}

interface Command {
  folder: string;
  line: string | string[];
}

interface Database {
  byFile: Map<string, Command>;
  /** For each folder, the first command of a file in it or below it. */
  byFolder: Map<string, Command>;
}

const BUILD_FOLDER = /^(?:_?build|cmake-build|out$)/i;
const OPTION = /^(?:[-/]([IDU])|(-isystem|-iquote|-idirafter|[-/]external:I|-imsvc))(.*)$/s;

/** A backslash escapes only a quote or a space, so that Windows paths survive. */
function splitCommandLine(line: string): string[] {
  const words = line.match(/(?:\\["' ]|"(?:\\"|[^"])*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\(["' ])|"((?:\\"|[^"])*)"|'([^']*)'/g,
      (_all, escaped?: string, double?: string, single?: string) =>
        escaped ?? double?.replaceAll('\\"', '"') ?? single ?? '',
    ),
  );
}

/** CMake's generators for Windows put the include paths in a response file: `@includes_CXX.rsp`. */
function withResponseFile(word: string, folder: string): string[] {
  const path = word.startsWith('@') ? resolveWritten(folder, word.slice(1)) : undefined;
  try {
    return path === undefined ? [word] : splitCommandLine(readText(path, WORKSPACE_LIMITS.responseFileBytes).text);
  } catch {
    // Some are written only by the build.
    return [];
  }
}

function flagsOf({ folder, line }: Command): CompileFlags {
  const written = typeof line === 'string' ? splitCommandLine(line) : line;
  const [compiler = '', ...words] = written.flatMap((word) => withResponseFile(word, folder));
  // For other compilers, /Users/me/a.c is a path and not an option.
  const takesSlashes = /(?:^|[\\/-])cl(?:\.exe)?$/i.test(compiler);
  const includePaths: string[] = [];
  const defines = new Map<string, string>();
  for (let at = 0; at < words.length; at++) {
    const match = OPTION.exec(words[at] ?? '');
    if (!match || (match[0].startsWith('/') && !takesSlashes)) continue;
    const value = match[3] || (words[++at] ?? '');
    if (match[1] === 'U') defines.delete(value);
    else if (match[1] === 'D') {
      const [name = '', ...body] = value.split('=');
      defines.set(name, body.length > 0 ? body.join('=') : '1');
    } else {
      const path = resolveWritten(folder, value);
      if (path) includePaths.push(path);
    }
  }
  return { includePaths, defines: Object.fromEntries(defines) };
}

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
function entriesOf(path: string): unknown[] | string {
  const malformed = 'it is not a JSON list';
  try {
    const entries = parseLeniently(readText(path, WORKSPACE_LIMITS.compileCommandsBytes).text);
    return Array.isArray(entries) ? entries : malformed;
  } catch (error) {
    return error instanceof FileError ? error.message : malformed;
  }
}

function indexEntries(path: string, entries: readonly unknown[]): Database {
  const database: Database = { byFile: new Map(), byFolder: new Map() };
  for (const entry of entries) {
    const { directory, file, command, arguments: words } = (entry ?? {}) as Record<string, unknown>;
    const line = Array.isArray(words) ? words.map(String) : command;
    if (typeof directory !== 'string' || typeof file !== 'string') continue;
    const folder = resolveWritten(dirname(path), directory);
    const source = folder && resolveWritten(folder, file);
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
  ) {}

  /** A file with no command, such as a header, gets the include paths of a neighbour but not its macros. */
  flagsFor(path: string, root: string | undefined): CompileFlags {
    for (const folder of foldersUpFrom(dirname(path))) {
      const database = this.databaseOf(folder, folder === root);
      if (!database) continue;
      // Build tools write real paths, also for a workspace that was opened through a link.
      const real = normalizePath(realPathOf(path));
      const own = database.byFile.get(path) ?? database.byFile.get(real);
      if (own) return flagsOf(own);
      const neighbour = [...foldersUpFrom(dirname(real))].map((parent) => database.byFolder.get(parent)).find(Boolean);
      if (neighbour) return { includePaths: flagsOf(neighbour).includePaths, defines: {} };
    }
    return { includePaths: [], defines: {} };
  }

  private databaseOf(folder: string, isRoot: boolean): Database | undefined {
    if (!this.byFolder.has(folder)) {
      const places = [folder, join(folder, 'build'), ...(isRoot ? buildFoldersOf(folder) : [])];
      const path = places.map((place) => join(place, COMPILE_COMMANDS_NAME)).find((path) => this.files.watch(path));
      this.byFolder.set(folder, path === undefined ? undefined : this.read(path));
    }
    return this.byFolder.get(folder);
  }

  /** A build may be writing it just now. Without it, headers are found in the other ways. */
  private read(path: string): Database | undefined {
    const entries = entriesOf(path);
    if (typeof entries !== 'string') return indexEntries(path, entries);
    this.passOver(path, entries);
    return undefined;
  }
}

/** Where CMake presets, CLion, Meson and Visual Studio build: build-debug, build/release, out/build/x64. */
function buildFoldersOf(root: string): string[] {
  const below = (folder: string): string[] => namesIn(folder).map((name) => join(folder, name));
  const named = namesIn(root).filter((name) => BUILD_FOLDER.test(name));
  return [
    ...named.map((name) => join(root, name)),
    ...below(join(root, 'build')),
    ...below(join(root, 'out', 'build')),
  ];
}
