import { isHeaderName, type Project, type SourceHost } from '../../project';
import type { Declaration, SourceFile } from '../../syntax';
import { offsetsOfWord } from '../../syntax/words';
import type { Vocabulary } from '../library';
import { definerOf, mayBeLinked } from './linkage';
import { Trace } from './trace';
import { Unit } from './unit';

/** The files that one evaluation reads. */
export class Program {
  readonly main: Unit;
  readonly project: Project;
  private readonly units = new Map<SourceFile, Unit>();
  private readonly texts = new Map<string, SourceFile | undefined>();
  private readonly definers = new Map<Declaration, Unit | undefined>();

  /** With `trace`, the files go there and not to the running query, so that an edit to one need not end the result. */
  constructor(
    file: SourceFile,
    readonly host: SourceHost,
    private readonly vocabulary: Vocabulary,
    private readonly trace?: Trace,
  ) {
    this.project = host.project;
    this.main = this.unitOf(file, host);
  }

  /** For the text at a place that the evaluation has come to. */
  read(path: string): SourceFile | undefined {
    if (path === this.main.file.path) return this.main.file;
    if (!this.texts.has(path))
      this.texts.set(
        path,
        this.project.unrecorded(() => this.host.read(path)),
      );
    return this.texts.get(path);
  }

  unitOf(file: SourceFile, host: SourceHost = this.hostOf(file)): Unit {
    let unit = this.units.get(file);
    if (!unit) {
      this.units.set(file, (unit = this.traced(() => Unit.of(file, host, this.vocabulary))));
      this.trace?.units.add(unit);
    }
    return unit;
  }

  /** The main unit if it is or includes the file, and else the file's own. */
  unitWith(file: SourceFile): Unit {
    return this.main.has(file) ? this.main : this.unitOf(file);
  }

  /** The unit of another source file that defines a declared function or variable, when it is certain which. */
  definerOf(declared: Declaration): Unit | undefined {
    if (!this.definers.has(declared)) {
      const unitAt = (path: string | undefined): Unit | undefined => {
        const file = path === undefined ? undefined : this.read(path);
        return file && this.unitOf(file);
      };
      const includes = (path: string): boolean => unitAt(path)?.has(declared.file) ?? false;
      this.definers.set(declared, unitAt(definerOf(this.project, declared, this.main.file.path, includes)));
    }
    return this.definers.get(declared);
  }

  /** The files in which the program's code may name a global or a member. Undefined when some are out of sight. */
  filesThatMayName({ file, name, isStatic, owner }: Declaration): string[] | undefined {
    // Each file that includes a header has a static variable of its own.
    const isInternal = isStatic && !owner;
    if (!isInternal && !this.project.isComplete()) return undefined;
    const visible = [...this.units.values()].filter((unit) => unit.has(file)).map((unit) => unit.file.path);
    const others = isInternal ? [] : this.project.filesMentioning(name);
    const isOurs = (path: string): boolean => mayBeLinked(this.project, path, this.main.file.path);
    return [...new Set([file.path, ...visible, ...others.filter(isOurs)])];
  }

  /** The offsets of a word in the code of a file that the evaluation has come to. */
  search(file: SourceFile, word: string): readonly number[] {
    Trace.current?.searches.add(word);
    return offsetsOfWord(file, word);
  }

  /** A header is compiled with the flags of the file that includes it. */
  private hostOf({ path }: SourceFile): SourceHost {
    return isHeaderName(path) ? this.host : this.project.hostFor(path);
  }

  private traced<Result>(read: () => Result): Result {
    return this.trace ? this.project.unrecorded(read) : read();
  }
}

export function pathsIn(units: Iterable<Unit>): string[] {
  const paths = new Set<string>();
  for (const { file, includes } of units) for (const { path } of [file, ...includes.headers]) paths.add(path);
  return [...paths];
}
