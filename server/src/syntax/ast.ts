import type { Condition } from './outline/directives';
import type { Location } from './tokens';

export interface Name {
  /** `vk::BlendOp::eAdd` has three. */
  parts: string[];
  /** The template arguments of the last part that has any. */
  args?: TemplateArgument[];
  /** The index of that part. */
  argsAt?: number;
  /** Written with a leading `::`. */
  isGlobal?: boolean;
}

/** Without the names in scope, `N` may be a type or a value, so it has both readings. */
export interface TemplateArgument {
  type?: TypeSyntax;
  value?: Expression;
}

export interface TypeSyntax {
  /** Built-in types of several words are one part, such as `unsigned int`. */
  name: Name;
  /** The operand of `decltype` or `typeof`. */
  of?: Expression;
  /** `decltype(auto)`, or `decltype` of something in parentheses: a reference if its operand is an object. */
  followsOperand?: boolean;
  /** What is named is const, or what it finally points at. */
  isConst: boolean;
  pointers: number;
  isReference: boolean;
  /** Written `&&`. */
  isRvalue?: boolean;
  /** The outermost pointer is itself const. */
  isConstPointer?: boolean;
  /** `T (*p)[3]`: the dimensions are those of what it points at. */
  pointsAtArray?: boolean;
  /** The outermost first; `undefined` for `[]`. */
  dimensions: (Expression | undefined)[];
}

export interface ListItem {
  at: Location;
  /** `.a[2].b` is a name, an index and a name. */
  designators: ({ member: string; at: Location } | { index: Expression })[];
  value: Expression;
}

export interface ListExpression {
  kind: 'list';
  at: Location;
  /** From brace to brace, or from parenthesis to parenthesis. */
  brackets: Location;
  /** The arguments of a constructor, as in `T x(a, b)`. */
  parenthesized?: boolean;
  items: ListItem[];
}

export interface CallExpression {
  kind: 'call';
  at: Location;
  callee: Expression;
  args: Expression[];
  brackets: Location;
}

export interface LambdaExpression {
  kind: 'lambda';
  at: Location;
  function: FunctionSyntax;
  /** The variables that it takes by copy (`this` for `*this`), and those that its capture list declares. */
  copies: { name: string; value?: Expression; byReference?: boolean }[];
  /** Every name in its body. */
  names: string[];
}

export type Expression =
  | ListExpression
  | CallExpression
  | LambdaExpression
  | ({ at: Location } &
      /** `exact` is there when `value` is too large to be. `type` is C's name for it; `nullptr` has none. */
      (
        | { kind: 'number'; value: number; float: boolean; exact?: bigint; type?: string }
        /** `pieces` are the adjacent literals, decoded. A macro that is out of sight stands as `undefined`. */
        | { kind: 'string'; text: string; pieces: (string | undefined)[] }
        | { kind: 'name'; name: Name; isParenthesized?: boolean }
        | {
            kind: 'member';
            object: Expression;
            arrow: boolean;
            name: Name;
            nameAt: Location;
            isParenthesized?: boolean;
          }
        | { kind: 'index'; object: Expression; index: Expression }
        /** `delete` is one of the operators. */
        | { kind: 'unary'; operator: string; operand: Expression }
        | { kind: 'update'; step: 1 | -1; prefix: boolean; operand: Expression }
        | { kind: 'binary'; operator: string; left: Expression; right: Expression }
        /** `operator` is the `|` of `|=`, and empty for `=`. */
        | { kind: 'assignment'; operator: string; target: Expression; value: Expression }
        | { kind: 'conditional'; test: Expression; then: Expression; otherwise: Expression }
        | { kind: 'preprocessor'; conditions: readonly Condition[] }
        | { kind: 'cast'; type: TypeSyntax; operand: Expression }
        /** `T{…}`, or C's `(T){…}`. */
        | { kind: 'construct'; type: TypeSyntax; list: ListExpression; isCompoundLiteral?: boolean }
        | { kind: 'sizeof'; type?: TypeSyntax; operand?: Expression }
        | { kind: 'new'; type: TypeSyntax; list?: ListExpression }
        /** Text that does not parse. It may have changed any variable that it names, and `*` names them all. */
        | { kind: 'broken'; names: string[] }
      ));

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export interface Variable {
  /** Empty for a parameter with no name. */
  name: string;
  at: Location;
  type: TypeSyntax;
  /** For a parameter, its default argument. */
  initializer?: Expression;
  isStatic: boolean;
  isExtern: boolean;
  /** The width of a bit-field. */
  bits?: Expression;
  /** GNU's `cleanup` attribute: a function gets its address when its scope ends. */
  hasCleanup?: boolean;
  /** The names of `auto [a, b]`. */
  bindings?: string[];
}

export interface Block {
  kind: 'block';
  at: Location;
  statements: Statement[];
  /** False for the arm of an `#if`, whose variables outlive it. */
  scoped: boolean;
}

export type Statement =
  | Block
  | ({ at: Location } & (
      | { kind: 'expression'; expression: Expression }
      | { kind: 'variables'; variables: Variable[] }
      /** Declares structs, enums or aliases. `variables` are those of `struct {…} x;`. */
      | { kind: 'types'; variables: Variable[] }
      | { kind: 'if'; test: Expression; then: Statement; otherwise?: Statement }
      | { kind: 'switch'; subject: Expression; body: Block }
      /** `default` has no value; GNU's `case a ... b` has `upTo`. */
      | { kind: 'case'; value?: Expression; upTo?: Expression }
      | { kind: 'loop'; test?: Expression; step?: Expression; body: Statement; testsFirst: boolean }
      | { kind: 'range-for'; variable: Variable; range: Expression; body: Statement }
      | { kind: 'return'; value?: Expression }
      | { kind: 'throw'; value?: Expression }
      /** A handler with no `variable` catches everything. */
      | { kind: 'try'; body: Statement; handlers: { variable?: Variable; body: Statement }[] }
      | { kind: 'break' | 'continue' }
      | { kind: 'goto' | 'label'; label: string }
    ));

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };

export interface Signature {
  parameters: Variable[];
  variadic: boolean;
  /** Absent for constructors, and for lambdas that do not state one. */
  returns?: TypeSyntax;
  isConst: boolean;
  /** The `&` or `&&` after a method's parameters. */
  objectReference?: string;
  templateParameters: string[];
}

export interface FunctionSyntax extends Signature {
  memberInitializers: { name: Name; list: ListExpression }[];
  body: Block;
}
