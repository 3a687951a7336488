import { displayText, LimitError, type Declaration, type Location, type Span } from '../../syntax';
import type { Library } from '../library';
import { EVALUATION_LIMITS } from '../limits';
import { ALWAYS } from '../logic/formula';
import { Memory } from '../memory/memory';
import type { Slot } from '../memory/slot';
import { externalTypeOf, type Spelling, type Type } from '../memory/types';
import { newStore, NOTHING, type Initialization, type Source, type Store, type Value } from '../memory/values';
import type { Observer } from '../observer';
import { Program } from '../program/program';
import type { Relevance, Topic } from '../program/relevance';
import { Budget, type Effort } from './budget';
import { Scope, type Context, type Frame } from './frame';
import { initialize } from './objects/initialize';
import { Symbols } from './symbols';

let lastRun = 0;

type StoreDetails = Partial<Pick<Store, 'member' | 'statement' | 'compound' | 'implied' | 'frame'>>;

/** What became of the calls of functions in sight. */
export class CallLog {
  readonly followed = new Set<Declaration>();
  /** The assignments and lists that ran inside them. */
  readonly stores = new Set<Store>();
  /** The functions that were tried for their results, and given up. */
  readonly abandoned = new Set<Declaration>();
  /** Those of `followed`, once for each call. */
  readonly inOrder: Declaration[] = [];

  noteFollowed(body: Declaration): void {
    this.followed.add(body);
    this.inOrder.push(body);
  }
}

export interface Setting {
  program: Program;
  topic: Topic;
  relevance: Relevance;
}

/** The state of one evaluation: its memory, and the functions that are running. */
export class Machine extends Memory {
  frame: Frame;
  /** The paths on which the function starts: the builds that have it. */
  start = ALWAYS;
  depth = 0;
  /** The clock when the innermost loop of unknown length began. */
  loopStart = 0;
  readonly library: Library;
  readonly budget: Budget;
  readonly symbols = new Symbols();
  readonly calls = new CallLog();
  /** The functions that code out of sight was given, and may call at any time. */
  readonly callbacks = new Set<Declaration>();

  /** `spareObserver` makes one for a trial run, whose findings are thrown away. */
  constructor(
    readonly setting: Setting,
    public observer: Observer,
    effort: Effort,
    readonly spareObserver: () => Observer,
  ) {
    super(EVALUATION_LIMITS.pathOperations * effort.share, effort.isCoarse, setting.topic.tracks);
    this.library = setting.topic.library;
    this.budget = new Budget(effort);
    this.frame = this.newFrame({ unit: setting.program.main, enclosing: [] });
  }

  newFrame({ unit, enclosing, self, owner }: Context, scope = new Scope()): Frame {
    return {
      unit,
      enclosing,
      self,
      owner,
      scope,
      active: false,
      returns: [],
      exits: [],
      temporaries: [],
      jumps: undefined,
      run: ++lastRun,
      caller: undefined,
      declaration: undefined,
      lambda: undefined,
      calledAt: undefined,
      initializes: undefined,
      returnType: undefined,
      switched: false,
      isDefaultConstructor: false,
      statement: undefined,
    };
  }

  inFrame<Result>(frame: Frame, act: () => Result): Result {
    const outer = this.frame;
    if (this.depth > 4 * EVALUATION_LIMITS.callDepth) throw new LimitError('its declarations nest too deep');
    frame.caller = outer;
    frame.active = true;
    this.frame = frame;
    this.depth++;
    try {
      return act();
    } finally {
      frame.active = false;
      this.frame = outer;
      this.depth--;
    }
  }

  override touch(slot: Slot): void {
    super.touch(slot);
    this.observer.written?.(this, slot);
  }

  /** Ends the current run of writes. */
  newRun(): void {
    this.frame.run = ++lastRun;
  }

  /** The calls that led here, outermost first. */
  get callers(): Location[] {
    const calls: Location[] = [];
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.caller) {
      if (frame.calledAt) calls.unshift(frame.calledAt);
    }
    return calls;
  }

  source(at: Location, spelling: Spelling = 'c', definedAt = at.definedAt): Source {
    return { at, frame: this.frame, spelling, definedAt };
  }

  store(form: Store['form'], at: Location, value: Location, rest: StoreDetails = {}): Store {
    const { member, statement, compound, implied, frame = this.frame } = rest;
    return newStore({ form, at, value, member, statement, compound, implied, frame, run: this.frame.run });
  }

  initialization(form: Initialization['form'], list?: Location, frame = this.frame): Initialization {
    return { form, list, statement: this.frame.statement?.at, frame };
  }

  /** An object that dies with the current statement. */
  temporary(type: Type, value: Value, at: Location): Slot {
    const slot = this.allocate(type, value, 'temporary', '', at);
    this.frame.temporaries.push(slot);
    return slot;
  }

  materialize(type: Type, value: Value, at: Location): Slot {
    const slot = this.allocate(type, NOTHING, 'heap', '', at);
    initialize(this, slot, value, this.store('positional', at, at));
    return slot;
  }

  isTracked({ type }: Slot): boolean {
    const struct = externalTypeOf(type);
    const { topic } = this.setting;
    return (struct !== undefined && topic.reads(struct.name)) || (topic.tracks?.(type) ?? false);
  }

  /** Source text, on one line. */
  textAt({ file, start, end }: Span): string {
    return displayText(this.setting.program.read(file)?.text.slice(start, end) ?? '');
  }
}
