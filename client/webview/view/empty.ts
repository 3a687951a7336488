import type { Shown } from '../../shared/messages';
import { counted } from '../../shared/words';
import type { Workbench } from '../model/workbench';
import { statusLine } from './actions';
import { button, h } from './dom';
import { icon } from './icons';

function explain({ code, lost }: Shown): [title: string, advice: string] {
  if (lost)
    return ['The pinned state is gone', 'It was renamed or removed, or is half typed. It shows again when it is back.'];
  if (!code) return ['No blend state in view', 'Open a C or C++ file, and put the cursor on a colour blend state.'];
  if (code.statesInFile === 0) {
    return [
      'No blend state in this file',
      'The preview shows attachment states and dynamic blend equations, in C or Vulkan-Hpp.',
    ];
  }
  const advice = `This file has ${counted(code.statesInFile, 'blend state')}. Put the cursor on a variable, an initialiser or a member.`;
  return ['No blend state under the cursor', advice];
}

/** What the panel shows when it has no state: why, and the ways on. */
export function emptyView(workbench: Workbench): { element: HTMLElement; update(shown: Shown): void } {
  const [title, advice, status] = [h('h1'), h('p', { class: 'muted' }), statusLine()];
  const unpin = button({ class: 'button primary' }, () => workbench.send({ type: 'pin', pinned: false }), 'Unpin');
  const find = button({ class: 'button primary' }, () => workbench.send({ type: 'goToState' }), 'Go to Blend State…');
  const design = button({ class: 'button' }, () => workbench.setScratch(true), 'Design from scratch');
  const buttons = h('div', { class: 'buttons' }, unpin, find, design);
  return {
    element: h('main', { class: 'empty', hidden: true }, icon('discs'), title, advice, buttons, status.element),
    update(shown) {
      [title.textContent, advice.textContent] = explain(shown);
      unpin.hidden = !shown.pinned;
      find.hidden = design.hidden = shown.pinned;
      status.show(workbench.notice?.tone === 'problem' ? [workbench.notice.text] : [], 'problem');
    },
  };
}
