/** Picks the function that a call means, and finds its body. */
import { sideTable } from '../../../common';
import {
  displayText,
  specifiersOf,
  type Declaration,
  type Signature,
  type TypeSyntax,
  type Variable,
} from '../../../syntax';
import { DOUBLE, NULL_POINTER, promoted } from '../../logic/numeric';
import { externalTypeOf, numericOf, type Type } from '../../memory/types';
import type { Argument, Value } from '../../memory/values';
import { signatureOf } from '../../program/parsed';
import type { Unit } from '../../program/unit';
import { endsWith } from '../names/lookup';
import type { Machine } from '../machine';
import { atDeclaration, isDerivedFrom, resolveType, typeOfValue } from '../names/resolve-type';

/** One function, with all its declarations. */
export interface Overload {
  /** Its parameters have the default arguments of every declaration. */
  signature: Signature;
  declarations: [Declaration, ...Declaration[]];
}

const MOST_OVERLOADS = 256;
const MISMATCH = -100;

const keys = sideTable<Signature, string>();

function keyOf(signature: Signature): string {
  let key = keys.get(signature);
  if (key === undefined) keys.set(signature, (key = describe(signature)));
  return key;
}

function describe({ parameters, isConst, objectReference }: Signature): string {
  const types = parameters.map(({ type }) => {
    const inner = type.name.args?.[0]?.type?.name.parts.at(-1) ?? '';
    const depth = type.pointers + type.dimensions.length;
    const binding =
      type.isReference || depth > 0 ? `${type.isConst} ${type.isReference} ${Boolean(type.isRvalue)}` : '';
    return `${type.name.parts.at(-1)}<${inner}>${depth} ${binding}`;
  });
  return `${types.join()} ${isConst} ${objectReference}`;
}

