import { outlineOf, SourceFile, type Declaration, type Entry, type Outline } from '../../syntax';
import type { SourceHost } from '../host';
import type { Vocabulary } from '../library';
import { addToIndex, findInIndex, trimIndex } from './header-index';
import { includesOf, type Includes } from './includes';
import type { Trace } from './trace';

/** The path of the text that holds the macros of the configuration and the compile command. */
export const DEFINES_PATH = '';

const MOST_KEPT_NAMES = 50_000;
const NONE: readonly Entry[] = [];

let lastUnit = 0;
const definesFiles = new WeakMap<object, SourceFile>();

function definesFile({ defines }: SourceHost): SourceFile {
  let file = definesFiles.get(defines);
  if (!file) {
    const lines = Object.entries(defines).map(([name, value]) => `#define ${name} ${value.replace(/[\r\n]/g, ' ')}\n`);
    definesFiles.set(defines, (file = new SourceFile(DEFINES_PATH, lines.join(''))));
  }
  return file;
}

/** What a list of headers declares. It outlasts the edits to the file that includes them. */
class Headers {
  readonly usedNamespaces: string[][];
  private readonly order: Map<SourceFile, number>;
  private readonly byName = new Map<string, readonly Entry[]>();

  constructor(readonly files: readonly SourceFile[]) {
    this.order = new Map(files.map((header, index) => [header, index]));
    this.usedNamespaces = files.flatMap((each) => outlineOf(each).usedNamespaces);
  }

  entries(name: string): readonly Entry[] {
    let entries = this.byName.get(name);
    if (!entries) {
      // Each half-typed name comes here once.
      if (this.byName.size >= MOST_KEPT_NAMES) this.byName.clear();
      this.byName.set(name, (entries = findInIndex(name, this.order) ?? NONE));
    }
    return entries;
  }
}

const headersByWalk = new WeakMap<Includes, Headers>();

/** One source file, with all that it includes. */
export class Unit {
  readonly id = ++lastUnit;
  readonly includes: Includes;
  readonly outline: Outline;
  readonly usedNamespaces: string[][];
  /** While it is set, it is told what is looked at. */
  trace: Trace | undefined;
  private readonly headers: Headers;

  constructor(
    readonly file: SourceFile,
    host: SourceHost,
    readonly vocabulary: Vocabulary,
  ) {
    this.outline = outlineOf(file);
    this.includes = includesOf(file, host);
    this.headers = headersByWalk.get(this.includes) ?? new Headers([definesFile(host), ...this.includes.headers]);
    headersByWalk.set(this.includes, this.headers);
    this.headers.files.forEach(addToIndex);
    const used = [...this.headers.usedNamespaces, ...this.outline.usedNamespaces];
    this.usedNamespaces = [...new Map(used.map((parts) => [parts.join(), parts])).values()];
  }

  /** In the order of the source. */
  entries(name: string): readonly Entry[] {
    this.trace?.names.add(name);
    const included = this.headers.entries(name);
    const own = this.outline.byName.get(name);
    return !own ? included : included.length === 0 ? own : included.concat(own);
  }

  declarations(name: string): Declaration[] {
    return this.entries(name).filter((entry) => entry.kind !== 'macro');
  }
}

/** The files that one analysis reads. */
export class Program {
  private readonly units = new Map<SourceFile, Unit>();
  private readonly others = new Set<string>();
  readonly main: Unit;

  constructor(
    file: SourceFile,
    private readonly host: SourceHost,
    private readonly vocabulary: Vocabulary,
  ) {
    trimIndex();
    this.main = this.unitOf(file);
  }

  get dependencies(): string[] {
    const included = [...this.units.values()].flatMap(({ includes }) => includes.read.map(([path]) => path));
    return [...new Set([...included, ...this.others])].filter((path) => path !== this.main.file.path);
  }

  /** Another file that was read includes the main one, and so sees it by a way that no trace follows. */
  get includesMain(): boolean {
    return [...this.units.values()].some(({ includes }) => includes.headers.includes(this.main.file));
  }

  read(path: string): SourceFile | undefined {
    return path === this.main.file.path ? this.main.file : this.host.read(path);
  }

  unitOf(file: SourceFile): Unit {
    let unit = this.units.get(file);
    if (!unit) this.units.set(file, (unit = new Unit(file, this.host, this.vocabulary)));
    return unit;
  }

  /** The source files in which a header's functions may have their bodies. */
  companionsOf(header: SourceFile): SourceFile[] {
    return this.host.companions(header.path).flatMap((path) => {
      this.others.add(path);
      return this.read(path) ?? [];
    });
  }
}
