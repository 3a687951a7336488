/** Template arguments are names in a scope of their own. */
import {
  specifiersOf,
  templateParametersIn,
  type Declaration,
  type Expression,
  type Name,
  type Variable,
} from '../../../syntax';
import { loadScalar } from '../../memory/access';
import { AUTO, type Type } from '../../memory/types';
import { NOTHING, numberOf, numberValue, type Value } from '../../memory/values';
import { titleOf } from '../../program/parsed';
import { Unit } from '../../program/unit';
import { keyOfValue } from '../arithmetic';
import { evaluate } from '../expressions';
import { Scope } from '../frame';
import type { Machine } from '../machine';
import { atDeclaration, findType, isReferenceType, resolveType, typeOfValue } from './resolve-type';

/** A variable can only be given to a parameter that is a reference. */
function argumentOf(m: Machine, expression: Expression): Value {
  const value = evaluate(m, expression);
  return value.kind === 'reference' && value.slot.home.kind === 'global' && !value.slot.home.isConst
    ? value
    : loadScalar(m, value);
}

function keyOfType(type: Type): string {
  switch (type.kind) {
    case 'scalar':
      return type.declaration
        ? `enum ${type.declaration.name}`
        : (type.family ?? `${type.numeric?.bits} ${type.numeric?.isSigned} ${type.numeric?.isFloat}`);
    case 'record':
      return `${type.declaration.scope.join()} ${type.declaration.name}<${[...(type.bindings?.types?.values() ?? [])].map(keyOfType).join()} ${[...(type.bindings?.variables.values() ?? [])].map(numberOf).join()}>`;
    case 'pointer':
      return `${keyOfType(type.to)}*`;
    case 'sequence':
      return `${type.form} ${type.length} ${keyOfType(type.element)}`;
    case 'tuple':
      return `(${type.links.map(keyOfType).join()})`;
    case 'external':
      return type.name;
    default:
      return `?${type.name.join('::')}`;
  }
}

/** Of a template and its specialisations, those that the arguments select. None when that is not certain. */
export function pickSpecializations(
  m: Machine,
  found: readonly Declaration[],
  name: Name | undefined,
  unit: Unit,
): Declaration[] {
  const special = found.filter((each) => specifiersOf(each).isSpecialization);
  if (special.length === 0) return [...found];
  const keysOf = (args: Name['args']): string | undefined =>
    args &&
    bindTemplateArguments(
      m,
      new Scope(),
      args.map((_, index) => String(index)),
      { parts: [], args },
    );
  const wanted = keysOf(name?.args);
  const offered = special.map((each) =>
    templateParametersIn(each).length > 0
      ? undefined
      : atDeclaration(m, each, unit, () => keysOf(titleOf(each, unit).args)),
  );
  const isCertain = (keys: string | undefined, index: number): boolean =>
    keys !== undefined &&
    !keys.includes('?') &&
    (index < 0 || titleOf(special[index] as Declaration, unit).args?.length === name?.args?.length);
  const exact = special.filter((_, index) => offered[index] === wanted);
  if (wanted !== undefined && exact.length > 0) return exact;
  return isCertain(wanted, -1) && offered.every(isCertain) ? found.filter((each) => !special.includes(each)) : [];
}

/** Binds those that are written out. Gives a key that is the same for the same arguments. */
export function bindTemplateArguments(m: Machine, scope: Scope, parameters: readonly string[], name?: Name): string {
  scope.types = new Map();
  const keys = parameters.map((parameter, index) => {
    const { type: syntax, value } = name?.args?.[index] ?? {};
    const type = syntax ? resolveType(m, syntax) : AUTO;
    const given =
      value && type.kind === 'opaque' && !(syntax && findType(m, syntax.name)) ? argumentOf(m, value) : undefined;
    if (given) scope.variables.set(parameter, given);
    scope.types?.set(parameter, type);
    if (syntax && isReferenceType(m, syntax)) (scope.references ??= new Set()).add(parameter);
    return given ? keyOfValue(m.only(given) ?? NOTHING) : keyOfType(type);
  });
  return keys.join();
}

/** Binds those that an argument shows, as in `T& x`, `T* x` and `T (&x)[N]`. */
export function deduceTemplateArguments(m: Machine, { type: syntax }: Variable, argument: Value): void {
  const { types, variables } = m.frame.scope;
  if (!types?.size) return;
  let given = typeOfValue(m, argument);
  const [size] = syntax.dimensions;
  const length = size?.kind === 'name' ? size.name.parts.join() : '';
  if (given.kind === 'sequence' && given.length !== undefined && types.has(length))
    variables.set(length, numberValue(given.length));
  if (syntax.pointers + syntax.dimensions.length > 0) {
    given = given.kind === 'pointer' ? given.to : given.kind === 'sequence' ? given.element : AUTO;
  }
  const name = syntax.name.parts.join();
  const decays = given.kind === 'sequence' && given.form === 'array' && !syntax.isReference;
  if (types.get(name) === AUTO && !decays) types.set(name, given);
}
