import { ADVANCED_PRESETS, PRESETS } from '../../../server/src/blend';
import type { Workbench } from '../model/workbench';
import { actions } from './actions';
import { sampleColors } from './colors';
import { section } from './controls';
import { group } from './dom';
import { emptyView } from './empty';
import { equations } from './equations';
import { header } from './header';
import { inputs } from './inputs';
import { advancedMembers, members } from './members';
import { requirements, stateNotes } from './notes';
import { presetPicker } from './presets';
import { scenePicker, stage } from './stage';

/** The stage and the footer stick to the edges, so scrolling to a focused control must keep clear of them. */
function publishHeight(element: HTMLElement, property: string): void {
  const observer = new ResizeObserver(() =>
    document.documentElement.style.setProperty(property, `${element.offsetHeight}px`),
  );
  observer.observe(element);
}

/** Builds the page, and gives the function that brings it up to date. */
export function mountPage(workbench: Workbench): () => void {
  const numbers = equations();
  const images = stage(workbench, numbers.setProbe);
  const footer = actions(workbench);
  const gallery = presetPicker(workbench, 'Advanced operations', 'presets gallery', ADVANCED_PRESETS);
  const main = group(
    { class: 'bench', role: 'main', hidden: true },
    header(workbench),
    stateNotes(),
    // Above the stage, so that the row which a draft adds there does not move them from under the pointer.
    presetPicker(workbench, 'Presets', 'presets', PRESETS),
    group(
      { class: 'halves' },
      group({ class: 'half results' }, scenePicker(workbench), images, sampleColors(workbench), numbers),
      group(
        { class: 'half' },
        section(workbench, 'members', 'Members', members(workbench)),
        section(workbench, 'advanced', 'Advanced operations', group({}, gallery, advancedMembers(workbench))),
        section(workbench, 'inputs', 'Shader and attachment', inputs(workbench)),
        section(workbench, 'device', 'Device requirements', requirements()),
      ),
    ),
    footer,
  );
  const empty = emptyView(workbench);
  document.body.append(main.element, empty.element);
  publishHeight(images.element, '--stage-height');
  publishHeight(footer.element, '--footer-height');

  return () => {
    const { bench, shown } = workbench;
    main.element.hidden = !bench;
    empty.element.hidden = Boolean(bench) || !shown;
    if (bench) main.update(bench);
    else if (shown) empty.update(shown);
  };
}
