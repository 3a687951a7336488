/**
 * Each function is evaluated by itself, and again inside its callers, who know its arguments. What the callers saw
 * wins. The function's own results stay where they show code that no caller ran.
 */
import { spanKey, type Declaration, type Span } from '../syntax';
import type { Command, Field, FileModel, LimitNote, Unsubmitted, Pipeline, Struct } from './model';
import { structsIn } from './structs';
import { ADVANCED_EQUATION, ADVANCED_STATE, ATTACHMENT, BLEND_STATE, COLOR_WRITE, EQUATION } from './topics';

export interface RootResult {
  /** What it took to evaluate. */
  steps: number;
  declaration: Declaration;
  parameters: readonly string[];
  pipelines: Pipeline[];
  commands: Command[];
  unsubmitted: Unsubmitted<Struct>[];
  unchained: Struct[];
  followed: ReadonlySet<Declaration>;
  /** The values of the writes that it ran inside calls. */
  storesInCalls: readonly Span[];
  limits: LimitNote[];
}

export function structsOfUse(use: Pipeline | Command): Struct[] {
  if ('blend' in use) return use.blend.items.flatMap(structsIn);
  return 'values' in use ? use.values.items.filter((item) => 'members' in item) : [];
}

const fieldsIn = (structs: Struct[]): Field[] => structs.flatMap(({ members }) => Object.values(members));
const writesIn = (structs: Struct[]): string[] =>
  fieldsIn(structs).flatMap(({ write }) => (write ? [spanKey(write.value)] : []));

/** Whether the file declares, writes or chooses any of it. */
function isOf(file: string, state: Struct): boolean {
  const spans = fieldsIn(structsIn(state)).flatMap(({ origin, write }) => [
    origin?.span,
    origin?.definedAt,
    write?.span,
  ]);
  return [state.declared, ...spans].some((span) => span?.file === file);
}

function goesThrough(file: string, use: Pipeline | Command): boolean {
  const places = [use.usedAt, ...use.callers, ...structsOfUse(use).flatMap(({ filledBy = [] }) => filledBy)];
  const values = 'values' in use ? use.values.items.filter((item) => 'status' in item) : [];
  const spans = [...places, ...values.map(({ origin }) => origin?.span)];
  return spans.some((span) => span?.file === file) || structsOfUse(use).some((struct) => isOf(file, struct));
}

function identityOf(state: Struct): string {
  const fields = fieldsIn(structsIn(state)).map(({ write, value }) =>
    write ? `${spanKey(write.value)}=${value}` : '',
  );
  return fields.some(Boolean) ? `${state.type} ${state.variable} ${fields.join()}` : spanKey(state.declared);
}

const startOf = ({ initializer, declared }: Struct): string => spanKey(initializer?.list ?? declared);

/** Finds out whether a struct's writes all live on in some other struct. */
class Successors {
  private readonly byWrite = new Map<string, Set<string>[]>();

  private readonly declared = new Set<string>();

  add(structs: Struct[]): void {
    for (const struct of structs) this.declared.add(startOf(struct));
    const writes = new Set(writesIn(structs));
    for (const key of writes) {
      const known = this.byWrite.get(key);
      if (known) known.push(writes);
      else this.byWrite.set(key, [writes]);
    }
  }

  /** One with no writes is told by its declaration, unless a caller has taken it over. */
  has(state: Struct, isCalled: boolean): boolean {
    const [first, ...others] = writesIn(structsIn(state));
    if (first === undefined) return isCalled || this.declared.has(startOf(state));
    return (this.byWrite.get(first) ?? []).some((writes) => others.every((key) => writes.has(key)));
  }
}

