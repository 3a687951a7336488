/** From a name to its declarations. */
import { followsNamespaceMacro, specifiersOf, type Declaration, type Name } from '../../../syntax';
import { aliasOf } from '../../program/parsed';
import { Scope, type Frame } from '../frame';

const UNQUALIFIED: readonly string[] = [];
const MOST_ALIASES = 8;

export const isFunction = ({ kind }: Declaration): boolean => kind === 'function' || kind === 'prototype';

export function endsWith(whole: readonly string[], tail: readonly string[]): boolean {
  return tail.length <= whole.length && tail.every((part, index) => part === whole[whole.length - tail.length + index]);
}

export function usedNamespaces({ scope, unit }: Frame): string[][] {
  if (scope.isPlain) return unit.usedNamespaces;
  const local: string[][] = [];
  scope.find(({ usedNamespaces: used }) => void local.push(...(used ?? [])));
  return local.length > 0 ? [...local, ...unit.usedNamespaces] : unit.usedNamespaces;
}

/** How near a declaration is, when it is named with these qualifiers. 0 when it cannot be meant. */
function nearness(frame: Frame, scope: readonly string[], qualifiers: readonly string[]): number {
  if (scope.length === 0) return qualifiers.length === 0 ? 3 : 0;
  if (!endsWith(scope, qualifiers)) return 0;
  const outer = qualifiers.length === 0 ? scope : scope.slice(0, -qualifiers.length);
  if (outer.every((part, index) => part === frame.enclosing[index])) return 3 + outer.length;
  if (usedNamespaces(frame).some((used) => endsWith(outer, used))) return 2;
  // Macros open namespaces too, and a call finds a function in the namespace of its arguments.
  const isType = frame.unit.declarations(outer.at(-1) ?? '').some(({ kind }) => kind === 'record' || kind === 'enum');
  return isType && qualifiers.length === 0 ? 0 : 1;
}

/** A macro on a line of its own may open the namespace, which the outline then lacks. */
function mayBeIn({ unit }: Frame, declaration: Declaration, qualifiers: readonly string[]): boolean {
  const { scope } = declaration;
  if (
    qualifiers.length <= scope.length ||
    !endsWith(qualifiers, scope) ||
    qualifiers[0] === 'std' ||
    unit.vocabulary.spellingOf(qualifiers)
  )
    return false;
  unit.trace?.searches.add('NAMESPACE').add('BEGIN');
  return followsNamespaceMacro(declaration);
}

function nearnessOf(frame: Frame, declaration: Declaration, qualifiers: readonly string[]): number {
  const { scope, owner } = declaration;
  // An enumerator of a plain enum is also in the scope around the enum.
  const around =
    owner?.kind === 'enum' && owner.variant !== 'scoped' ? nearness(frame, scope.slice(0, -1), qualifiers) : 0;
  return Math.max(nearness(frame, scope, qualifiers), around) || Number(mayBeIn(frame, declaration, qualifiers));
}

/** A plain function does not see the functions and variables that its file declares after it. */
function isBelow({ kind, file, start, owner }: Declaration, { declaration: user }: Frame): boolean {
  const isPlain = user?.kind === 'function' && !user.owner && !owner && (kind === 'function' || kind === 'variable');
  return isPlain && file === user.file && start >= user.end && !specifiersOf(user).isTemplate;
}

function findWritten(frame: Frame, parts: readonly string[], accept: (found: Declaration) => boolean): Declaration[] {
  const name = parts.at(-1) ?? '';
  const qualifiers = parts.length > 1 ? parts.slice(0, -1) : UNQUALIFIED;
  const isMeant = (each: Declaration): boolean =>
    each.name === name && accept(each) && endsWith(each.scope, qualifiers);
  const local = frame.scope.isPlain ? undefined : frame.scope.find(({ declarations }) => declarations?.find(isMeant));
  if (local) return [local];
  const accepted: Declaration[] = [];
  for (const entry of frame.unit.entries(name)) if (entry.kind !== 'macro' && accept(entry)) accepted.push(entry);
  if (accepted.length === 0) return accepted;
  let best = 1;
  let found: Declaration[] = [];
  const above = accepted.length > 1 ? accepted.filter((entry) => !isBelow(entry, frame)) : accepted;
  for (const entry of above.length > 0 ? above : accepted) {
    const near = nearnessOf(frame, entry, qualifiers);
    if (near > best) found = [];
    best = Math.max(best, near);
    if (near === best) found.push(entry);
  }
  return found;
}

const isUsing = (each: Declaration): boolean => each.kind === 'using' && !specifiersOf(each).hasInitializer;

const isAlias = ({ kind }: Declaration): boolean =>
  kind === 'using' || kind === 'typedef' || kind === 'namespace-alias';

/** The name with its leading aliases written out. `count` is how many of its parts may be aliases. */
export function withoutAliases(frame: Frame, parts: readonly string[], count: number, depth = 0): readonly string[] {
  for (let length = 1; length <= count && depth < MOST_ALIASES; length++) {
    const head = parts.slice(0, length);
    const alias = findWritten(frame, head, isAlias).at(0);
    const target = alias && aliasOf(alias, frame.unit)?.name.parts;
    if (!target || target.join() === head.join()) continue;
    const written = [...target, ...parts.slice(length)];
    return withoutAliases(frame, written, count + target.length - length, depth + 1);
  }
  return parts;
}

/** The nearest declarations of a name: several for overloads, or where `#if` decides. */
export function findDeclarations(
  frame: Frame,
  parts: readonly string[],
  accept: (found: Declaration) => boolean,
): Declaration[] {
  const hasLocal = !frame.scope.isPlain && frame.scope.find(({ declarations }) => declarations) !== undefined;
  if (!hasLocal && frame.unit.entries(parts.at(-1) ?? '').length === 0) return [];
  const isLocalAlias =
    hasLocal &&
    parts.length > 1 &&
    frame.scope.find(({ declarations }) => declarations?.find((each) => isAlias(each) && each.name === parts[0]));
  if (isLocalAlias) parts = withoutAliases(frame, parts, 1);
  const written = findWritten(frame, parts, (each) => accept(each) || isUsing(each));
  const meant = (each: Declaration): Declaration[] => {
    if (!isUsing(each) || accept(each)) return [each];
    const target = aliasOf(each, frame.unit)?.name.parts ?? [];
    return findWritten(target.length > 1 ? frame : { ...frame, enclosing: [], scope: new Scope() }, target, accept);
  };
  const found = written.some(isUsing) ? written.flatMap(meant) : written;
  const plain = found.length > 0 ? parts : withoutAliases(frame, parts, parts.length);
  return plain === parts ? found : findWritten(frame, plain, accept);
}

/** Where a name is looked up from: `::name` starts at the top. */
export function frameFor({ frame }: { frame: Frame }, { isGlobal }: Name): Frame {
  return isGlobal ? { ...frame, enclosing: [], scope: new Scope() } : frame;
}
