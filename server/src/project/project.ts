import { areEqual, checkpoint } from '../common';
import { outlineOf, SourceFile, type Declaration, type Entry } from '../syntax';
import { offsetsOfCalls, offsetsOfWord } from '../syntax/words';
import type { CompileFlags } from './compile-commands/flags';
import { declarationsAround } from './declarations';
import { FileIndex } from './file-index';
import { FileStore, type TextTest } from './file-store';
import { basename, isHeaderName } from './paths';
import { Memo, type Fact } from './recorder';
import type { ProjectSettings, ProjectSetup } from './settings';
import { ProjectHost, type SourceHost } from './source-host';
import { isVulkanHeaderText } from './system-headers';
import { WordIndex } from './word-index';
import { hashOfWord, hasWord, wordsIn, type WordSet } from './word-set';

const REVISIONS_BETWEEN_SWEEPS = 32;

export type Query<Value> = (project: Project, key?: string) => Value;

/**
 * A function whose result is kept for each key, until an answer that it got from the project changes. With `isSame`, a
 * result that comes out as before does not count as a change to the queries that use it.
 */
export function query<Value>(
  compute: (project: Project, key: string) => Value,
  isSame?: (old: Value, now: Value) => boolean,
): Query<Value> {
  return (project, key = '') => project.memo(compute, key, () => compute(project, key), isSame).get();
}

/** As `query`, for work on the whole project. The editor first answers an edit with its last result, and then catches up. */
export function laggingQuery<Value>(
  compute: (project: Project, key: string) => Value,
  isSame?: (old: Value, now: Value) => boolean,
): Query<Value> {
  return (project, key = '') => {
    const memo = project.memo(compute, key, () => compute(project, key), isSame);
    memo.mayLag = !project.index.isTiny();
    return memo.get();
  };
}

const wordsOfName = (path: string): string[] => basename(path).match(/\b[A-Za-z_]\w*/g) ?? [];

const includersOf = query((project, path): readonly string[] => {
  const name = basename(path).toLowerCase();
  const [word] = wordsOfName(path).sort((a, b) => b.length - a.length);
  // Code written on Windows often has the case of a name wrong.
  const spellings = word === undefined ? [] : new Set([word, word.toLowerCase()]);
  const candidates = new Set([...spellings].flatMap((each) => project.filesMentioning(each)));
  return [...candidates].sort().filter((other) => {
    const file = other === path ? undefined : project.read(other);
    if (!file?.text.includes(basename(path)) && !file?.text.includes(name)) return false;
    return outlineOf(file).includes.some(
      (include) =>
        include.name.toLowerCase().endsWith(name) &&
        project.hostFor(other).resolveInclude(include.name, other, include.angled) === path,
    );
  });
}, areEqual);

const allIncludersOf = query(
  (project, path): ReadonlySet<string> => {
    const found = new Set(project.includers(path));
    for (const each of found) if (isHeaderName(each)) for (const outer of project.includers(each)) found.add(outer);
    return found;
  },
  (old, now) => areEqual([...old], [...now]),
);

/**
 * The files of a workspace, and the questions that can be asked of all of them. Every answer is recorded for the query
 * that asks. A project lasts until a file comes or goes or a setting changes, and finds out everything lazily.
 */
export class Project {
  private readonly memos = new Map<object, Map<string, Memo<unknown>>>();
  private readonly hosts = new Map<string, SourceHost>();
  private readonly hostsByFile = new Map<string, SourceHost>();
  private readonly editedWords = new Map<string, WordSet>();
  private readonly caches = new Map<object, unknown>();
  private sweptAt = 0;
  private outside: Project | undefined;

  private constructor(
    readonly store: FileStore,
    readonly index: FileIndex,
    readonly words: WordIndex,
    private readonly setup: ProjectSetup,
    /** For a project that only supposes some edits. */
    private readonly supposed?: { base: Project; files: ReadonlyMap<string, SourceFile> },
  ) {}

  static open(store: FileStore, roots: readonly string[], setup: ProjectSetup): Project {
    const index = new FileIndex(store, roots);
    const waits = !setup.indexesInBackground || index.isTiny();
    return new Project(store, index, new WordIndex(store, index, waits), setup);
  }

  /** The C and C++ files, sorted. */
  files(): readonly string[] {
    return this.words.files;
  }

