// The packaged extension, installed in an editor that does not trust the folder.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { startInstalled, type InstalledEditor } from './harness/package';
import { Panel } from './harness/panel';
import { eventually } from './harness/poll';
import { hoverOf, moveCursor, openFile, quickInput, runCommand, showByCommand } from './harness/window';

const STEP_OPENING_MS = 1500;

describe('the installed package, in restricted mode', () => {
  let editor: InstalledEditor;
  let panel: Panel;

  async function goTo(name: string, text: string): Promise<void> {
    await runCommand(editor.page, 'View: Focus First Editor Group');
    await openFile(editor.page, name);
    await moveCursor(editor.page, readFileSync(join(editor.folder, name), 'utf8'), text);
  }

  async function chooseSource(name: string, contents: Buffer): Promise<void> {
    writeFileSync(join(editor.folder, name), contents);
    await panel.button('Use a PNG as the source').click();
    await quickInput(editor.page).locator('.monaco-list-row', { hasText: name }).click();
  }

  before(async () => {
    editor = await startInstalled('test/editor/workspace', 'workspace', { restricted: true });
    panel = new Panel(editor.page);
    await editor.page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
  });

  after(() => editor?.close());

  it('draws the picture in a hover, whose link opens the panel', async () => {
    await goTo('glass.c', 'glass = {');
    const hover = hoverOf(editor.page);
    await showByCommand(editor.page, 'Show or Focus Hover', hover.locator('img'));
    await eventually(async () => {
      assert.ok(
        await hover
          .locator('img')
          .first()
          .evaluate((image: HTMLImageElement) => image.naturalWidth > 0),
      );
    });
    await hover.locator('a[data-href^="command:vulkanBlend.openPreview"]').click();
    await panel.shows('Alpha blending');
    await hover.waitFor({ state: 'hidden' });
  });

  it('refuses a file that is not a PNG, and blends one that is', async () => {
    await chooseSource('notes.png', Buffer.from('These are not pixels, whatever the name says.'));
    await panel.says('footer .status', /notes\.png was not loaded\. It is not a PNG file\./);
    const png = new PNG({ width: 8, height: 8 });
    png.data.fill(Buffer.from([0, 255, 0, 255]));
    await chooseSource('green.png', PNG.sync.write(png));
    await eventually(async () => assert.deepEqual(await panel.middleOf('Result'), [0, 255, 0, 255]));
  });

  it('names a pixel of a reduced PNG by its place in the file', async () => {
    const png = new PNG({ width: 2048, height: 8 });
    png.data.fill(Buffer.from([0, 255, 0, 255]));
    await chooseSource('wide.png', PNG.sync.write(png));
    await panel.says('.tile.src figcaption', /wide\.png/);
    await panel.frame.locator('.stage').press('ArrowRight');
    await editor.page.mouse.move(0, 0);
    await panel.says('.caption', /^Pixel 1030, 6/);
  });

  it('keeps its labels apart when narrow, and its images in view on a small screen', async () => {
    const { page } = editor;
    const size = page.viewportSize()!;
    const overlaps = () =>
      panel.frame.locator('.presets:not(.gallery) .preset span').evaluateAll((labels) => {
        const boxes = labels.map((label) => label.getBoundingClientRect());
        return boxes.filter((box, at) => box.top === boxes[at + 1]?.top && box.right > boxes[at + 1].left).length;
      });
    await runCommand(page, 'View: Close Primary Side Bar');
    for (const width of [610, 900, 1270, 1366]) {
      await page.setViewportSize({ width, height: 700 });
      await eventually(async () =>
        assert.ok((await panel.frame.locator('body').evaluate(() => innerWidth)) < width / 2),
      );
      assert.equal(await overlaps(), 0);
    }
    await panel.control('colorWriteEnable').focus();
    assert.equal(
      await panel.frame.locator('.stage').evaluate((stage) => scrollY > 0 && stage.getBoundingClientRect().top),
      0,
    );
    await page.setViewportSize(size);
  });

  it('keeps the pin, the draft, the colours, the image and the held pixel through a reload', async () => {
    await panel.frame.locator('.stage').press('ArrowRight');
    await panel.button('Pin').click();
    await panel.button('Additive').click();
    await panel.control('Source value').fill('#102030ff');
    await panel.hasColor('Draft', '#3060f0ff');
    await goTo('fade.c', 'fade = {');

    const reloaded = editor.page.waitForEvent('load');
    await runCommand(editor.page, 'Developer: Reload Window');
    await reloaded;
    await panel.shows('Alpha blending');
    await panel.hasColor('Draft', '#3060f0ff');
    await eventually(async () => assert.deepEqual(await panel.middleOf('Source'), [0, 255, 0, 255]));
    await panel.says('.caption', /^Pixel 1030, 6/);
    await panel.button('Pin').click();
    await panel.shows('Constant colour blending');
  });

  it('takes a new user through the walkthrough, with neither it nor the sample covered', async () => {
    const { page } = editor;
    await runCommand(page, 'View: Focus First Editor Group');
    await runCommand(page, 'View: Close All Editors');
    await runCommand(page, 'Welcome: Open Walkthrough');
    await quickInput(page).getByText('Get Started with Vulkan Blend').click();
    const press = async (step: string, button: string) => {
      await page.locator('.step-title', { hasText: step }).click();
      // VS Code focuses a step on a timer after it opens, which would close what its button has shown by then.
      await page.waitForTimeout(STEP_OPENING_MS);
      await page.locator('.getting-started-step.expanded .monaco-button', { hasText: button }).click();
    };
    await press('Point at it', 'Show the Hover');
    await hoverOf(page).filter({ hasText: 'Alpha blending' }).waitFor();
    await page.locator('.complete[data-done-step-id$="#hover"]').waitFor();
    assert.equal(await page.locator('.complete[data-done-step-id$="#fix"]').count(), 0);
    await page.keyboard.press('Escape');
    await press('Fix a mistake', 'Show the Fix');
    await page.locator('.action-widget .monaco-list-row', { hasText: 'VK_BLEND_FACTOR_SRC_ALPHA' }).waitFor();
    await page.keyboard.press('Escape');
    await press('Design a mode', 'Open Preview');
    await panel.shows('Invalid blend state');
    assert.equal(await page.locator('.editor-group-container').count(), 3);
  });
});
