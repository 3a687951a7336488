/** What a function that is not run may touch, told from the words in it and in all that it calls. */
import { sideTable } from '../../common';
import { calledNamesOf, identifiersOf, looksLikeMacro, outlineOf, type Declaration, type Entry } from '../../syntax';
import type { Library } from '../library';
import type { Machine } from '../run/machine';
import { declarationOf, rootNameOf, type RootName } from './root-name';
import { Trace } from './trace';
import type { Unit } from './unit';

const MOST_REACHED = 40;

/** It holds no text, so a kept result can keep it, and ask later whether an edit changes what it was told. */
export class Reach {
  /** It may call code whose words are not among these. */
  readonly isOpen: boolean;
  private readonly sets: ReadonlySet<string>[];
  private readonly answers = new Map<string, boolean>();
  private readonly body: RootName;
  private readonly unitPath: string;

  private constructor(body: Declaration, unit: Unit, library: Library) {
    const found = new Set<Entry>([body]);
    let isOpen = false;
    for (const entry of found) {
      if (found.size > MOST_REACHED) break;
      const called = calledNamesOf(entry);
      const { byName } = outlineOf(entry.file);
      const at = { file: entry.file.path, start: entry.start, end: entry.start };
      for (const word of identifiersOf(entry)) {
        const isCalled = called.has(word);
        const entries = isCalled || looksLikeMacro(word) ? unit.entries(word) : (byName.get(word) ?? []);
        for (const each of entries) if (each.kind === 'function' || each.kind === 'macro') found.add(each);
        isOpen ||=
          isCalled &&
          entries.every(({ kind }) => kind === 'prototype' || kind === 'variable') &&
          !library.traitsOf({ name: word, path: [word], nameAt: at, at, args: [] }).isSelfContained;
      }
    }
    this.sets = [...found].map(identifiersOf);
    this.isOpen = isOpen || found.size > MOST_REACHED;
    this.body = rootNameOf(body);
    this.unitPath = unit.file.path;
  }

  static of(body: Declaration, unit: Unit, library: Library): Reach {
    let known = reachesByUnit.get(unit);
    if (!known) reachesByUnit.set(unit, (known = new Map()));
    let reach = known.get(body);
    // Its own words tell which edits bear on it.
    if (!reach) known.set(body, (reach = new Trace().record(() => new Reach(body, unit, library))));
    return reach;
  }

  names(word: string): boolean {
    let answer = this.answers.get(word);
    if (answer === undefined) this.answers.set(word, (answer = this.hasWord(word)));
    return answer;
  }

  /** As `names`, for a question that is not the evaluator's. */
  hasWord(word: string): boolean {
    return this.sets.some((set) => set.has(word));
  }

  /** What it is after an edit to the declarations of these names. Undefined when an answer that it gave has changed. */
  after(edited: readonly string[], units: readonly Unit[], library: Library): Reach | undefined {
    if (edited.includes(this.body.name)) return undefined;
    if (!edited.some((name) => this.hasWord(name))) return this;
    const unit = units.find(({ file }) => file.path === this.unitPath);
    const body = unit?.host.project.unrecorded(() => declarationOf(unit.host, this.body));
    const now = unit && body && Reach.of(body, unit, library);
    const agrees = now?.isOpen === this.isOpen && [...this.answers].every(([word, was]) => now.names(word) === was);
    return agrees ? now : undefined;
  }
}

const reachesByUnit = sideTable<Unit, Map<Declaration, Reach>>();

export function reachOf({ frame, library, setting: { program } }: Machine, body: Declaration): Reach {
  const { file } = body;
  const unit = frame.unit.has(file) ? frame.unit : program.unitWith(file);
  const reach = Reach.of(body, unit, library);
  unit.trace?.reaches.add(reach);
  return reach;
}
