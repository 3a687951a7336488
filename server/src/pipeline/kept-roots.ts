/** The results of a file's functions, kept from one version of it to the next. */
import {
  keepParsed,
  prepare,
  survivalOf,
  Trace,
  type Outcome,
  type Root,
  type Setting,
  type SourceHost,
} from '../evaluate';
import { Revision, type Declaration, type Entry, type SourceFile, type Span } from '../syntax';
import type { RootResult } from './merge';
import { BLENDING } from './topics';

interface Kept {
  outcome: Outcome<RootResult>;
  trace: Trace;
  /** All else that the evaluation was given. */
  stamp: string;
}

interface Version {
  file: SourceFile;
  /** The same object for as long as the headers are the same. */
  includes: object;
  roots: Map<Declaration, Kept>;
  dependencies: readonly string[];
}

const isSpan = (value: object): value is Span => 'file' in value && 'start' in value;

/** A copy of plain data with its spans moved. What was one object stays one. */
function withMovedSpans<Data>(revision: Revision, data: Data): Data {
  const copies = new Map<object, unknown>();
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (isSpan(value)) {
      const { file, start, end } = value;
      const isMoved = file === revision.after.path && revision.moved(start) !== start;
      return isMoved ? { file, start: revision.moved(start), end: revision.moved(end) } : value;
    }
    let copy = copies.get(value);
    if (!copy) copies.set(value, (copy = copyOfParts(value)));
    return copy;
  };
  const copyOfParts = (value: object): unknown => {
    if (Array.isArray(value)) return value.map(copyOf);
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, copyOf(item)]));
    const copy: Record<string, unknown> = { ...value };
    for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyOf(copy[key]);
    return copy;
  };
  return copyOf(data) as Data;
}

function revised({ declaration, followed, ...data }: RootResult, revision: Revision): RootResult {
  const renewed = (old: Declaration): Declaration => (revision.counterparts.get(old) as Declaration | undefined) ?? old;
  return {
    ...withMovedSpans(revision, data),
    declaration: renewed(declaration),
    followed: new Set([...followed].map(renewed)),
  };
}

/** Serves one file. Its owner drops it when one of `dependencies`, or the configuration, changes. */
export class KeptRoots {
  private last: Version | undefined;

  get dependencies(): readonly string[] {
    return this.last?.dependencies ?? [];
  }

  /** Starts the analysis of the next version. */
  open(file: SourceFile, host: SourceHost): RootSession {
    const { last } = this;
    this.last = undefined;
    const revision = last && Revision.between(last.file, file);
    if (revision) BLENDING.subject.follow(revision);
    const setting = prepare(file, host, BLENDING);
    const hasSameHeaders = last?.includes === setting.program.main.includes;
    return new RootSession(setting, last, hasSameHeaders ? revision : undefined, (version) => (this.last = version));
  }
}

/** The analysis of one version. */
export class RootSession {
  private readonly roots = new Map<Declaration, Kept>();
  /** By the new version's declarations, and not yet moved. */
  private readonly survivors = new Map<Entry, Kept>();
  private hasReused = false;

  constructor(
    readonly setting: Setting,
    private readonly last: Version | undefined,
    private readonly revision: Revision | undefined,
    private readonly keep: (version: Version) => void,
  ) {
    if (!last || !revision) return;
    keepParsed(revision);
    const survives = survivalOf(revision);
    for (const [old, kept] of last.roots) {
      const now = revision.counterparts.get(old);
      if (now && survives(old, kept.trace)) this.survivors.set(now, kept);
    }
  }

  /** What `evaluate` gives, or gave if the edit cannot have changed that. */
  outcomeOf({ declaration, isCaller }: Root, evaluate: () => Outcome<RootResult>): Outcome<RootResult> {
    const stamp = `${isCaller} ${this.setting.relevance.stamp}`;
    const kept = this.reuse(declaration, stamp) ?? { ...this.traced(evaluate), stamp };
    this.roots.set(declaration, kept);
    return kept.outcome;
  }

  /** Returns the other files that the results rest on. */
  close(): string[] {
    const { program } = this.setting;
    const { file, includes } = program.main;
    const dependencies = [
      ...new Set([...program.dependencies, ...((this.hasReused && this.last?.dependencies) || [])]),
    ];
    if (!program.includesMain) this.keep({ file, includes, roots: this.roots, dependencies });
    return dependencies;
  }

  private reuse(declaration: Declaration, stamp: string): Kept | undefined {
    const kept = this.survivors.get(declaration);
    if (!this.revision || kept?.stamp !== stamp) return undefined;
    this.hasReused = true;
    const { result, limit } = kept.outcome;
    return { ...kept, outcome: { result: result && revised(result, this.revision), limit } };
  }

  private traced(evaluate: () => Outcome<RootResult>): Omit<Kept, 'stamp'> {
    const { main } = this.setting.program;
    const trace = (main.trace = new Trace());
    const outcome = evaluate();
    main.trace = undefined;
    return { outcome, trace };
  }
}
