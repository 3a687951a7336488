/** Template arguments are names in a scope of their own. */
import type { Name, Variable } from '../../syntax';
import { AUTO } from '../memory/types';
import { numberOf, numberValue, type Value } from '../memory/values';
import { scalarOf } from './expressions';
import type { Scope } from './frame';
import type { Machine } from './machine';
import { resolveType, typeOfValue } from './resolve-type';

/** Binds those that are written out. Gives a key that is the same for the same arguments. */
export function bindTemplateArguments(m: Machine, scope: Scope, parameters: readonly string[], name?: Name): string {
  scope.types = new Map();
  const keys = parameters.map((parameter, index) => {
    const { type: syntax, value } = name?.args?.[index] ?? {};
    const type = syntax ? resolveType(m, syntax) : AUTO;
    const given = value && type.kind === 'opaque' ? scalarOf(m, value) : undefined;
    if (given) scope.variables.set(parameter, given);
    scope.types?.set(parameter, type);
    return `${syntax?.name.parts.join()} ${given && numberOf(given)}`;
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
