import { displayBytes, type FloatImage, type View } from '../../../server/src/blend';
import type { Workbench } from '../model/workbench';
import { h, type Child, type Part } from './dom';
import { icon } from './icons';

/** Makes a row of buttons one stop of the Tab key, with the arrow keys moving among them. */
export function toolbar(label: string, className: string, buttons: HTMLElement[]): HTMLElement {
  const element = h('div', { class: className, role: 'toolbar', 'aria-label': label }, ...buttons);
  const makeStop = (stop: EventTarget | null | undefined): void =>
    buttons.forEach((each) => (each.tabIndex = each === stop ? 0 : -1));
  makeStop(buttons[0]);
  element.addEventListener('focusin', ({ target }) => makeStop(target));
  element.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const at = buttons.indexOf(event.target as HTMLElement);
    const row = buttons.filter((each) => each.offsetTop === buttons[0]?.offsetTop).length;
    const last = buttons.length - 1;
    const moves = { ArrowLeft: at - 1, ArrowRight: at + 1, ArrowUp: at - row, ArrowDown: at + row, Home: 0, End: last };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    buttons[moves[event.key as keyof typeof moves]]?.focus();
  });
  return element;
}

/** A section that folds. A folded one is not drawn. */
export function section(workbench: Workbench, name: string, title: string, body: Part): Part {
  const summary = h('summary', {}, icon('chevron'), h('h2', {}, title));
  const open = !workbench.saved.closed.includes(name);
  const element = h('details', { class: 'section', 'data-section': name, open }, summary, body.element);
  element.addEventListener('toggle', () => workbench.setSectionOpen(name, element.open));
  return { element, update: (bench) => element.open && body.update(bench) };
}

export function dropdown(select: HTMLSelectElement): HTMLElement {
  return h('span', { class: 'dropdown' }, select, icon('chevron'));
}

export function field(label: Child, ...controls: Child[]): HTMLElement {
  return h('label', { class: 'field' }, h('span', { class: 'field-name' }, label), ...controls);
}

/** Leaves alone what the user is in the middle of typing. */
export function setText(input: HTMLInputElement, text: string): void {
  if (document.hasFocus() && document.activeElement === input) return;
  input.value = text;
  input.ariaInvalid = null;
}

export function paint(canvas: HTMLCanvasElement, image: FloatImage, format: string, view: View): void {
  const { width, height } = image;
  Object.assign(canvas, { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(displayBytes(image, format, view), width, height), 0, 0);
}
