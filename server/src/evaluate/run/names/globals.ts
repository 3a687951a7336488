/** Variables and enumerators outside any function. Each is evaluated when it is first named. */
import {
  firstInParentheses,
  hasMoreTokensThan,
  identifiersOf,
  nameSpanOf,
  specifiersOf,
  type Declaration,
  type TypeSyntax,
} from '../../../syntax';
import { ALWAYS } from '../../logic/formula';
import { Term } from '../../logic/term';
import type { Slot } from '../../memory/slot';
import { AUTO, type Type } from '../../memory/types';
import { reference, unknown, unknownBecause, type Value } from '../../memory/values';
import { variableOf } from '../../program/parsed';
import type { Unit } from '../../program/unit';
import { forgetParts } from '../unseen/changes';
import { initializeVariable } from '../objects/declare';
import { enumeratorValue } from './enumerators';
import { Scope } from '../frame';
import { zeroFill } from '../objects/lists';
import type { Machine } from '../machine';
import { atDeclaration, resolveType } from './resolve-type';
import { changesToGlobal } from '../unseen/writers';

/** A table with more tokens than this that is not about the topic is a shader or an image. */
const LONGEST_PLAIN_TABLE = 2500;

/** `T name(a, b);` is a variable when its parentheses hold values. */
export function declaresObject(m: Machine, declaration: Declaration): boolean {
  if (declaration.kind !== 'prototype' || declaration.owner) return declaration.kind === 'variable';
  const first = firstInParentheses(declaration);
  return first === 'literal' || m.library.isConstantName(first);
}

/** Runs an initialiser as it ran before anything else did: on every path, and outside any trial. */
export function atStartUp(m: Machine, act: () => void): void {
  const { journal } = m;
  m.journal = undefined;
  try {
    m.on(ALWAYS, act);
  } finally {
    m.journal = journal;
  }
}

export function isConstObject(syntax: TypeSyntax, type: Type): boolean {
  const hasMutable = type.kind === 'record' && identifiersOf(type.declaration).has('mutable');
  return syntax.pointers === 0 ? syntax.isConst && !hasMutable : Boolean(syntax.isConstPointer);
}

/** A variable that is not const keeps its first value only as far as no code changes it. */
function forgetChanges(m: Machine, slot: Slot, declaration: Declaration): void {
  const term = new Term(declaration.name, (name) => `other code may change \`${name}\``);
  const isWorthSearching =
    (declaration.isStatic && !declaration.owner) ||
    slot.structs().length > 0 ||
    m.setting.relevance.matters(declaration) ||
    m.isTracked(slot);
  const changes = isWorthSearching ? changesToGlobal(m, declaration, slot.type) : undefined;

  forgetParts(m, slot, changes?.flatMap(({ paths }) => paths) ?? [[]], term);
}

/** The variable as its declaration leaves it. */
export function initialGlobal(m: Machine, declaration: Declaration, unit: Unit, bindings?: Scope): Slot {
  const term = new Term(declaration.name, (name) => `it comes from \`${name}\`, which other code sets`);
  const slot = m.allocate(AUTO, unknown(term), 'global', declaration.name, nameSpanOf(declaration));
  term.ingredients = [{ symbol: declaration.name, at: slot.home.at }];
  if (bindings) slot.home.isInstance = true;
  else m.symbols.globals.set(declaration, reference(slot));
  const isPlainTable = hasMoreTokensThan(declaration, LONGEST_PLAIN_TABLE) && !m.setting.relevance.matters(declaration);
  const variable = isPlainTable ? undefined : variableOf(declaration, unit);
  if (!variable) return slot;
  if (variable.type.isReference && !variable.type.isConst) {
    slot.home.isForeign = true;
    return slot;
  }
  atStartUp(m, () =>
    atDeclaration(m, declaration, unit, () => {
      if (bindings) m.frame.scope = bindings;
      m.frame.initializes = slot.home;
      m.frame.statement = { at: { file: declaration.file.path, start: declaration.start, end: declaration.end } };
      m.adoptType(slot, resolveType(m, variable.type));
      if (variable.initializer) initializeVariable(m, slot, variable);
      else if (declaration.isStatic && !declaration.owner && slot.type.kind === 'external') zeroFill(m, slot, 'empty');
    }),
  );
  m.changedGlobals.delete(slot.home);
  slot.home.isConst = isConstObject(variable.type, slot.type);
  return slot;
}

/** `bindings` are the arguments of the template that it is a member of. */
export function globalValue(m: Machine, declaration: Declaration, unit: Unit, bindings?: Scope): Value {
  if (bindings && declaration.kind === 'enumerator') return enumeratorValue(m, declaration, unit, bindings);
  const template = declaration.owner ?? declaration;
  if (declaration.kind === 'variable' && (bindings || specifiersOf(template).isTemplate)) {
    // Each instance has an object of its own, which is followed only if it is a constant.
    const slot = initialGlobal(m, declaration, unit, bindings ?? new Scope());
    return slot.home.isConst && bindings
      ? reference(slot)
      : unknownBecause(`it is a part of the template \`${template.name}\``);
  }
  const known = m.symbols.globals.get(declaration);
  if (known) return known;
  if (declaration.kind === 'enumerator') {
    m.symbols.globals.set(declaration, unknownBecause('it is defined by itself'));
    const value = enumeratorValue(m, declaration, unit);
    m.symbols.globals.set(declaration, value);
    return value;
  }
  // Each file's declaration of a global names the same object.
  const symbol =
    declaration.isStatic && !declaration.owner ? undefined : `::${declaration.scope.at(-1)} ${declaration.name}`;
  const shared = symbol === undefined ? undefined : m.symbols.globals.get(symbol);
  if (shared?.kind === 'reference' && !shared.slot.home.isConst && shared.slot.home.at.file !== declaration.file.path)
    return shared;
  const slot = initialGlobal(m, declaration, unit);
  if (symbol) m.symbols.globals.set(symbol, reference(slot));
  if (!slot.home.isConst && slot.writtenOn) atStartUp(m, () => forgetChanges(m, slot, declaration));
  return reference(slot);
}
