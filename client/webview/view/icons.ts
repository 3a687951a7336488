import { setAttributes } from './dom';

const SVG = 'http://www.w3.org/2000/svg';

/** Strokes on a grid of 16. */
const PATHS = {
  pin: 'M5 2.5h6M6 2.5v4l-2 3h8l-2-3v-4M8 9.5V14',
  lock: 'M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  image: 'M2 3h12v10H2zM2 11l3.5-3.5 3 3 2-2L14 12M10.5 5.5v.5',
  close: 'M4 4l8 8M12 4l-8 8',
  check: 'M3 8.5l3 3 7-7.5',
  chevron: 'M6 3.5L10.5 8 6 12.5',
  question: 'M8 1.5a6.5 6.5 0 1 0 .01 0M6.2 6.3a1.8 1.8 0 1 1 2.6 1.6c-.5.3-.8.6-.8 1.3M8 11.2v.3',
  info: 'M8 1.5a6.5 6.5 0 1 0 .01 0M8 7.5v4M8 4.8v.3',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.4v.3',
  discs: 'M6 4a4 4 0 1 0 .01 0M10 4a4 4 0 1 0 .01 0',
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  setAttributes(svg, { class: `icon icon-${name}`, viewBox: '0 0 16 16', 'aria-hidden': true });
  setAttributes(svg.appendChild(document.createElementNS(SVG, 'path')), { d: PATHS[name] });
  return svg;
}
