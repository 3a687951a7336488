/** Variables and enumerators outside any function. Each is evaluated when it is first named. */
import { maskComments, nameSpanOf, textOf, type Declaration } from '../../syntax';
import { ALWAYS } from '../logic/formula';
import { Term } from '../logic/term';
import { loadScalar } from '../memory/access';
import type { Slot } from '../memory/slot';
import { AUTO } from '../memory/types';
import { numberOf, numberValue, reference, unknown, unknownBecause, type Value } from '../memory/values';
import { enumeratorValueOf, variableOf } from '../program/parsed';
import type { Unit } from '../program/unit';
import { initializeVariable } from './declare';
import { evaluate } from './expressions';
import { changedParts } from './global-changes';
import { zeroFill } from './lists';
import type { Machine } from './machine';
import { atDeclaration, resolveType } from './resolve-type';

/** A table longer than this that is not about the topic is a shader or an image. */
const LONGEST_PLAIN_TABLE = 8000;

/** `T name(a, b);` is a variable when its parentheses hold values. */
export function declaresObject(declaration: Declaration): boolean {
  if (declaration.kind !== 'prototype' || declaration.owner) return declaration.kind === 'variable';
  const inside = maskComments(declaration.file.text.slice(declaration.parametersStart, declaration.end));
  return /^\(\s*(?:true|false|VK_[A-Z]|[\d{]|[\w:]*::(?:e[A-Z]|True|False))/.test(inside);
}

function enumeratorValue(m: Machine, declaration: Declaration, unit: Unit): Value {
  const siblings = declaration.owner?.members ?? [];
  let distance = 0;
  for (let index = siblings.indexOf(declaration); index >= 0; index--, distance++) {
    const sibling = siblings[index] as Declaration;
    if (sibling.conditions !== declaration.conditions) break;
    const syntax = textOf(sibling).includes('=') ? enumeratorValueOf(sibling, unit) : undefined;
    if (!syntax && index > 0) continue;
    const start = syntax ? numberOf(atDeclaration(m, sibling, unit, () => loadScalar(m, evaluate(m, syntax)))) : 0;
    if (start === undefined) break;
    return numberValue(start + distance, undefined, false, undefined, declaration.name);
  }
  return unknown(m.symbols.constantOutOfSight(declaration.name));
}

/** A variable that is not const keeps its first value only as far as no code changes it. */
function forgetChanges(m: Machine, slot: Slot, declaration: Declaration, unit: Unit): void {
  const term = new Term(declaration.name, (name) => `other code may change \`${name}\``);
  const isOwn = declaration.isStatic && !declaration.owner;
  const isSearched = isOwn || slot.structs().length > 0;
  if (isSearched) m.noteSearch(declaration.name);
  const changed = isSearched ? changedParts(declaration, [declaration.file, unit.file], slot.type) : [[]];
  for (const path of changed) {
    const part = path.reduce((owner, key) => m.part(owner, key), slot);
    m.forget(
      part,
      path.reduce((whole, key) => whole.part(key), term),
    );
  }
}

/** The variable as its declaration leaves it. */
export function initialGlobal(m: Machine, declaration: Declaration, unit: Unit): Slot {
  const term = new Term(declaration.name, (name) => `it comes from \`${name}\`, which other code sets`);
  const slot = m.allocate(AUTO, unknown(term), 'global', declaration.name, nameSpanOf(declaration));
  m.symbols.globals.set(declaration, reference(slot));
  const isPlainTable =
    declaration.end - declaration.start > LONGEST_PLAIN_TABLE && !m.setting.relevance.matters(declaration);
  const variable = isPlainTable ? undefined : variableOf(declaration, unit);
  if (!variable) return slot;
  m.on(ALWAYS, () =>
    atDeclaration(m, declaration, unit, () => {
      m.frame.initializes = slot.home;
      m.frame.statement = { at: { file: declaration.file.path, start: declaration.start, end: declaration.end } };
      m.adoptType(slot, resolveType(m, variable.type));
      if (variable.initializer) initializeVariable(m, slot, variable);
      else if (declaration.isStatic && !declaration.owner && slot.type.kind === 'external') zeroFill(m, slot, 'empty');
    }),
  );
  m.changedGlobals.delete(slot.home);
  slot.home.isConst =
    variable.type.isConst && (variable.type.pointers === 0 || /\*\s*const\b|constexpr/.test(textOf(declaration)));
  return slot;
}

export function globalValue(m: Machine, declaration: Declaration, unit: Unit): Value {
  const known = m.symbols.globals.get(declaration);
  if (known) return known;
  if (declaration.kind === 'enumerator') {
    m.symbols.globals.set(declaration, unknownBecause('it is defined by itself'));
    const value = enumeratorValue(m, declaration, unit);
    m.symbols.globals.set(declaration, value);
    return value;
  }
  const slot = initialGlobal(m, declaration, unit);
  if (!slot.home.isConst && slot.writtenOn) m.on(ALWAYS, () => forgetChanges(m, slot, declaration, unit));
  return reference(slot);
}
