/** Runs the body of a function or a lambda. */
import {
  changesState,
  LimitError,
  type Declaration,
  type Expression,
  type FunctionSyntax,
  type LambdaExpression,
  type Signature,
  type StatementOf,
  type Variable,
} from '../../../syntax';
import { NEVER } from '../../logic/formula';
import { Term } from '../../logic/term';
import { load, termOf } from '../../memory/access';
import { ingredientsOf } from '../../memory/ingredients';
import type { Slot } from '../../memory/slot';
import { AUTO, isAggregate, isSameType, type RecordType, type Type } from '../../memory/types';
import {
  NOTHING,
  numberOf,
  reference,
  unknown,
  withOrigin,
  withType,
  type Argument,
  type Option,
  type Plain,
  type UnknownValue,
  type Value,
} from '../../memory/values';
import { bindValue, namesObject } from '../objects/declare';
import { evaluate } from '../expressions';
import type { Frame } from '../frame';
import { assign, initialize } from '../objects/initialize';
import { endScope } from '../objects/lifetimes';
import type { Machine } from '../machine';
import { runMemberInitializers } from '../objects/records';
import { isReferenceType, resolveType } from '../names/resolve-type';
import { run } from '../control/statements';
import { deduceTemplateArguments } from '../names/templates';
import { keyOfArgument } from '../unseen/unseen';

export interface Invocation {
  syntax: FunctionSyntax;
  frame: Frame;
  /** Absent when nobody is seen to call it, so that its parameters are unknown. */
  args?: readonly Argument[];
  /** Has the default arguments that a prototype gives. */
  signature?: Signature;
  /** The class, when the function is its constructor. */
  constructs?: RecordType;
}

/** A function that picks one of more values than this translates a run-time value. */
const MOST_RESULTS = 3;

function unknownArgument(m: Machine, { name, at, type: syntax }: Variable, type: Type): Slot {
  const term = new Term(name, (written) => `it comes from the parameter \`${written}\``);
  m.symbols.parameters.set(term, at);
  const slot = m.allocate(type, unknown(term), 'heap', name, at);
  slot.home.isForeign = syntax.isReference;
  return slot;
}

/** A run-time value is spelled nowhere else, so the caller's argument is its origin. */
function argumentFor(m: Machine, { value, at }: Argument, { type }: Variable): Value {
  if (!type.isReference && isReferenceType(m, type)) return value;
  const loaded = type.isReference && !type.isConst ? value : load(m, value);
  const frame = m.frame.caller ?? m.frame;
  const isPlain = loaded.kind === 'unknown' && !loaded.origin && (!type.isReference || loaded.type?.kind === 'scalar');
  return isPlain ? withOrigin(loaded, { at, frame, spelling: 'c', definedAt: at.definedAt }) : value;
}

function bindParameters(m: Machine, { syntax, args, signature = syntax }: Invocation): void {
  for (let index = 0; index < syntax.parameters.length; index++) {
    const parameter = syntax.parameters[index] as Variable;
    const given = args?.[index];
    if (given) deduceTemplateArguments(m, parameter, given.value);
    const written = resolveType(m, parameter.type);
    const decays = written.kind === 'sequence' && written.form === 'array' && !parameter.type.isReference;
    const type: Type = decays ? { kind: 'pointer', to: written.element, toConst: parameter.type.isConst } : written;
    const fallback = signature.parameters[index]?.initializer;
    const value = given ? argumentFor(m, given, parameter) : args && fallback && evaluate(m, fallback);
    const bound = value
      ? bindValue(m, parameter, type, value, 'parameter')
      : reference(unknownArgument(m, parameter, type));
    m.frame.scope.variables.set(parameter.name, bound);
  }
}

/** An object that is returned by value is a temporary of the caller. */
function resultOf(m: Machine, plain: Plain, expression: Expression): Value {
  const { at } = expression;
  const { returnType = { type: AUTO, isReference: false }, caller, calledAt } = m.frame;
  const isReference = returnType.isReference || (returnType.followsOperand && namesObject(m, expression));
  if (isReference && (plain.kind === 'reference' || plain.kind === 'unknown')) return plain;
  const source = plain.kind === 'reference' ? plain.slot : undefined;
  if (source?.isAggregate && !calledAt) {
    source.exposed = true;
    return plain;
  }
  const slot = m.allocate(returnType.type, NOTHING, 'temporary', '', calledAt ?? at);
  const isOwnLocal =
    source?.home.kind === 'local' &&
    !source.parent &&
    expression.kind === 'name' &&
    source.home.name === expression.name.parts.join() &&
    !m.frame.lambda;
  if (source && isOwnLocal) m.moved.add(source);
  // Compilers build a local that is returned in the caller's place, so it is neither copied nor destroyed.
  if (source && isOwnLocal && source.type.kind === 'record' && isSameType(source.type, slot.type)) {
    source.home.isReturned = true;
    assign(m, slot, plain);
  } else initialize(m, slot, plain);
  caller?.temporaries.push(slot);
  return load(m, reference(slot));
}

