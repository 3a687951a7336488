/** The page is built only through these, and never from HTML, so that source text stays text. */
import type { Bench } from '../model/workbench';

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** A part of the page. It is built once and then updated in place, so the focus stays where it is. */
export interface Part {
  element: HTMLElement;
  update(bench: Bench): void;
}

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || (value === false && !name.startsWith('aria-'))) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  fill(element, ...children);
  return element;
}

/** `aria-disabled` turns it off. Unlike `disabled`, that does not throw the keyboard's focus away. */
export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', () => element.ariaDisabled !== 'true' && onClick());
  return element;
}

/** The server's sentences quote source in backticks. */
export function sentence(text: string): Child[] {
  return text.split('`').map((piece, index) => (index % 2 === 1 ? h('code', {}, piece) : piece));
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Gives a function that runs `draw` only when the data is not the same as last time. */
export function whenChanged(): (data: unknown, draw: () => void) => void {
  let last: string | undefined;
  return (data, draw) => {
    const key = JSON.stringify(data);
    if (key !== last) draw();
    last = key;
  };
}

export function group(attributes: Attributes, ...parts: (Part | HTMLElement)[]): Part {
  const element = h('div', attributes, ...parts.map((part) => ('update' in part ? part.element : part)));
  return { element, update: (bench) => parts.forEach((part) => 'update' in part && part.update(bench)) };
}
