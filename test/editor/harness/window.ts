/** What a user does in VS Code's window, for the tests and the screenshots. */
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { eventually } from './poll';

/** A step may be lost while the window is still starting, so each is tried briefly and then again. */
const ATTEMPT = { timeout: 10_000 };

export const quickInput = (page: Page): Locator => page.locator('.quick-input-widget');

/** The document inside the preview panel. */
export const panelOf = (page: Page): FrameLocator => page.frameLocator('iframe.webview').frameLocator('#active-frame');

async function pick(page: Page, query: string, label?: string): Promise<void> {
  await eventually(async () => {
    await page.keyboard.press('Escape');
    await page.keyboard.press('F1');
    await quickInput(page).locator('input[type=text]').fill(query, ATTEMPT);
    if (label) await quickInput(page).locator('.monaco-list-row.focused', { hasText: label }).waitFor(ATTEMPT);
  });
  await page.keyboard.press('Enter');
}

export function runCommand(page: Page, title: string): Promise<void> {
  return pick(page, `>${title}`, title);
}

export async function openFile(page: Page, name: string): Promise<void> {
  await pick(page, name, name);
  await page.locator(`.monaco-editor.focused[data-uri$="/${name}"] .view-line`).first().waitFor();
}

/** Puts the cursor at the start of `text`, which is looked up in the `source` of the active editor. */
export async function moveCursor(page: Page, source: string, text: string): Promise<void> {
  if (!source.includes(text)) throw new Error(`The file has no "${text}".`);
  const before = source.slice(0, source.indexOf(text)).split('\n');
  await pick(page, `:${before.length}:${(before.at(-1)?.length ?? 0) + 1}`, `line ${before.length}`);
  await page.locator('.statusbar', { hasText: `Ln ${before.length},` }).waitFor();
}

/** Runs a command again until what it shows is there, since the server may not have read the file yet. */
export async function showByCommand(page: Page, title: string, shown: Locator): Promise<void> {
  await eventually(async () => {
    await runCommand(page, title);
    await shown.first().waitFor(ATTEMPT);
  });
}

export const hoverOf = (page: Page): Locator => page.locator('.monaco-resizable-hover .monaco-hover:visible');
