import type { Bench, Workbench } from '../model/workbench';
import { button, fill, h, sentence, setAttributes, whenChanged, type Part } from './dom';
import { icon } from './icons';
import { addedRequirements } from './notes';

/** Says how the last action went, or why the next cannot be taken. */
export function statusLine(): { element: HTMLElement; show(texts: string[], tone: 'done' | 'problem'): void } {
  const element = h('div', { class: 'status', role: 'status' });
  const redraw = whenChanged();
  return {
    element,
    show(texts, tone) {
      const line = (text: string): HTMLElement =>
        h('p', {}, icon(tone === 'done' ? 'check' : 'warning'), h('span', {}, ...sentence(text)));
      redraw([texts, tone], () => fill(element, ...texts.map(line)));
    },
  };
}

function sideEffects({ alsoChanges = [] }: Bench): string[] {
  const names = alsoChanges.map((name) => `\`${name.replaceAll('`', '')}\``);
  return names.length > 0 ? [`This also changes ${names.join(', ')}.`] : [];
}

export function actions(workbench: Workbench): Part {
  const status = statusLine();
  const added = addedRequirements();
  const apply = button({ class: 'button primary' }, () => workbench.apply(), 'Apply to source');
  const discard = button({ class: 'button' }, () => workbench.discard());
  const copy = (spelling: 'c' | 'hpp', name: string): HTMLElement =>
    button({ class: 'button', 'aria-label': `Copy as ${name}` }, () => workbench.copy(spelling), name);
  const copies = h(
    'span',
    { class: 'copies' },
    h('span', { class: 'muted' }, 'Copy as'),
    copy('c', 'C'),
    copy('hpp', 'Vulkan-Hpp'),
  );
  return {
    element: h('footer', {}, added.element, status.element, h('div', { class: 'buttons' }, apply, discard, copies)),
    update(bench) {
      const { state, draft, changes, obstacles } = bench;
      added.update(bench);
      const title = draft ? 'Write the draft into the file, as one edit' : 'Pick a preset or change a member first';
      setAttributes(apply, { hidden: !state, 'aria-disabled': !draft || obstacles.length > 0, title });
      setAttributes(discard, { 'aria-disabled': Object.keys(changes).length === 0 });
      discard.textContent = state ? 'Discard' : 'Reset';
      const { notice } = workbench;
      if (notice) status.show([notice.text], notice.tone);
      else
        status.show(
          draft ? [...obstacles.map((text) => `Cannot be applied. ${text}`), ...sideEffects(bench)] : [],
          'problem',
        );
    },
  };
}
