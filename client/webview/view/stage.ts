import { modeOf, SCENES, type FloatImage } from '../../../server/src/blend';
import type { ImageSlot, UserImage } from '../../shared/messages';
import { nearestIn } from '../../shared/reduction';
import type { Point } from '../../shared/saved-state';
import { inputView, otherConventionOf, resultView, type Trial } from '../model/conditions';
import { changedNames, sourceName, sourceValue, valueText } from '../model/draft';
import { Pictures, type Rendering, type Size } from '../model/pictures';
import type { Bench, Workbench } from '../model/workbench';
import { paint, toolbar } from './controls';
import { button, fill, h, setAttributes, whenChanged, type Part } from './dom';
import { icon } from './icons';
import { trackProbe } from './probe';

const SCENE_SIZE = { width: 320, height: 240 };
const FRAME_ASPECT = 4 / 3;

/** The pixel that the user points at, and the renderings that it is in. */
export interface Probe extends Point {
  /** Where it is in the user's file, which may be larger than what is shown. */
  inFile: Point;
  code: Rendering;
  draft?: Rendering;
}

interface Tile {
  element: HTMLElement;
  picture: HTMLElement;
  canvas: HTMLCanvasElement;
  name: HTMLElement;
}

function tile(id: string, label: string, ...tools: HTMLElement[]): Tile {
  const canvas = h('canvas', { class: 'checkered', role: 'img', 'aria-label': label });
  const name = h('span', { class: 'tile-name' }, label);
  const picture = h('div', { class: 'picture' }, canvas, h('span', { class: 'reticle' }));
  const frame = h('div', { class: 'frame' }, picture);
  const element = h('figure', { class: `tile ${id}` }, frame, h('figcaption', {}, name, ...tools));
  return { element, picture, canvas, name };
}

/** Words for an alpha that is drawn as plain white, which would pass for a picture that failed to load. */
function remarkOnAlpha({ data }: FloatImage): string | undefined {
  let isOne = true;
  for (let at = 3; at < data.length; at += 4) {
    if (!(data[at]! >= 1)) return undefined;
    isOne &&= data[at] === 1;
  }
  return isOne ? '1 everywhere' : '1 or more';
}

function inputTile(workbench: Workbench, slot: ImageSlot, label: string): Tile & Part {
  const pickImage = (): void => workbench.send({ type: 'pickImage', slot });
  const pick = button({ class: 'tool', title: `Use a PNG as the ${label.toLowerCase()}` }, pickImage, icon('image'));
  const removeImage = (): void => {
    pick.focus();
    workbench.removeImage(slot);
  };
  const remove = button({ class: 'tool', title: `Remove the ${label.toLowerCase()} PNG` }, removeImage, icon('close'));
  const made = tile(slot, label, remove, pick);
  return {
    ...made,
    update({ images }) {
      remove.hidden = !images[slot];
      made.name.textContent = made.name.title = images[slot] ? `${label}: ${images[slot].name}` : label;
    },
  };
}

function changeList(): Part {
  const element = h('div', { class: 'changes' });
  const redraw = whenChanged();
  return {
    element,
    update({ state, code, draft, changes }) {
      if (!draft) return;
      const { title } = modeOf(draft.settings);
      const rows = changedNames(changes).map((name) => ({
        name: sourceName(state, name),
        from: sourceValue(state, name, code.written[name]) ?? valueText(name, code.written[name]),
        to: sourceValue(state, name, draft.written[name]) ?? valueText(name, draft.written[name]),
      }));
      const row = ({ name, from, to }: (typeof rows)[number]): HTMLElement =>
        h('li', { title: `${name}: from ${from} to ${to}` }, h('span', {}, name), h('del', {}, from), h('ins', {}, to));
      redraw([title, rows], () =>
        fill(element, h('h2', {}, h('span', { class: 'badge' }, 'Draft'), title), h('ul', {}, ...rows.map(row))),
      );
    },
  };
}

export function scenePicker(workbench: Workbench): Part {
  const tabs = SCENES.map(({ id, label, description }) =>
    button({ class: 'tab', title: description }, () => workbench.setInputs({ scene: id }), label),
  );
  const ignoreAlpha = h('input', { type: 'checkbox' });
  ignoreAlpha.addEventListener('change', () => workbench.setInputs({ ignoreAlpha: ignoreAlpha.checked }));
  const title = 'Show the result as an opaque window does, and not over a checkerboard';
  const opaque = h('label', { class: 'check', title }, ignoreAlpha, 'Ignore result alpha');
  return {
    element: h('div', { class: 'scenes' }, toolbar('Scene', 'tabs', tabs), opaque),
    update({ conditions }) {
      tabs.forEach((tab, index) => setAttributes(tab, { 'aria-pressed': SCENES[index]?.id === conditions.scene }));
      ignoreAlpha.checked = conditions.ignoreAlpha;
    },
  };
}

