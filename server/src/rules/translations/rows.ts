/** What the rules on tables share. */
import { alphaTwinOf, meaningsOf, type Cell, type Meaning, type Row, type Table } from '../../engine';
import { enumeratorName, hppEnumeratorName, hppTypeName } from '../../vulkan';
import type { Proposal } from '../framework/family';
import type { Fix } from '../types';

export const nameOfValue = ({ enumName }: Table, value: number): string =>
  enumeratorName(enumName, value) ?? String(value);

/** A value as the table's other rows write theirs. */
export function spell(table: Table, value: number, isQualified = true): string {
  const name = nameOfValue(table, value);
  if (!table.rows.some(({ cells }) => cells[0]?.spelling === 'hpp')) return name;
  const own = hppEnumeratorName({ name, enumName: table.enumName });
  return isQualified ? `vk::${hppTypeName(table.enumName)}::${own}` : own;
}

export function editOf(table: Table, { span, spelling }: Cell, value: number): Fix['edits'] {
  return spelling ? [{ span, text: spell(table, value, false) }] : [];
}

export function changeCell(table: Table, cell: Cell, value: number): Proposal[] {
  const edits = editOf(table, cell, value);
  return edits.length > 0 ? [{ title: `Change to ${spell(table, value)}`, safe: false, edits }] : [];
}

/** A row whose enumerator is named for one of Vulkan's values. */
export interface NamedRow {
  row: Row;
  name: string;
  meaning: Meaning;
  agrees: boolean;
}

/** A table, with what the names of its rows say. */
export class Reading {
  readonly meanings: Map<string, Meaning>;
  readonly named: NamedRow[];

  constructor(readonly table: Table) {
    const keys = [...table.rows.flatMap(({ key }) => key ?? []), ...(table.source?.enumerators ?? [])];
    this.meanings = meaningsOf(
      table.enumName,
      keys.map(({ name }) => name),
    );
    const rows = table.rows.flatMap((row) => {
      const meaning = this.meanings.get(row.key?.name ?? '') ?? [];
      return row.key && meaning.length > 0 && row.cells.length > 0 ? [{ row, name: row.key.name, meaning }] : [];
    });
    const gives = ({ cells }: Row, values: Meaning): boolean => cells.some(({ value }) => values.includes(value));
    const colours = rows.filter(({ meaning }) => this.isFactors && meaning.every((each) => alphaTwinOf(each) !== each));
    // A table of its own may serve the alpha factors.
    const isForAlpha =
      colours.length > 2 &&
      colours.filter(({ row, meaning }) => gives(row, meaning.map(alphaTwinOf))).length > colours.length / 2;
    this.named = rows.map(({ row, name, meaning: own }) => {
      const meaning = isForAlpha && !gives(row, own) ? own.map(alphaTwinOf) : own;
      return { row, name, meaning, agrees: gives(row, meaning) };
    });
  }

  get isFactors(): boolean {
    return this.table.enumName === 'VkBlendFactor';
  }

  /** Most rows give what their names say, so a name is evidence against one that does not. */
  get isNamedForValues(): boolean {
    const agreeing = this.named.filter(({ agrees }) => agrees).length;
    return agreeing >= 3 && agreeing > this.named.length / 2;
  }
}
