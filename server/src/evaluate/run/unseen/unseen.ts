/** Calls that are not followed. */
import {
  changesState,
  identifiersOf,
  looksLikeMacro,
  usesWholeObject,
  type Declaration,
  type Signature,
  type Variable,
} from '../../../syntax';
import { Term, type Ingredient } from '../../logic/term';
import { currentPlace, load, loadScalar, reachable } from '../../memory/access';
import { ingredientsOf, isFromOutside } from '../../memory/ingredients';
import { extentOf } from '../../memory/memory';
import type { Slot } from '../../memory/slot';
import type { Type } from '../../memory/types';
import {
  mapOptions,
  numberValue,
  reference,
  someOption,
  unknown,
  type Argument,
  type Closure,
  type Handle,
  type ListValue,
  type Plain,
  type Value,
} from '../../memory/values';
import type { Call } from '../../observer';
import { keyOfValue, numericOfValue } from '../arithmetic';
import { mayCall } from '../calls/closures';
import { forgetGlobals, forgetKept, forgetThrough, noteEscaped, visibleThrough } from './escape';
import { isRunning } from '../calls/invoke';
import type { Machine } from '../machine';
import { tellObserver } from '../calls/observed';
import { reachOf } from '../../program/reach';
import { isReferenceType, resolveType } from '../names/resolve-type';
import { changesToGlobal } from './writers';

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
  if (parameter) {
    const { type } = parameter;
    if (type.isConst && !type.name.args) return false;
    const resolved = type.pointers === 0 && type.name.args ? resolveType(m, type) : undefined;
    const isView = resolved?.kind === 'sequence' && resolved.form === 'view' && !type.name.args?.[0]?.type?.isConst;
    return isView || (!type.isConst && isReferenceType(m, type));
  }
  if (m.library.traitsOf(call).takesValues) return false;
  // C has no references, but a name with no prototype may be a macro.
  const isObject = m
    .options(value)
    .some((option) => option.value.kind === 'reference' && option.value.slot.isAggregate);
  return m.frame.unit.file.language === 'cpp' || isObject || looksLikeMacro(call.name);
}

/** What a pointer to const points at, as an object that was handed over. */
const asObject = (m: Machine, pointer: Value): Value =>
  mapOptions(pointer, (plain) =>
    plain.kind === 'pointer' ? reference(extentOf({ ...plain, target: currentPlace(m, plain.target) })) : plain,
  );

function madeFrom(m: Machine, slot: Slot, reason: string, ingredients: readonly Ingredient[]): void {
  m.forget(slot, Object.assign(new Term(slot.name, () => reason), { ingredients }));
}

function handOver(
  m: Machine,
  call: Call,
  { signature }: Callee,
  reason: string,
  ingredients: readonly Ingredient[] | undefined,
): void {
  const { readsOnly, isSelfContained, writesOnlyFirst } = m.library.traitsOf(call);
  const callbacks = new Set<Closure | Handle>();
  const visible: Slot[] = [];
  for (const { value } of call.args) {
    for (const slot of reachable(
      m,
      value,
      () => true,
      (callback) => callbacks.add(callback),
    ))
      visible.push(slot);
  }
  if (visible.length > 0) m.observer.escaping(m, visible);
  for (const callback of callbacks) {
    if (callback.kind === 'closure') mayCall(m, callback, !isSelfContained);
    else for (const declaration of callback.functions?.declarations ?? []) m.callbacks.add(declaration);
  }
  for (let index = 0; index < call.args.length && !readsOnly; index++) {
    const argument = call.args[index] as Argument;
    if (argument.value.kind === 'number' || argument.value.kind === 'handle' || (writesOnlyFirst && index > 0))
      continue;
    const parameter = signature?.parameters.at(index);
    const type = parameter?.type;
    const changes = changesArgument(m, call, argument, parameter);

    const pointer = loadScalar(m, argument.value);
    const loaded = changes ? argument.value : pointer;
    const toConst =
      (type?.isConst && type.pointers + type.dimensions.length === 1) || (loaded.kind === 'pointer' && loaded.toConst);

    const changed = forgetThrough(m, toConst ? asObject(m, loaded) : loaded, reason, Boolean(toConst) || !changes);
    const isOutput = (slot: Slot): boolean =>
      someOption(pointer, (plain) => plain.kind === 'pointer' && extentOf(plain) === slot) ||
      (changes && argument.value.kind === 'reference' && argument.value.slot === slot && !isFromOutside(slot));
    for (const slot of toConst ? [] : changed.filter(isOutput)) {
      // A struct that is filled again for the next call must not remember this one.
      if (
        ingredients &&
        slot.type.kind !== 'external' &&
        (slot.parent || !isFromOutside(slot) || slot.home.kind === 'global')
      )
        madeFrom(m, slot, reason, ingredients);
      m.observer.written?.(m, slot);
    }
    // A value that goes to a function with no prototype in sight is most likely just a value.
    const isAddress = !changes || parameter !== undefined || call.path[0] === 'std';
    const mayKeep = !looksLikeMacro(call.name) && !writesOnlyFirst && !m.library.isEntryPoint(call.name);
    const isOwn = (slot: Slot): boolean => argument.value.kind === 'reference' && argument.value.slot === slot;
    if (mayKeep) noteEscaped(m, isAddress ? changed : changed.filter((slot) => !isOwn(slot)));
  }
  for (const slot of visible) slot.exposed = true;
}

