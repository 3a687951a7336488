import { quickInput, runCommand } from '../../test/editor/harness/window';
import type { Studio } from './studio';

export const README_VIEWS = ['hover', 'fix', 'panel'];

const WINDOW = '.monaco-workbench';

const hover = (file: string, text: string) => async (studio: Studio) => {
  await studio.size(900, 620);
  await studio.open(file, text);
  await studio.show('Show or Focus Hover', '.monaco-resizable-hover .hover-contents');
};

async function preview(studio: Studio, file: string, text: string): Promise<void> {
  await studio.open(file, text);
  await studio.preview();
}

async function scrollTo({ panel }: Studio, section: string): Promise<void> {
  await panel.frame.locator(`[data-section=${section}]`).evaluate((element) => element.scrollIntoView());
}

/** Each view leaves the window showing what its name says. */
export const VIEWS: Record<string, (studio: Studio) => Promise<void>> = {
  hover: hover('sprites.c', '};'),
  'hover-enumerator': hover('sprites.c', 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA'),
  'hover-variants': hover('materials.cpp', 'surface{}'),
  'hover-advanced': hover('paint_layers.cpp', 'VK_BLEND_OP_OVERLAY_EXT'),
  'hover-problem': hover('ported_from_opengl.c', 'GL_SRC_ALPHA;'),
  async fix(studio) {
    await studio.size(1180, 640);
    await studio.open('ported_from_opengl.c', 'GL_SRC_ALPHA;');
    await studio.show('Problems: Focus on Problems View', '.markers-panel .monaco-list-row');
    await studio.resizePanel(170);
    await runCommand(studio.page, 'View: Focus First Editor Group');
    studio.frame(WINDOW);
    await studio.page.keyboard.press('Control+.');
    await studio.page.locator('.action-widget .monaco-list-row').first().waitFor();
  },
  async completion(studio) {
    await studio.size(1200, 640);
    await studio.open('sprites.c', 'ONE_MINUS_SRC_ALPHA');
    await studio.page.keyboard.press('Control+Space');
    await studio.page.locator('.suggest-widget .monaco-list-row').first().waitFor();
    await studio.page.keyboard.press('Control+Space');
    await studio.page.locator('.suggest-details img').first().waitFor();
  },
  async hints(studio) {
    await studio.size(1100, 640);
    await studio.open('cross_fade.c', 'fade = {');
    await studio.page.locator('.view-line', { hasText: 'srcColorBlendFactor' }).first().waitFor();
  },
  async panel(studio) {
    await preview(studio, 'sprites.c', 'sprite_blend = {');
    await studio.panel.button('Particles').click();
    await studio.panel.button('Additive').click();
  },
  'panel-plain': (studio) => preview(studio, 'sprites.c', 'sprite_blend = {'),
  async 'panel-members'(studio) {
    await preview(studio, 'sprites.c', 'sprite_blend = {');
    await studio.panel.button('Text').click();
    await studio.panel.control('dstColorBlendFactor').selectOption({ label: 'ONE' });
    await studio.panel.control('colorWriteEnable').uncheck();
    await scrollTo(studio, 'members');
  },
  async 'panel-variants'(studio) {
    await preview(studio, 'materials.cpp', 'surface{}');
    await studio.panel.button('Gradients').click();
    await studio.panel.frame.getByRole('img', { name: 'Result', exact: true }).click();
  },
  'panel-hpp': (studio) => preview(studio, 'transparency.cpp', 'accumulation ='),
  'panel-dynamic': (studio) => preview(studio, 'cross_fade.c', 'fade = {'),
  'panel-invalid': (studio) => preview(studio, 'ported_from_opengl.c', 'glyphs = {'),
  async 'panel-unknown'(studio) {
    await preview(studio, 'sprites.c', 'VK_BLEND_FACTOR_SRC_ALPHA');
    await studio.page.keyboard.press('Control+D');
    await studio.page.keyboard.insertText('factor_of(base)');
    await studio.panel.shows('Blend mode not known');
  },
  'panel-empty': (studio) => preview(studio, 'sprites.c', '// Sprites'),
  async gallery(studio) {
    await preview(studio, 'paint_layers.cpp', 'VK_BLEND_OP_OVERLAY_EXT');
    await studio.panel.frame.getByText('Advanced operations').click();
    await studio.panel.button('Overlay').waitFor();
    await scrollTo(studio, 'advanced');
  },
  async 'panel-narrow'(studio) {
    await studio.size(640, 1500);
    await preview(studio, 'sprites.c', 'sprite_blend = {');
    await studio.panel.button('Multiply').click();
  },
  async 'panel-wide'(studio) {
    await preview(studio, 'transparency.cpp', 'accumulation =');
    await studio.panel.button('Screen').click();
    await runCommand(studio.page, 'View: Focus Last Editor Group');
    await runCommand(studio.page, 'View: Toggle Maximize Editor Group');
  },
  async 'go-to-state'(studio) {
    await studio.open('sprites.c', '// Sprites');
    await runCommand(studio.page, 'Vulkan Blend: Go to Blend State');
    await quickInput(studio.page).getByText('materials.cpp').first().waitFor();
    studio.frame(WINDOW);
  },
  async target(studio) {
    await studio.open('sprites.c', '// Sprites');
    await runCommand(studio.page, 'Vulkan Blend: Select Target Device');
    await quickInput(studio.page).getByText('VP_KHR_roadmap_2022').first().waitFor();
    studio.frame(WINDOW);
  },
  async problems(studio) {
    await studio.open('legal_but_wrong.cpp', '#include');
    await studio.show('Vulkan Blend: Check Workspace', '.markers-panel .monaco-list-row');
    studio.frame(WINDOW);
  },
  async walkthrough(studio) {
    await runCommand(studio.page, 'Welcome: Open Walkthrough');
    await quickInput(studio.page).getByText('Get Started with Vulkan Blend').click();
    await studio.page.getByText('Point at it').click();
    await studio.page.locator('.getting-started-media img').waitFor();
  },
};