export function runReturn(m: Machine, { value }: StatementOf<'return'>): void {
  const result = value ? m.each(evaluate(m, value), (plain) => resultOf(m, plain, value)) : NOTHING;
  if (m.path !== NEVER) m.options(result, m.path, m.frame.returns);
  m.path = NEVER;
}

/** The result of a function that translates a run-time value. The same arguments give the same result. */
export function translated(
  m: Machine,
  frame: Pick<Frame, 'declaration' | 'self'>,
  args: readonly Argument[],
): UnknownValue {
  const { declaration } = frame;
  const inputs = args.flatMap(({ value }) => m.options(load(m, value)).map((option) => option.value));
  const input = inputs.find(({ kind }) => kind === 'unknown');
  const from = input && termOf(input).name ? ` from \`${termOf(input).name}\`` : '';
  const keys = args.map(({ value }) => keyOfArgument(m, value));
  const key = `${declaration?.file.path} ${declaration?.start} ${keys.join()}`;
  const isRepeated = declaration && inputs.length > 0 && !frame.self && !changesState(declaration);
  const term =
    (isRepeated ? m.symbols.terms.get(key) : undefined) ??
    Term.because(`\`${declaration?.name ?? 'a lambda'}\` picks it${from} at run time`);
  m.symbols.terms.set(key, term);
  term.ingredients ??= ingredientsOf(
    m,
    args.map(({ value }) => value),
  );
  return unknown(term);
}

/** Four factors that each come from a `switch` are one state with unknown factors, and not thousands of states. */
function summarize(m: Machine, results: Option<Plain>[], frame: Frame, args: readonly Argument[]): Value {
  const values = results.map(({ value }) => value);
  const isScalar = values.every(({ kind }) => kind === 'number' || kind === 'unknown' || kind === 'blank');
  const count = new Set(values.map((value) => numberOf(value) ?? value)).size;
  const isFlag = values.every((value) => value.kind === 'number' && !value.family && value.value <= 1);
  // Each row of a table answers for itself, also where rows agree.
  const picks =
    isScalar &&
    !isFlag &&
    (count > (frame.switched ? 1 : MOST_RESULTS) || (frame.switched && values.length > MOST_RESULTS));
  if (!picks) return m.join(results);
  const result = translated(m, frame, args);
  const rows = values.flatMap((value) => (value.kind === 'unknown' && value.oneOf) || value);
  if (rows.every((value) => value.kind === 'number')) result.oneOf = rows;
  return withType(result, frame.returnType?.type ?? AUTO);
}

export function invoke(m: Machine, invocation: Invocation): Value {
  const { syntax, frame, args = [], constructs } = invocation;
  m.inFrame(frame, () => {
    bindParameters(m, invocation);
    if (syntax.returns)
      frame.returnType = {
        type: resolveType(m, syntax.returns),
        isReference: isReferenceType(m, syntax.returns),
        followsOperand: syntax.returns.followsOperand && !syntax.returns.of,
      };
    if (constructs && frame.self) runMemberInitializers(m, frame.self, constructs, syntax);
    run(m, syntax.body);
    if ([...(frame.jumps?.values() ?? [])].some((paths) => paths !== NEVER))
      throw new LimitError('a `goto` in it leads into a loop or back into a block');
    endScope(m, frame.scope, syntax.body.at);
  });
  const fallsOff = m.path;
  const results = frame.returns;
  // From the last return back, each step undoes one branch. In the other order the formula would grow first.
  m.path = results.reduceRight((all, { when }) => m.logic.or(all, when), fallsOff);
  // A function that should return a value and runs off its end is on a path that is never taken.
  if (fallsOff !== NEVER && results.some(({ value }) => value !== NOTHING)) m.unlikelyPaths.push(fallsOff);
  else if (fallsOff !== NEVER) return NOTHING;
  const type = frame.returnType?.type ?? AUTO;
  if (fallsOff !== NEVER && !isAggregate(type)) {
    results.push({ when: fallsOff, value: unknown(Term.because('its function returns nothing on this path')) });
  }
  return m.path === NEVER ? NOTHING : summarize(m, results, frame, args);
}

export function isRunning(m: Machine, code: Declaration | LambdaExpression): boolean {
  for (let frame: Frame | undefined = m.frame; frame; frame = frame.caller) {
    if (frame.declaration === code || frame.lambda === code) return true;
  }
  return false;
}
