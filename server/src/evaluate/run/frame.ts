import type { Declaration, Expression, LambdaExpression, Location, Statement } from '../../syntax';
import type { Formula } from '../logic/formula';
import type { Home, Slot } from '../memory/slot';
import type { RecordType, Type } from '../memory/types';
import type { Closure, Option, Plain, Value } from '../memory/values';
import type { Unit } from '../program/unit';

export class Scope {
  readonly variables = new Map<string, Value>();
  /** Template arguments, and the types and enumerators that a function declares for itself. */
  types: Map<string, Type> | undefined;
  /** The variables and template parameters that are references. */
  references: Set<string> | undefined;
  /** The names of views, which stand for what they show. */
  views: Set<string> | undefined;
  declarations: Declaration[] | undefined;
  usedNamespaces: string[][] | undefined;
  /** What dies with it. */
  readonly objects: Slot[] = [];
  closures: Closure[] | undefined;

  constructor(readonly parent?: Scope) {}

  /** What `look` finds in the innermost scope in which it finds anything. */
  find<Found>(look: (scope: Scope) => Found | undefined): Found | undefined {
    return look(this) ?? this.parent?.find(look);
  }

  variable(name: string): Value | undefined {
    return this.variables.get(name) ?? this.parent?.variable(name);
  }

  /** No scope from here outwards has a type, a declaration or a `using` of its own, so such names mean what they do outside. */
  get isPlain(): boolean {
    return !this.types && !this.declarations && !this.usedNamespaces && (this.parent?.isPlain ?? true);
  }
}

/** Where names are looked up from. */
export interface Context {
  unit: Unit;
  /** The namespaces and classes around the code. */
  enclosing: readonly string[];
  /** `*this` */
  self?: Slot;
  /** The class whose method it is, which may be a base of that of `self`. */
  owner?: RecordType;
}

/** The paths that have left a loop or a `switch` early. */
export interface Exits {
  broken: Formula;
  /** Absent for a `switch`. */
  continued?: Formula;
}

/** One run of a function, or of an initialiser outside any. */
export interface Frame extends Context {
  scope: Scope;
  caller?: Frame;
  declaration?: Declaration;
  lambda?: LambdaExpression;
  /** The name in the call that started it. */
  calledAt?: Location;
  /** It is a constructor that got no arguments. */
  isDefaultConstructor?: boolean;
  /** False once it has returned. */
  active: boolean;
  /** What it initialises, when it is outside any function. `default` is a member's default value. */
  initializes?: Home | 'default';
  returnType?: { type: Type; isReference: boolean; followsOperand?: boolean };
  returns: Option<Plain>[];
  /** It has taken several arms of a `switch`. */
  switched?: boolean;
  exits: Exits[];
  /** The paths that have gone to a label or a `case` that is still ahead. */
  jumps: Map<string | Statement, Formula> | undefined;
  statement?: { at: Location; expression?: Expression };
  temporaries: Slot[];
  run: number;
}