/** Source, destination, result and result alpha, with the draft's two under the code's. */
export function stage(workbench: Workbench, onProbe: (probe: Probe | undefined) => void): Part {
  const source = inputTile(workbench, 'src', 'Source');
  const destination = inputTile(workbench, 'dst', 'Destination');
  const codeTiles = [tile('result', 'Result'), tile('alpha', 'Result alpha')] as const;
  const draftTiles = [tile('draft-result', 'Draft result'), tile('draft-alpha', 'Draft alpha')] as const;
  const changes = changeList();
  const otherTile = tile('other-result', 'Result with the other kind of alpha');
  const convention = { element: h('p', { class: 'convention muted' }) };
  const tiles = [source, destination, ...codeTiles, changes, ...draftTiles, convention, otherTile];
  const label = 'Images. The arrow keys choose a pixel, and Escape lets it go.';
  const element = h('div', { class: 'stage', role: 'group', tabindex: 0, 'aria-label': label });
  fill(element, ...tiles.map((each) => each.element));

  let pictures: Pictures | undefined;
  let renderings: Pick<Probe, 'code' | 'draft'> | undefined;
  let redraw = whenChanged();
  let image: UserImage | undefined;
  const inFile = ({ x, y }: Point): Point =>
    image
      ? { x: nearestIn(image.original.width, x, image.width), y: nearestIn(image.original.height, y, image.height) }
      : { x, y };
  const report = (point: Point | undefined): void =>
    onProbe(point && renderings && { ...point, inFile: inFile(point), ...renderings });
  const probe = trackProbe(workbench, element, () => pictures?.size ?? SCENE_SIZE, report);

  function fitFrames({ width, height }: Size): void {
    const wideness = width / height / FRAME_ASPECT;
    element.style.setProperty('--picture-width', `${100 * Math.min(1, wideness)}%`);
    element.style.setProperty('--picture-height', `${100 * Math.min(1, 1 / wideness)}%`);
    element.classList.toggle('pixelated', Math.max(width, height) < SCENE_SIZE.width / 2);
  }

  function draw(scene: Pictures, { code, draft, conditions }: Bench): void {
    const result = (trial: Trial, [color, alpha]: readonly [Tile, Tile]): Rendering => {
      const rendering = scene.render(trial);
      paint(color.canvas, rendering.image, trial.format, resultView(trial, conditions.ignoreAlpha));
      paint(alpha.canvas, rendering.image, trial.format, 'alpha');
      setAttributes(alpha.picture, { 'data-remark': remarkOnAlpha(rendering.image) });
      return rendering;
    };
    renderings = { code: result(code, codeTiles), draft: draft && result(draft, draftTiles) };
    const other = draft ? undefined : otherConventionOf(code, conditions);
    convention.element.hidden = otherTile.element.hidden = !other;
    if (other) {
      const [expected, otherwise] = [code, other].map(({ premultiplied }) =>
        premultiplied.src ? 'premultiplied' : 'straight',
      );
      convention.element.textContent = `The mode expects ${expected} alpha. The code does not show which kind the shader writes, so here is the other too.`;
      otherTile.name.textContent = `If ${otherwise}`;
      paint(otherTile.canvas, scene.render(other).image, other.format, resultView(other, conditions.ignoreAlpha));
    }
    paint(source.canvas, renderings.code.src, code.format, inputView(code, 'src'));
    paint(destination.canvas, renderings.code.inputs.dst, code.format, inputView(code, 'dst'));
  }

  return {
    element,
    update(bench) {
      const { conditions, images } = bench;
      if (!pictures?.shows(conditions.scene, images)) {
        image = images.src ?? images.dst;
        const { width, height } = image ?? SCENE_SIZE;
        pictures = new Pictures(conditions.scene, images, { width, height });
        redraw = whenChanged();
        fitFrames(pictures.size);
      }
      const scene = pictures;
      const ofImages = (trial?: Trial): unknown => trial && { ...trial, sample: trial.sample.src1 };
      redraw(
        [
          ofImages(bench.code),
          ofImages(bench.draft),
          conditions.ignoreAlpha,
          conditions.shaderAlpha,
          conditions.writes,
        ],
        () => draw(scene, bench),
      );
      for (const each of [changes, ...draftTiles]) each.element.hidden = !bench.draft;
      for (const part of [source, destination, changes]) part.update(bench);
      probe.refresh();
    },
  };
}
