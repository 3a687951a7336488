import { chromium, type Page } from 'playwright-core';
import * as vscode from 'vscode';
import { eventually, PATIENCE_MS } from '../harness/poll';

/** The window that these tests run in, as its user sees it. */
export let page: Page;

before(async () => {
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${process.env.VKBLEND_DEBUGGING_PORT}`);
  const pages = (): Page[] => browser.contexts().flatMap((context) => context.pages());
  page = await eventually(async () => {
    for (const each of pages()) if (await each.locator('.monaco-workbench').count()) return each;
    throw new Error('No page holds the workbench.');
  });
  page.setDefaultTimeout(PATIENCE_MS);
  await vscode.extensions.getExtension('vulkan-blend.vulkan-blend')!.activate();
});

afterEach(async () => {
  await vscode.commands.executeCommand('workbench.action.closeQuickOpen');
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  await vscode.commands.executeCommand('workbench.action.closePanel');
  await vscode.commands.executeCommand('notifications.clearAll');
});
