/** Small questions about the tree, for code that looks at how something is written. */
import { byName } from '../common';
import type { Expression, ExpressionOf } from './ast';
import { childrenOf, nodesIn, type SyntaxNode } from './walk';

export type NodeOf<Kind extends SyntaxNode['kind']> = SyntaxNode & { kind: Kind };

const CONVERSION = /^(?:u?int\d*_t|size_t|[uU](?:int)?32|unsigned|int|uint|\w+_cast|narrow)$/;

/** Without casts, in any of their spellings. */
export function uncast(expression: Expression): Expression {
  if (expression.kind === 'cast') return uncast(expression.operand);
  const isCall = expression.kind === 'call' && CONVERSION.test(lastNameOf(expression.callee) ?? '');
  const operands = isCall ? expression.args : expression.kind === 'construct' ? childrenOf(expression.list) : [];
  return operands.length === 1 ? uncast(operands[0] as Expression) : expression;
}

/** `c` of `a.b.c` and of `a::b::c`. */
export function lastNameOf(node: SyntaxNode | undefined): string | undefined {
  return node?.kind === 'name' || node?.kind === 'member' ? node.name.parts.at(-1) : undefined;
}

/** Every name in it, with each part of a qualified one. */
export function namesOf(root: SyntaxNode): string[] {
  const names: string[] = [];
  for (const node of nodesIn(root)) {
    if (node.kind === 'name' || node.kind === 'member') names.push(...node.name.parts);
    else if (node.kind === 'broken') for (const name of node.names) names.push(name);
  }
  return names;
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
export const wordsOf = byName((name): readonly string[] => (name.match(WORD) ?? []).map((word) => word.toLowerCase()));
