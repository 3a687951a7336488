import { outlineOf, SourceFile, type Declaration, type MacroDefinition, type Outline } from '../../syntax';
import type { SourceHost } from '../host';
import { walkIncludes, type Includes } from './includes';

export type Entry = Declaration | MacroDefinition;

/** The path of the text that holds the macros of the configuration and the compile command. */
export const DEFINES_PATH = '';

const NONE: readonly Entry[] = [];
const KEPT_INDEXES = 8;

/** The names in a list of headers. It outlives edits to the file that includes them. */
class HeaderIndex {
  readonly outlines: Outline[];
  private readonly byName = new Map<string, readonly Entry[]>();

  constructor(readonly files: readonly SourceFile[]) {
    this.outlines = files.map(outlineOf);
  }

  find(name: string): readonly Entry[] {
    let entries = this.byName.get(name);
    if (!entries) {
      entries = NONE;
      for (const { byName } of this.outlines) {
        const own = byName.get(name);
        if (own) entries = entries === NONE ? own : [...entries, ...own];
      }
      this.byName.set(name, entries);
    }
    return entries;
  }
}

const indexes = new WeakMap<SourceHost, Map<string, HeaderIndex>>();
const definesFiles = new WeakMap<object, SourceFile>();

function indexOf(host: SourceHost, path: string, files: SourceFile[]): HeaderIndex {
  const kept = indexes.get(host) ?? new Map<string, HeaderIndex>();
  indexes.set(host, kept);
  const old = kept.get(path);
  const isSame = old?.files.length === files.length && old.files.every((file, index) => file === files[index]);
  const index = isSame ? old : new HeaderIndex(files);
  kept.delete(path);
  kept.set(path, index);
  if (kept.size > KEPT_INDEXES) kept.delete(kept.keys().next().value ?? '');
  return index;
}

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
  readonly includes: Includes;
  readonly outline: Outline;
  readonly usedNamespaces: string[][];
  private readonly headers: HeaderIndex;

  constructor(
    readonly file: SourceFile,
    host: SourceHost,
  ) {
    this.outline = outlineOf(file);
    this.includes = walkIncludes(file, host);
    this.headers = indexOf(host, file.path, [definesFile(host), ...this.includes.headers]);
    const used = [...this.headers.outlines, this.outline].flatMap(({ usedNamespaces }) => usedNamespaces);
    this.usedNamespaces = [...new Map(used.map((parts) => [parts.join(), parts])).values()];
  }

  /** In the order of the source. */
  entries(name: string): readonly Entry[] {
    const [included, own] = [this.headers.find(name), this.outline.byName.get(name)];
    return !own ? included : included.length === 0 ? own : [...included, ...own];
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
    this.main = this.unitOf(file);
  }

  get dependencies(): string[] {
    const included = [...this.units.values()].flatMap(({ includes }) => includes.headers.map(({ path }) => path));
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