function membersNamedBy(m: Machine, body: Declaration, self: Slot): Slot[] {
  const reach = reachOf(m, body);
  const declared = (type: Type): string[] =>
    type.kind === 'record' ? [...type.fields.map(({ name }) => name), ...type.bases.flatMap(declared)] : [];
  const written = [...(self.parts?.values() ?? [])].filter(({ writtenOn }) => writtenOn).map(({ key }) => String(key));
  const names = self.value.kind === 'unknown' ? written : [...written, ...declared(self.type)];
  return [...new Set(names)]
    .filter((name) => reach.names(name) || name.startsWith('@'))
    .map((name) => m.part(self, name));
}

function forgetSelf(m: Machine, call: Call, self: Slot, { body, signature, returns }: Callee, reason: string): void {
  if (
    (m.library.traitsOf(call).readsOnly && !signature) ||
    (self.type.kind === 'opaque' && self.type.spelling === 'hpp' && !self.parts)
  )
    return;
  const isConst =
    signature?.isConst && !(self.type.kind === 'record' && identifiersOf(self.type.declaration).has('mutable'));
  // Of an object that we know nothing else of, there is little to lose.
  const changesAll = !body || (self.value.kind !== 'unknown' && usesWholeObject(body));
  const lendsParts =
    !signature ||
    returns?.kind === 'pointer' ||
    returns?.kind === 'opaque' ||
    returns?.kind === 'sequence' ||
    signature.returns?.isReference;
  for (const slot of changesAll ? [self] : membersNamedBy(m, body, self)) {
    if (!isConst) m.observer.escaping(m, visibleThrough(m, reference(slot)));
    const changed = forgetThrough(m, reference(slot), reason, isConst);
    if (lendsParts) noteEscaped(m, changed);
  }
}

/** What a call can change without being handed it: what escaped earlier, and globals. */
function forgetShared(m: Machine, call: Call, { body }: Callee, reason: string): void {
  if (m.changedGlobals.size + m.escaped.size === 0) return;
  const { isSelfContained } = m.library.traitsOf(call);
  const hasCallback = call.args.some(({ value }) => value.kind === 'handle' && value.functions);
  if (!body && isSelfContained && !hasCallback) {
    // It may be given an iterator, or another pointer that is not followed.
    const isForeign = (value: Value | undefined): boolean =>
      value !== undefined && someOption(load(m, value), (plain) => plain.kind === 'unknown' && !numericOfValue(plain));
    const writes = call.path[0] === 'std' || m.library.traitsOf(call).writesOnlyFirst;
    if (writes && call.args.some(({ value }) => isForeign(value))) forgetKept(m, reason);
    return;
  }
  const reach = body && reachOf(m, body);
  forgetKept(m, reason);
  if (m.changedGlobals.size === 0) return;
  const callbacks = [...m.callbacks].filter(({ kind }) => kind === 'function').map((callback) => reachOf(m, callback));
  const isOpen = reach?.isOpen ?? !looksLikeMacro(call.name);
  forgetGlobals(
    m,
    (name, slot, declaration) => {
      if (reach?.names(name) || (isOpen && callbacks.some((callback) => callback.names(name)))) return true;
      return isOpen && !slot.home.isStatic && (!declaration || mayChangeFromOutside(m, declaration, slot));
    },
    reason,
  );
}

