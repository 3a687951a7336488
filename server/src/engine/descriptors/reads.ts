/** Which objects some code reads its values from. */
import {
  childrenOf,
  nodesIn,
  type Expression,
  type FunctionSyntax,
  type SyntaxNode,
  type Variable,
} from '../../syntax';
import { lastNameOf, rootOf, shapeOf, uncast } from '../../syntax/tree';
import { variablesOf } from '../tree';

/** One step of `desc.targets[i].blend`. Two steps with the same key lead to the same object. */
export interface Step {
  key: string;
  expression: Expression;
  /** The member or method that it names. Absent for an index. */
  name?: string;
}

const MOST_ALIASES = 8;
/** A value that fewer factors are taken from is one factor, which serves for both colour and alpha. */
const FEWEST_WHOLE_READS = 4;

/** The variable that a statement or an expression stores to. */
export function storedBy(node: SyntaxNode): string | undefined {
  const target = node.kind === 'assignment' ? node.target : node.kind === 'update' ? node.operand : undefined;
  return target && variableIn(target);
}

/** The variable that `*a[i].b` or `a.at(i).b` starts from. */
export function variableIn(written: Expression): string | undefined {
  const expression = uncast(written);
  if (expression.kind === 'unary' || expression.kind === 'update') return variableIn(expression.operand);
  if (expression.kind === 'member' || expression.kind === 'index') return variableIn(expression.object);
  if (expression.kind === 'call')
    return expression.callee.kind === 'member' ? variableIn(expression.callee) : undefined;
  return rootOf(expression)?.name.parts.join('::');
}

/** The ways to objects in one function. A local that only stands for an object is the same as the way to that. */
export class Routes {
  private readonly variables = new Map<string, Variable[]>();
  private readonly assigned = new Map<string, Expression[]>();

  constructor(private readonly syntax: FunctionSyntax) {
    for (const variable of variablesOf(syntax)) {
      this.variables.set(variable.name, [...(this.variables.get(variable.name) ?? []), variable]);
    }
    for (const node of nodesIn(syntax.body)) {
      if (node.kind !== 'assignment' || node.target.kind !== 'name') continue;
      const name = node.target.name.parts.join('::');
      this.assigned.set(name, [...(this.assigned.get(name) ?? []), node.value]);
    }
  }

  /** Of several variables with one name, the last that is declared before this use. */
  variableOf(expression: Expression): Variable | undefined {
    const found = expression.kind === 'name' ? this.variables.get(expression.name.parts.join('::')) : undefined;
    return found?.findLast(({ at }) => at.start <= expression.at.start) ?? found?.[0];
  }

  /** Empty for an expression that names no object. */
  stepsTo(expression: Expression, depth = 0): Step[] {
    const extend = (object: Expression, suffix: string, name?: string): Step[] => {
      const steps = this.stepsTo(object, depth);
      return steps.length > 0 ? [...steps, { key: steps.at(-1)?.key + suffix, expression, name }] : [];
    };
    switch (expression.kind) {
      case 'member':
        return extend(expression.object, `.${lastNameOf(expression)}`, lastNameOf(expression));
      case 'index':
        return extend(expression.object, `[${shapeOf(expression.index)}]`);
      case 'call':
        return expression.callee.kind === 'member'
          ? extend(expression.callee, `(${expression.args.map(shapeOf).join()})`, '')
          : [];
      case 'unary':
        return expression.operator === '*' || expression.operator === '&'
          ? this.stepsTo(expression.operand, depth)
          : [];
      case 'name':
        return this.stepsToName(expression, depth);
      default:
        return [];
    }
  }

  /** What `root` reads, and what went into the locals that it reads. */
  readsOf(root: SyntaxNode, seen = new Set<Variable>()): Step[][] {
    const steps = 'statements' in root || root.kind === 'expression' ? [] : this.stepsTo(root as Expression);
    if (steps.length === 0) {
      const isCallee = (child: SyntaxNode): boolean =>
        root.kind === 'call' && child === root.callee && child.kind === 'name';
      const isTarget = (child: SyntaxNode): boolean => root.kind === 'assignment' && child === root.target;
      return childrenOf(root).flatMap((child) => (isCallee(child) || isTarget(child) ? [] : this.readsOf(child, seen)));
    }
    const inner = steps.flatMap(({ expression }) =>
      expression.kind === 'index' ? [expression.index] : expression.kind === 'call' ? expression.args : [],
    );
    const variable = steps.length === 1 && steps[0] ? this.variableOf(steps[0].expression) : undefined;
    if (variable && !seen.has(variable)) {
      seen.add(variable);
      inner.push(...(variable.initializer ? [variable.initializer] : []), ...(this.assigned.get(variable.name) ?? []));
    }
    return [steps, ...inner.flatMap((each) => this.readsOf(each, seen))];
  }

  private stepsToName(expression: Expression, depth: number): Step[] {
    const variable = this.variableOf(expression);
    const isAlias = variable && !this.syntax.parameters.includes(variable) && !this.assigned.has(variable.name);
    const steps =
      isAlias && variable.initializer && depth < MOST_ALIASES ? this.stepsTo(variable.initializer, depth + 1) : [];
    const own = { key: `${shapeOf(expression)}@${variable?.at.start ?? ''}`, expression, name: lastNameOf(expression) };
    return steps.length > 0 ? steps : [own];
  }
}

/** An object that a translation may take its values from. */
export interface Source {
  step: Step;
  /** The names of the members that are read from it. None when it is read whole. */
  members: string[];
}

/** `targets[i].src` belongs to an element, whereas `src[i]` is one of several arrays side by side. */
const staysInside = (rest: readonly Step[]): boolean =>
  rest.every(({ name }, index) => name !== undefined || index === rest.length - 1);

/**
 * The objects that at least two of `factors` are read from: the innermost, and each around it that more of `all` are
 * read from.
 */
export function sourcesOf(factors: readonly Step[][], all: readonly Step[][]): Source[] {
  const restsAfter = (key: string, reads: readonly Step[][]): Step[][] =>
    reads.flatMap((steps) => {
      const index = steps.findIndex((step) => step.key === key);
      return index >= 0 && staysInside(steps.slice(index + 1)) ? [steps.slice(index + 1)] : [];
    });
  const countOf = (rests: Step[][]): number => new Set(rests.flatMap((rest) => rest.at(-1)?.key ?? [])).size;
  const sources = new Map<string, Source>();
  for (const steps of factors) {
    let inner = 0;
    for (const step of steps.toReversed()) {
      const own = restsAfter(step.key, factors);
      const rests = restsAfter(step.key, all);
      const wholeReads = own.filter(({ length }) => length === 0).length;
      const isWhole = step === steps.at(-1) && wholeReads >= FEWEST_WHOLE_READS;
      const reach = countOf(rests);
      if (!isWhole && (countOf(own) < 2 || reach <= inner)) continue;
      inner = reach;
      const members = [...new Set(rests.flatMap((rest) => rest[0]?.name || []))];
      sources.set(step.key, { step, members });
    }
  }
  return [...sources.values()];
}
