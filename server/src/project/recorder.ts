/** Results that record what they read, and are worked out again only when some of that has changed. */

import { Cancelled } from '../common';

/** Something that can be read: an input, or the result of a query. */
export interface Fact {
  /** The revision in which it last became other than it was. */
  changedAt: number;
  /** Brings `changedAt` up to date. */
  refresh?(): void;
}

export class Recorder {
  revision = 0;
  /** How many pieces of work are held up for others to be done. */
  interruptions = 0;
  /** While it is set, a result that may lag is taken as it last was. */
  private isHurried = false;
  /** Some result rests on one that was taken as it last was. */
  isBehind = false;
  private reads: Set<Fact> | undefined;

  read(fact: Fact): void {
    this.reads?.add(fact);
  }

  change(input: Fact): void {
    input.changedAt = ++this.revision;
  }

  /** Does `work` in the middle of a query. It is cancelled if it needs a result that is being worked out. */
  aside<Result>(work: () => Result): Result {
    this.interruptions++;
    try {
      return this.recording(undefined, work);
    } finally {
      this.interruptions--;
    }
  }

  /** Does `work` without waiting for the results that may lag. */
  hurrying<Result>(work: () => Result): Result {
    return this.withHurry(true, work);
  }

  /** Does `work` with every result up to date. */
  exactly<Result>(work: () => Result): Result {
    // A new revision has everything verified again. Work that is under way must not see one.
    if (this.isBehind && this.interruptions > 0) throw new Cancelled();
    if (this.isBehind) this.revision++;
    this.isBehind = false;
    return this.withHurry(false, work);
  }

  /** Whether a result that is out of date may stand for now. */
  allowsLag(): boolean {
    this.isBehind ||= this.isHurried;
    return this.isHurried;
  }

  private withHurry<Result>(isHurried: boolean, work: () => Result): Result {
    const outer = this.isHurried;
    this.isHurried = isHurried;
    try {
      return work();
    } finally {
      this.isHurried = outer;
    }
  }

  /** What `work` reads goes into `reads`, or nowhere, and not to the query that is running. */
  recording<Result>(reads: Set<Fact> | undefined, work: () => Result): Result {
    const outer = this.reads;
    this.reads = reads;
    try {
      return work();
    } finally {
      this.reads = outer;
    }
  }
}

/** They are asked in the order in which they were read, so that none is worked out that is no longer needed. */
export function anyChangedSince(facts: Iterable<Fact>, revision: number): boolean {
  for (const fact of facts) {
    fact.refresh?.();
    if (fact.changedAt > revision) return true;
  }
  return false;
}

/** What a result reads after it was made, by work that it left for later. Whoever makes the result reads this. */
export class LateReads implements Fact {
  changedAt = 0;
  private readonly reads = new Set<Fact>();
  private verifiedAt: number;

  constructor(private readonly recorder: Recorder) {
    this.verifiedAt = recorder.revision;
    recorder.read(this);
  }

  *of<Item>(items: Iterable<Item>): Generator<Item> {
    const iterator = items[Symbol.iterator]();
    for (;;) {
      const next = this.recorder.recording(this.reads, () => iterator.next());
      if (next.done) return;
      yield next.value;
    }
  }

  refresh(): void {
    const { revision } = this.recorder;
    if (this.verifiedAt < revision && anyChangedSince(this.reads, this.verifiedAt)) this.changedAt = revision;
    this.verifiedAt = revision;
  }
}

export class Memo<Value> implements Fact {
  changedAt = 0;
  /** It takes much work, and rarely comes out otherwise. */
  mayLag = false;
  private verifiedAt = -1;
  private usedAt = -1;
  private known: { value: Value; reads: Fact[] } | undefined;
  /** While it is being worked out: the interruptions when that began. */
  private runsAt: number | undefined;

  /** `compute` gets the last value, if that is still kept. */
  constructor(
    private readonly recorder: Recorder,
    private readonly compute: (last: Value | undefined) => Value,
    private readonly isSame: (old: Value, now: Value) => boolean = Object.is,
  ) {}

  get(): Value {
    this.refresh();
    this.recorder.read(this);
    return this.known?.value as Value;
  }

  wasUsedSince(revision: number): boolean {
    return this.usedAt >= revision;
  }

  /** One that was taken as it last was did not ask what it rests on, and will need that again. */
  shareUse(): void {
    for (const fact of this.known?.reads ?? []) {
      if (!(fact instanceof Memo) || fact.usedAt >= this.usedAt) continue;
      fact.usedAt = this.usedAt;
      fact.shareUse();
    }
  }

  refresh(): void {
    const { recorder, known } = this;
    const { revision } = recorder;
    this.usedAt = revision;
    if (known && (this.verifiedAt === revision || (this.mayLag && recorder.allowsLag()))) return;
    if (this.runsAt === recorder.interruptions) throw new Error('A query needs its own result.');
    if (this.runsAt !== undefined) throw new Cancelled();
    this.runsAt = recorder.interruptions;
    try {
      if (!known || anyChangedSince(known.reads, this.verifiedAt)) {
        const reads = new Set<Fact>();
        const value = recorder.recording(reads, () => this.compute(known?.value));
        const isSame = known !== undefined && this.isSame(known.value, value);
        this.known = { value: isSame ? known.value : value, reads: [...reads] };
        if (!isSame) this.changedAt = revision;
      }
      this.verifiedAt = revision;
    } finally {
      this.runsAt = undefined;
    }
  }

  /** Lets go of the value if it rests on one of `dropped`, and then joins them. `sound` has those that do not. */
  dropWith(dropped: Set<Fact>, sound: Set<Fact>): boolean {
    if (dropped.has(this) || sound.has(this)) return dropped.has(this);
    sound.add(this);
    const isDropped = (fact: Fact): boolean =>
      fact instanceof Memo ? fact.dropWith(dropped, sound) : dropped.has(fact);
    if (!this.known?.reads.some(isDropped)) return false;
    this.known = undefined;
    dropped.add(this);
    return true;
  }
}
