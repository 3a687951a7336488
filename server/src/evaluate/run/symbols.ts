/** What names and declarations have come to stand for in one evaluation. Each is worked out when it is first needed. */
import type { Condition, Declaration, Location, SourceFile, Variable } from '../../syntax';
import type { Formula } from '../logic/formula';
import { Term } from '../logic/term';
import type { Slot } from '../memory/slot';
import type { RecordType, ScalarType, Type } from '../memory/types';
import type { Value } from '../memory/values';
import type { Unit } from '../program/unit';

/** Above any value that code compares with. */
const FIRST_STAND_IN = 2 ** 40;

/** What a name with no template arguments is as a type, when it is written at such a place. */
interface NamedType {
  parts: readonly string[];
  unit: Unit;
  enclosing: readonly string[];
  file: SourceFile | undefined;
  type: Type | undefined;
}

export class Symbols {
  /** By the name's last part. */
  readonly types = new Map<string, NamedType[]>();
  /** By declaration, or by name where there is none in sight. */
  readonly globals = new Map<Declaration | string, Value>();
  /** For each enum, its type and the enumerators that macros make. */
  readonly enums = new Map<Declaration, ScalarType>();
  readonly generated = new Map<Declaration, Map<string, Value>>();
  /** The declarations that may change a global. They are absent where some are out of sight. */
  readonly writers = new Map<Declaration, { by?: Declaration[] }>();
  readonly addressTaken = new Set<Declaration>();
  readonly statics = new Map<Variable, Slot>();
  readonly records = new Map<SourceFile, Map<string, RecordType>>();
  readonly directives = new Map<Condition, Formula>();
  /** The results of calls that were not followed, and the values of macros from outside. */
  readonly terms = new Map<string, Term>();
  /** Where each parameter that no caller gave is declared. */
  readonly parameters = new Map<Term, Location>();

  constantOutOfSight(name: string): Term {
    let term = this.terms.get(name);
    if (!term) {
      const traits = { standIn: FIRST_STAND_IN + this.terms.size };
      term = new Term(name, (written) => `it comes from \`${written}\`, which is defined out of sight`, traits);
      this.terms.set(name, term);
    }
    return term;
  }
}
