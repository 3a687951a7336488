/** Calls that are not followed. */
import { looksLikeMacro, textOf, type Declaration, type Signature, type Variable } from '../../syntax';
import { Term } from '../logic/term';
import { load, loadScalar, termOf } from '../memory/access';
import type { Slot } from '../memory/slot';
import type { Type } from '../memory/types';
import { numberOf, numberValue, reference, unknown, type Argument, type ListValue, type Plain, type Value } from '../memory/values';
import type { Call } from '../observer';
import { mayCall } from './closures';
import { forgetThrough, namesReachedBy, visibleThrough } from './escape';
import type { Machine } from './machine';
import { tellObserver } from './observed';
import { dataMembers } from './resolve-type';

/** What is known of a function whose body is not run. */
export interface Callee {
  signature?: Signature;
  returns?: Type;
  /** It is in sight, and not worth following. */
  body?: Declaration;
  /** A budget kept it from being followed. */
  limit?: string;
}

function changesArgument(m: Machine, call: Call, { value }: Argument, parameter: Variable | undefined): boolean {
  if (parameter) return parameter.type.isReference && !parameter.type.isConst;
  if (m.library.traitsOf(call).takesValues) return false;
  // C has no references, but a name with no prototype may be a macro.
  const isObject = m
    .options(value)
    .some((option) => option.value.kind === 'reference' && option.value.slot.isAggregate);
  return m.frame.unit.file.language === 'cpp' || isObject || looksLikeMacro(call.name);
}

function handOver(m: Machine, call: Call, { signature }: Callee, reason: string): void {
  const visible: Slot[] = [];
  for (const { value } of call.args) for (const slot of visibleThrough(m, value)) visible.push(slot);
  if (visible.length > 0) m.observer.escaping(m, visible);
  for (let index = 0; index < call.args.length; index++) {
    const argument = call.args[index] as Argument;
    if (argument.value.kind === 'number' || argument.value.kind === 'handle') continue;
    const parameter = signature?.parameters.at(index);
    for (const { value } of m.options(load(m, argument.value))) if (value.kind === 'closure') mayCall(m, value);
    if (parameter?.type.isConst && parameter.type.pointers + parameter.type.dimensions.length === 1) continue;
    const changes = changesArgument(m, call, argument, parameter);
    forgetThrough(m, changes ? argument.value : loadScalar(m, argument.value), reason, !changes);
  }
  for (const slot of visible) slot.exposed = true;
}

/** Of an object that we know nothing else of, there is little to lose. */
const handsOnThis = (body: Declaration, self: Slot): boolean =>
  self.value.kind !== 'unknown' && /\*\s*this\s*=(?!=)|[(,]\s*\*?this\s*[,)]/.test(textOf(body));

function membersNamedBy(m: Machine, body: Declaration, self: Slot): Slot[] {
  const isNamed = namesReachedBy(m, body);
  const declared = (type: Type): string[] =>
    type.kind === 'record' ? [...dataMembers(type).map(({ name }) => name), ...type.bases.flatMap(declared)] : [];
  const written = [...(self.parts?.values() ?? [])].filter(({ writtenOn }) => writtenOn).map(({ key }) => String(key));
  const names = self.value.kind === 'unknown' ? written : [...written, ...declared(self.type)];
  return [...new Set(names)].filter(isNamed).map((name) => m.part(self, name));
}

function forgetSelf(m: Machine, self: Slot, { body, signature }: Callee, reason: string): void {
  if (signature?.isConst) return;
  const changed = body && !handsOnThis(body, self) ? membersNamedBy(m, body, self) : [self];
  for (const slot of changed) {
    m.observer.escaping(m, visibleThrough(m, reference(slot)));
    forgetThrough(m, reference(slot), reason);
  }
}

function forgetGlobals(m: Machine, call: Call, { body }: Callee, reason: string): void {
  if (m.changedGlobals.size === 0) return;
  if (!body && (call.self || m.library.traitsOf(call).isSelfContained || looksLikeMacro(call.name))) return;
  const names = body && namesReachedBy(m, body);
  for (const [declaration, value] of m.symbols.globals) {
    if (value.kind !== 'reference' || value.slot.home.isConst || !m.changedGlobals.has(value.slot.home)) continue;
    const isHidden = typeof declaration !== 'string' && declaration.isStatic;
    if (names ? !names(value.slot.name) : isHidden) continue;
    m.observer.escaping(m, [value.slot]);
    forgetThrough(m, value, reason);
  }
}

function keyOfArgument(m: Machine, value: Value): string {
  const keyOf = (plain: Plain): string => {
    if (plain.kind === 'pointer') return `&${plain.target.id}`;
    if (plain.kind === 'reference') return `@${plain.slot.id}`;
    return String(numberOf(plain) ?? (plain.kind === 'handle' ? '' : `?${termOf(plain).id}`));
  };
  return m
    .options(load(m, value))
    .map((option) => keyOf(option.value))
    .join('|');
}

/** The same call gives the same result, so that the same condition takes the same side twice. */
function resultOf(m: Machine, call: Call, { returns, body, limit }: Callee): Value {
  const { assumedResult } = m.library.traitsOf(call);
  if (assumedResult !== undefined) return numberValue(assumedResult);
  if (limit) return unknown(Term.pastLimit(limit), returns);
  const isLiteral = ({ syntax }: Argument): boolean => syntax?.kind === 'string';
  const args = call.args.map((each) => (isLiteral(each) ? m.textAt(each.at) : keyOfArgument(m, each.value)));
  const key = `${call.self?.id} ${call.path.join('::')}(${args.join()})`;
  let term = m.symbols.terms.get(key);
  if (!term) {
    const why = body ? 'which is not followed' : 'whose code is out of sight';
    const varies = call.args.some(({ value }) =>
      m.options(load(m, value)).some((each) => each.value.kind === 'unknown' && each.value.term.traits.varies),
    );
    term = new Term(m.textAt(call.at), () => `it comes from \`${call.name}\`, ${why}`, { varies });
    m.symbols.terms.set(key, term);
  }
  return unknown(term, returns);
}

export function callUnseen(m: Machine, call: Call, callee: Callee = {}): Value {
  const understood = tellObserver(m, call);
  if (understood) return understood;
  if (m.library.traitsOf(call).mayNotReturn && m.frame.statement?.expression?.at === call.at)
    m.unlikelyPaths.push(m.path);
  const result = resultOf(m, call, callee);
  const reason = `\`${call.name}\` may change it, and ${callee.limit ?? (callee.body ? 'is not followed' : 'its code is out of sight')}`;
  handOver(m, call, callee, reason);
  if (call.self) forgetSelf(m, call.self, callee, reason);
  forgetGlobals(m, call, callee, reason);
  return result;
}

/** An object whose type is out of sight is the result of a call to its constructor. */
export function constructUnseen(m: Machine, path: readonly string[], { items, brackets }: ListValue): Value {
  const name = path.at(-1) ?? 'its constructor';
  return callUnseen(m, { name, path, nameAt: brackets, at: brackets, args: items });
}
