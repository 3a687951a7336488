import {
  blendPixel,
  displayBytes,
  formatNumbers,
  mapChannels,
  parseColor,
  screenColor,
  shaderColor,
  solidImage,
  toHex,
} from '../../../server/src/blend';
import { resultView, sampleColor, type ColorName, type Trial } from '../model/conditions';
import type { Bench, Workbench } from '../model/workbench';
import { setText } from './controls';
import { capitalized, group, h, type Part } from './dom';

const HELP = '#rrggbbaa as seen on screen, or R,G,B,A as the shader sees them, which may be above 1';

/** A colour with straight alpha: the system's picker, a slider for alpha, and a box for exact or HDR values. */
export function colorInput(workbench: Workbench, name: ColorName, label: string): Part {
  const picker = h('input', { type: 'color', 'aria-label': `${label} colour` });
  const alpha = h('input', {
    type: 'range',
    min: 0,
    max: 255,
    'aria-label': `${label} alpha`,
    title: `${label} alpha`,
  });
  const text = h('input', { type: 'text', spellcheck: 'false', 'aria-label': `${label} value`, title: HELP });
  const chip = h('span', { class: 'chip' });
  const set = (value: string): void => workbench.setInputs({ [name]: value });
  const fromPickers = (): void => set(picker.value + Number(alpha.value).toString(16).padStart(2, '0'));
  picker.addEventListener('input', fromPickers);
  alpha.addEventListener('input', () => {
    // Numbers may hold more than the picker can, so only their alpha is replaced.
    const typed = parseColor(text.value);
    if (typed?.onScreen !== false) fromPickers();
    else set([...typed.rgba.slice(0, 3), +(Number(alpha.value) / 255).toFixed(3)].join(','));
  });
  text.addEventListener('input', () => {
    const valid = Boolean(parseColor(text.value));
    text.ariaInvalid = String(!valid);
    if (valid) set(text.value.trim());
  });
  // An empty box goes back to the default, and a wrong one to the last good value.
  text.addEventListener('blur', () => workbench.setInputs(text.value.trim() ? {} : { [name]: undefined }));

  const swatch = h('span', { class: 'swatch checkered' }, chip, picker);
  return {
    element: h('div', { class: 'color' }, h('span', { class: 'field-name' }, label), swatch, text, alpha),
    update({ conditions: { colors, format } }) {
      const hex = toHex(screenColor(shaderColor(sampleColor(colors[name]), format), format));
      chip.style.background = hex;
      picker.value = hex.slice(0, 7);
      alpha.value = String(parseInt(hex.slice(7), 16));
      setText(text, colors[name]);
    },
  };
}

function resultSwatch(label: string, trialOf: (bench: Bench) => Trial | undefined): Part {
  const chip = h('span', { class: 'chip' });
  const value = h('output', { 'aria-label': `${label} colour`, 'aria-live': 'off' });
  const swatch = h('span', { class: 'swatch checkered' }, chip);
  const element = h('div', { class: 'color outcome' }, h('span', { class: 'field-name' }, label), swatch, value);
  return {
    element,
    update(bench) {
      const trial = trialOf(bench);
      element.hidden = !trial;
      if (!trial) return;
      const result = blendPixel(trial.settings, trial.sample, trial.format, trial.draws);
      const known = result.status === 'known';
      const image = solidImage(1, 1, known ? result.color : result.partial);
      const bytes = displayBytes(image, trial.format, resultView(trial, bench.conditions.ignoreAlpha));
      chip.classList.toggle('hatched', !known);
      chip.style.backgroundColor = known ? toHex(mapChannels((c) => (bytes[c] ?? 0) / 255)) : '';
      value.textContent = known ? toHex(screenColor(result.color, trial.format)) : capitalized(result.status);
      element.title = known ? formatNumbers(result.color) : `${capitalized(result.reason)}.`;
    },
  };
}

export function sampleColors(workbench: Workbench): Part {
  return group(
    { class: 'colors', role: 'group', 'aria-label': 'Sample colours' },
    colorInput(workbench, 'src', 'Source'),
    colorInput(workbench, 'dst', 'Destination'),
    resultSwatch('Result', ({ code }) => code),
    resultSwatch('Draft', ({ draft }) => draft),
  );
}
