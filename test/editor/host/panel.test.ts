import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { Panel } from '../harness/panel';
import { eventually } from '../harness/poll';
import { execute, open, replace } from './documents';
import { page } from './hooks';

async function preview(name: string, text: string, title: string) {
  const document = await open(name, text);
  await execute('vulkanBlend.openPreview');
  const panel = new Panel(page);
  await panel.shows(title);
  return { document, panel };
}

const previewGlass = () => preview('glass.c', 'glass = {', 'Alpha blending');

describe('the panel', () => {
  it('blends the colours of its pickers', async () => {
    const { panel } = await previewGlass();
    await panel.control('Source colour').fill('#ff0000');
    await panel.control('Source alpha').fill('51');
    await panel.control('Destination value').fill('#0000ffff');
    // A fifth of red over four fifths of blue.
    await panel.hasColor('Result', '#3300ccff');
    await panel.control('Times drawn').fill('2');
    await panel.hasColor('Result', '#5c00a3ff');
  });

  it('keeps HDR values in a float format, and clamps them in a normalised one', async () => {
    const { panel } = await previewGlass();
    await panel.control('Source value').fill('4,0,0,0.5');
    await panel.control('Destination value').fill('0,0,0,1');
    await panel.says('.equations', /→ \(0\.502, 0, 0\)/);
    await panel.frame.getByLabel('Attachment format').selectOption('VK_FORMAT_R16G16B16A16_SFLOAT');
    await panel.says('.equations', /→ \(2, 0, 0\)/);
  });

  it('applies a preset as one edit, which Undo takes back', async () => {
    const { document, panel } = await previewGlass();
    const original = document.getText();
    const before = await panel.middleOf('Result');
    await panel.button('Multiply').click();
    await panel.says('.changes', /Multiply blending/);
    assert.deepEqual(await panel.middleOf('Result'), before);
    const draft = await panel.middleOf('Draft result');
    assert.notDeepEqual(draft, before);
    assert.equal(document.getText(), original);

    await panel.button('Apply to source').click();
    await panel.shows('Multiply blending');
    assert.match(document.getText(), /\.srcColorBlendFactor = VK_BLEND_FACTOR_DST_COLOR, \/\/ straight alpha/);
    assert.match(document.getText(), /\.dstColorBlendFactor = VK_BLEND_FACTOR_ZERO,/);
    assert.deepEqual(await panel.middleOf('Result'), draft);
    assert.equal(await panel.frame.locator('.changes').isVisible(), false);

    await vscode.window.showTextDocument(document, 1);
    await page.locator('.monaco-editor.focused').waitFor();
    await execute('undo');
    await panel.shows('Alpha blending');
    assert.equal(document.getText(), original);
  });

  it('works by keyboard alone', async () => {
    const { document, panel } = await previewGlass();
    await execute('vulkanBlend.openPreview');
    const tabTo = (selector: string) =>
      eventually(async () => {
        await page.keyboard.press('Tab');
        assert.equal(await panel.frame.locator(`${selector}:focus`).count(), 1);
      });
    await tabTo('.preset');
    for (const key of ['Home', 'ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    await panel.says('.changes', /Premultiplied alpha blending/);
    await tabTo('.stage');
    await page.keyboard.press('Shift+ArrowRight');
    await panel.says('.caption', /Pixel 170, 120/);
    await tabTo('footer .primary');
    await page.keyboard.press('Enter');
    await eventually(() => assert.match(document.getText(), /\.srcColorBlendFactor = VK_BLEND_FACTOR_ONE,/));
  });

  it('works through the pixel under the pointer', async () => {
    const { panel } = await previewGlass();
    await panel.button('Gradients').click();
    await panel.frame.getByRole('img', { name: 'Result', exact: true }).hover();
    await panel.says('.caption', /Pixel 1[56]\d, 1[12]\d\s*src \(0, .*, 0\.[45]\d*\)/);
  });

  it('follows edits and the cursor, unless it is pinned', async () => {
    const { document, panel } = await previewGlass();
    await replace(document, 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', 'VK_BLEND_FACTOR_ONE');
    await panel.shows('Additive blending');
    await open('plain.c');
    await panel.shows('No blend state in this file');
    await open('fade.c', 'fade = {');
    await panel.shows('Constant colour blending');

    await panel.button('Pin').click();
    await panel.frame.getByRole('button', { name: 'Pin', pressed: true }).waitFor();
    const fade = await open('fade.c');
    await open('glass.c', 'glass = {');
    await replace(fade, 'VK_TRUE', 'VK_FALSE');
    await panel.shows('Opaque (no blending)');
    await panel.button('Pin').click();
    await panel.shows('Additive blending');
  });

  it('switches among variants, and keeps their conditions as text', async () => {
    await open('sparks.cpp', 'sparks = vk');
    await execute('vulkanBlend.openPreview');
    const panel = new Panel(page);
    const switcher = panel.control('Attachment or variant');
    for (const mode of ['Alpha', 'Additive', 'Alpha']) {
      const option = switcher.locator('option', { hasText: new RegExp(`^${mode} .*"<b>smoke</b>"`) });
      await switcher.selectOption((await option.getAttribute('value'))!);
      await panel.shows(`${mode} blending`);
    }
    assert.equal(await panel.frame.locator('b').count(), 0);
  });

  it('says what is unknown and why, and draws it once a value is tried', async () => {
    const { panel } = await preview('chosen.c', 'chosen = {', 'Blend mode not known');
    await panel.says('.callout', /srcColorBlendFactor.*factor/);
    await panel.hasColor('Result', 'Unknown');
    await panel.control('srcColorBlendFactor').selectOption({ label: 'ZERO' });
    await panel.hasColor('Draft', '#2040c0ff');
  });

  it('says why a member cannot be rewritten, and does not apply it', async () => {
    const { panel } = await previewGlass();
    await panel.control('colorWriteEnable').uncheck();
    await panel.says('footer .status', /Cannot be applied\. .*VkPipelineColorWriteCreateInfoEXT/);
    assert.ok(await panel.button('Apply to source').isDisabled());
    await panel.button('Discard').click();
    assert.ok(await panel.control('colorWriteEnable').isChecked());
  });

  it('shows what a draft requires of a device, and the state once it is applied', async () => {
    const { panel } = await previewGlass();
    await panel.control('dstColorBlendFactor').selectOption({ label: 'ONE_MINUS_SRC1_COLOR' });
    await panel.says('footer', /Requires dualSrcBlend/);
    await panel.button('Apply to source').click();
    await panel.frame.locator('.changes').waitFor({ state: 'hidden' });
    await panel.says('.requirements', /dualSrcBlend: not known/);
  });

  it('designs a state from scratch, and copies it as C or Vulkan-Hpp', async () => {
    const { panel } = await preview('plain.c', 'add', 'No blend state in this file');
    await panel.button('Design from scratch').click();
    await panel.frame.getByText('Advanced operations').click();
    await panel.button('Overlay').click();
    await panel.shows('Overlay (advanced)');
    await panel.button('Copy as C').click();
    await eventually(async () => assert.match(await vscode.env.clipboard.readText(), /VK_BLEND_OP_OVERLAY_EXT/));
    await panel.button('Copy as Vulkan-Hpp').click();
    await eventually(async () => assert.match(await vscode.env.clipboard.readText(), /vk::BlendOp::eOverlayEXT/));
  });

  it('runs only its own script', async () => {
    const { panel } = await previewGlass();
    const ran = await panel.frame.locator('body').evaluate((body) => {
      body.append(Object.assign(document.createElement('script'), { text: 'document.body.dataset.ran = "yes"' }));
      return body.dataset.ran;
    });
    assert.equal(ran, undefined);
  });
});
