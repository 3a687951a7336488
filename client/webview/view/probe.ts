import type { Point } from '../../shared/saved-state';
import type { Size } from '../model/pictures';
import type { Workbench } from '../model/workbench';

const ARROWS = new Map<string, Point>([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);
const LONG_STEP = 10;

/**
 * Tracks the pixel that the user points at in any image of the stage. A click or an arrow key holds it, so that it can
 * be watched while the members change.
 */
export function trackProbe(
  workbench: Workbench,
  stage: HTMLElement,
  size: () => Size,
  report: (point?: Point) => void,
): { refresh(): void } {
  let pointed: Point | undefined;
  let { held } = workbench.saved;

  function inside({ x, y }: Point): Point {
    const within = (value: number, side: number): number => Math.min(side - 1, Math.max(0, Math.floor(value)));
    return { x: within(x, size().width), y: within(y, size().height) };
  }

  function refresh(): void {
    const chosen = pointed ?? held;
    const point = chosen && inside(chosen);
    stage.classList.toggle('probing', Boolean(point));
    if (point) {
      stage.style.setProperty('--probe-x', `${(100 * (point.x + 0.5)) / size().width}%`);
      stage.style.setProperty('--probe-y', `${(100 * (point.y + 0.5)) / size().height}%`);
    }
    report(point);
  }

  function under({ target, offsetX, offsetY }: MouseEvent): Point | undefined {
    if (!(target instanceof HTMLCanvasElement)) return undefined;
    return inside({
      x: (offsetX / target.clientWidth) * size().width,
      y: (offsetY / target.clientHeight) * size().height,
    });
  }

  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    act: (event: HTMLElementEventMap[Name]) => void,
  ): void =>
    stage.addEventListener(name, (event) => {
      act(event);
      if (held !== workbench.saved.held) workbench.hold(held);
      refresh();
    });

  on('pointermove', (event) => (pointed = under(event)));
  on('pointerleave', () => (pointed = undefined));
  on('click', (event) => (held = held ? undefined : under(event)));
  on('keydown', (event) => {
    if (event.target !== stage || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Escape') held = pointed = undefined;
    const arrow = ARROWS.get(event.key);
    if (!arrow) return;
    event.preventDefault();
    const step = event.shiftKey ? LONG_STEP : 1;
    const from = pointed ?? held ?? { x: size().width / 2, y: size().height / 2 };
    held = inside({ x: from.x + arrow.x * step, y: from.y + arrow.y * step });
    pointed = undefined;
  });
  return { refresh };
}
