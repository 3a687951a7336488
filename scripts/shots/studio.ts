import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import type { InstalledEditor } from '../../test/editor/harness/package';
import { Panel } from '../../test/editor/harness/panel';
import { eventually } from '../../test/editor/harness/poll';
import { moveCursor, openFile, runCommand, showByCommand } from '../../test/editor/harness/window';

/** Sets the window up for one picture. */
export class Studio {
  readonly page: Page;
  readonly panel: Panel;
  private subject: Locator;

  constructor(private readonly editor: InstalledEditor) {
    this.page = editor.page;
    this.panel = new Panel(editor.page);
    this.subject = editor.page.locator('.part.editor');
  }

  async clear(): Promise<void> {
    await this.size(1400, 900);
    await this.page.mouse.move(0, 0);
    await runCommand(this.page, 'View: Focus First Editor Group');
    if (await this.page.locator('.tab.dirty').count()) await runCommand(this.page, 'View: Revert and Close Editor');
    await runCommand(this.page, 'View: Close All Editors');
    if (await this.page.locator('.part.sidebar').isVisible()) await this.page.keyboard.press('Control+B');
    if (await this.page.locator('.part.panel').isVisible()) await this.page.keyboard.press('Control+J');
    await runCommand(this.page, 'Notifications: Clear All Notifications');
  }

  size(width: number, height: number): Promise<void> {
    return this.page.setViewportSize({ width, height });
  }

  /** Drags the top edge of the panel that holds the Problems view. */
  async resizePanel(height: number): Promise<void> {
    const { mouse } = this.page;
    const box = await this.page.locator('.part.panel').boundingBox();
    if (!box) throw new Error('The panel is not open.');
    await mouse.move(box.x + box.width / 2, box.y);
    await mouse.down();
    await mouse.move(box.x + box.width / 2, box.y + box.height - height);
    await mouse.up();
    await mouse.move(0, 0);
  }

  /** Opens an example with the cursor at `text`, and waits until it has been analysed and coloured. */
  async open(name: string, text: string): Promise<void> {
    await openFile(this.page, name);
    await moveCursor(this.page, readFileSync(join(this.editor.folder, name), 'utf8'), text);
    await this.page.locator('.statusbar-item[id$=".target"]').waitFor();
    await this.page.locator('.view-line span span:not(.mtk1):visible').first().waitFor();
  }

  show(command: string, selector: string): Promise<void> {
    return showByCommand(this.page, command, this.page.locator(selector).filter({ visible: true }));
  }

  async preview(): Promise<void> {
    await runCommand(this.page, 'Vulkan Blend: Open Preview');
    await this.panel.frame.getByRole('heading', { level: 1 }).waitFor();
  }

  /** Shoots this and not the editors. */
  frame(selector: string): void {
    this.subject = this.page.locator(selector);
  }

  /** Waits for two pictures in a row to be the same, so that nothing is caught half drawn. */
  async shoot(path: string): Promise<void> {
    let last: Buffer | undefined;
    await eventually(async () => {
      const before = last;
      last = await this.subject.screenshot({ path, animations: 'disabled' });
      if (!before?.equals(last)) throw new Error(`${path} keeps changing.`);
    });
  }
}
