/** How values are written: in which statement, under which conditions, and whether they are constants. */
import type { CallSite, Field, Write } from '../../pipeline';
import type { SourceHost } from '../../project';
import { childrenOf, encloses, lex, type Expression, type Span, type SyntaxNode } from '../../syntax';
import { lastNameOf, uncast } from '../../syntax/tree';
import { hppSetterName } from '../../vulkan';
import type { Body, Code, Located } from './code';

/** Of the calls that lead to a use, the one that stands in that function. */
export function callIn({ declaration: { file, start, end } }: Body, { callers, usedAt }: CallSite): Span | undefined {
  return [...callers, usedAt].find((span) => encloses({ file: file.path, start, end }, span));
}

/** The statement of `block` in which a node lies. */
export function statementIn(block: SyntaxNode, node: SyntaxNode, body: Body): SyntaxNode | undefined {
  return [node, ...body.ancestorsOf(node)].find((each) => body.parentOf(each) === block);
}

/** The block, list or call that holds a value directly. Undefined for one that a condition or a `return` picks. */
function holderOf({ body, expression }: Located): SyntaxNode | undefined {
  const holder = body.ancestorsOf(expression).find(({ kind }) => !/^(?:cast|assignment|expression)$/.test(kind));
  // Each setter of a chain holds one value, and each declaration too.
  const isOwn = holder?.kind === 'variables' || (holder?.kind === 'call' && holder.args.length === 1);
  if (isOwn) return body.ancestorsOf(holder).find(({ kind }) => kind === 'block');
  return holder && /^(?:block|list|call)$/.test(holder.kind) ? holder : undefined;
}

/**
 * Where the first value is written, if the two are chosen as a pair. Two tables or switches that each give one of
 * them also give pairs that nobody means.
 */
export function pairedAt(code: Code, first: Field, second: Field): Located | undefined {
  const [a, b] = [first, second].map(({ origin }) => code.expressionAt(origin?.span));
  const holder = a && holderOf(a);
  if (!a || !b || !holder || holder !== holderOf(b) || a.expression === b.expression) return undefined;
  if (holder.kind !== 'block') return a;
  const [from = 0, to = 0] = [a, b]
    .map(({ expression, body }) =>
      (holder.statements as SyntaxNode[]).indexOf(statementIn(holder, expression, body) ?? holder),
    )
    .sort((x, y) => x - y);
  return holder.statements.slice(from, to).some(({ kind }) => kind === 'case') ? undefined : a;
}

/** It is made of numbers, enumerators and constants, as far as the declarations in sight show. */
export function isConstant(code: Code, body: Body, given: Expression): boolean {
  const expression = body.resolve(given);
  if (expression.kind === 'number' || expression.kind === 'sizeof') return true;
  if (expression.kind === 'binary' || expression.kind === 'unary') {
    return childrenOf(expression).every((operand) => isConstant(code, body, operand as Expression));
  }
  const name = lastNameOf(expression.kind === 'call' ? expression.callee : expression) ?? '';
  if (name !== '' && name === name.toUpperCase() && name.length > 1) return true;
  if (expression.kind !== 'name' || body.variableOf(expression)) return false;
  return code.declarations(body.declaration.file, name).some((declaration) => {
    const variable = code.variableOf(declaration);
    return declaration.kind === 'enumerator' || Boolean(variable?.type.isConst && variable.initializer);
  });
}

export interface MemberStore {
  value: Expression;
  /** The last part of the name of the struct's type, where the function declares it. */
  type?: string;
}

function typeOfList(body: Body, list: SyntaxNode): string | undefined {
  const parent = body.parentOf(list);
  const variable = parent?.kind === 'variables' && parent.variables.find(({ initializer }) => initializer === list);
  return (variable ? variable.type : parent?.kind === 'construct' ? parent.type : undefined)?.name.parts.at(-1);
}

function typeOfObject(body: Body, object: Expression): string | undefined {
  if (object.kind === 'construct') return object.type.name.parts.at(-1);
  if (object.kind !== 'call') return body.variableOf(object)?.type.name.parts.at(-1);
  return object.callee.kind === 'member' ? typeOfObject(body, object.callee.object) : lastNameOf(object.callee);
}

/** The assignments, designators and Vulkan-Hpp setters that give a member of that name a value. */
export function storesOfMember(body: Body, member: string): MemberStore[] {
  const setter = hppSetterName(member);
  const candidates = body.nodes.filter(({ kind }) => kind === 'assignment' || kind === 'call' || kind === 'list');
  return candidates.flatMap((node): MemberStore[] => {
    if (node.kind === 'assignment' && node.target.kind === 'member' && lastNameOf(node.target) === member) {
      return [{ value: uncast(node.value), type: typeOfObject(body, node.target.object) }];
    }
    if (node.kind === 'call' && node.callee.kind === 'member' && lastNameOf(node.callee) === setter && node.args[0]) {
      return [{ value: uncast(node.args[0]), type: typeOfObject(body, node.callee.object) }];
    }
    if (node.kind !== 'list') return [];
    const items = node.items.filter(
      ({ designators: [first] }) => first && 'member' in first && first.member === member,
    );
    return items.map(({ value }) => ({ value: uncast(value), type: typeOfList(body, node) }));
  });
}

/** Where the operator between two operands is written, unless a macro supplies it. */
export function operatorBetween(
  left: SyntaxNode,
  right: SyntaxNode,
  operator: string,
  host: SourceHost,
): Span | undefined {
  const file = host.read(left.at.file);
  if (!file || right.at.file !== file.path || left.at.end > right.at.start) return undefined;
  const token = lex(file, left.at.end, right.at.start).find(({ text }) => text === operator);
  return token && { file: file.path, start: token.start, end: token.end };
}

/** Of the calls that filled a struct, the one to the helper that holds a write. */
export function helperCallOf(code: Code, { shared, span }: Write, calls: readonly Span[]): Located | undefined {
  const helper = shared === 'helper' ? code.declarationAt(span)?.name : undefined;
  const name = calls.find((call) => code.textAt(call) === helper);
  const body = name && code.bodyAt(name);
  const expression = name && body?.all('call').find(({ callee }) => callee.at.end === name.end);
  return body && expression ? { body, expression } : undefined;
}
