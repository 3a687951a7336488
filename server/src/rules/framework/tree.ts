/** Small questions about the syntax tree, for the rules that look at how code is written. */
import type { Expression, ExpressionOf, Statement, Variable } from '../../syntax';

export type Node = Expression | Statement;
export type NodeOf<Kind extends Node['kind']> = Node & { kind: Kind };

const initializersOf = (variables: readonly Variable[]): (Expression | undefined)[] =>
  variables.map(({ initializer }) => initializer);

function partsOf(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case 'block':
      return node.statements;
    case 'expression':
      return [node.expression];
    case 'variables':
    case 'types':
      return initializersOf(node.variables);
    case 'if':
    case 'conditional':
      return [node.test, node.then, node.otherwise];
    case 'switch':
      return [node.subject, node.body];
    case 'case':
    case 'return':
      return [node.value];
    case 'loop':
      return [node.test, node.body, node.step];
    case 'range-for':
      return [node.range, node.body];
    case 'list':
      return node.items.map(({ value }) => value);
    case 'call':
      return [node.callee, ...node.args];
    case 'lambda':
      return [node.function.body];
    case 'member':
      return [node.object];
    case 'index':
      return [node.object, node.index];
    case 'unary':
    case 'update':
    case 'cast':
    case 'sizeof':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'assignment':
      return [node.target, node.value];
    case 'construct':
    case 'new':
      return [node.list];
    default:
      return [];
  }
}

export const childrenOf = (node: Node): Node[] => partsOf(node).filter((part) => part !== undefined);

/** The node and all below it, in the order of the source. */
export function descendantsOf(root: Node): Node[] {
  const found: Node[] = [];
  for (let node: Node | undefined = root, pending: Node[] = []; node; node = pending.pop()) {
    found.push(node);
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
  return found;
}

const CONVERSION = /^(?:u?int\d*_t|size_t|[uU](?:int)?32|unsigned|int|uint|\w+_cast|narrow)$/;

/** Without casts, in any of their spellings. */
export function uncast(expression: Expression): Expression {
  if (expression.kind === 'cast') return uncast(expression.operand);
  const isCall = expression.kind === 'call' && CONVERSION.test(lastNameOf(expression.callee) ?? '');
  const operands = isCall ? expression.args : expression.kind === 'construct' ? childrenOf(expression.list) : [];
  return operands.length === 1 ? uncast(operands[0] as Expression) : expression;
}

/** `c` of `a.b.c` and of `a::b::c`. */
export function lastNameOf(node: Node | undefined): string | undefined {
  return node?.kind === 'name' || node?.kind === 'member' ? node.name.parts.at(-1) : undefined;
}

/** Every name in it, with each part of a qualified one. */
export function namesOf(root: Node): string[] {
  return descendantsOf(root).flatMap((node) =>
    node.kind === 'name' || node.kind === 'member' ? node.name.parts : node.kind === 'broken' ? node.names : [],
  );
}

/** The variable that `a.b[i].c` starts from. */
export function rootOf(expression: Expression): ExpressionOf<'name'> | undefined {
  if (expression.kind === 'member' || expression.kind === 'index') return rootOf(expression.object);
  return expression.kind === 'name' ? expression : undefined;
}

/** `a`, `b` and `c` of `a | b | c`. */
export function operandsOf(expression: Expression, operator: string): Expression[] {
  const operands: Expression[] = [];
  for (let next: Expression | undefined = expression, pending: Expression[] = []; next; next = pending.pop()) {
    if (next.kind === 'binary' && next.operator === operator) pending.push(next.right, next.left);
    else operands.push(next);
  }
  return operands;
}

/** The same for two expressions that are written alike, apart from casts, white space and comments. */
export function shapeOf(given: Expression): string {
  const expression = uncast(given);
  const parts = childrenOf(expression).map((child) => ('statements' in child ? '' : shapeOf(child as Expression)));
  switch (expression.kind) {
    case 'number':
      return String(expression.value);
    case 'name':
      return expression.name.parts.join('::');
    case 'member':
      return `${parts[0]}.${expression.name.parts.join('::')}`;
    case 'unary':
    case 'binary':
      return `${expression.operator}(${parts.join()})`;
    case 'index':
    case 'call':
    case 'conditional':
      return `${expression.kind}(${parts.join()})`;
    default:
      return `${expression.kind}@${expression.at.start}`;
  }
}

const WORD = /[A-Z]+(?![a-z])\d*|[A-Za-z][a-z]*\d*/g;

/** `enable`, `alpha` and `blend` of `enableAlpha_BLEND`. */
export const wordsOf = (name: string): string[] => (name.match(WORD) ?? []).map((word) => word.toLowerCase());
