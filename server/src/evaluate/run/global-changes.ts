/** What the text of a file shows of changes to a global. It errs towards a change. */
import type { Declaration, SourceFile } from '../../syntax';
import { typeOfPart, type Type } from '../memory/types';

const PATH_AND_NEXT = /((?:\s*(?:\[[^\]]*\]|\.\w+))*)\s*((?:[-+*/|&^]|<<|>>)?=(?!=)|\+\+|--|[(,);])/y;
const READS_ONLY = /^(?:size|data|empty|at|c?begin|c?end|front|back)$/;
/** Vulkan's structs point at const. */
const INTO_VULKAN_POINTER = /(?:[.>]p[A-Z]\w*\s*=|\bsetP?[A-Z]\w*\()\s*&?\s*$/;
const BOUND_TO_REFERENCE = /(?<!const\b[^;(]*)&\s*\w+\s*[=:]\s*$/;
const AS_ARGUMENT = /(?<!\b(?:sizeof|push_back|emplace_back|\w*(?:SIZE|size|countof)))\(\s*$|,\s*$/;
const LOOK_BEHIND = 80;

/** The path to what one use of the name may change, such as `.blend.logicOp`. Undefined when it only reads. */
function changeAt(file: SourceFile, start: number, end: number, type: Type): string | undefined {
  PATH_AND_NEXT.lastIndex = end;
  const [, path = '', next] = PATH_AND_NEXT.exec(file.text) ?? [];
  const before = file.text.slice(Math.max(0, start - LOOK_BEHIND), start);
  if (!next || /[.>\w]$/.test(before)) return undefined;
  const member = /\.(\w+)[^.]*$/.exec(path)?.[1];
  if (next === '(') return member && !READS_ONLY.test(member) ? path.replace(/\.\w+$/, '') : undefined;
  if (/[=+-]$/.test(next) || /(?:\+\+|--)$/.test(before)) return path;
  if (INTO_VULKAN_POINTER.test(before)) return undefined;
  if (/(?<![&\w)]\s*)&\s*$/.test(before) || BOUND_TO_REFERENCE.test(before)) return path;
  const passed = stepsOf(path, true).reduce<Type | undefined>((owner, key) => owner && typeOfPart(owner, key), type);
  const goesByAddress = passed?.kind === 'sequence' || (file.language === 'cpp' && passed?.kind !== 'scalar');
  return goesByAddress &&
    (next === ';' ? passed?.kind === 'sequence' && passed.form === 'array' : AS_ARGUMENT.test(before))
    ? path
    : undefined;
}

/** The members along a path. An index is 0, or without `pastIndexes` ends the path. */
function stepsOf(path: string, pastIndexes: boolean): (string | number)[] {
  const steps = [...path.matchAll(/\[[^\]]*\]|\.(\w+)/g)].map(([, member]) => member ?? 0);
  return pastIndexes || !steps.includes(0) ? steps : steps.slice(0, steps.indexOf(0));
}

/** The paths to the parts that code somewhere may change. An empty one is the whole. */
export function changedParts(
  declaration: Declaration,
  files: readonly SourceFile[],
  type: Type,
): (string | number)[][] {
  const { name } = declaration;
  const paths = new Set<string>();
  for (const file of new Set(files)) {
    for (let at = file.text.indexOf(name); at >= 0; at = file.text.indexOf(name, at + name.length)) {
      const isOwn = file === declaration.file && declaration.start <= at && at < declaration.end;
      const path = isOwn ? undefined : changeAt(file, at, at + name.length, type);
      if (path !== undefined) paths.add(path);
    }
  }
  return [...paths].map((path) => stepsOf(path, false));
}
