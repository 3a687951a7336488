/** What the text of a file shows of changes to a global. It errs towards a change. */
import type { Declaration, SourceFile } from '../../syntax';
import type { Type } from '../memory/types';

const PATH_AND_NEXT = /((?:\s*(?:\[[^\]]*\]|\.\w+))*)\s*((?:[-+*/|&^]|<<|>>)?=(?!=)|\+\+|--|[(,);])/y;
const READS_ONLY = /^(?:size|data|empty|at|c?begin|c?end|front|back)$/;
/** Vulkan's structs point at const. */
const INTO_VULKAN_POINTER = /(?:[.>]p[A-Z]\w*\s*=|\bsetP?[A-Z]\w*\()\s*&?\s*$/;
const BOUND_TO_REFERENCE = /(?<!const\b[^;(]*)&\s*\w+\s*[=:]\s*$/;
const AS_ARGUMENT = /(?<!\b(?:sizeof|push_back|emplace_back|\w*(?:SIZE|size|countof)))\(\s*$|,\s*$/;
const LOOK_BEHIND = 80;

/** The member that one use of the name assigns to, `all`, or undefined when it only reads. */
function changeAt(file: SourceFile, start: number, end: number, type: Type): string | undefined {
  PATH_AND_NEXT.lastIndex = end;
  const [, path = '', next] = PATH_AND_NEXT.exec(file.text) ?? [];
  const before = file.text.slice(Math.max(0, start - LOOK_BEHIND), start);
  if (!next || /[.>\w]$/.test(before)) return undefined;
  const member = /\.(\w+)[^.]*$/.exec(path)?.[1];
  if (next === '(') return member && !READS_ONLY.test(member) ? 'all' : undefined;
  if (/[=+-]$/.test(next) || /(?:\+\+|--)$/.test(before)) return member ?? 'all';
  if (INTO_VULKAN_POINTER.test(before)) return undefined;
  if (/(?<![&\w)]\s*)&\s*$/.test(before) || BOUND_TO_REFERENCE.test(before)) return 'all';
  const element = path.includes('[') && type.kind === 'sequence' ? type.element : type;
  const goesByAddress = element.kind === 'sequence' || (file.language === 'cpp' && element.kind !== 'scalar');
  return !member && goesByAddress && next !== ';' && AS_ARGUMENT.test(before) ? 'all' : undefined;
}

/** The members that code somewhere assigns to, or `all` when it may change any. */
export function changedParts(declaration: Declaration, files: readonly SourceFile[], type: Type): Set<string> | 'all' {
  const { name } = declaration;
  const members = new Set<string>();
  for (const file of new Set(files)) {
    for (let at = file.text.indexOf(name); at >= 0; at = file.text.indexOf(name, at + name.length)) {
      const isOwn = file === declaration.file && declaration.start <= at && at < declaration.end;
      const change = isOwn ? undefined : changeAt(file, at, at + name.length, type);
      if (change === 'all') return change;
      if (change) members.add(change);
    }
  }
  return members;
}
