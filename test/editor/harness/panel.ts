import assert from 'node:assert/strict';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { eventually } from './poll';
import { panelOf } from './window';

/** The preview panel, found by the roles and names that a screen reader would give. */
export class Panel {
  readonly frame: FrameLocator;

  constructor(page: Page) {
    this.frame = panelOf(page);
  }

  button(name: string): Locator {
    return this.frame.getByRole('button', { name, exact: true });
  }

  control(label: string): Locator {
    return this.frame.getByLabel(label, { exact: true });
  }

  /** Waits for the heading. */
  shows(title: string): Promise<void> {
    return eventually(async () => assert.equal(await this.frame.getByRole('heading', { level: 1 }).innerText(), title));
  }

  says(selector: string, pattern: RegExp): Promise<void> {
    return eventually(async () => assert.match(await this.frame.locator(`${selector}:visible`).innerText(), pattern));
  }

  /** Waits for the swatch of the result or of the draft. */
  hasColor(name: 'Result' | 'Draft', hex: string): Promise<void> {
    return eventually(async () => assert.equal(await this.control(`${name} colour`).innerText(), hex));
  }

  /** The bytes at the middle of one of the stage's images. */
  middleOf(image: string): Promise<number[]> {
    return this.frame.getByRole('img', { name: image, exact: true }).evaluate((canvas) => {
      return [...canvas.getContext('2d')!.getImageData(canvas.width >> 1, canvas.height >> 1, 1, 1).data];
    });
  }
}