  /** Those of every kind that git does not ignore. */
  allFiles(): readonly string[] {
    return this.index.all().files;
  }

  /** Whether a search covers all of the program's code, so that what it does not find is not there. */
  isComplete(): boolean {
    return this.words.isComplete();
  }

  /** False while the editor is still getting ready: what takes the whole project is then left for later. */
  isSettled(): boolean {
    return this.words.isSettled();
  }

  /** Itself, unless it only supposes some edits. */
  get base(): Project {
    return this.supposed?.base ?? this;
  }

  /** Whether a compilation database says that both files go into one target. */
  sharesTarget(a: string, b: string): boolean {
    const targets = this.setup.targetsOf?.(a) ?? [];
    return this.setup.targetsOf?.(b).some((target) => targets.includes(target)) ?? false;
  }

  read(path: string): SourceFile | undefined {
    const file = this.supposed?.files.get(path) ?? this.store.read(path);
    return file instanceof SourceFile ? file : undefined;
  }

  bytes(path: string): Uint8Array | undefined {
    return this.store.bytes(path);
  }

  exists(path: string): boolean {
    return this.store.watch(path);
  }

  /** In any case. */
  filesNamed(name: string): readonly string[] {
    return this.index.withStemOf(name).filter((path) => basename(path).toLowerCase() === name.toLowerCase());
  }

  /** The C and C++ files that have this identifier, if only in a comment. */
  filesMentioning(word: string): readonly string[] {
    const hash = hashOfWord(word);
    if (!this.supposed) return this.select(hasWord, word, (path) => hasWord(this.store.wordsOf(path), hash));
    return this.amend(this.supposed.base.filesMentioning(word), (file) => hasWord(this.wordsOfEdited(file), hash));
  }

  /** It reads every file once, so prefer a word. */
  filesPassing(test: TextTest): readonly string[] {
    if (!this.supposed) return this.select(test, '', (path) => this.store.readIf(path, test) instanceof SourceFile);
    return this.amend(this.supposed.base.filesPassing(test), ({ text }) => test.passes(text));
  }

  /** They may say anything. */
  unreadableFiles(): readonly string[] {
    return this.base.select(FileStore, '', (path) => this.store.isUnreadable(path));
  }

  /** Every declaration and macro of this name, in the order of the files. */
  definitions(name: string): readonly Entry[] {
    return this.sourcesMentioning(name).flatMap((file) => outlineOf(file).byName.get(name) ?? []);
  }

  /** The functions and variables that have this word in their code. */
  users(name: string): readonly Declaration[] {
    return this.sourcesMentioning(name).flatMap((file) => declarationsAround(file, offsetsOfWord(file, name)));
  }

  /** Those that call something of this name, which may be a namesake. */
  callers(name: string): readonly Declaration[] {
    return this.sourcesMentioning(name).flatMap((file) => declarationsAround(file, offsetsOfCalls(file, name)));
  }

  includers(path: string): readonly string[] {
    return includersOf(this, path);
  }

  /** Also through other headers. */
  allIncluders(path: string): ReadonlySet<string> {
    return allIncludersOf(this, path);
  }

  settingsFor(path: string): ProjectSettings {
    return this.setup.settingsFor(path);
  }

  /** A file outside every root is no part of this project, and gets one that has no files. */
  hostFor(path: string): SourceHost {
    let host = this.hostsByFile.get(path);
    if (!host) {
      const owner = this.supposed || this.index.covers(path) ? this : (this.outside ??= this.withoutRoots());
      this.hostsByFile.set(path, (host = owner.hostWith(this.setup.flagsFor(path))));
    }
    return host;
  }

  hostWith(flags: CompileFlags): SourceHost {
    const key = JSON.stringify(flags);
    let host = this.hosts.get(key);
    if (!host) this.hosts.set(key, (host = new ProjectHost(this, flags, this.hosts.size)));
    return host;
  }

  /** The project as it would be if these files had these texts. */
  withEdits(edited: readonly SourceFile[]): Project {
    const { base = this, files = [] } = this.supposed ?? {};
    const supposed = { base, files: new Map([...files, ...edited.map((file) => [file.path, file] as const)]) };
    return new Project(this.store, this.index, this.words, this.setup, supposed);
  }

