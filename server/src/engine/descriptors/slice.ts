/**
 * Cuts a function down to the code that translates one value. The rest of a back end's function costs much, needs a
 * device and a pass, and has no bearing on the attachment.
 */
import {
  nodesIn,
  type Block,
  type Expression,
  type FunctionSyntax,
  type Statement,
  type SyntaxNode,
  type Variable,
} from '../../syntax';
import { uncast } from '../../syntax/tree';
import { declaredBy, nameExpression, rebuilt } from '../tree';
import { storedBy, variableIn, type Routes } from './reads';

/** No source can have this name. */
export const INPUT = '#input';

const CONTROL = new Set<SyntaxNode['kind']>(['block', 'if', 'switch', 'loop', 'range-for']);
const JUMPS = new Set<SyntaxNode['kind']>(['return', 'break', 'continue', 'throw', 'case']);

export const isSimple = ({ kind }: SyntaxNode): boolean => !CONTROL.has(kind);
const block = (at: Statement['at'], statements: Statement[]): Block => ({
  kind: 'block',
  at,
  statements,
  scoped: true,
});

export function innerStatementsOf(statement: Statement): Statement[] {
  if (statement.kind === 'block') return statement.statements;
  if (statement.kind === 'if') return statement.otherwise ? [statement.then, statement.otherwise] : [statement.then];
  return 'body' in statement ? [statement.body] : [];
}

export const simpleStatementsOf = (statement: Statement): Statement[] =>
  isSimple(statement) ? [statement] : innerStatementsOf(statement).flatMap(simpleStatementsOf);

/** A `for` is a block of its start and the loop. */
const isOnlyLoop = (statement: Statement): boolean =>
  statement.kind === 'block'
    ? statement.statements.length <= 2 && statement.statements.slice(-1).some(isOnlyLoop)
    : statement.kind === 'loop';

const namesIn = (root: SyntaxNode): string[] =>
  nodesIn(root).flatMap((node) => (node.kind === 'name' ? node.name.parts.join('::') : []));

const testOf = (statement: Statement): Expression | undefined =>
  statement.kind === 'if' ? statement.test : statement.kind === 'switch' ? statement.subject : undefined;

/** A lambda that fills an attachment is read as if it ran where it stands. Its parameters join the function's. */
export function withLambdasInline(syntax: FunctionSyntax, fills: (body: Statement) => boolean): FunctionSyntax {
  const parameters = [...syntax.parameters];
  const inline = (node: SyntaxNode): SyntaxNode | undefined => {
    if (node.kind !== 'expression' && node.kind !== 'variables' && node.kind !== 'return') return undefined;
    const lambdas = nodesIn(node).flatMap((each) => (each.kind === 'lambda' ? [each.function] : []));
    const lambda = lambdas.find(({ body }) => fills(body));
    parameters.push(...(lambda?.parameters ?? []));
    return lambda ? rebuilt(lambda.body, inline) : node;
  };
  return { ...syntax, body: rebuilt(syntax.body, inline), parameters };
}

/** Names `INPUT` wherever the code names the object with this key. Arrays side by side give their first elements. */
export function withInput(syntax: FunctionSyntax, routes: Routes, key: string): FunctionSyntax {
  const stepsFrom = (node: SyntaxNode): number => {
    const steps = routes.stepsTo(node as Expression);
    const index = steps.findIndex((step) => step.key === key);
    return index < 0 ? -1 : steps.length - index - 1;
  };
  const isPointer = nodesIn(syntax.body).some(
    (node) => node.kind === 'member' && node.arrow && node.object.kind !== 'name' && stepsFrom(node.object) === 0,
  );
  const replace = (node: SyntaxNode): SyntaxNode | undefined => {
    const distance = stepsFrom(node);
    const input = nameExpression(INPUT, node.at);
    const address: Expression = { kind: 'unary', at: node.at, operator: '&', operand: input };
    if (node.kind === 'member' && distance === 1) return { ...node, object: input, arrow: false };
    if (node.kind === 'index' && distance > 0) {
      return {
        ...node,
        object: rebuilt(node.object, replace),
        index: { kind: 'number', at: node.at, value: 0, float: false },
      };
    }
    if (distance !== 0) return undefined;
    if (node.kind === 'unary') return node.operator === '&' ? address : input;
    const variable = routes.variableOf(node as Expression);
    return (variable ? variable.type.pointers > 0 : isPointer) ? address : input;
  };
  return { ...syntax, body: rebuilt(syntax.body, replace) };
}

/** The variables whose values come from the input. */
function derivedFrom(body: Block): Set<string> {
  const derived = new Set([INPUT]);
  const isDerived = (node: SyntaxNode | undefined): boolean =>
    !!node && namesIn(node).some((name) => derived.has(name));
  const visit = (statement: Statement, isDecided: boolean): void => {
    for (const inner of innerStatementsOf(statement)) visit(inner, isDecided || isDerived(testOf(statement)));
    for (const { name, initializer } of declaredBy(statement)) if (isDerived(initializer)) derived.add(name);
    const { expression } = statement.kind === 'expression' ? statement : {};
    const isPlainStore = expression?.kind === 'assignment' && expression.target.kind === 'name';
    if (isPlainStore && (isDecided || isDerived(expression.value))) derived.add(storedBy(expression) ?? '');
  };
  visit(body, false);
  return derived;
}

class Slicer {
  readonly loopVariables: Variable[] = [];
  private readonly derived: Set<string>;
  /** The statements that fill the result from the input. */
  private readonly anchors = new Set<Statement>();
  private readonly kept = new Set<Statement>();
  private readonly needed = new Set<string>();

