/** Picks the function that a call means, and finds its body. */
import { sideTable } from '../../common';
import type { Declaration, Signature, Variable } from '../../syntax';
import { externalTypeOf, type Type } from '../memory/types';
import type { Argument } from '../memory/values';
import { signatureOf } from '../program/parsed';
import type { Unit } from '../program/unit';
import { endsWith } from './lookup';
import type { Machine } from './machine';
import { atDeclaration, isDerivedFrom, resolveType, typeOfValue } from './resolve-type';

/** One function, with all its declarations. */
export interface Overload {
  /** Its parameters have the default arguments of every declaration. */
  signature: Signature;
  declarations: [Declaration, ...Declaration[]];
}

const MOST_OVERLOADS = 32;
const MISMATCH = -100;

const keys = sideTable<Signature, string>();

function keyOf(signature: Signature): string {
  let key = keys.get(signature);
  if (key === undefined) keys.set(signature, (key = describe(signature)));
  return key;
}

function describe({ parameters, isConst }: Signature): string {
  const types = parameters.map(({ type }) => {
    const inner = type.name.args?.[0]?.type?.name.parts.at(-1) ?? '';
    return `${type.name.parts.at(-1)}<${inner}>${type.pointers + type.dimensions.length}`;
  });
  return `${types.join()} ${isConst}`;
}

function group(declarations: readonly Declaration[], unit: Unit): Overload[] {
  const overloads = new Map<string, Overload>();
  for (const declaration of declarations) {
    const signature = signatureOf(declaration, unit);
    const key = keyOf(signature);
    const known = overloads.get(key);
    if (!known) {
      overloads.set(key, { signature, declarations: [declaration] });
      continue;
    }
    const withDefault = (parameter: Variable, index: number): Variable => ({
      ...parameter,
      initializer: parameter.initializer ?? known.signature.parameters[index]?.initializer,
    });
    overloads.set(key, {
      signature: { ...signature, parameters: signature.parameters.map(withDefault) },
      declarations: [...known.declarations, declaration],
    });
  }
  return [...overloads.values()];
}

/** How well a value of one type suits a place of another. Below 0 when it cannot. */
export function suitability(wanted: Type, given: Type): number {
  if (wanted.kind === 'opaque' || given.kind === 'opaque') return 0;
  if (wanted.kind === 'scalar') {
    if (given.kind !== 'scalar') return given.kind === 'record' || wanted.name === 'bool' ? 0 : MISMATCH;
    const stem = (name: string): string => name.replace(/Flag(?:s|Bits)/, '');
    if (stem(wanted.name) === stem(given.name) && wanted.declaration === given.declaration) return 3;
    return wanted.declaration || /^Vk(?!Bool32|\w*Flags)/.test(wanted.name) ? 0 : 1;
  }
  if (wanted.kind === 'pointer') {
    const to =
      given.kind === 'pointer'
        ? given.to
        : given.kind === 'sequence' && given.form === 'array'
          ? given.element
          : undefined;
    if (!to) return given.kind === 'scalar' && given.name === 'int' ? 0 : MISMATCH;
    return wanted.to.kind === 'scalar' && wanted.to.name === 'void' ? 1 : suitability(wanted.to, to) + 1;
  }
  if (wanted.kind === 'external')
    return externalTypeOf(given)?.name === wanted.name ? 3 : given.kind === 'record' ? 0 : MISMATCH;
  if (wanted.kind === 'record') return isDerivedFrom(given, wanted.declaration) ? 3 : -1;
  if (wanted.kind !== 'sequence') return given.kind === wanted.kind ? 3 : MISMATCH;
  if (given.kind === 'sequence') return suitability(wanted.element, given.element) + 1;
  if (wanted.form === 'array') return suitability({ kind: 'pointer', to: wanted.element }, given);
  return wanted.form === 'view' || wanted.form === 'optional' ? suitability(wanted.element, given) - 1 : MISMATCH;
}

function score(m: Machine, { signature, declarations }: Overload, args: readonly Argument[], unit: Unit): number {
  const types = atDeclaration(m, declarations[0], unit, () =>
    signature.parameters.map(({ type }) => resolveType(m, type)),
  );
  const scores = args.map(({ value, at }, index) => {
    const wanted = types[index];
    if (!wanted) return 0;
    if (value.kind === 'list') return wanted.kind === 'scalar' && value.items.length > 1 ? MISMATCH : 0;
    const isFlag = /^(?:true|false)$/.test(m.rawTextAt(at));
    const isOwnEnumerator =
      value.kind === 'number' &&
      wanted.kind === 'scalar' &&
      wanted.declaration?.members?.some(({ name }) => name === value.name);
    return isOwnEnumerator ? 3 : suitability(wanted, isFlag ? { kind: 'scalar', name: 'bool' } : typeOfValue(m, value));
  });
  // Of a const and a plain method, either gives the same object.
  return scores.reduce((sum, each) => sum + each, signature.isConst ? -0.25 : 0);
}

/** Undefined when none fits, or when the types in sight do not tell which. */
export function pickOverload(
  m: Machine,
  declarations: readonly Declaration[],
  args: readonly Argument[],
  unit: Unit,
): Overload | undefined {
  if (declarations.length > MOST_OVERLOADS) return undefined;
  const fitting = group(declarations, unit).filter(({ signature: { parameters, variadic } }) => {
    const required = parameters.filter(({ initializer }) => !initializer).length;
    return required <= args.length && (variadic || args.length <= parameters.length);
  });
  if (fitting.length <= 1) return fitting[0];
  const [best, second] = fitting
    .map((overload) => ({ overload, points: score(m, overload, args, unit) }))
    .sort((a, b) => b.points - a.points);
  return best?.points === second?.points ? undefined : best?.overload;
}

function bodiesIn(unit: Unit, { signature, declarations: [declared] }: Overload): Declaration[] {
  const isSameScope = ({ scope }: Declaration): boolean =>
    scope.at(-1) === declared.scope.at(-1)
      ? endsWith(scope, declared.scope) || endsWith(declared.scope, scope)
      : !declared.owner && scope.length === 0;
  const bodies = unit.declarations(declared.name).filter((each) => each.kind === 'function' && isSameScope(each));
  const alike = bodies.filter((each) => signatureOf(each, unit).parameters.length === signature.parameters.length);
  const same = alike.filter((each) => keyOf(signatureOf(each, unit)) === keyOf(signature));
  // A definition may spell a type otherwise than its prototype does.
  const prototypes = unit.declarations(declared.name).filter((each) => each.kind === 'prototype' && isSameScope(each));
  return same.length === 0 && alike.length === 1 && prototypes.length <= 1 ? alike : same;
}

/** There are several where `#if` decides between them. With `lookFurther`, also beside the header that declares it. */
export function findBodies(
  m: Machine,
  overload: Overload,
  unit: Unit,
  lookFurther: () => boolean,
): { bodies: Declaration[]; unit: Unit } {
  const own = overload.declarations.filter(({ kind }) => kind === 'function');
  const bodies = own.length > 0 ? own : bodiesIn(unit, overload);
  if (bodies.length > 0 || !lookFurther()) return { bodies, unit };
  const { program } = m.setting;
  for (const file of program.companionsOf(overload.declarations[0].file)) {
    if (!file.text.includes(overload.declarations[0].name)) continue;
    const other = program.unitOf(file);
    return { bodies: bodiesIn(other, overload), unit: other };
  }
  return { bodies: [], unit };
}
