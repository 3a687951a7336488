/** Answers what names mean at one declaration, with no code run. */
import {
  nodesIn,
  type Declaration,
  type Expression,
  type FunctionSyntax,
  type Name,
  type Signature,
  type Span,
  type TypeSyntax,
  type Variable,
} from '../syntax';
import { declareTypes } from './run/objects/declare';
import type { Frame } from './run/frame';
import { loadScalar } from './memory/access';
import { AUTO, scalarType, type RecordType, type Type } from './memory/types';
import { numberOf, type NumberValue } from './memory/values';
import { IDLE_OBSERVER } from './observer';
import { enumeratorValueOf, functionOf, signatureOf, variableOf } from './program/parsed';
import type { Unit } from './program/unit';
import { changesInFunction, type PartPath } from './run/unseen/changes';
import { evaluate } from './run/expressions';
import { globalValue } from './run/names/globals';
import { findDeclarations } from './run/names/lookup';
import { Machine, type Setting } from './run/machine';
import { atDeclaration, enumType, recordType, resolveType } from './run/names/resolve-type';

export class Lookup {
  private readonly unit: Unit;
  private readonly m: Machine;
  private frame: Frame | undefined;

  constructor(
    readonly setting: Setting,
    readonly declaration: Declaration,
  ) {
    this.unit = setting.program.main;
    this.m = new Machine(setting, IDLE_OBSERVER, { share: 1, isCoarse: false }, () => IDLE_OBSERVER);
  }

  get function(): FunctionSyntax | undefined {
    return this.declaration.kind === 'function' ? functionOf(this.declaration, this.unit) : undefined;
  }

  get signature(): Signature {
    return signatureOf(this.declaration, this.unit);
  }

  get variable(): Variable | undefined {
    return this.declaration.kind === 'variable' ? variableOf(this.declaration, this.unit) : undefined;
  }

  /** Another declaration that the same file sees. */
  at(declaration: Declaration): Lookup {
    return new Lookup(this.setting, declaration);
  }

  constant(expression: Expression): NumberValue | undefined {
    const value = this.here(() => this.m.only(loadScalar(this.m, evaluate(this.m, expression))));
    return value?.kind === 'number' ? value : undefined;
  }

  type(syntax: TypeSyntax): Type {
    return this.here(() => resolveType(this.m, syntax));
  }

  enumType(declaration: Declaration): Type {
    return enumType(this.m, declaration, this.unit);
  }

  recordType(record: Declaration): RecordType {
    return recordType(this.m, record, this.unit);
  }

  declarations({ parts }: Name, ...kinds: Declaration['kind'][]): Declaration[] {
    return this.here(() => findDeclarations(this.m.frame, parts, ({ kind }) => kinds.includes(kind)));
  }

  /** The data members and methods of that name, in any class in sight. */
  membersNamed(name: string): Declaration[] {
    return this.unit.declarations(name).filter(({ owner }) => owner?.kind === 'record');
  }

  enumeratorSyntax(enumerator: Declaration): Expression | undefined {
    return enumeratorValueOf(enumerator, this.unit);
  }

  enumeratorValue(enumerator: Declaration): number | undefined {
    return numberOf(globalValue(this.m, enumerator, this.unit));
  }

  /** Whether the file sees this declaration. */
  sees({ name, file, nameStart }: Declaration): boolean {
    return this.unit.declarations(name).some((each) => each.file.path === file.path && each.nameStart === nameStart);
  }

  /** The parts of a variable or a member of that name which this function may change. */
  changesTo(name: string): PartPath[] {
    const syntax = this.function;
    const [declared] = this.unit.declarations(name).filter(({ kind }) => kind === 'variable');
    const type = declared && this.at(declared).variable?.type;
    const known = type ? this.at(declared).type(type) : AUTO;
    const changes = syntax
      ? this.here(() => changesInFunction(this.m, syntax, name, known.kind === 'opaque' ? scalarType('int') : known))
      : [];
    return syntax?.memberInitializers.some((each) => each.name.parts.at(-1) === name) ? [[]] : changes;
  }

  textAt(span: Span): string {
    return this.m.textAt(span);
  }

  private here<Result>(act: () => Result): Result {
    return this.m.inFrame((this.frame ??= this.frameInside()), act);
  }

  /** A function's own `using` and types count in all of it. */
  private frameInside(): Frame {
    const body = this.function?.body;
    return atDeclaration(this.m, this.declaration, this.unit, () => {
      for (const node of body ? nodesIn(body) : []) if (node.kind === 'types') declareTypes(this.m, node.at);
      return this.m.frame;
    });
  }
}
