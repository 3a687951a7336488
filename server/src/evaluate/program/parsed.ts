/** Parses a declaration once, for as long as its text and the macros in it stay the same. */
import { areEqual, checkpoint, sideTable } from '../../common';
import {
  isBuiltInType,
  parseAlias,
  parseEnumerators,
  parseEnumeratorValue,
  parseFunction,
  parseHead,
  parseTitle,
  parseVariable,
  type Declaration,
  type Entry,
  type MacroDefinition,
  type Name,
  type Revision,
  type Site,
  type Surroundings,
} from '../../syntax';
import { macrosAt, mayBeMacro } from './macros';
import type { Unit } from './unit';

interface MacroUse {
  at: Site;
  definitions: readonly MacroDefinition[];
}

interface Cached<Syntax> {
  syntax: Syntax;
  /** Each of its words. One that is no macro anywhere has nothing. */
  macros: Map<string, MacroUse | undefined>;
  types: [name: Name, isType: boolean][];
  /** The id of the unit that it was last found right for. */
  checkedIn: number;
}

const TYPE_KINDS = new Set(['typedef', 'using', 'record', 'enum']);

function isType(unit: Unit, name: Name): boolean {
  const last = name.parts.at(-1) ?? '';
  const known = isBuiltInType(last) || unit.vocabulary.isTypeName(name);
  if (known !== undefined) return known;
  return unit.entries(last).some(({ kind }) => TYPE_KINDS.has(kind));
}

function isFresh({ macros, types }: Cached<unknown>, unit: Unit): boolean {
  for (const [name, use] of macros) {
    if (use ? !areEqual(macrosAt(unit, name, use.at), use.definitions) : mayBeMacro(unit, name)) return false;
  }
  return types.every(([name, was]) => isType(unit, name) === was);
}

type Parse<Syntax> = (declaration: Declaration, surroundings: Surroundings) => Syntax;

const caches = sideTable<Entry, Map<Parse<unknown>, Cached<unknown>>>();

function cached<Syntax>(parse: Parse<Syntax>): (declaration: Declaration, unit: Unit) => Syntax {
  return (declaration, unit) => {
    let cache = caches.get(declaration);
    if (!cache) caches.set(declaration, (cache = new Map()));
    let entry = cache.get(parse) as Cached<Syntax> | undefined;
    if (entry?.checkedIn === unit.id) {
      unit.trace?.words.add(entry.macros);
      return entry.syntax;
    }
    if (!entry || !isFresh(entry, unit)) {
      checkpoint();
      const macros: Cached<Syntax>['macros'] = new Map();
      const types: Cached<Syntax>['types'] = [];
      const syntax = parse(declaration, {
        macros(name, at) {
          const definitions = macrosAt(unit, name, at);
          if (!macros.has(name)) macros.set(name, mayBeMacro(unit, name) ? { at, definitions } : undefined);
          return definitions;
        },
        isType(name) {
          const answer = isType(unit, name);
          types.push([name, answer]);
          return answer;
        },
      });
      cache.set(parse, (entry = { syntax, macros, types, checkedIn: unit.id }));
    } else entry.checkedIn = unit.id;
    return entry.syntax;
  };
}

const handedOn = sideTable<Revision, true>();

/** Hands the syntax of what lies above an edit on to the new version. Below it, every offset in the syntax is stale. */
export function keepParsed(revision: Revision): void {
  if (handedOn.get(revision)) return;
  handedOn.set(revision, true);
  const { before, counterparts } = revision;
  // The syntax would hold the earlier version's objects for a macro's conditions, so that one stays stale.
  const renewed = (old: MacroDefinition): MacroDefinition => {
    const now = old.conditions.length === 0 ? counterparts.get(old) : undefined;
    return now?.kind === 'macro' && now.start === old.start ? now : old;
  };
  for (const [old, now] of counterparts) {
    const cache = old.start === now.start && old.end === now.end ? caches.get(old) : undefined;
    if (!cache) continue;
    for (const { macros } of cache.values()) {
      for (const use of macros.values()) {
        if (use?.definitions.some(({ file }) => file === before)) use.definitions = use.definitions.map(renewed);
      }
    }
    caches.set(now, cache);
    caches.set(old, undefined);
  }
}

export const functionOf = cached(parseFunction);
export const signatureOf = cached(parseHead);
export const variableOf = cached(parseVariable);
export const aliasOf = cached(parseAlias);
export const enumeratorValueOf = cached(parseEnumeratorValue);
export const enumeratorsOf = cached(parseEnumerators);
export const titleOf = cached(parseTitle);
