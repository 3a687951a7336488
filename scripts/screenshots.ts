// Shoots examples/ in a real VS Code with the packaged extension. `--all DIR` shoots every view in three themes.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startInstalled } from '../test/editor/harness/package';
import { Studio } from './shots/studio';
import { README_VIEWS, VIEWS } from './shots/views';

const THEMES = { dark: 'Dark Modern', light: 'Light Modern', contrast: 'Default High Contrast' };

const SETTINGS = {
  'window.title': '${activeEditorShort}',
  'window.commandCenter': false,
  'workbench.layoutControl.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.fontSize': 13,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.hover.above': false,
  'editor.cursorBlinking': 'solid',
  'editor.wordBasedSuggestions': 'off',
};

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

async function shoot(theme: string, names: string[], pathOf: (name: string) => string): Promise<void> {
  const editor = await startInstalled('examples', 'examples', {
    settings: { ...SETTINGS, 'workbench.colorTheme': theme },
  });
  try {
    for (const name of names) {
      const view = VIEWS[name];
      if (!view) throw new Error(`There is no view named ${name}. The views are: ${Object.keys(VIEWS).join(', ')}.`);
      const studio = new Studio(editor);
      try {
        await studio.clear();
        await view(studio);
        await studio.shoot(pathOf(name));
        console.log(pathOf(name));
      } catch (error) {
        fail(`${name}: ${String(error)}`);
      }
    }
  } finally {
    await editor.close();
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: { all: { type: 'string' } }, allowPositionals: true });
  const folder = values.all ?? 'media/screenshots';
  const chosen = (usual: string[]): string[] => (positionals.length > 0 ? positionals : usual);
  mkdirSync(folder, { recursive: true });
  if (!values.all) return shoot(THEMES.dark, chosen(README_VIEWS), (name) => join(folder, `${name}.png`));
  for (const [suffix, theme] of Object.entries(THEMES)) {
    await shoot(theme, chosen(Object.keys(VIEWS)), (name) => join(folder, `${name}-${suffix}.png`));
  }
}

main().catch((error: unknown) => fail(error instanceof Error ? error.message : String(error)));
