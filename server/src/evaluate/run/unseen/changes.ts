/** Which parts of a variable some code may change, told from its tree alone. A use is a change unless it is seen to be none. */
import { sideTable } from '../../../common';
import {
  childrenOf,
  looksLikeMacro,
  namedType,
  namesOf,
  type CallExpression,
  type Declaration,
  type FunctionSyntax,
  type Signature,
  type SyntaxNode,
  type TypeSyntax,
  type Variable,
} from '../../../syntax';
import { Term } from '../../logic/term';
import { Slot } from '../../memory/slot';
import { AUTO, isUnion, typeOfPart, type Type } from '../../memory/types';
import { functionOf, signatureOf, variableOf } from '../../program/parsed';
import type { Unit } from '../../program/unit';
import { isFunction } from '../names/lookup';
import { Machine } from '../machine';
import { atDeclaration, isReferenceType, pathToMember, resolveType } from '../names/resolve-type';

/** The members that lead to a part, up to the first index. An empty one is the whole. */
export type PartPath = string[];

const MOST_OVERLOADS = 40;

interface Place {
  path: PartPath;
  isIndexed: boolean;
  type: Type;
}

const isArray = (type: Type): boolean => type.kind === 'sequence' && type.form === 'array';

const namesByStatement = sideTable<SyntaxNode, ReadonlySet<string>>();

/** One function is searched for many variables. */
function namesIn(statement: SyntaxNode): ReadonlySet<string> {
  let names = namesByStatement.get(statement);
  if (!names) namesByStatement.set(statement, (names = new Set(namesOf(statement))));
  return names;
}

class ChangeFinder {
  readonly paths: PartPath[] = [];
  /** Whether the function at hand hands out references. */
  private returnsReference = false;

  constructor(
    private readonly m: Machine,
    private readonly name: string,
    private readonly type: Type,
  ) {}

  inFunction({ body, returns, memberInitializers }: FunctionSyntax): void {
    const outer = this.returnsReference;
    this.returnsReference = returns !== undefined && this.bindsWritable(returns);
    for (const { list } of memberInitializers) for (const { value } of list.items) this.visit(value, true);
    for (const statement of body.statements) if (namesIn(statement).has(this.name)) this.visit(statement, false);
    this.returnsReference = outer;
  }

  inVariable({ initializer, type }: Variable): void {
    if (initializer) this.visit(initializer, this.bindsWritable(type), type.isConst && type.pointers === 1);
  }

  private bindsWritable(type: TypeSyntax): boolean {
    return (
      !type.isConst &&
      (Boolean(type.followsOperand) ||
        type.of !== undefined ||
        isReferenceType(this.m, type) ||
        (type.pointers === 0 && this.isView(type)))
    );
  }

  private isView(syntax: TypeSyntax): boolean {
    const type = syntax.name.parts[0] === 'std' || syntax.name.args ? resolveType(this.m, syntax) : undefined;
    return type !== undefined && (type.kind === 'sequence' ? type.form === 'view' : type.kind === 'opaque');
  }

  private placeOf(node: SyntaxNode): Place | undefined {
    if (node.kind === 'name')
      return node.name.parts.at(-1) === this.name ? { path: [], isIndexed: false, type: this.type } : undefined;
    if (node.kind !== 'member' && node.kind !== 'index') return undefined;
    const whole = this.placeOf(node.object);
    const key = node.kind === 'member' ? (node.name.parts.at(-1) ?? '') : 0;
    // A static member can also be named through an object.
    if (!whole) return key === this.name ? { path: [], isIndexed: false, type: this.type } : undefined;
    if (whole.type.kind === 'pointer') return undefined;
    const isIndexed = whole.isIndexed || key === 0;
    const steps =
      isIndexed || isUnion(whole.type) ? [] : (pathToMember(whole.type, String(key))?.slice(0, 1) ?? [String(key)]);
    return {
      path: [...whole.path, ...steps],
      isIndexed: isIndexed || steps[0] !== key,
      type: typeOfPart(whole.type, key) ?? AUTO,
    };
  }

