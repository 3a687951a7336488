import { outlineOf, SourceFile, type Declaration, type Outline } from '../../syntax';
import type { SourceHost } from '../host';
import { addToIndex, findInIndex, trimIndex, type Entry } from './header-index';
import { includesOf, type Includes } from './includes';

/** The path of the text that holds the macros of the configuration and the compile command. */
export const DEFINES_PATH = '';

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

/** One source file, with all that it includes. */
export class Unit {
  readonly id = ++lastUnit;
  readonly includes: Includes;
  readonly outline: Outline;
  readonly usedNamespaces: string[][];
  private readonly order: Map<SourceFile, number>;
  private readonly byName = new Map<string, readonly Entry[]>();

  constructor(
    readonly file: SourceFile,
    host: SourceHost,
  ) {
    this.outline = outlineOf(file);
    this.includes = includesOf(file, host);
    const headers = [definesFile(host), ...this.includes.headers];
    headers.forEach(addToIndex);
    this.order = new Map(headers.map((header, index) => [header, index]));
    const used = [...headers, file].flatMap((each) => outlineOf(each).usedNamespaces);
    this.usedNamespaces = [...new Map(used.map((parts) => [parts.join(), parts])).values()];
  }

  /** In the order of the source. */
  entries(name: string): readonly Entry[] {
    let entries = this.byName.get(name);
    if (!entries) {
      const included = findInIndex(name, this.order);
      const own = this.outline.byName.get(name);
      this.byName.set(name, (entries = included && own ? included.concat(own) : (included ?? own ?? NONE)));
    }
    return entries;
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
  ) {
    trimIndex();
    this.main = this.unitOf(file);
  }

  get dependencies(): string[] {
    const included = [...this.units.values()].flatMap(({ includes }) => includes.read.map(([path]) => path));
    return [...new Set([...included, ...this.others])].filter((path) => path !== this.main.file.path);
  }

  read(path: string): SourceFile | undefined {
    return path === this.main.file.path ? this.main.file : this.host.read(path);
  }

  unitOf(file: SourceFile): Unit {
    let unit = this.units.get(file);
    if (!unit) this.units.set(file, (unit = new Unit(file, this.host)));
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
