/** What a stretch of code did to memory, so that it can be looked at and undone. */
import { Term } from '../logic/term';
import { Slot } from './slot';
import type { Value } from './values';

type Saved = Pick<Slot, 'value' | 'writtenOn' | 'writtenAt' | 'copiedAt' | 'growths' | 'movedTo' | 'overlaps'>;

export class Journal {
  /** Each slot as it was before its first change. */
  readonly before = new Map<Slot, Saved>();
  readonly created: Slot[] = [];
  private readonly start = Term.because('').id;

  constructor(readonly outer: Journal | undefined) {}

  save(slot: Slot, value = slot.value): void {
    if (this.before.has(slot)) return;
    const { writtenOn, writtenAt, copiedAt, growths, movedTo, overlaps } = slot;
    this.before.set(slot, {
      value,
      writtenOn: writtenOn?.slice(),
      writtenAt,
      copiedAt,
      growths: growths?.slice(),
      movedTo,
      overlaps,
    });
    this.outer?.save(slot, value);
  }

  /** A new part starts as `startIn` says, given what its whole held before. */
  noteCreated(part: Slot, whole: Slot, startIn: (whole: Value) => Value): void {
    this.outer?.noteCreated(part, whole, startIn);
    this.created.push(part);
    const old = this.before.get(whole)?.value;
    if (old && old !== whole.value) this.save(part, startIn(old));
  }

  undo(): void {
    this.before.forEach((saved, slot) => Object.assign(slot, saved));
    // The next run has other terms for its indexes, apart from its counter.
    for (const { parent, key, index } of this.created) {
      if (String(key).startsWith('?') && !index?.traits.counts && (index?.age ?? Infinity) > this.start)
        parent?.parts?.delete(key);
    }
  }
}
