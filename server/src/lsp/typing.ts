/** Holds back the findings that only say that the user has not finished typing. */
import { isAssignment, tokensIn, type SourceFile, type Span } from '../syntax';
import { nameAt } from '../syntax/cursor';
import { BLEND_ENUMS, enumeratorsOf, hppEnumeratorName, hppTypeName, OTHER_ENUMS, type EnumName } from '../vulkan';

let spellings: ReadonlySet<string> | undefined;

/** Hpp's names lack their namespace, which a project may rename. */
function allSpellings(): ReadonlySet<string> {
  return (spellings ??= new Set(
    (Object.keys({ ...BLEND_ENUMS, ...OTHER_ENUMS }) as EnumName[])
      .flatMap((enumName) => enumeratorsOf(enumName))
      .flatMap((enumerator) => [
        enumerator.name,
        `${hppTypeName(enumerator.enumName)}::${hppEnumeratorName(enumerator)}`,
      ]),
  ));
}

/** The name at the cursor, if it is not one of Vulkan's yet, and typing on from there can make it one. */
export function unfinishedName(file: SourceFile, cursor: number): Span | undefined {
  const { text, scope, span } = nameAt(file, cursor);
  const type = scope.split('::').at(-2);
  const qualifiers = type === undefined ? [''] : [`${type}::`, ''];
  const [before, after] = [text.slice(0, cursor - span.start), text.slice(cursor - span.start)];
  const names = allSpellings();
  if (scope + text === '' || qualifiers.some((qualifier) => names.has(qualifier + text))) return undefined;
  const canBecome = (name: string): boolean =>
    qualifiers.some(
      (qualifier) =>
        name.startsWith(qualifier + before) && name.slice(qualifier.length + before.length).endsWith(after),
    );
  return [...names].some(canBecome) ? { ...span, start: span.start - scope.length } : undefined;
}
/** After `a.x =` at the end of a line, the next statement is read as the value. This is that statement. */
export function borrowedValue(file: SourceFile, cursor: number): Span | undefined {
  const { line } = file.positionAt(cursor);
  const [start, end] = [0, Infinity].map((character) => file.offsetAt({ line, character })) as [number, number];
  const last = tokensIn(file, { start, end }).at(-1);
  if (!last || !isAssignment(last) || last.end > cursor) return undefined;
  return { file: file.path, start: last.start, end: file.offsetAt({ line: line + 1, character: Infinity }) };
}