  /** The kept result for a key of some kind. `query` is the usual way to one. */
  memo<Value>(
    kind: object,
    key: string,
    compute: (last: Value | undefined) => Value,
    isSame?: (old: Value, now: Value) => boolean,
  ): Memo<Value> {
    let byKey = this.memos.get(kind);
    if (!byKey) this.memos.set(kind, (byKey = new Map()));
    let memo = byKey.get(key) as Memo<Value> | undefined;
    if (!memo) byKey.set(key, (memo = new Memo(this.store.recorder, compute, isSame)) as Memo<unknown>);
    return memo;
  }

  /** An object that sees to its own freshness. It is let go of when texts are. */
  cache<Value>(kind: object, make: () => Value): Value {
    if (!this.caches.has(kind)) this.caches.set(kind, make());
    return this.caches.get(kind) as Value;
  }

  get revision(): number {
    return this.store.recorder.revision;
  }

  /** What `work` reads goes into `reads`, and not to the running query. */
  recording<Result>(reads: Set<Fact>, work: () => Result): Result {
    return this.store.recorder.recording(reads, work);
  }

  /** For a caller that records the same in some other way. */
  unrecorded<Result>(work: () => Result): Result {
    return this.store.recorder.recording(undefined, work);
  }

  dependOn(facts: readonly Fact[]): void {
    for (const fact of facts) this.store.recorder.read(fact);
  }

  /**
   * Frees the texts that were used longest ago with all that rests on them, and the results that nobody has asked for
   * in a long time. Call it only between analyses.
   */
  trim(): void {
    const [dropped, sound] = [new Set(this.store.trim()), new Set<Fact>()];
    const isSweep = this.revision - this.sweptAt >= REVISIONS_BETWEEN_SWEEPS && dropped.size === 0;
    if (dropped.size === 0 && !isSweep) return;
    for (const { memos, caches } of this.outside ? [this, this.outside] : [this]) {
      if (!isSweep) caches.clear();
      else for (const byKey of memos.values()) for (const memo of byKey.values()) if (memo.mayLag) memo.shareUse();
      for (const [kind, byKey] of memos) {
        for (const [key, memo] of byKey) {
          if (!isSweep) memo.dropWith(dropped, sound);
          else if (!memo.wasUsedSince(this.sweptAt)) byKey.delete(key);
        }
        // A kind may itself be a result, and hold the version of a file that it came from.
        if (byKey.size === 0) memos.delete(kind);
      }
    }
    this.sweptAt = isSweep ? this.revision : this.sweptAt;
  }

  private withoutRoots(): Project {
    return Project.open(this.store, [], { ...this.setup, indexesInBackground: false });
  }

  private sourcesMentioning(word: string): SourceFile[] {
    return this.filesMentioning(word)
      .flatMap((path) => this.read(path) ?? [])
      .filter(({ text }) => !isVulkanHeaderText(text));
  }

  /** After the first time, only the files that have changed are tested. */
  private select(kind: object, key: string, passes: (path: string) => boolean): readonly string[] {
    const { store, words } = this;
    const test = (path: string): boolean => {
      checkpoint();
      return store.recorder.recording(undefined, () => passes(path));
    };
    let testedAt = 0;
    const retested = (last: readonly string[]): string[] => {
      const changed = new Set(store.changedSince(testedAt));
      const passing = [...changed].filter((path) => words.covers(path) && test(path));
      return [...last.filter((path) => !changed.has(path)), ...passing].sort();
    };
    const compute = (last: readonly string[] | undefined): readonly string[] => {
      store.recorder.read(store.anyFile);
      store.recorder.read(words.extent);
      const { revision } = store.recorder;
      const paths = last && words.extent.changedAt <= testedAt ? retested(last) : words.searched().filter(test);
      testedAt = revision;
      return paths;
    };
    return this.memo(kind, key, compute, areEqual).get();
  }

  private amend(paths: readonly string[], passes: (file: SourceFile) => boolean): readonly string[] {
    const edited = this.supposed?.files ?? new Map<string, SourceFile>();
    const passing = [...edited.values()].filter((file) => this.words.covers(file.path) && passes(file));
    return [...paths.filter((path) => !edited.has(path)), ...passing.map(({ path }) => path)].sort();
  }

  private wordsOfEdited({ path, text }: SourceFile): WordSet {
    let words = this.editedWords.get(path);
    if (!words) this.editedWords.set(path, (words = wordsIn(text)));
    return words;
  }
}
