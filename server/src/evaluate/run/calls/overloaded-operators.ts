/** Operators that the program defines. */
import { identifiersOf, specifiersOf, type Declaration, type Location, type Variable } from '../../../syntax';
import { AUTO, type Type } from '../../memory/types';
import { type Argument, type Plain, type Value } from '../../memory/values';
import { signatureOf } from '../../program/parsed';
import { isComparison } from '../comparisons';
import { callDeclared } from './declared-calls';
import { isFunction } from '../names/lookup';
import type { Machine } from '../machine';
import { findMembers } from '../names/names';
import { suitability } from './overloads';
import { hasConversion, isGenerated } from '../objects/records';
import { atDeclaration, findType, resolveType, typeOfValue } from '../names/resolve-type';
import { callUnseen } from '../unseen/unseen';

/** Undefined when the value is no object of a class with that operator. `symbol` is `[` for `[]`. */
export function callOperator(
  m: Machine,
  object: Plain,
  symbol: string,
  args: Argument[],
  at: Location,
): Value | undefined {
  if (object.kind !== 'reference') return undefined;
  const name = `operator${symbol}`;
  const found = findMembers(object.slot.type, name);
  const declarations =
    found?.members.filter((each) => isFunction(each) && !isGenerated(each) && !specifiersOf(each).isFriend) ?? [];
  if (found?.owner.kind !== 'record' || declarations.length === 0) return undefined;
  // `&`, `*`, `+` and `-` are each two operators.
  if (
    /^[-+*&]$/.test(symbol) &&
    !declarations.some((each) => signatureOf(each, found.unit).parameters.length === args.length)
  )
    return undefined;
  const call = { name, path: [name], nameAt: at, at, args, self: object.slot };
  return callDeclared(m, {
    call,
    declarations,
    unit: found.unit,
    owner: found.owner,
    isConst: object.slot.home.isConst || undefined,
  });
}

/** As `callOperator`, for an operator that may also be a free function, which is not followed. */
const MOST_FREE_OPERATORS = 200;

const isClass = ({ kind }: Type): boolean => kind === 'record' || kind === 'external';

/** A template is taken to give an enum the usual meaning of the operator, so only those that name the enum count. */
function freeOperators(m: Machine, name: string, types: readonly Type[]): Declaration[] {
  const { unit } = m.frame;
  const enums = types.flatMap((type) =>
    type.kind === 'scalar' ? (type.declaration?.name ?? (type.name.startsWith('Vk') ? type.name : [])) : [],
  );
  const hasClass = types.some(isClass);
  const all = hasClass || enums.length > 0 ? unit.declarations(name) : [];
  const isCandidate = (each: Declaration): boolean =>
    isFunction(each) &&
    !isGenerated(each) &&
    (each.owner ? specifiersOf(each).isFriend : findType(m, { parts: [...each.scope] })?.kind !== 'record') &&
    (hasClass || enums.some((word) => identifiersOf(each).has(word)));
  return all
    .slice(0, MOST_FREE_OPERATORS)
    .filter(isCandidate)
    .filter((each) => {
      const { parameters, templateParameters } = signatureOf(each, unit);
      const fits = ({ type }: Variable, index: number): boolean => {
        const given = types[index] as Type;
        const wanted = atDeclaration(m, each, unit, () => resolveType(m, type));
        const isOwn =
          isClass(given) ||
          (wanted.kind === 'scalar' &&
            (wanted.declaration !== undefined || (wanted.family !== undefined && !wanted.name.includes('Flags'))));
        const points = suitability(wanted, given);
        return templateParameters.includes(type.name.parts.join()) || points >= (isOwn ? 3 : 0);
      };
      return parameters.length === types.length && parameters.every(fits);
    });
}

/** As `callOperator`, for an operator that may also be a free function. Undefined when the language's own applies. */
export function applyOperator(
  m: Machine,
  first: Plain,
  symbol: string,
  args: Argument[],
  at: Location,
): Value | undefined {
  if (m.frame.unit.file.language === 'c') return undefined;
  const member = callOperator(m, first, symbol, args, at);
  if (member) return member;
  const [name, operands] = [`operator${symbol}`, [{ value: first, at }, ...args]];
  const types = operands.map(({ value }) => typeOfValue(m, value));
  const call = { name, path: [name], nameAt: at, at, args: operands };
  const declarations = symbol === '[' ? [] : freeOperators(m, name, types);
  if (declarations.length > 0) return callDeclared(m, { call, declarations, unit: m.frame.unit });
  const isStream = symbol === '>>' && types[0]?.kind === 'opaque' && types[0].name.length > 0 && !types[0].spelling;
  const isUnseen =
    symbol === '['
      ? types[0]?.kind === 'record'
      : types.some(isClass) &&
        !isComparison(symbol) &&
        symbol !== '!' &&
        !(symbol === '<<' && !isClass(types[0] ?? AUTO));
  if (!isUnseen && !isStream) return undefined;
  if (types[0]?.kind === 'record' && symbol !== '[' && !symbol.endsWith('=') && hasConversion(types[0]))
    return undefined;
  return callUnseen(m, first.kind === 'reference' ? { ...call, args: isStream ? args : [], self: first.slot } : call);
}
