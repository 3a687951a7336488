import type { Span } from '../../syntax';
import type { Slot } from '../memory/slot';
import type { Formula } from './formula';
import type { Numeric } from './numeric';

interface Traits {
  /** It stands for every pass of a loop at once. */
  varies?: boolean;
  /** It is unknown because a budget ran out. A clause that says which. */
  limit?: string;
  /** It is a named constant out of sight. This stands in for its value, so that two such constants differ. */
  standIn?: number;
  /** It is `base + by`. */
  shift?: { base: Term; by: number };
  /** It is `(base >> shift) & mask`. */
  masked?: { base: Term; shift: number; mask: bigint };
  /** It is 1 where that term is not 0, and else 0. */
  truthOf?: Term;
  /** A call that is not followed returned it. */
  isResult?: boolean;
  /** It is the index of a loop's pass, and so is another in each. */
  counts?: boolean;
}

const NO_TRAITS: Traits = {};
const LONGEST_NAME = 120;
/** A string literal or a global that went into a value, by way of code that is not followed. */
export type Ingredient = { at: Span } & ({ text: string } | { symbol: string });

let lastId = 0;

/** A value that the code does not give. The same term is the same value, which is how two tests of it agree. */
export class Term {
  readonly id = ++lastId;
  /** Its place in the order of formulas, from its first test on. */
  level = 0;
  /** The id of the youngest term that it is made from. A loop does not change one that is older than itself. */
  age = this.id;
  /** The type that it was first seen to have. */
  numeric: Numeric | undefined;
  ingredients: readonly Ingredient[] | undefined;
  /** The member or global that held it when the function began. */
  heldIn: object | undefined;
  /** The object that stands for what it points at. */
  pointee: Slot | undefined;
  /** The formulas that say it has a bit set, and that it is a value. */
  bits: Map<number, Formula> | undefined;
  equalities: Map<number, Formula> | undefined;
  private parts: Map<string | number, Term> | undefined;
  private derived: Map<string, Term> | undefined;

  /** `naming` is how the source would write it. `explain` makes the clause that says why it is unknown. */
  constructor(
    private naming: string | (() => string) | { whole: Term; key: string | number },
    private readonly explain: (name: string) => string,
    readonly traits: Traits = NO_TRAITS,
  ) {}

  static because(reason: string, traits?: Traits): Term {
    return new Term('', () => reason, traits);
  }

  static pastLimit(limit: string): Term {
    return Term.because(limit, { limit });
  }

  /** Most parts are never named in a message, so a part's name is made when it is asked for. */
  get name(): string {
    if (typeof this.naming === 'string') return this.naming;
    if (typeof this.naming === 'function') return (this.naming = this.naming());
    const { whole, key } = this.naming;
    return (this.naming = whole.name.length > LONGEST_NAME ? whole.name : nameOfPart(whole.name, key));
  }

  get reason(): string {
    return this.explain(this.name);
  }

  /** A member or an element of it, or with `*` what it points at. */
  part(key: string | number): Term {
    let part = (this.parts ??= new Map<string | number, Term>()).get(key);
    if (!part) {
      const { varies, limit } = this.traits;
      this.parts.set(
        key,
        (part = new Term({ whole: this, key }, this.explain, varies || limit ? { varies, limit } : NO_TRAITS)),
      );
      part.age = this.age;
      part.ingredients = this.ingredients;
    }
    return part;
  }

  /** The result of an operation on it. `key` must tell the operation and its other operand from any other. */
  result(key: string, other?: Term, traits?: Traits): Term {
    const make = (): Term => {
      const varies = this.traits.varies ?? other?.traits.varies;
      return new Term('', () => this.reason, { varies, limit: this.traits.limit ?? other?.traits.limit, ...traits });
    };
    return this.derive(key, make, other);
  }

  /** `(this >> shift) & mask` */
  masked(shift: number, mask: bigint): Term {
    const own = this.traits.masked ?? { base: this, shift: 0, mask: -1n };
    const masked = { base: own.base, shift: own.shift + shift, mask: (own.mask >> BigInt(shift)) & mask };
    return own.base.result(`>>${masked.shift}&${masked.mask}`, undefined, { masked });
  }

  /** The row of a table that it is the index of. */
  lookedUpIn(table: string): Term {
    return this.derive(`[${table}`, () =>
      Term.because(`it is looked up in \`${table}\` at run time`, { varies: this.traits.varies }),
    );
  }

  plus(amount: number): Term {
    const { base, by } = this.traits.shift ?? { base: this, by: 0 };
    const shift = { base, by: by + amount };
    if (shift.by === 0) return base;
    return base.derive(
      `+${shift.by}`,
      () =>
        new Term('', () => base.reason, {
          varies: base.traits.varies,
          limit: base.traits.limit,
          counts: base.traits.counts,
          shift,
        }),
    );
  }

  private derive(key: string, make: () => Term, other?: Term): Term {
    this.derived ??= new Map();
    let term = this.derived.get(key);
    if (!term) {
      this.derived.set(key, (term = make()));
      term.age = Math.max(this.age, other?.age ?? 0);
      term.ingredients = this.ingredients;
    }
    return term;
  }
}

export function nameOfPart(whole: string, key: string | number): string {
  if (key === '*') return whole && `*${whole}`;
  if (typeof key === 'number')
    return key === 0 && whole.startsWith('*') ? whole : `${whole.replace(/^\*/, '')}[${key}]`;
  if (key.startsWith('?')) return `${whole.replace(/^\*/, '')}[…]`;
  if (key === '#size') return `${whole}.size()`;
  if (whole === '') return key;
  return whole.startsWith('*') ? `${whole.slice(1)}->${key}` : `${whole}.${key}`;
}
