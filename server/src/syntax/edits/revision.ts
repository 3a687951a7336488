/** How one version of a file differs from an earlier one, so that what the edit left alone need not be read again. */
import { areEqual } from '../../common';
import { textOf, type Declaration, type Entry } from '../outline/declaration';
import type { Condition } from '../outline/directives';
import { changesOnlyLayout } from './layout-edit';
import { outlineAfterEdit, outlineOf } from '../outline/outline';
import type { SourceFile } from '../source-file';
import { movedBy, stretchBetween, type Stretch } from './stretch';
import { shareTokenFacts } from '../outline/token-facts';

/** Longer than any word, so that one which the edit makes or breaks is seen. */
const MARGIN = 256;
const CALLED_BY_THE_LANGUAGE = new Set(['begin', 'end', 'get']);

/** A type with no name is called by its offset. */
const isSameName = (a: string, b: string): boolean => a === b || (a.startsWith('@') && b.startsWith('@'));
const isSameCondition = (a: Condition, b: Condition): boolean => a.text === b.text && a.holds === b.holds;

function isSameDeclaration(a: Declaration, b: Declaration): boolean {
  return a.isStatic === b.isStatic && a.owner?.kind === b.owner?.kind && areEqual(a.scope, b.scope, isSameName);
}

export class Revision {
  /** The declarations and macros that the edit reaches, in each version. */
  readonly touched = { before: [] as Entry[], after: [] as Entry[] };
  /** Each of the others, as it was and as it is. */
  readonly counterparts = new Map<Entry, Entry>();
  /** Those of them that have the edit inside, and are none the worse for it. */
  readonly spared: [Declaration, Declaration][] = [];
  readonly stretch: Stretch;

  private constructor(
    readonly before: SourceFile,
    readonly after: SourceFile,
  ) {
    this.stretch = stretchBetween(before.text, after.text);
  }

  /** Undefined when the edit changes what lies outside it, as an open comment or an `#if` does. */
  static between(before: SourceFile, after: SourceFile): Revision | undefined {
    const revision = new Revision(before, after);
    const [old, now] = [outlineOf(before), outlineAfterEdit(before, after, revision.stretch)];
    const isLocal =
      before.language === after.language &&
      old.usedNamespaces.join(' ') === now.usedNamespaces.join(' ') &&
      revision.pair(old.declarations, now.declarations) &&
      revision.pair(old.macros, now.macros);
    if (!isLocal) return undefined;
    if (!revision.spareAll()) revision.spareClasses();
    return revision;
  }

  /** Where an earlier offset outside the edit is now. */
  moved(offset: number): number {
    return movedBy(this.stretch, offset);
  }

  /** False when the edit is far from the word, and in no declaration that has it. */
  mayConcern(word: string): boolean {
    const { start, oldEnd, newEnd } = this.stretch;
    const from = Math.max(0, start - MARGIN);
    const around = [this.before.text.slice(from, oldEnd + MARGIN), this.after.text.slice(from, newEnd + MARGIN)];
    return [...around, ...[...this.touched.before, ...this.touched.after].map(textOf)].some((text) =>
      text.includes(word),
    );
  }

  /** An edit to comments and white space touches nothing. */
  private spareAll(): boolean {
    const { before, after } = this.touched;
    const isSameCode = (old: Entry, now: Entry): boolean =>
      old.kind !== 'macro' &&
      this.isSame(old, now) &&
      changesOnlyLayout(this.before.text, this.after.text, this.stretch, old.start, old.end);
    if (before.length === 0 || !areEqual(before, after, isSameCode)) return false;
    this.spare(before, after);
    before.length = after.length = 0;
    return true;
  }

  /** An edit inside the body of a method that is only ever called by its name leaves the class as it was. */
  private spareClasses(): void {
    const { touched, stretch } = this;
    const [old, now] = [touched.before.at(-1), touched.after.at(-1)];
    if (old?.kind !== 'function' || now?.kind !== 'function' || !old.owner || old.name !== now.name) return;
    const isInBody =
      (old.bodyStart ?? Infinity) < stretch.start && stretch.oldEnd < old.end && this.moved(old.end) === now.end;
    const isPlain =
      /^(?!operator\b)\w+$/.test(old.name) && old.name !== old.owner.name && !CALLED_BY_THE_LANGUAGE.has(old.name);
    const [before, after] = [touched.before.slice(0, -1), touched.after.slice(0, -1)];
    const isSameClass = (a: Entry, b: Entry): boolean => a.kind === 'record' && this.isSame(a, b);
    if (!isInBody || !isPlain || !areEqual(before, after, isSameClass)) return;
    this.spare(before, after);
    Object.assign(touched, { before: [old], after: [now] });
  }

  private spare(before: readonly Entry[], after: readonly Entry[]): void {
    before.forEach((old, index) => {
      this.spared.push([old as Declaration, after[index] as Declaration]);
      this.counterparts.set(old, after[index] as Entry);
    });
  }

  private pair(old: readonly Entry[], now: readonly Entry[]): boolean {
    const { stretch, touched } = this;
    const before = this.apart(old, stretch.oldEnd, touched.before);
    const after = this.apart(now, stretch.newEnd, touched.after);
    if (!areEqual(before, after, (a, b) => this.isSame(a, b))) return false;
    before.forEach((entry, index) => {
      this.counterparts.set(entry, after[index] as Entry);
      shareTokenFacts(entry, after[index] as Entry);
    });
    return true;
  }

  private apart(entries: readonly Entry[], end: number, touched: Entry[]): Entry[] {
    const others: Entry[] = [];
    for (const entry of entries) (entry.end < this.stretch.start || entry.start > end ? others : touched).push(entry);
    return others;
  }

  private isSame(a: Entry, b: Entry): boolean {
    if (a.kind !== b.kind || this.moved(a.start) !== b.start || this.moved(a.end) !== b.end) return false;
    if (!isSameName(a.name, b.name) || !areEqual(a.conditions, b.conditions, isSameCondition)) return false;
    if (a.kind !== 'macro') return b.kind !== 'macro' && isSameDeclaration(a, b);
    return b.kind === 'macro' && a.removes === b.removes && a.fallback === b.fallback;
  }
}
