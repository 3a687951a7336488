import {
  LimitError,
  type Condition,
  type Declaration,
  type Location,
  type SourceFile,
  type Span,
  type Variable,
} from '../../syntax';
import type { Spelling } from '../../vulkan';
import { EVALUATION_LIMITS } from '../limits';
import { ALWAYS, type Formula } from '../logic/formula';
import { Term } from '../logic/term';
import { Memory } from '../memory/memory';
import type { Slot } from '../memory/slot';
import { vulkanTypeOf, type RecordType, type Type } from '../memory/types';
import { newStore, type Filling, type Source, type Store, type Value } from '../memory/values';
import type { Observer } from '../observer';
import type { Relevance, Topic } from '../program/relevance';
import type { Program } from '../program/unit';
import { Scope, type Context, type Frame } from './frame';

/** Above any value that code compares with. */
const FIRST_STAND_IN = 2 ** 40;

let lastRun = 0;

type StoreDetails = Partial<Pick<Store, 'member' | 'statement' | 'compound' | 'implied' | 'frame'>>;

export interface Effort {
  /** The part of the limits that may be spent. */
  share: number;
  isCoarse: boolean;
}

/** What a call may spend before it is given up. */
export interface Allowance {
  steps: number;
  questions: number;
}

/** One object serves, since it is caught at once and needs no stack. */
const TOO_COSTLY = new Error('A call spent its allowance.');

export interface Setting {
  program: Program;
  topic: Topic;
  relevance: Relevance;
}

/** All that changes while one function is evaluated, with what it calls. */
export class Machine extends Memory {
  frame: Frame;
  /** The paths on which the function starts: the builds that have it. */
  start = ALWAYS;
  steps = 0;
  depth = 0;
  /** Counts the uses of structs that the topic reads, which tells the loops that matter. */
  interest = 0;
  /** Counts the tests of unknown values. */
  questions = 0;
  /** The clock when the innermost loop of unknown length began. */
  widenedAt = 0;
  readonly globals = new Map<Declaration | string, Value>();
  readonly statics = new Map<Variable, Slot>();
  readonly records = new Map<SourceFile, Map<string, RecordType>>();
  readonly directives = new Map<Condition, Formula>();
  readonly pointees = new Map<Term, Slot>();
  /** The results of calls that were not followed, and the values of macros from outside. */
  readonly terms = new Map<string, Term>();
  /** The objects that `std::move` or `return` gives up. */
  readonly moved = new Set<Slot>();
  /** The vectors that were given room, and so are taken not to move. */
  readonly reserved = new Set<Slot>();
  readonly parameters = new Map<Term, Location>();
  /** The functions that were called, and where the assignments and lists that they ran begin. */
  readonly followed = new Set<Declaration>();
  readonly storesInCalls = new Set<Store>();
  /** The functions that were tried for their results, and given up. */
  readonly costly = new Set<Declaration>();
  readonly limits: { span: Span; limit: string }[] = [];

  private attemptEnd: (Allowance & { interest: number }) | undefined;

  constructor(
    readonly setting: Setting,
    readonly observer: Observer,
    private readonly effort: Effort,
  ) {
    super(EVALUATION_LIMITS.pathOperations * effort.share, effort.isCoarse);
    this.frame = this.newFrame({ unit: setting.program.main, enclosing: [] });
  }

  step(): void {
    if (++this.steps > EVALUATION_LIMITS.steps * this.effort.share) {
      throw new LimitError('it takes too many steps to follow');
    }
    const end = this.attemptEnd;
    if (end?.interest === this.interest && (this.steps > end.steps || this.questions > end.questions)) throw TOO_COSTLY;
  }

  /**
   * Undefined when `act` spends its allowance without touching the topic. What it wrote until then stays, so the caller
   * must forget all that it could reach.
   */
  attempt({ steps, questions }: Allowance, act: () => Value): Value | undefined {
    const { attemptEnd: outer, path, widenedAt, interest } = this;
    const binding = outer?.interest === interest ? outer : undefined;
    this.attemptEnd = {
      steps: Math.min(this.steps + steps, binding?.steps ?? Infinity),
      questions: Math.min(this.questions + questions, binding?.questions ?? Infinity),
      interest,
    };
    try {
      return act();
    } catch (error) {
      if (error !== TOO_COSTLY) throw error;
      Object.assign(this, { path, widenedAt });
      return undefined;
    } finally {
      this.attemptEnd = outer;
    }
  }

  newFrame({ unit, enclosing, self }: Context, scope = new Scope()): Frame {
    return {
      unit,
      enclosing,
      self,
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

  filling(form: Filling['form'], list?: Location, frame = this.frame): Filling {
    return { form, list, statement: this.frame.statement?.at, frame };
  }

  /** An object that dies with the current statement. */
  temporary(type: Type, value: Value, at: Location): Slot {
    const slot = this.allocate(type, value, 'temporary', '', at);
    this.frame.temporaries.push(slot);
    return slot;
  }

  constantOutOfSight(name: string): Term {
    let term = this.terms.get(name);
    if (!term) {
      const traits = { standIn: FIRST_STAND_IN + this.terms.size };
      term = new Term(name, (written) => `it comes from \`${written}\`, which is defined out of sight`, traits);
      this.terms.set(name, term);
    }
    return term;
  }

  declaredAt(term: Term): Location | undefined {
    return this.parameters.get(term);
  }

  isOfInterest({ type }: Slot): boolean {
    const struct = vulkanTypeOf(type);
    return struct !== undefined && this.setting.topic.reads(struct.name);
  }

  /** Whoever searches a whole file's text for a word says so here. */
  noteSearch(word: string): void {
    this.setting.program.main.trace?.searches.add(word);
  }

  rawTextAt({ file, start, end }: Span): string {
    return this.setting.program.read(file)?.text.slice(start, end) ?? '';
  }

  /** Source text, on one line. */
  textAt(span: Span): string {
    return this.rawTextAt(span).replace(/\s{2,}|[^\S ]/g, ' ');
  }
}