class Merger {
  private readonly called = new Set<RootResult>();
  private readonly stores = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly results: readonly RootResult[],
  ) {
    const byDeclaration = new Map(results.map((result) => [result.declaration, result]));
    for (const caller of results) {
      for (const span of caller.storesInCalls) this.stores.add(spanKey(span));
      for (const declaration of caller.followed) {
        const callee = byDeclaration.get(declaration);
        if (callee && !callee.followed.has(caller.declaration)) this.called.add(callee);
      }
    }
  }

  uses<Use extends Pipeline | Command>(usesOf: (result: RootResult) => Use[]): Use[] {
    const outer = this.results.filter((result) => !this.called.has(result)).flatMap(usesOf);
    const reached = new Set(outer.map(({ usedAt }) => spanKey(usedAt)));
    const addsSomething = (use: Use): boolean => !reached.has(spanKey(use.usedAt)) || !this.wasRun(structsOfUse(use));
    return this.results.flatMap((result) => {
      const uses = this.called.has(result) ? usesOf(result).filter(addsSomething) : usesOf(result);
      return this.isOwn(result) ? uses : uses.filter((use) => goesThrough(this.file, use));
    });
  }

  unsubmitted(uses: readonly (Pipeline | Command)[]): Unsubmitted<Struct>[] {
    const isInner = (result: RootResult): boolean => this.called.has(result) || result.declaration.kind !== 'function';
    const unsubmittedOf = (results: RootResult[]): Unsubmitted<Struct>[] =>
      results.flatMap(({ unsubmitted }) => unsubmitted).filter(({ state }) => isOf(this.file, state));
    const outer = new Map(
      unsubmittedOf(this.results.filter((result) => !isInner(result))).map((each) => [identityOf(each.state), each]),
    );
    const successors = new Successors();
    for (const use of uses) successors.add(structsOfUse(use));
    for (const { state } of outer.values()) successors.add(structsIn(state));

    const kept = new Map(outer);
    for (const result of this.results.filter(isInner)) {
      for (const each of unsubmittedOf([result])) {
        const key = identityOf(each.state);
        // Of two that are the same, the function's own can be edited.
        if (outer.has(key)) kept.set(key, each);
        else if (!kept.has(key) && !successors.has(each.state, this.called.has(result))) {
          kept.set(key, { ...each, overridden: this.called.has(result) && this.wasRun(structsIn(each.state)) });
        }
      }
    }
    return [...kept.values()];
  }

  isOwn({ declaration }: RootResult): boolean {
    return declaration.file.path === this.file;
  }

  private wasRun(structs: Struct[]): boolean {
    const own = fieldsIn(structs).filter(({ write }) => write && write.shared !== 'global');
    return own.every(({ write }) => write && this.stores.has(spanKey(write.value)));
  }
}

export function mergeRoots(file: string, results: readonly RootResult[]): Omit<FileModel, 'dependencies'> {
  const merger = new Merger(file, results);
  const [pipelines, commands] = [merger.uses((result) => result.pipelines), merger.uses((result) => result.commands)];
  const unsubmitted = merger.unsubmitted([...pipelines, ...commands]);
  const ofType = <State extends Struct>(type: string): Unsubmitted<State>[] =>
    unsubmitted.filter(({ state }) => state.type === type) as Unsubmitted<State>[];
  const own = results.filter((result) => merger.isOwn(result));
  const limits = new Map(
    own.flatMap((result) => result.limits).map((note) => [spanKey(note.span) + note.message, note]),
  );
  return {
    file,
    pipelines,
    commands,
    unsubmitted: {
      blendStates: ofType(BLEND_STATE),
      attachments: ofType(ATTACHMENT),
      equations: ofType(EQUATION),
      advancedEquations: ofType(ADVANCED_EQUATION),
      advancedStates: ofType(ADVANCED_STATE),
      colorWriteStates: ofType(COLOR_WRITE),
    },
    unchained: [
      ...new Map(
        own.flatMap((result) => result.unchained).map((struct) => [spanKey(struct.declared), struct]),
      ).values(),
    ],
    limits: [...limits.values()],
  };
}