function group(declarations: readonly Declaration[], unit: Unit): Overload[] {
  const overloads = new Map<string, Overload>();
  for (const declaration of declarations) {
    const signature = signatureOf(declaration, unit);
    // A specialisation belongs to its template, whatever types it spells out.
    const primary = specifiersOf(declaration).isSpecialization
      ? [...overloads].find(([, each]) => each.signature.templateParameters.length > 0)
      : undefined;
    if (primary) {
      primary[1].declarations.push(declaration);
      continue;
    }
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
  if (numericOf(given) === NULL_POINTER) return wanted.kind === 'pointer' ? 3 : 0;
  if (wanted.kind === 'scalar') {
    if (given.kind !== 'scalar') return given.kind === 'record' || wanted.name === 'bool' ? 0 : MISMATCH;
    const stem = (name: string): string => name.replace(/Flag(?:s|Bits)/, '');
    const [to, from] = [wanted.numeric, given.numeric];
    if (wanted.declaration ?? wanted.family)
      return wanted.declaration === given.declaration && (wanted.declaration || stem(wanted.name) === stem(given.name))
        ? 3
        : wanted.name.includes('Flags')
          ? 1
          : 0;
    if (!to || !from || from.isUnseen) return 1;
    if (
      !from.enumeration &&
      given.name !== 'enum' &&
      !(given.name.startsWith('Vk') && !given.spelling) &&
      to.bits === from.bits &&
      to.isSigned === from.isSigned &&
      to.isFloat === from.isFloat
    )
      return 3;
    return to === (from.isFloat ? DOUBLE : promoted(from)) ? 2 : 1;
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

/** Tells `T&&` from the other ways to take an argument. Whether an object is const where it is named is not followed. */
function bindingPoints(
  m: Machine,
  { isReference, isRvalue, isConst }: TypeSyntax,
  value: Value,
  isDeduced: boolean,
): number {
  const isTemporary = value.kind !== 'reference' || value.slot.home.kind === 'temporary' || m.moved.has(value.slot);
  if (!isReference || value.kind === 'unknown' || value.kind === 'choice' || (isDeduced && isRvalue)) return 0;
  if (isRvalue) return isTemporary ? 0.05 : -0.05;
  return !isConst && (isTemporary || (value.kind === 'reference' && value.slot.home.isConst)) ? -0.05 : 0;
}

/** A const and a plain method with the same words in their bodies, as getters have. */
function areTwins(a: Overload, b: Overload): boolean {
  const wordsOf = ({ declarations }: Overload): string | undefined => {
    const body = declarations.find(({ kind }) => kind === 'function');
    return body && displayText(body.file.text.slice(body.bodyStart, body.end));
  };
  return a.signature.isConst !== b.signature.isConst && wordsOf(a) !== undefined && wordsOf(a) === wordsOf(b);
}

function score(
  m: Machine,
  { signature, declarations }: Overload,
  args: readonly Argument[],
  unit: Unit,
  isConst: boolean | undefined,
): number {
  const types = atDeclaration(m, declarations[0], unit, () =>
    signature.parameters.map(({ type }) => resolveType(m, type)),
  );
  const scores = args.map(({ value }, index) => {
    const [wanted, syntax] = [types[index], signature.parameters[index]?.type];
    if (!wanted || !syntax) return 0;
    if (value.kind === 'list') return wanted.kind === 'scalar' && value.items.length > 1 ? MISMATCH : 0;
    const given = typeOfValue(m, value);
    // A template's parameter fits anything exactly, and loses only a tie.
    const isDeduced = signature.templateParameters.includes(syntax.name.parts.join()) && given.kind !== 'opaque';
    return (
      (isDeduced ? 2.9 + Math.min(syntax.pointers, Number(given.kind === 'pointer')) : suitability(wanted, given)) +
      bindingPoints(m, syntax, value, isDeduced)
    );
  });
  return scores.reduce((sum, each) => sum + each, isConst === undefined || isConst === signature.isConst ? 0 : -0.02);
}

/** Undefined when none fits, or when the types in sight do not tell which. */
export function pickOverload(
  m: Machine,
  declarations: readonly Declaration[],
  args: readonly Argument[],
  unit: Unit,
  isConst?: boolean,
): Overload | undefined {
  if (declarations.length > MOST_OVERLOADS) return undefined;
  const fitting = group(declarations, unit).filter(({ signature: { parameters, variadic } }) => {
    const required = parameters.filter(({ initializer }) => !initializer).length;
    return required <= args.length && (variadic || args.length <= parameters.length);
  });
  if (fitting.length <= 1) return fitting[0];
  const [best, second] = fitting
    .map((overload) => ({ overload, points: score(m, overload, args, unit, isConst) }))
    .sort((a, b) => b.points - a.points);
  if (!best || !second || best.points !== second.points) return best?.overload;
  return areTwins(best.overload, second.overload)
    ? [best, second].find(({ overload }) => !overload.signature.isConst)?.overload
    : undefined;
}

function bodiesIn(unit: Unit, { signature, declarations: [declared] }: Overload): Declaration[] {
  const isInScope = ({ scope }: Declaration): boolean =>
    scope.at(-1) === declared.scope.at(-1)
      ? endsWith(scope, declared.scope) || endsWith(declared.scope, scope)
      : !declared.owner && scope.length === 0;
  const bodies = unit.declarations(declared.name).filter((each) => each.kind === 'function' && isInScope(each));
  const alike = bodies.filter((each) => signatureOf(each, unit).parameters.length === signature.parameters.length);
  const same = alike.filter((each) => keyOf(signatureOf(each, unit)) === keyOf(signature));
  // A definition may spell a type otherwise than its prototype does.
  const prototypes = unit.declarations(declared.name).filter((each) => each.kind === 'prototype' && isInScope(each));
  return same.length === 0 && alike.length === 1 && prototypes.length <= 1 ? alike : same;
}

/** There are several where `#if` decides between them. With `lookFurther`, also in the project's other files. */
export function findBodies(
  m: Machine,
  overload: Overload,
  unit: Unit,
  lookFurther: () => boolean,
): { bodies: Declaration[]; unit: Unit } {
  const [declared] = overload.declarations;
  const isSpecialized = (each: Declaration): boolean =>
    !each.owner && each.scope.at(-1) === declared.scope.at(-1) && specifiersOf(each).isSpecialization;
  if (declared.owner && specifiersOf(declared.owner).isTemplate && unit.declarations(declared.name).some(isSpecialized))
    return { bodies: [], unit };
  const own = overload.declarations.filter(({ kind }) => kind === 'function');
  const bodies = own.length > 0 ? own : bodiesIn(unit, overload);
  if (bodies.length > 0 || !lookFurther()) return { bodies, unit };
  const other = m.setting.program.definerOf(overload.declarations[0]);
  return other ? { bodies: bodiesIn(other, overload), unit: other } : { bodies, unit };
}
