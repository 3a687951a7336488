import { DEFAULT_SETTINGS, matchingPreset, type Preset } from '../../../server/src/blend';
import { resultView, trialOf } from '../model/conditions';
import { whyEngineLacks, withPreset } from '../model/draft';
import { Pictures } from '../model/pictures';
import { currentTrial, type Bench, type Workbench } from '../model/workbench';
import { paint, toolbar } from './controls';
import { button, h, setAttributes, type Part } from './dom';

const THUMBNAIL = { width: 112, height: 84 };

/** A row or gallery of presets, each drawn on the current scene. */
export function presetPicker(workbench: Workbench, label: string, className: string, presets: readonly Preset[]): Part {
  const cards = presets.map((preset) => {
    const canvas = h('canvas', { class: 'checkered', 'aria-hidden': true });
    const attributes = { class: 'preset', 'aria-label': preset.label };
    const element = button(attributes, () => workbench.usePreset(preset), canvas, h('span', {}, preset.label));
    return { preset, canvas, element };
  });
  let pictures: Pictures | undefined;
  let painted = '';

  function paintAll(bench: Bench): void {
    // One draw, since 55 thumbnails drawn 64 times over would stall the slider.
    const conditions = { ...bench.conditions, draws: 1 };
    const { scene, format, shaderAlpha, intensity, ignoreAlpha } = conditions;
    const { srcPremultiplied, dstPremultiplied, blendOverlap } = currentTrial(bench).settings;
    const advanced = {
      srcPremultiplied: srcPremultiplied ?? DEFAULT_SETTINGS.srcPremultiplied,
      dstPremultiplied: dstPremultiplied ?? DEFAULT_SETTINGS.dstPremultiplied,
      blendOverlap: blendOverlap ?? DEFAULT_SETTINGS.blendOverlap,
    };
    const key = JSON.stringify([format, shaderAlpha, intensity, ignoreAlpha, advanced, conditions.writes]);
    if (!pictures?.shows(scene, bench.images)) pictures = new Pictures(scene, bench.images, THUMBNAIL);
    else if (key === painted) return;
    painted = key;
    for (const { preset, canvas } of cards) {
      const trial = trialOf({ ...DEFAULT_SETTINGS, ...advanced, ...preset.members }, conditions);
      paint(canvas, pictures.render(trial).image, format, resultView(trial, ignoreAlpha));
    }
  }

  return {
    element: toolbar(
      label,
      className,
      cards.map(({ element }) => element),
    ),
    update(bench) {
      const chosen = matchingPreset(currentTrial(bench).settings);
      const { state } = bench;
      for (const { preset, element } of cards) {
        // It can still be tried, though not applied.
        const lack = state && whyEngineLacks(state, withPreset(state.settings, {}, preset));
        const title = `${preset.label}: ${lack ? `unavailable. ${lack.replaceAll('`', '')}` : preset.description}`;
        setAttributes(element, { 'aria-pressed': preset === chosen, title });
        element.classList.toggle('unavailable', Boolean(lack));
      }
      paintAll(bench);
    },
  };
}
