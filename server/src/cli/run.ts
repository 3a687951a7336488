import { existsSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { DiskWorkspace, initSyntax } from '../node';
import { FileError, isInside, normalizePath } from '../project';
import { CONFIG_NAME } from '../service';
import { type Span } from '../syntax';
import { UsageError, type Sources } from './arguments';
import { complain, Progress } from './terminal';

/** A span as people count it: from 1, with the file relative to the current folder. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** A file or folder that the run could not deal with. */
export interface Failure {
  file: string;
  message: string;
}

/** A name such as `::error::a.c` would be a command to GitHub Actions at the start of a line. */
export const nameOfPlace = ({ file, line, column }: Place): string =>
  `${/^\s*::/.test(file) ? './' : ''}${file}:${line}:${column}`;

function currentFolder(): string {
  try {
    return normalizePath(process.cwd());
  } catch {
    throw new UsageError('the current folder no longer exists.');
  }
}

/** What the commands that read code share: the paths turned into files, and a pass over them that no one file can stop. */
export class Run {
  readonly workspace: DiskWorkspace;
  readonly files: string[];
  readonly failures: Failure[] = [];
  private readonly notes = new Set<string>();
  private readonly named: ReadonlySet<string>;

  /** Paths are read and reported against `folder`. Throws a UsageError for a missing path or a broken configuration. */
  constructor(
    { paths, compileCommands }: Sources,
    private readonly folder = currentFolder(),
  ) {
    this.named = new Set(paths.map((path) => normalizePath(resolve(folder, path))));
    this.workspace = new DiskWorkspace([this.folder], {
      compileCommands: compileCommands === undefined ? undefined : normalizePath(resolve(compileCommands)),
      // With the whole folder named, each header's users are read anyway.
      withUsers: !this.named.has(this.folder),
    });
    if (compileCommands !== undefined && !existsSync(compileCommands))
      throw new UsageError(`${compileCommands}: no such file or folder.`);
    const { files, folders, errors } = this.workspace.sourceFiles([...this.named]);
    const missing = errors.find(({ path, kind }) => kind === 'missing' && this.named.has(path));
    if (missing) throw new UsageError(`${this.nameOf(missing.path)}: no such file or folder.`);

    const outside = folders.filter((folder) => !isInside(this.folder, folder));
    if (outside.length > 0) this.workspace.setRoots([this.folder, ...outside]);
    this.requireValidConfigs([...files, ...folders.map((folder) => join(folder, CONFIG_NAME))]);
    this.files = files.filter((file) => basename(file) !== CONFIG_NAME);
    for (const error of errors) this.fail(error.path, `cannot be read: ${error.message}`);
  }

  /** Calls `visit` for each of the files that has blend state. Returns those files, and how many were read. */
  async forEachBlendFile(
    verb: 'Checking' | 'Fixing' | 'Reading',
    files: readonly string[],
    visit: (path: string) => void,
  ): Promise<{ visited: string[]; read: number }> {
    await initSyntax();
    const progress = new Progress(verb, files.length);
    const visited: string[] = [];
    let read = 0;
    for (const [index, path] of files.entries()) {
      progress.update(index);
      try {
        if (this.workspace.mentionsBlendState(path, verb === 'Reading')) {
          progress.update(index, basename(path));

          visit(path);
          visited.push(path);
        }
        read++;
      } catch (error) {
        if (!(error instanceof FileError))
          this.fail(path, `could not be analysed, by a fault of ours: ${String(error)}`);
        else if (error.kind === 'binary' && !this.named.has(path))
          this.note(`${this.nameOf(path)} was skipped: it is a binary file.`);
        else this.fail(path, `cannot be read: ${error.message}`);
      }
    }
    progress.clear();
    return { visited, read };
  }

  fail(path: string, predicate: string): void {
    const file = this.nameOf(path);
    if (this.failures.every((failure) => failure.file !== file)) {
      this.failures.push({ file, message: `${file} ${predicate}.` });
    }
  }

  /** Something that the user should know, and that does not fail the run. */
  note(message: string): void {
    this.notes.add(message);
  }

  /** After the pass, so that it does not run into the progress line. */
  reportTroubles(): void {
    for (const [path, reason] of this.workspace.passedOver) this.note(`${this.nameOf(path)} was not used: ${reason}.`);
    const { refusal } = this.workspace.project.words;
    if (refusal) this.note(refusal);
    for (const message of [...this.notes, ...this.failures.map((failure) => failure.message)]) complain(message);
  }

  isNamed(path: string): boolean {
    return this.named.has(path);
  }

  /** A header that is reached from outside the workspace, such as a system library's, is not ours to change. */
  owns(path: string): boolean {
    return this.named.has(path) || this.workspace.roots.some((root) => isInside(root, path));
  }

  nameOf(path: string): string {
    return relative(this.folder, path).replaceAll(sep, '/') || '.';
  }

  placeOf(span: Span): Place {
    const file = this.workspace.read(span.file);
    const at = (offset: number): [number, number] => {
      const { line = 0, character = 0 } = file?.positionAt(offset) ?? {};
      return [line + 1, character + 1];
    };
    const [[line, column], [endLine, endColumn]] = [at(span.start), at(span.end)];
    return { file: this.nameOf(span.file), line, column, endLine, endColumn };
  }

  private requireValidConfigs(files: readonly string[]): void {
    const configs = new Set(files.map((file) => this.workspace.configFor(file)));
    const [first, ...others] = [...configs].flatMap(({ problems }) => problems);
    if (!first) return;
    const more = others.length > 0 ? ` (And ${others.length} more.)` : '';
    throw new UsageError(`${nameOfPlace(this.placeOf(first.span))}: ${first.message}${more}`);
  }
}