/** A function that is running is taken not to be called again meanwhile. */
function mayChangeFromOutside(m: Machine, global: Declaration, { type }: Slot): boolean {
  let changes = m.symbols.writers.get(global);
  if (!changes)
    m.symbols.writers.set(global, (changes = { by: changesToGlobal(m, global, type)?.map(({ by }) => by) }));
  return changes.by?.some((writer) => !isRunning(m, writer)) ?? true;
}

export function keyOfArgument(m: Machine, value: Value): string {
  const keyOf = (plain: Plain): string => {
    if (plain.kind === 'pointer') return `&${plain.target.id} ${extentOf(plain).writtenAt}`;
    if (plain.kind === 'reference') return `@${plain.slot.id} ${plain.slot.writtenAt}`;
    return plain.kind === 'handle' && plain.pieces?.every((piece) => piece !== undefined)
      ? JSON.stringify(plain.pieces)
      : keyOfValue(plain);
  };
  const loaded = load(m, value);
  if (loaded.kind !== 'choice') return ` ${keyOf(loaded)}`;
  const options = m.options(loaded);
  return options.map(({ when, value: plain }) => `${options.length > 1 ? when.id : ''} ${keyOf(plain)}`).join('|');
}

/** The same call gives the same result, so that the same condition takes the same side twice. */
function resultOf(m: Machine, call: Call, { returns, body, limit }: Callee): Value {
  const { assumedResult } = m.library.traitsOf(call);
  if (assumedResult !== undefined) return numberValue(assumedResult);
  if (limit) return unknown(Term.pastLimit(limit), returns);
  const args = call.args.map(({ value }) => keyOfArgument(m, value));
  let changedAt = 0;
  for (const { writtenAt } of m.escaped) changedAt = Math.max(changedAt, writtenAt);
  const key = `${changedAt} ${call.self?.id} ${call.self?.home.kind === 'self' || call.self?.writtenAt} ${call.path.join('::')} ${m.textAt(call.nameAt)}(${args.join()})`;
  // One that is in sight is taken to repeat itself only if it is seen to change nothing.
  let term = body && changesState(body) ? undefined : m.symbols.terms.get(key);
  if (!term) {
    const why = body ? 'which is not followed' : 'whose code is out of sight';
    const varies = call.args.some(({ value }) =>
      m.options(load(m, value)).some((each) => each.value.kind === 'unknown' && each.value.term.traits.varies),
    );
    term = new Term(
      () => m.textAt(call.at),
      () => `it comes from \`${call.name}\`, ${why}`,
      { varies, isResult: true },
    );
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
  const { self } = call;
  const isOwnObject =
    self !== undefined &&
    !isFromOutside(self) &&
    self.home.kind !== 'self' &&
    !(self.type.kind === 'opaque' && self.type.spelling);
  const ingredients = ingredientsOf(m, [
    ...(isOwnObject ? [reference(self)] : []),
    ...call.args.map(({ value }) => value),
  ]);
  if (result.kind === 'unknown') result.term.ingredients ??= ingredients;
  const reason = `\`${call.name}\` may change it, and ${callee.limit ?? (callee.body ? 'is not followed' : 'its code is out of sight')}`;
  handOver(m, call, callee, reason, ingredients);
  if (self) forgetSelf(m, call, self, callee, reason);
  // A string or a stream keeps what it holds, and a new object holds what its constructor is given.
  const isNew = self?.type.kind === 'record' && self.type.declaration.name === call.name;
  if (isOwnObject && ingredients && (isNew || (self.type.kind === 'opaque' && !self.type.spelling && !self.parts)))
    madeFrom(m, self, reason, ingredients);
  forgetShared(m, call, callee, reason);
  return result;
}

/** An object whose type is out of sight is the result of a call to its constructor. */
export function constructUnseen(m: Machine, path: readonly string[], { items, brackets }: ListValue): Value {
  const name = path.at(-1) ?? 'its constructor';
  return callUnseen(m, { name, path, nameAt: brackets, at: brackets, args: items });
}
