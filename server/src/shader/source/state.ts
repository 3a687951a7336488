/** The variables of a running shader, and the paths through it. */
import type { Span } from '../../syntax';
import { NotUnderstood, type Budget } from '../limits';
import type { ShaderOutput } from '../model';
import { copyOf, joinMemories, once, valueIn, type Memory, type Variable } from '../values/memory';
import { Join } from '../values/merge';
import { convert, filled, numberIn, OTHER, unknownValue, type Type, type Value } from '../values/value';
import type { Expression, Program, VariableDeclaration } from './tree';
import { Types } from './types';

export interface NamedVariable extends Variable {
  type: Type;
  /** Memory that others write too, or a uniform. A write tells nothing about a later read. */
  isExternal?: boolean;
  isOutput?: boolean;
}

export interface Dialect {
  isGlsl: boolean;
  /** No include and no part of the text is missing, so a function that is not declared is built in. */
  isWhole: boolean;
}

/** The paths that have left a statement early, and wait for its end. */
export interface Exits {
  break?: Memory;
  continue?: Memory;
}

export interface Frame {
  scopes: Map<string, NamedVariable>[];
  locals: NamedVariable[];
  result: NamedVariable;
  returned?: Memory;
  exits: Exits;
}

export const newFrame = (type: Type): Frame => ({ scopes: [new Map()], locals: [], result: { type }, exits: {} });

export class RunState {
  /** Absent where no path leads. */
  memory: Memory | undefined = new Map();
  frame = newFrame(OTHER);
  readonly types: Types;
  readonly earlyReads = new Map<NamedVariable, ShaderOutput['earlyRead']>();
  /** A name that is written and declared nowhere. It may be an output. */
  undeclared: string | undefined;
  /** Counts the branches that the code does not decide. */
  forks = 0;
  /** What `forks` was when the outermost running loop began. */
  forksBeforeLoop: number | undefined;
  /** The names in the declarations that were not understood, where a `(` follows. */
  readonly skippedWords: ReadonlySet<string>;
  private readonly globals = new Map<string, NamedVariable>();

  constructor(
    readonly program: Program,
    readonly dialect: Dialect,
    readonly budget: Budget,
    private readonly evaluate: (state: RunState, expression: Expression, type?: Type) => Value,
  ) {
    const called = program.skipped.flatMap((tokens) => tokens.filter((_, index) => tokens[index + 1]?.text === '('));
    this.skippedWords = new Set(called.map(({ text }) => text));
    this.types = new Types(
      program,
      (expression) => this.constantNumber(expression),
      (resolve) => budget.nested(resolve),
    );
  }

  /** Of an expression at file scope. */
  constantNumber(expression: Expression): number | undefined {
    return numberIn(this.atFileScope(expression));
  }

  find(name: string): NamedVariable | undefined {
    return this.frame.scopes.findLast((scope) => scope.has(name))?.get(name) ?? this.global(name);
  }

  global(name: string): NamedVariable | undefined {
    const [declaration, second] = this.program.variables.get(name) ?? [];
    if (declaration && !this.globals.has(name)) {
      // It is unknown while its own type is being found, and where it is declared twice.
      this.globals.set(name, { type: OTHER, isExternal: true });
      if (!second) this.globals.set(name, this.globalFrom(declaration));
    }
    return this.globals.get(name);
  }

  declare(name: string, type: Type, value: Value): NamedVariable {
    const scope = this.frame.scopes.at(-1) as Map<string, NamedVariable>;
    // The arms of an `#if` declare the same variable.
    const variable = scope.get(name) ?? { type };
    if (scope.has(name) && JSON.stringify(variable.type) !== JSON.stringify(type)) variable.type = OTHER;
    scope.set(name, variable);
    this.frame.locals.push(variable);
    this.memory?.set(variable, convert(value, variable.type));
    return variable;
  }

  read(variable: NamedVariable): Value {
    return (this.memory && valueIn(this.memory, variable)) ?? unknownValue();
  }

  write(variable: NamedVariable, value: Value): void {
    if (!variable.isExternal) this.memory?.set(variable, convert(value, variable.type));
  }

  /** After code that is out of sight. */
  forgetGlobals(): void {
    this.budget.spend(this.program.variables.size >> 2);
    for (const [name, [declaration]] of this.program.variables) {
      const variable = declaration?.qualifiers.has('const') ? undefined : this.global(name);
      if (variable) this.write(variable, unknownValue());
    }
  }

  noteEarlyRead(variable: NamedVariable, channels: number[], at: Span): void {
    // After a branch in a loop, this may be a later pass, and an earlier one may have written it.
    const isCertain = this.forksBeforeLoop === undefined || this.forksBeforeLoop === this.forks;
    if (isCertain && !this.earlyReads.has(variable)) this.earlyReads.set(variable, { channels, at });
  }

  copy(): Memory | undefined {
    return this.memory && copyOf(this.memory, this.budget);
  }

  join(a: Memory | undefined, b: Memory | undefined, join?: Join): Memory | undefined {
    return joinMemories(a, b, this.budget, join);
  }

  /** Runs each of several ways from here, and keeps what holds after all of them. */
  fork(ways: readonly (() => Value | void)[]): Value {
    const start = this.memory;
    let [memory, result]: [Memory | undefined, Value | undefined] = [undefined, undefined];
    if (ways.length > 1) this.forks++;
    for (const [index, way] of ways.entries()) {
      this.memory = index === ways.length - 1 ? start : start && copyOf(start, this.budget);
      const value = way() ?? unknownValue();
      if (!this.memory) continue;
      const join = new Join();
      result = result ? join.values(result, value) : value;
      memory = this.join(memory, this.memory, join);
    }
    this.memory = memory;
    return result ?? unknownValue();
  }

  branch(test: Value, then: () => Value | void, otherwise: () => Value | void): Value {
    const truth = numberIn(test);
    return this.fork(truth === undefined ? [then, otherwise] : [truth ? then : otherwise]);
  }

  scoped(act: () => void): void {
    this.frame.scopes.push(new Map());
    act();
    this.frame.scopes.pop();
  }

  private atFileScope(expression: Expression, type?: Type): Value {
    const { memory, frame } = this;
    [this.memory, this.frame] = [new Map(), newFrame(OTHER)];
    try {
      const value = this.evaluate(this, expression, type);
      if (this.memory?.size !== 0) throw new NotUnderstood("a global's initialiser has effects");
      return value;
    } finally {
      [this.memory, this.frame] = [memory, frame];
    }
  }

  private globalFrom({ type: name, qualifiers, initializer }: VariableDeclaration): NamedVariable {
    const type = this.types.resolve(name);
    const has = (...names: string[]): boolean => names.some((each) => qualifiers.has(each));
    const isOutput = this.dialect.isGlsl && has('out');
    // In HLSL a global that is not static is a uniform, whatever its initialiser.
    const isExternal =
      has(
        'uniform',
        'buffer',
        'in',
        'varying',
        'shared',
        'groupshared',
        'extern',
        'constant_id',
        'SpecializationConstant',
      ) || !(this.dialect.isGlsl || has('static'));
    if (isExternal || !initializer) {
      return { type, isExternal, isOutput, initial: once(() => filled(type, isOutput ? 'unwritten' : 'unknown')) };
    }
    return { type, initial: once(() => convert(this.atFileScope(initializer, type), type)) };
  }
}
