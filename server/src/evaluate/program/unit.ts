import { areEqual, sideTable } from '../../common';
import type { SourceHost } from '../../project';
import { outlineOf, SourceFile, type Declaration, type Entry, type Outline } from '../../syntax';
import type { Vocabulary } from '../library';
import { HeaderIndex } from './header-index';
import { walkIncludes, type Includes } from './includes';
import { revisionBetween } from './revisions';
import { Trace } from './trace';

/** The path of the text that holds the macros of the configuration and the compile command. */
export const DEFINES_PATH = '';

const MOST_KEPT_NAMES = 50_000;
const NONE: readonly Entry[] = [];

let lastUnit = 0;
const definesFiles = sideTable<SourceHost, SourceFile>();

function definesFile(host: SourceHost): SourceFile {
  let file = definesFiles.get(host);
  if (!file) {
    const { defines, undefines } = host.flags;
    const lines = [
      ...undefines.map((name) => `#undef ${name}`),
      ...Object.entries(defines).map(([name, value]) => `#define ${name} ${value}`),
    ];
    const text = lines.map((line) => `${line.replace(/[\r\n]/g, ' ')}\n`).join('');
    definesFiles.set(host, (file = new SourceFile(DEFINES_PATH, text)));
  }
  return file;
}

/** What a list of headers declares. It outlasts the edits to the file that includes them. */
class Headers {
  readonly usedNamespaces: string[][];
  readonly order: ReadonlyMap<SourceFile, number>;
  private readonly byName = new Map<string, readonly Entry[]>();
  private indexedIn: HeaderIndex | undefined;

  constructor(
    readonly files: readonly SourceFile[],
    private readonly host: SourceHost,
  ) {
    this.order = new Map(files.map((header, index) => [header, index]));
    this.usedNamespaces = files.flatMap((each) => outlineOf(each).usedNamespaces);
  }

  entries(name: string): readonly Entry[] {
    let entries = this.byName.get(name);
    if (!entries) {
      // Each half-typed name comes here once.
      if (this.byName.size >= MOST_KEPT_NAMES) this.byName.clear();
      const defined = outlineOf(definesFile(this.host)).byName.get(name);
      const included = this.index().find(name, this.order) ?? NONE;
      this.byName.set(name, (entries = defined ? [...defined, ...included] : included));
    }
    return entries;
  }

  private index(): HeaderIndex {
    const index = HeaderIndex.of(this.host.project);
    if (this.indexedIn !== index) for (const file of this.files) index.add(file);
    return (this.indexedIn = index);
  }
}

interface Named {
  entries: readonly Entry[];
  declarations: readonly Declaration[] | undefined;
  /** The id of the last trace that was told of the name. */
  tracedIn: number;
}

/** One source file, with all that it includes. */
export class Unit {
  readonly id = ++lastUnit;
  readonly includes: Includes;
  readonly outline: Outline;
  readonly usedNamespaces: string[][];
  private readonly headers: Headers;
  private readonly byName = new Map<string, Named>();

  constructor(
    readonly file: SourceFile,
    readonly host: SourceHost,
    readonly vocabulary: Vocabulary,
    last?: Unit,
  ) {
    // Before the outline is asked for, since it can mostly be had from the last one.
    if (last && last.file !== file) revisionBetween(host.project, last.file, file);
    this.outline = outlineOf(file);
    this.includes = walkIncludes(file, host);
    const { headers } = this.includes;
    this.headers = last && areEqual(last.headers.files, headers) ? last.headers : new Headers(headers, host);
    const used = [...this.headers.usedNamespaces, ...this.outline.usedNamespaces];
    this.usedNamespaces = [...new Map(used.map((parts) => [parts.join(), parts])).values()];
  }

  /** The same object until the file or one of its headers changes. */
  static of(file: SourceFile, host: SourceHost, vocabulary: Vocabulary): Unit {
    const { path } = file;
    const make = (last?: Unit): Unit => new Unit(host.read(path) ?? new SourceFile(path, ''), host, vocabulary, last);
    const unit = host.project.memo(host, path, make).get();
    return unit.file === file ? unit : new Unit(file, host, vocabulary);
  }

  get trace(): Trace | undefined {
    return Trace.current;
  }

  /** Whether it is this file, or includes it. */
  has(file: SourceFile): boolean {
    return file === this.file || this.headers.order.has(file);
  }

  /** In the order of the source. */
  entries(name: string): readonly Entry[] {
    return this.lookUp(name).entries;
  }

  declarations(name: string): readonly Declaration[] {
    const named = this.lookUp(name);
    return (named.declarations ??= named.entries.filter((entry) => entry.kind !== 'macro'));
  }

  private lookUp(name: string): Named {
    let named = this.byName.get(name);
    if (!named) {
      const included = this.headers.entries(name);
      const own = this.outline.byName.get(name);
      const entries = !own ? included : included.length === 0 ? own : included.concat(own);
      this.byName.set(name, (named = { entries, declarations: undefined, tracedIn: 0 }));
    }
    const trace = Trace.current;
    if (trace && trace.id !== named.tracedIn) {
      trace.names.add(name);
      named.tracedIn = trace.id;
    }
    return named;
  }
}
