/** One tree for GLSL, HLSL and Slang, which differ little where it matters here. */
import type { Span, Token } from '../../syntax';

export type Expression = { at: Span } & (
  | { kind: 'number'; text: string }
  | { kind: 'string'; text: string }
  | { kind: 'name'; name: string }
  | { kind: 'member'; object: Expression; name: string }
  | { kind: 'index'; object: Expression; index: Expression }
  | { kind: 'call'; callee: TypeName; args: Expression[] }
  | { kind: 'method'; object: Expression; name: string; args: Expression[] }
  | { kind: 'cast'; type: TypeName; operand: Expression }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'step'; operator: string; target: Expression; isPrefix: boolean }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'assign'; operator?: string; target: Expression; value: Expression }
  | { kind: 'conditional'; test: Expression; then: Expression; otherwise: Expression }
);

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** A type, or the name of a function in a call. */
export interface TypeName {
  /** Without its namespace. */
  name: string;
  /** The words and numbers between its angle brackets. */
  args: string[];
  /** The outermost first. Absent for `[]`. */
  lengths: (Expression | undefined)[];
}

/** The qualifiers, `layout` items and attributes before a declaration, by their last name: `out`, `location`, `shader`. */
export type Qualifiers = ReadonlyMap<string, Expression | undefined>;

export interface VariableDeclaration {
  name: string;
  at: Span;
  type: TypeName;
  qualifiers: Qualifiers;
  semantic?: Token;
  initializer?: Expression;
}

export type Statement =
  | { kind: 'block'; statements: Statement[] }
  | { kind: 'variables'; variables: VariableDeclaration[] }
  | { kind: 'expression'; expression: Expression }
  | { kind: 'if'; test: Expression; then: Statement; otherwise?: Statement }
  | { kind: 'loop'; start?: Statement; test?: Expression; step?: Expression; body: Statement; testsFirst: boolean }
  | { kind: 'switch'; subject: Expression; cases: { label?: Expression; statements: Statement[] }[] }
  | { kind: 'return'; value?: Expression; at: Span }
  | { kind: 'break' | 'continue' | 'discard' }
  /** An `#if` group that the compiler's command line decides. One of its arms is there, and they open no scope. */
  | { kind: 'arms'; arms: Statement[][] };

export interface FunctionDeclaration {
  /** Its name, attributes and return type. */
  result: VariableDeclaration;
  parameters: VariableDeclaration[];
  /** With its braces. It is parsed when it is first called. */
  body: Token[];
}

export interface StructDeclaration {
  members: VariableDeclaration[];
  /** It has nothing but data members, so a variable of it starts unwritten. */
  isPlain: boolean;
  /** No data member can be missing from `members`. */
  isComplete: boolean;
}

export interface Program {
  /** A name has several declarations where `#if` chooses between them. */
  variables: Map<string, VariableDeclaration[]>;
  structs: Map<string, StructDeclaration[]>;
  aliases: Map<string, TypeName[]>;
  functions: Map<string, FunctionDeclaration[]>;
  /** The tokens of each declaration that was not understood. */
  skipped: Token[][];
}
