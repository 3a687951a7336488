/** Parses a declaration once, for as long as its text and the macros in it stay the same. */
import {
  isBuiltInType,
  parseAlias,
  parseEnumeratorValue,
  parseFunction,
  parseHead,
  parseVariable,
  type Declaration,
  type MacroDefinition,
  type Name,
  type Site,
  type Surroundings,
} from '../../syntax';
import { macrosAt } from './macros';
import type { Unit } from './unit';

interface Cached<Syntax> {
  syntax: Syntax;
  macros: Map<string, { at: Site; definitions: readonly MacroDefinition[] }>;
  /** The id of the unit that it was last found right for. */
  checkedIn: number;
}

const TYPE_KINDS = new Set(['typedef', 'using', 'record', 'enum']);

function isType(unit: Unit, { parts }: Name): boolean {
  const last = parts.at(-1) ?? '';
  if (isBuiltInType(last) || /^Vk[A-Z]|_t$/.test(last)) return true;
  if (parts[0] === 'vk') return /^[A-Z]/.test(last) && last !== 'True' && last !== 'False';
  return unit.entries(last).some(({ kind }) => TYPE_KINDS.has(kind));
}

function isFresh({ macros }: Cached<unknown>, unit: Unit): boolean {
  for (const [name, { at, definitions }] of macros) {
    const now = macrosAt(unit, name, at);
    if (now.length !== definitions.length || now.some((each, index) => each !== definitions[index])) return false;
  }
  return true;
}

function cached<Syntax>(
  parse: (declaration: Declaration, surroundings: Surroundings) => Syntax,
): (declaration: Declaration, unit: Unit) => Syntax {
  const cache = new WeakMap<Declaration, Cached<Syntax>>();
  return (declaration, unit) => {
    let entry = cache.get(declaration);
    if (entry?.checkedIn === unit.id) return entry.syntax;
    if (!entry || !isFresh(entry, unit)) {
      const macros: Cached<Syntax>['macros'] = new Map();
      const syntax = parse(declaration, {
        macros(name, at) {
          const definitions = macrosAt(unit, name, at);
          if (!macros.has(name)) macros.set(name, { at, definitions });
          return definitions;
        },
        isType: (name) => isType(unit, name),
      });
      cache.set(declaration, (entry = { syntax, macros, checkedIn: unit.id }));
    } else entry.checkedIn = unit.id;
    return entry.syntax;
  };
}

export const functionOf = cached(parseFunction);
export const signatureOf = cached(parseHead);
export const variableOf = cached(parseVariable);
export const aliasOf = cached(parseAlias);
export const enumeratorValueOf = cached(parseEnumeratorValue);
