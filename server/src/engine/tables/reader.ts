/** What the names in one declaration stand for, as far as its tables need it. */
import { Lookup } from '../../evaluate';
import { spanOf } from '../../pipeline';
import { nameSpanOf, type Declaration, type Expression } from '../../syntax';
import { enumeratorsOf, findEnumerator, hppEnumeratorName } from '../../vulkan';
import { lastNameOf, uncast } from '../../syntax/tree';
import { TABLE_KINDS, type Cell, type EngineEnum, type Key } from './table';

const HPP_NAMES = new Set(TABLE_KINDS.flatMap((kind) => enumeratorsOf(kind).map(hppEnumeratorName)));

export class TableReader {
  constructor(readonly lookup: Lookup) {}

  /** The values that an expression names: one, or those of both arms of a conditional. */
  cells(written: Expression): Cell[] {
    const expression = uncast(written);
    if (expression.kind === 'conditional') {
      const arms = [expression.then, expression.otherwise].map((arm) => this.cells(arm));
      return arms.every(({ length }) => length > 0) ? arms.flat() : [];
    }
    if (expression.kind !== 'name') return [];
    const word = lastNameOf(expression) ?? '';
    const name = HPP_NAMES.has(word) ? this.lookup.constant(expression)?.name : word;
    const enumerator = findEnumerator(name ?? '');
    const kind = TABLE_KINDS.find((each) => each === enumerator?.enumName);
    if (!enumerator || !kind) return [];
    const span = spanOf(expression.at);
    const isWritten = this.lookup.textAt(span).endsWith(word);
    const own = isWritten ? { ...span, start: span.end - word.length } : span;
    return [{ kind, value: enumerator.value, span: own, ...(isWritten && { spelling: name === word ? 'c' : 'hpp' }) }];
  }

  /** Vulkan's own names are no keys: a table from them leads away from Vulkan. */
  key(written: Expression): Key | undefined {
    const expression = uncast(written);
    const name = lastNameOf(expression);
    return name === undefined || this.cells(expression).length > 0 ? undefined : { name, span: spanOf(expression.at) };
  }

  /** The enum that has the enumerator which the expression names. */
  enumOf(written: Expression): Declaration | undefined {
    const expression = uncast(written);
    const found = expression.kind === 'name' ? this.lookup.declarations(expression.name, 'enumerator') : [];
    return found.length === 1 ? found[0]?.owner : undefined;
  }

  /** An enumerator that only some builds have is left out, and those after it have no value. */
  engineEnum({ name, members = [], conditions }: Declaration): EngineEnum {
    const enumerators = members
      .filter((member) => member.conditions.length === conditions.length)
      .map((member) => ({ name: member.name, span: nameSpanOf(member), value: this.lookup.enumeratorValue(member) }));
    return { name: name.startsWith('@') ? 'its enum' : name, enumerators };
  }
}