  constructor(
    private readonly body: Block,
    private readonly fills: (statement: Statement) => boolean,
  ) {
    this.derived = derivedFrom(body);
    this.findAnchors(body, false);
  }

  slice(): Block | undefined {
    if (this.anchors.size === 0) return undefined;
    const body = this.narrowed(this.body);
    const results = new Set(
      [...this.anchors].flatMap((anchor) => [
        ...declaredBy(anchor).map(({ name }) => name),
        ...nodesIn(anchor).flatMap((node) => storedBy(node) ?? []),
      ]),
    );
    for (let before = -1; before < this.kept.size + this.needed.size; this.keep(body, results)) {
      before = this.kept.size + this.needed.size;
    }
    return block(this.body.at, [this.pruned(body)]);
  }

  private readsInput(node: SyntaxNode | undefined): boolean {
    return node !== undefined && namesIn(node).some((name) => this.derived.has(name));
  }

  private findAnchors(statement: Statement, isDecided: boolean): void {
    const decides = isDecided || this.readsInput(testOf(statement));
    for (const inner of innerStatementsOf(statement)) this.findAnchors(inner, decides);
    if (isSimple(statement) && this.fills(statement) && (isDecided || this.readsInput(statement)))
      this.anchors.add(statement);
  }

  private hasAnchor(statement: Statement | undefined): boolean {
    return statement !== undefined && simpleStatementsOf(statement).some((each) => this.anchors.has(each));
  }

  private isOtherLoop(statement: Statement): boolean {
    return !this.hasAnchor(statement) && isOnlyLoop(statement);
  }

  /** Goes straight to the anchors: into the arm that has them, and once through each loop around them. */
  private narrowed(statement: Statement): Statement {
    if (isSimple(statement) || !this.hasAnchor(statement)) return statement;
    const { at } = statement;
    if (statement.kind === 'block') {
      const first = statement.statements.findIndex((each) => this.hasAnchor(each));
      // A later loop deals with the other attachments.
      const statements = statement.statements.filter((each, index) => index <= first || !this.isOtherLoop(each));
      return { ...statement, statements: statements.map((each) => this.narrowed(each)) };
    }
    if (statement.kind === 'if') {
      // An arm that only loops hands the first attachment on to the others.
      const narrowArm = (arm: Statement): Statement => (this.isOtherLoop(arm) ? block(arm.at, []) : this.narrowed(arm));
      const [then, otherwise] = innerStatementsOf(statement).map(narrowArm);
      const arms = [then, otherwise].filter((arm) => this.hasAnchor(arm));
      if (arms[0] && arms.length === 1 && !this.readsInput(statement.test)) return arms[0];
      return { ...statement, then: then ?? statement.then, otherwise };
    }
    if (statement.kind === 'range-for') this.loopVariables.push(statement.variable);
    if (statement.kind !== 'loop' && statement.kind !== 'range-for') return statement;
    const never: Expression = { kind: 'number', at, value: 0, float: false };
    return { kind: 'loop', at, testsFirst: false, test: never, body: this.narrowed(statement.body) };
  }

  private affectsNeeded(statement: Statement, results: ReadonlySet<string>): boolean {
    if (statement.kind === 'types' || declaredBy(statement).some(({ name }) => this.needed.has(name))) return true;
    if (statement.kind !== 'expression') return false;
    const expression = uncast(statement.expression);
    const mayChange = (argument: Expression): boolean => {
      const name = variableIn(argument) ?? '';
      return (results.has(name) && this.needed.has(name)) || (name === INPUT && argument.kind !== 'member');
    };
    if (expression.kind !== 'call') return [INPUT, ...this.needed].includes(storedBy(expression) ?? '');
    return (
      expression.callee.kind === 'member' ? [expression.callee.object, ...expression.args] : expression.args
    ).some(mayChange);
  }

  /** `isDecided`: the input decides whether the statement runs, so a jump in it matters. */
  private keep(statement: Statement, results: ReadonlySet<string>, isDecided = false): boolean {
    const test = testOf(statement);
    const inner = innerStatementsOf(statement);
    const decides = isDecided || this.readsInput(test) || (statement.kind === 'switch' && this.kept.has(statement));
    const isKept = isSimple(statement)
      ? this.anchors.has(statement) ||
        (isDecided && JUMPS.has(statement.kind)) ||
        this.affectsNeeded(statement, results)
      : inner.filter((each) => this.keep(each, results, decides)).length > 0;
    if (!isKept) return false;
    this.kept.add(statement);
    const heads =
      statement.kind === 'loop'
        ? [statement.test, statement.step]
        : statement.kind === 'range-for'
          ? [statement.range]
          : [test];
    for (const head of isSimple(statement) ? [statement] : heads)
      for (const name of head ? namesIn(head) : []) this.needed.add(name);
    return true;
  }

  private pruned(statement: Statement): Statement {
    if (!this.kept.has(statement)) return block(statement.at, []);
    if (statement.kind === 'block') {
      const statements = statement.statements.filter((each) => this.kept.has(each));
      return { ...statement, statements: statements.map((each) => this.pruned(each)) };
    }
    const inner = new Map(innerStatementsOf(statement).map((each) => [each as SyntaxNode, this.pruned(each)]));
    return rebuilt(statement, (node) => (node === statement ? undefined : (inner.get(node) ?? node)));
  }
}

/** What is left of a function that names `INPUT`, or undefined when no statement that `fills` depends on that. */
export function sliceOf(syntax: FunctionSyntax, fills: (statement: Statement) => boolean): FunctionSyntax | undefined {
  const slicer = new Slicer(syntax.body, fills);
  const body = slicer.slice();
  return (
    body && { ...syntax, body, memberInitializers: [], parameters: [...syntax.parameters, ...slicer.loopVariables] }
  );
}
