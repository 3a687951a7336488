/** How one version of a file differs from an earlier one, so that what the edit left alone need not be read again. */
import { areEqual } from '../common';
import type { Declaration, Entry } from './declaration';
import type { Condition } from './directives';
import { outlineAfterEdit, outlineOf } from './outline';
import type { SourceFile } from './source-file';
import { movedBy, stretchBetween, type Stretch } from './stretch';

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
    return isLocal ? revision : undefined;
  }

  /** Where an earlier offset outside the edit is now. */
  moved(offset: number): number {
    return movedBy(this.stretch, offset);
  }

  /** The edit as it was and as it is, each with `margin` characters on both sides. */
  textsAround(margin: number): string[] {
    const { start, oldEnd, newEnd } = this.stretch;
    const from = Math.max(0, start - margin);
    return [this.before.text.slice(from, oldEnd + margin), this.after.text.slice(from, newEnd + margin)];
  }

  private pair(old: readonly Entry[], now: readonly Entry[]): boolean {
    const { stretch, touched } = this;
    const before = this.apart(old, stretch.oldEnd, touched.before);
    const after = this.apart(now, stretch.newEnd, touched.after);
    if (!areEqual(before, after, (a, b) => this.isSame(a, b))) return false;
    before.forEach((entry, index) => this.counterparts.set(entry, after[index] as Entry));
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
