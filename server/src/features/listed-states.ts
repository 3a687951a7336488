/** A file's states, for Go to Blend State and the tree view. */
import { assume, shortFormatName } from '../blend';
import type { ListedFields } from '../blend/panel-state';
import { valuesIn, type StateEntry } from '../pipeline';
import { spanKey, type Span } from '../syntax';
import type { AnalyzedDocument } from './document';
import { formatOf, illustrate } from './preview/preview';
import { shaderOf, shaderWritesOf } from './preview/facts';
import { drawnSettings } from './preview/settings';
import { belongsToCaller, homeOf, labelOf } from './state-list';
import { rowsOf } from './state-rows';
import { drawSwatch } from './preview/swatch';
import { panelIds } from './workbench/ids';

/** Twice the size of an icon, for dense screens. */
const ICON = { width: 32, height: 32 };

/** Most states of a file look alike, so each picture is drawn once. */
function swatchMaker({ preview }: AnalyzedDocument): (entry: StateEntry) => string {
  const drawn = new Map<string, string>();
  return (entry) => {
    const [settings, format, writes] = [assume(drawnSettings(entry)), formatOf(entry), shaderWritesOf(entry)];
    const key = JSON.stringify([settings, format, writes]);
    const swatch = drawn.get(key) ?? drawSwatch(illustrate(settings, format, preview, { writes }), ICON)('result');
    drawn.set(key, swatch);
    return swatch;
  };
}

/** Each row's `span` is the code that sets it apart from the others. */
export function listedStates(
  document: AnalyzedDocument,
  { swatches, isListed }: { swatches: boolean; isListed: (path: string) => boolean },
): (ListedFields & { span: Span })[] {
  const { model } = document;
  const rows = rowsOf(model)
    .filter(({ entry }) => !belongsToCaller(entry, model.file, isListed))
    .map((row) => {
      const home = homeOf(row.entry, model.file);
      return { row, home, places: [home, ...valuesIn(model.file, row.entry), row.place] };
    });
  const users = new Map<string, Set<string>>();
  for (const { row, places } of rows) {
    for (const key of places.map(spanKey)) users.set(key, (users.get(key) ?? new Set()).add(row.id));
  }
  const ids = new Map(panelIds(model).map(({ name, id }) => [name, id]));
  const swatchOf = swatches ? swatchMaker(document) : undefined;
  return rows.map(({ row: { id, name, mode, format, depthWrite, entry, place }, home, places }) => ({
    id: ids.get(id) ?? id,
    name,
    mode,
    label: labelOf(entry),
    condition: entry.variant.condition,
    format: format && shortFormatName(format),
    shader: shaderOf(entry)?.name,
    depthWrite,
    swatch: swatchOf?.(entry),
    span: places.find((each) => users.get(spanKey(each))?.size === 1) ?? (entry.callers.length > 0 ? place : home),
  }));
}
