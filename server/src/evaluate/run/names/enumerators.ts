/** The values of the program's own enumerators. */
import { GENERATED_ENUMS, type Declaration, type Name } from '../../../syntax';
import { INT, LONG, UNSIGNED, wrapped } from '../../logic/numeric';
import { integerOf, integerValue, numberValue, unknown, type Value } from '../../memory/values';
import { enumeratorsOf, enumeratorValueOf } from '../../program/parsed';
import { Unit } from '../../program/unit';
import { scalarOf } from '../expressions';
import { Scope } from '../frame';
import { endsWith } from './lookup';
import { Machine } from '../machine';
import { atDeclaration, contextOf, enumType } from './resolve-type';

/** An enum with no stated type takes one that holds its values. */
function typed(m: Machine, exact: bigint, name: string, enumeration: Declaration, unit: Unit): Value {
  const { numeric = INT } = enumType(m, enumeration, unit);
  const wider = exact < 2n ** 32n && exact >= 0n ? UNSIGNED : LONG;
  const value = integerValue(exact, numeric.isUnseen || wrapped(exact, numeric) === exact ? numeric : wider);
  value.name = name;
  return value;
}

/** The enumerators of an enum that macros fill, as far as they can be counted. */
function generatedIn(m: Machine, enumeration: Declaration, unit: Unit): Map<string, Value> {
  const known = m.symbols.generated.get(enumeration);
  if (known) return known;
  const scope = new Scope();
  m.symbols.generated.set(enumeration, scope.variables);
  m.inFrame(m.newFrame(contextOf(enumeration, unit), scope), () => {
    let next: bigint | undefined = 0n;
    for (const { name, value } of enumeratorsOf(enumeration, unit)) {
      const exact: bigint | undefined = value ? integerOf(scalarOf(m, value)) : next;
      scope.variables.set(
        name,
        exact === undefined ? unknown(m.symbols.constantOutOfSight(name)) : typed(m, exact, name, enumeration, unit),
      );
      next = exact === undefined ? undefined : exact + 1n;
    }
  });
  return scope.variables;
}

/** For a name that no outline has. */
export function generatedEnumerator(m: Machine, { parts }: Name): Value | undefined {
  const { unit } = m.frame;
  const name = parts.at(-1) ?? '';
  const qualifiers = parts.slice(0, -1);
  const isMeant = (each: Declaration): boolean =>
    (endsWith([...each.scope, each.name], qualifiers) || endsWith(each.scope, qualifiers)) &&
    enumeratorsOf(each, unit).some((enumerator) => enumerator.name === name);
  const [only, ...others] = unit.declarations(GENERATED_ENUMS).filter(isMeant);
  return only && others.length === 0 ? generatedIn(m, only, unit).get(name) : undefined;
}

export function enumeratorValue(m: Machine, declaration: Declaration, unit: Unit, bindings?: Scope): Value {
  const { owner, name } = declaration;
  const siblings = owner?.members ?? [];
  const position = siblings.indexOf(declaration);
  const unseen = (): Value => unknown(m.symbols.constantOutOfSight(name));
  if (!owner) return unseen();
  if (position >= (owner.generatedFrom ?? Infinity)) return generatedIn(m, owner, unit).get(name) ?? unseen();
  for (let index = position; index >= 0; index--) {
    const sibling = siblings[index] as Declaration;
    if (sibling.conditions !== declaration.conditions) break;
    const isBare = sibling.end - sibling.start === sibling.name.length;
    const syntax = isBare ? undefined : enumeratorValueOf(sibling, unit);
    if (!syntax && index > 0) continue;
    const read = (): Value => (syntax ? scalarOf(m, syntax) : numberValue(0));
    const start = integerOf(
      bindings
        ? m.inFrame(m.newFrame(contextOf(sibling, unit), bindings), read)
        : atDeclaration(m, sibling, unit, read),
    );
    if (start === undefined) break;
    return typed(m, start + BigInt(position - index), name, owner, unit);
  }
  return unseen();
}
