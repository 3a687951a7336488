import type { SourceFile, Span } from '../syntax';
import { codeEndBefore, codeOf } from './text';

/** One item of a braced initialiser or of a constructor's arguments. */
export interface ListItem extends Span {
  /** The offset of the comma after it. */
  comma?: number;
  /** The member that a designator names. */
  designator?: string;
  /** Where its value starts, after any designator. */
  valueStart: number;
  /** It lies between an `#if` and its `#endif`. */
  conditional: boolean;
}

/** A template's arguments may hold commas, as in `std::array<float, 4>{…}`. */
const TOKEN = /\w<[\w\s:,*]*>(?=\s*[({:])|[()[\]{},]/g;

function isConditional(file: SourceFile, list: Span, offset: number): boolean {
  const before = file.text.slice(list.start, offset);
  return (before.match(/^[ \t]*#\s*if/gm)?.length ?? 0) !== (before.match(/^[ \t]*#\s*endif/gm)?.length ?? 0);
}

/** The items between a pair of brackets, or undefined when `list` is not a balanced pair, as in half-typed code. */
export function itemsOf(file: SourceFile, list: Span): ListItem[] | undefined {
  const code = codeOf(file);
  if (!['{}', '()'].includes(code.charAt(list.start) + code.charAt(list.end - 1))) return undefined;
  const items: ListItem[] = [];
  let from = list.start + 1;

  const addItem = (to: number, comma?: number): void => {
    const text = code.slice(from, to);
    if (text.trim() === '') return;
    const start = to - text.trimStart().length;
    const designator = /^\.\s*(\w+)\s*=?\s*/.exec(text.trim());
    items.push({
      file: file.path,
      start,
      end: codeEndBefore(code, to),
      comma,
      designator: designator?.[1],
      valueStart: start + (designator?.[0].length ?? 0),
      conditional: isConditional(file, list, start),
    });
  };

  let depth = 0;
  for (const match of code.slice(from, list.end - 1).matchAll(TOKEN)) {
    const at = list.start + 1 + match.index;
    if ('([{'.includes(match[0])) depth++;
    else if (')]}'.includes(match[0])) depth--;
    else if (match[0] === ',' && depth === 0) {
      addItem(at, at);
      from = at + 1;
    }
  }
  addItem(list.end - 1);
  return depth === 0 ? items : undefined;
}
