/** Most edits lie inside one function's body. The outline is then the earlier one, with its offsets moved. */
import type { Declaration, Outline } from '../outline/declaration';
import type { SourceFile } from '../source-file';
import { movedBy, type Stretch } from './stretch';
import { StructureScanner } from '../outline/structure-scanner';

/** The braces from `open` close just at `end`, and no directive between them bears on the rest of the file. */
function isSealed(file: SourceFile, open: number, end: number): boolean {
  const scanner = new StructureScanner(file, open + 1, end);
  scanner.skipBraces();
  return scanner.depth === 0 && scanner.tokens.position === end && scanner.directives.leavesNoTrace;
}

/** Undefined for any other edit. `byName` is left empty. */
export function movedOutline(
  old: Outline,
  before: SourceFile,
  file: SourceFile,
  stretch: Stretch,
): Outline | undefined {
  const moved = (offset: number): number => movedBy(stretch, offset);
  const edited = old.declarations.find(
    ({ bodyStart = Infinity, end }) => bodyStart < stretch.start && stretch.oldEnd < end,
  );
  if (edited?.bodyStart === undefined || old.tooDeep || old.isByIndentation) return undefined;
  if (!isSealed(before, edited.bodyStart, edited.end) || !isSealed(file, edited.bodyStart, moved(edited.end)))
    return undefined;

  const renamed = (name: string): string => (name.startsWith('@') ? `@${moved(Number(name.slice(1)))}` : name);
  const owners = new Map<Declaration | undefined, Declaration>();
  const declarations = old.declarations.map((each) => {
    const { kind, scope, conditions, isStatic, parametersStart, bodyStart, bases, variant, generatedFrom } = each;
    const owner = each.owner && owners.get(each.owner);
    const copy: Declaration = {
      kind,
      name: renamed(each.name),
      scope: owner ? scope.map(renamed) : scope,
      owner,
      conditions,
      file,
      start: moved(each.start),
      end: moved(each.end),
      nameStart: moved(each.nameStart),
      isStatic,
      parametersStart: parametersStart && moved(parametersStart),
      bodyStart: bodyStart && moved(bodyStart),
      members: each.members && [],
      bases,
      variant,
      generatedFrom,
    };
    owner?.members?.push(copy);
    if (copy.members) owners.set(each, copy);
    return copy;
  });
  return {
    declarations,
    byName: new Map(),
    includes: old.includes.map(({ name, angled, span }) => ({
      name,
      angled,
      span: { ...span, start: moved(span.start), end: moved(span.end) },
    })),
    macros: old.macros.map(({ kind, name, start, end, conditions, removes, fallback, stack }) => ({
      kind,
      name,
      file,
      start: moved(start),
      end: moved(end),
      conditions,
      removes,
      fallback,
      stack,
    })),
    usedNamespaces: old.usedNamespaces,
  };
}
