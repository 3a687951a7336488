import type { Expression, ListExpression, ListItem } from '../ast';
import type { TokenRun } from './token-run';

export function broken(run: TokenRun): Expression {
  return { kind: 'broken', at: run.location, names: run.names };
}

function parseItem(run: TokenRun): ListItem {
  const designators: ListItem['designators'] = [];
  let index = run.start;
  for (;;) {
    if (run.text(index) === '.' && run.isWord(index + 1)) {
      designators.push({ member: run.text(index + 1), at: run.locate(index + 1, index + 2) });
      index += 2;
    } else if (run.text(index) === '[' && /^[=.[]$/.test(run.text(run.after(index)))) {
      designators.push({ index: run.context.expression(run.inside(index)) });
      index = run.after(index);
    } else break;
  }
  const value = run.slice(designators.length > 0 && run.text(index) === '=' ? index + 1 : index);
  return { at: run.location, designators, value: run.context.expression(value) };
}

/** Half-typed `.a = x` with no comma yet, and `.b = y` on the next line, are two items. */
function splitAtDesignators(run: TokenRun): TokenRun[] {
  for (let index = run.start + 1; index < run.end && run.text(run.start) === '.'; index = run.after(index)) {
    if (run.text(index) === '.' && run.token(index)?.newLine && run.text(index + 2) === '=') {
      return [run.slice(run.start, index), ...splitAtDesignators(run.slice(index))];
    }
  }
  return [run];
}

/** The list that the brace or parenthesis at `open` starts. Each item is parsed alone, so a broken one costs one. */
export function parseList(run: TokenRun, open: number): ListExpression {
  const brackets = run.locate(open, run.after(open));
  const items = run.inside(open).splitAtCommas().flatMap(splitAtDesignators).map(parseItem);
  return { kind: 'list', at: brackets, brackets, items, parenthesized: run.text(open) === '(' };
}
