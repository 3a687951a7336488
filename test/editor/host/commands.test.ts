import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../harness/poll';
import { hoverOf, quickInput } from '../harness/window';
import { diagnosed, execute, fileUri, hoverAt, open, replace, withSetting } from './documents';
import { page } from './hooks';

const targetItem = () => page.locator('.statusbar-item[id$=".target"]');

describe('commands', () => {
  it('Go to Blend State lists states by mode, and goes to the one picked', async () => {
    await execute('vulkanBlend.goToState');
    await quickInput(page).locator('input[type=text]').fill('constant colour');
    await quickInput(page).locator('.monaco-list-row', { hasText: 'fade.c:5' }).click();
    await eventually(() => {
      const { document, selection } = vscode.window.activeTextEditor!;
      assert.match(document.fileName, /fade\.c$/);
      assert.equal(document.getText(document.getWordRangeAtPosition(selection.active)), 'fade');
    });
  });

  it('Check Workspace fills the Problems view from files that are not open', async () => {
    await execute('vulkanBlend.checkWorkspace');
    await diagnosed(fileUri('never_opened.c'), [
      'VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-parameter',
    ]);
    await page.locator('.markers-panel', { hasText: 'never_opened.c' }).waitFor();
    await page.locator('.notifications-toasts', { hasText: /checked \d+ files: 1 error/ }).waitFor();
  });

  it('Fix All applies the safe fixes', async () => {
    const document = await open('glass.c');
    await replace(document, '0xf', '0xff');
    await diagnosed(document.uri, ['VUID-VkPipelineColorBlendAttachmentState-colorWriteMask-parameter']);
    await execute('vulkanBlend.fixAll');
    assert.doesNotMatch(document.getText(), /0xff/);
    await diagnosed(document.uri, []);
  });

  it('shows the target only beside blend state, and only when the setting allows', async () => {
    await open('glass.c');
    await targetItem().filter({ hasText: 'No target' }).waitFor();
    await withSetting('statusBar.enable', false, () => targetItem().waitFor({ state: 'hidden' }));
    await targetItem().waitFor();
    await open('plain.c');
    await targetItem().waitFor({ state: 'hidden' });
  });

  it('has a button for the preview in the title bar of a file with blend state, and of no other', async () => {
    const button = page.locator('.editor-actions').getByRole('button', { name: 'Open Preview' });
    await open('glass.c');
    await button.waitFor();
    await withSetting('preview.button', false, () => button.waitFor({ state: 'hidden' }));
    await button.waitFor();
    await open('plain.c');
    await button.waitFor({ state: 'hidden' });
  });

  it('changes the target from the status bar, and saves it in .vkblend.json', async () => {
    await open('glass.c');
    await targetItem().click();
    await quickInput(page).locator('.monaco-list-row', { hasText: 'VP_KHR_roadmap_2022' }).first().click();
    await quickInput(page).getByRole('button', { name: 'OK' }).click();
    await targetItem().filter({ hasText: 'VP_KHR_roadmap_2022' }).waitFor();
    await eventually(async () => {
      const saved = Buffer.from(await vscode.workspace.fs.readFile(fileUri('.vkblend.json'))).toString();
      assert.equal(JSON.parse(saved).profile, 'VP_KHR_roadmap_2022');
    });
    await vscode.workspace.fs.delete(fileUri('.vkblend.json'));
    await targetItem().filter({ hasText: 'No target' }).waitFor();
  });

  it('has a sample with a hover to show, and a mistake to fix', async () => {
    await execute('vulkanBlend.showSampleHover');
    await hoverOf(page).filter({ hasText: 'Alpha blending' }).waitFor();
    const { uri } = vscode.window.activeTextEditor!.document;
    await diagnosed(uri, ['VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-parameter']);
  });

  it('shows the fix in a new sample once the mistake is mended', async () => {
    await execute('vulkanBlend.openSample');
    const mended = vscode.window.activeTextEditor!.document;
    await replace(mended, 'GL_SRC_ALPHA', 'VK_BLEND_FACTOR_SRC_ALPHA');
    void execute('vulkanBlend.showSampleFix');
    await page.locator('.action-widget .monaco-list-row', { hasText: 'VK_BLEND_FACTOR_SRC_ALPHA' }).waitFor();
    await page.keyboard.press('Escape');
    assert.notEqual(vscode.window.activeTextEditor!.document, mended);
  });

  it('lists the pipelines in the Explorer, each with a swatch, and follows an edit', async () => {
    const document = await open('glass.c');
    await diagnosed(document.uri, []);
    await eventually(() => execute('vulkanBlend.pipelines.focus'));
    const row = (mode: string) =>
      page.locator('.customview-tree .monaco-list-row', { hasText: new RegExp(`glass.*${mode}`) });
    await row('alpha').locator('.custom-view-tree-node-item-icon[style*="data:image"]').waitFor();
    await replace(document, 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', 'VK_BLEND_FACTOR_ONE');
    await row('additive').waitFor();
    await execute('workbench.action.closeSidebar');
  });

  it('Restart Server gives a server that knows the unsaved text', async () => {
    const document = await open('glass.c');
    await replace(document, 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', 'VK_BLEND_FACTOR_ONE');
    await execute('vulkanBlend.restartServer');
    await eventually(async () => assert.match((await hoverAt(document, 'glass = {'))[0]!.value, /Additive blending/));
  });
});
