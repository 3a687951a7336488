import type { Field, Struct } from '../../pipeline';
import type { Span } from '../../syntax';
import type { Finding, Fix, Related, Rule, RuleInput, Severity } from '../types';
import type { Code } from './code';
import type { Snapshots } from './snapshots';
import type { Use } from './uses';

/** A value that a fix gives to a member. */
export interface Change {
  struct: Struct;
  member: string;
  field: Field;
  value: number;
}

/** A fix that is offered only if its `changes` bring no new error. */
export interface Proposal extends Fix {
  changes?: Change[];
}

/** One fault on one path. The engine merges those that are the same fault. */
export interface Report {
  rule: Rule;
  span: Span;
  message: string;
  /** Where it is not the rule's own. */
  severity?: Severity;
  related?: Related[];
  /** What identifies the fault, when the rule and the span do not. */
  key?: string;
  sharedCause?: Finding['sharedCause'];
  /** The path on which it was seen has no bearing on it. */
  isUnconditional?: boolean;
  /** Called once for a fault, not once for each path. */
  fixes?: () => Proposal[];
}

export interface Context extends RuleInput {
  /** Each variant of each pipeline, command and unused struct. */
  uses: readonly Use[];
  /** The uses of each site. */
  variantsAt: ReadonlyMap<string, readonly Use[]>;
  code: Code;
  snapshots: Snapshots;
  /** Every snapshot of the same variable in the file, on all paths and at all uses. */
  snapshotsOf<S extends Struct>(struct: S): readonly S[];
}

/** Rules that share their code. */
export interface Family {
  rules: readonly Rule[];
  /** Its rules look at single members, so `check` also runs for each value of a member that is one of a set. */
  eachValue?: true;
  check?(use: Use, context: Context): Iterable<Report>;
  checkFile?(context: Context): Iterable<Report>;
}

export interface VuidFamily extends Family {
  /** Its heading in the docs. */
  title: string;
}

/** Every VUID is an error. */
export function vuid(name: string, text: Omit<Rule, 'code' | 'severity'>): Rule {
  return { code: `VUID-${name}`, severity: 'error', ...text };
}
