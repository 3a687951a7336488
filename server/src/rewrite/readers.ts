/** Finds out whether a value that reaches a member through a variable or a parameter also serves other code. */
import type { SourceHost } from '../evaluate';
import type { Field, Struct } from '../pipeline';
import { encloses } from '../syntax';
import { isInFunction, startOfStatement } from './after-declaration';
import { allFields } from './members';
import { codeOf, openBraces } from './text';

/** From the head of the outermost function around `offset` to its closing brace. */
function functionAround(code: string, offset: number): [start: number, end: number] {
  const body = [...openBraces(code, offset)].findLast((brace) => isInFunction(code, brace + 1));
  if (body === undefined) return [0, code.length];
  let [depth, end] = [1, body + 1];
  for (; end < code.length && depth > 0; end++) depth += code[end] === '{' ? 1 : code[end] === '}' ? -1 : 0;
  return [startOfStatement(code, body), end];
}

/** True when rewriting the field's origin is known to change nothing but members of `structs`. */
export function feedsOnly({ origin, write }: Field, structs: readonly Struct[], host: SourceHost): boolean {
  if (!origin || (write && encloses(write.value, origin.span))) return true;
  const source = host.read(origin.span.file);
  const before = source ? codeOf(source).slice(Math.max(0, origin.span.start - 200), origin.span.start) : '';
  const boundTo = /(\w+)\s*(?:\[[^\]]*\]\s*)?(?:=\s*\{?|\{)\s*$/.exec(before)?.[1];
  // An argument of a command has no write. It is its own origin unless a variable holds it.
  if (!write) return boundTo === undefined;

  const file = host.read(write.value.file);
  const code = file ? codeOf(file) : '';
  const name = /(\w+)[\s)]*$/.exec(code.slice(write.value.start, write.value.end))?.[1];
  if (!name || (boundTo ?? name) !== name) return false;
  const [start, end] = functionAround(code, write.value.start);
  const stores = structs.flatMap(allFields).flatMap((field) => field.write?.value ?? []);
  const others = [...code.slice(start, end).matchAll(new RegExp(`\\b${name}\\b`, 'g'))].filter(({ index }) => {
    const mention = { file: write.value.file, start: start + index, end: start + index + name.length };
    const isMember = /(?:\.|->)$/.test(code.slice(mention.start - 2, mention.start));
    return !isMember && !stores.some((store) => encloses(store, mention));
  });
  // One mention is the declaration.
  return others.length <= 1;
}
