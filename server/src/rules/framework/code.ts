/** The syntax around a place, for what values alone do not show: names, loops, and code that has no effect. */
import { addTo } from '../../common';
import { Program } from '../../evaluate';
import { aliasOf, functionOf, variableOf } from '../../evaluate/program/parsed';
import { type Unit } from '../../evaluate/program/unit';
import { LIBRARY } from '../../models';
import { declarationsAt, type SourceHost } from '../../project';
import {
  AnchoredPattern,
  childrenOf,
  LimitError,
  type Declaration,
  type Entry,
  type Expression,
  type SourceFile,
  type Span,
  type SyntaxNode,
  type TypeSyntax,
  type Variable,
} from '../../syntax';
import { rootOf, uncast, type NodeOf } from '../../syntax/tree';

/** A function, or the initialiser of a variable outside any. */
export class Body {
  readonly nodes: SyntaxNode[] = [];
  private readonly parents = new Map<SyntaxNode, SyntaxNode>();
  private readonly byStart = new Map<number, SyntaxNode[]>();
  private readonly byKind = new Map<SyntaxNode['kind'], SyntaxNode[]>();
  private readonly variables = new Map<string, Variable[]>();
  private readonly stores = new Map<string, SyntaxNode[]>();

  constructor(
    readonly declaration: Declaration,
    root: SyntaxNode,
    readonly parameters: readonly Variable[] = [],
  ) {
    const declare = (variable: Variable): void => addTo(this.variables, variable.name, variable);
    parameters.forEach(declare);
    const visit = (node: SyntaxNode): void => {
      this.nodes.push(node);
      addTo(this.byStart, node.at.start, node);
      addTo(this.byKind, node.kind, node);
      if (node.kind === 'variables' || node.kind === 'types') node.variables.forEach(declare);
      if (node.kind === 'range-for') declare(node.variable);
      if (node.kind === 'lambda') node.function.parameters.forEach(declare);
      const target = node.kind === 'assignment' ? node.target : node.kind === 'update' ? node.operand : undefined;
      const name = target && rootOf(target)?.name.parts.join('::');
      if (name) addTo(this.stores, name, node);
      for (const child of childrenOf(node)) {
        this.parents.set(child, node);
        visit(child);
      }
    };
    visit(root);
  }

  all<Kind extends SyntaxNode['kind']>(kind: Kind): readonly NodeOf<Kind>[] {
    return (this.byKind.get(kind) ?? []) as NodeOf<Kind>[];
  }

  /** The innermost node with just that span. */
  nodeAt({ file, start, end }: Span): SyntaxNode | undefined {
    return this.byStart.get(start)?.findLast(({ at }) => at.end === end && at.file === file);
  }

  parentOf(node: SyntaxNode): SyntaxNode | undefined {
    return this.parents.get(node);
  }

  /** The innermost first. */
  ancestorsOf(node: SyntaxNode): SyntaxNode[] {
    const ancestors: SyntaxNode[] = [];
    for (let above = this.parentOf(node); above; above = this.parentOf(above)) ancestors.push(above);
    return ancestors;
  }

  /** The parameter or local that a name means, when no other in the function has that name. */
  variableOf(expression: Expression | undefined): Variable | undefined {
    const found = expression?.kind === 'name' ? this.variables.get(expression.name.parts.join('::')) : undefined;
    return found?.length === 1 ? found[0] : undefined;
  }

  /** The assignments and increments whose target starts with that variable. */
  storesTo(name: string): readonly SyntaxNode[] {
    return this.stores.get(name) ?? [];
  }

  /** The expression without casts, and with a local that is never assigned replaced by its initialiser. */
  resolve(given: Expression): Expression {
    const seen = new Set<Variable>();
    for (let expression = uncast(given); ;) {
      const variable = this.variableOf(expression);
      const isFixed = variable && !this.parameters.includes(variable) && this.storesTo(variable.name).length === 0;
      if (!isFixed || !variable.initializer || seen.has(variable)) return expression;
      seen.add(variable);
      expression = uncast(variable.initializer);
    }
  }
}

/** An expression and the function that it stands in. */
export interface Located {
  body: Body;
  expression: Expression;
}

const MAX_ALIASES = 8;

export class Code {
  private readonly units = new Map<SourceFile, Unit>();
  private readonly bodies = new Map<Declaration, Body | undefined>();

  constructor(private readonly host: SourceHost) {}

  bodyOf(declaration: Declaration): Body | undefined {
    if (!this.bodies.has(declaration)) this.bodies.set(declaration, this.parse(declaration));
    return this.bodies.get(declaration);
  }

  /** The function or variable in whose text a place lies. */
  declarationAt({ file: path, start }: Span): Declaration | undefined {
    const file = this.host.read(path);
    return file && declarationsAt(file, start)[0];
  }

  bodyAt(span: Span): Body | undefined {
    const declaration = this.declarationAt(span);
    return declaration && this.bodyOf(declaration);
  }

  /** The expression that a value of the model is written as. */
  expressionAt(span: Span | undefined): Located | undefined {
    const body = span && this.bodyAt(span);
    const node = span && body?.nodeAt(span);
    return body && node ? { body, expression: node as Expression } : undefined;
  }

  /** Parses only what has a word that `sign` finds. The sign saves work, and decides no finding. */
  bodiesWith(file: SourceFile, sign: AnchoredPattern): Body[] {
    const found = sign.offsetsIn(file).map((start) => this.declarationAt({ file: file.path, start, end: start }));
    return [...new Set(found)].flatMap((declaration) => (declaration && this.bodyOf(declaration)) ?? []);
  }

  textAt({ file, start, end }: Span): string {
    return this.host.read(file)?.text.slice(start, end) ?? '';
  }

  /** What `file` and its headers declare by that name. */
  declarations(file: SourceFile, name: string): readonly Declaration[] {
    return this.unitOf(file).declarations(name);
  }

  /** With the macros. */
  entries(file: SourceFile, name: string): readonly Entry[] {
    return this.unitOf(file).entries(name);
  }

  variableOf(declaration: Declaration): Variable | undefined {
    return declaration.kind === 'variable' ? variableOf(declaration, this.unitOf(declaration.file)) : undefined;
  }

  /** A type as `file` sees it, without the aliases that are in sight and certain. */
  unaliased(file: SourceFile, given: TypeSyntax): TypeSyntax {
    let type = given;
    for (let step = 0; step < MAX_ALIASES; step++) {
      const [alias, ...others] = this.declarations(file, type.name.parts.at(-1) ?? '');
      const isAlias = (alias?.kind === 'typedef' || alias?.kind === 'using') && others.length === 0;
      const target = isAlias ? aliasOf(alias, this.unitOf(file)) : undefined;
      if (!target) break;
      const [pointers, dimensions] = [type.pointers + target.pointers, [...type.dimensions, ...target.dimensions]];
      type = { ...type, name: target.name, pointers, dimensions };
    }
    return type;
  }

  private unitOf(file: SourceFile): Unit {
    let unit = this.units.get(file);
    if (!unit) this.units.set(file, (unit = new Program(file, this.host, LIBRARY).main));
    return unit;
  }

  private parse(declaration: Declaration): Body | undefined {
    try {
      if (declaration.kind === 'function') {
        const { body, parameters } = functionOf(declaration, this.unitOf(declaration.file));
        return new Body(declaration, body, parameters);
      }
      const initializer = this.variableOf(declaration)?.initializer;
      return initializer && new Body(declaration, initializer);
    } catch (error) {
      // The evaluator meets the same limit, and reports it.
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }
}