  /** `isBound`: a reference to it is kept, or it is written. `toConst`: a pointer that it gives cannot be written through. */
  private visit(node: SyntaxNode, isBound: boolean, toConst = false): void {
    const place = this.placeOf(node);
    if (place) {
      if (isBound || (!toConst && (isArray(place.type) || place.type.kind === 'opaque'))) this.paths.push(place.path);
      for (let at = node; at.kind === 'member' || at.kind === 'index'; at = at.object)
        if (at.kind === 'index') this.visit(at.index, false);
      return;
    }
    switch (node.kind) {
      case 'assignment':
        this.visit(node.target, true);
        return this.visit(
          node.value,
          false,
          node.target.kind === 'member' && this.m.library.pointsAtConst(node.target.name.parts.join()),
        );
      case 'update':
        return this.visit(node.operand, true);
      case 'unary':
        return this.visit(
          node.operand,
          node.operator === '&'
            ? !toConst
            : node.operator === '*' && isBound && this.placeOf(node.operand)?.type.kind !== 'pointer',
          node.operator === '*',
        );
      case 'binary':
        this.visit(node.left, this.placeOf(node.left)?.type.kind === 'record');
        return this.visit(
          node.right,
          node.operator === ',' ? isBound : node.operator === '>>' && this.m.frame.unit.file.language === 'cpp',
        );
      case 'conditional':
        this.visit(node.test, false);
        for (const arm of [node.then, node.otherwise]) this.visit(arm, isBound, toConst);
        return;
      case 'cast':
        return this.visit(
          node.operand,
          node.type.isReference && !node.type.isConst,
          node.type.pointers > 0 && node.type.isConst,
        );
      case 'member':
      case 'index':
        this.visit(node.object, isBound && this.placeOf(node.object)?.type.kind !== 'pointer', !isBound);
        return node.kind === 'index' ? this.visit(node.index, false) : undefined;
      case 'list':
        for (const { value, designators } of node.items) {
          const last = designators.at(-1);
          this.visit(
            value,
            isBound || (Boolean(node.parenthesized) && !toConst),
            toConst || (last !== undefined && 'member' in last && this.m.library.pointsAtConst(last.member)),
          );
        }
        return;
      case 'sizeof':
        return;
      case 'call':
        return this.inCall(node);
      case 'lambda':
        for (const { value, byReference = false } of node.copies) if (value) this.visit(value, byReference);
        return this.inFunction(node.function);
      case 'types':
      case 'variables':
        for (const variable of node.variables) {
          const isLibrarys =
            variable.initializer?.kind === 'list' &&
            this.m.library.spellingOf(variable.type.name.parts) &&
            !variable.type.isReference;
          if (isLibrarys && variable.initializer) this.visit(variable.initializer, false, true);
          else this.inVariable(variable);
        }
        return;
      case 'range-for':
        this.visit(node.range, this.bindsWritable(node.variable.type), true);
        return this.visit(node.body, false);
      case 'return':
        return node.value && this.visit(node.value, this.returnsReference);
      case 'broken':
        return void (node.names.includes(this.name) && this.paths.push([]));
      default:
        for (const child of childrenOf(node)) this.visit(child, false);
    }
  }

  private inCall(call: CallExpression): void {
    const { callee, args } = call;
    const { m } = this;
    const path = callee.kind === 'name' || callee.kind === 'member' ? callee.name.parts : [];
    const name = path.at(-1) ?? '';
    const declared = m.frame.unit.declarations(name).filter(isFunction);
    const signatures = declared.length > MOST_OVERLOADS ? [] : declared.map((each) => signatureOf(each, m.frame.unit));
    const traits = m.library.traitsOf({ name, path, nameAt: call.at, at: call.at, args: [] });
    const all = (test: (signature: Signature) => boolean): boolean => signatures.length > 0 && signatures.every(test);
    if (callee.kind !== 'member') this.visit(callee, this.placeOf(callee)?.type.kind !== 'pointer');
    else
      this.visit(
        callee.object,
        !callee.arrow &&
          !traits.readsOnly &&
          !(this.placeOf(callee.object)?.type.kind === 'record' && all(({ isConst }) => isConst)),
        true,
      );
    const isC = m.frame.unit.file.language === 'c' && !looksLikeMacro(name);
    for (const [index, argument] of args.entries()) {
      const typeIn = ({ parameters }: Signature): TypeSyntax | undefined => parameters[index]?.type;
      const isCopied =
        isC ||
        traits.takesValues ||
        traits.readsOnly ||
        all((each) => !each.variadic && !this.bindsWritable(typeIn(each) ?? namedType({ parts: ['int'] })));
      const toConst =
        traits.readsOnly || (traits.writesOnlyFirst && index > 0) || all((each) => Boolean(typeIn(each)?.isConst));
      this.visit(argument, !isCopied && !toConst, Boolean(toConst));
    }
  }
}

export function changesInFunction(m: Machine, syntax: FunctionSyntax, name: string, type: Type): PartPath[] {
  const finder = new ChangeFinder(m, name, type);
  finder.inFunction(syntax);
  return finder.paths;
}

/** The parts of a variable of that name and type that a function, or another variable's initialiser, may change. */
export function changesInDeclaration(m: Machine, user: Declaration, unit: Unit, name: string, type: Type): PartPath[] {
  const finder = new ChangeFinder(m, name, type);
  atDeclaration(m, user, unit, () => {
    const variable = user.kind === 'function' ? undefined : variableOf(user, unit);
    if (variable) finder.inVariable(variable);
    else if (user.kind === 'function') finder.inFunction(functionOf(user, unit));
    else finder.paths.push([]);
  });
  return finder.paths;
}

export function forgetParts(m: Machine, slot: Slot, paths: readonly PartPath[], term: Term): void {
  for (const path of new Map(paths.map((each) => [each.join(), each])).values()) {
    m.forget(
      path.reduce((owner, key) => m.part(owner, key), slot),
      path.reduce((whole, key) => whole.part(key), term),
    );
  }
}
