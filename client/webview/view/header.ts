import { modeOf, withCoverage } from '../../../server/src/blend';
import type { PanelLocation, PanelState } from '../../../server/src/blend/panel-state';
import type { Place } from '../../shared/messages';
import type { Workbench } from '../model/workbench';
import { dropdown } from './controls';
import { button, capitalized, fill, h, setAttributes, whenChanged, type Part } from './dom';
import { icon } from './icons';

function placeText({ uri, range }: PanelLocation): string {
  const name = uri.slice(Math.max(uri.lastIndexOf('/'), uri.indexOf(':')) + 1);
  return `${decodeURIComponent(name)}:${range.start.line + 1}`;
}

/** Names a state by whatever tells it from the others. */
function siblingText(state: PanelState, siblings: PanelState[]): string {
  const differ = (pick: (each: PanelState) => unknown): boolean => new Set(siblings.map(pick)).size > 1;
  const parts = [
    differ(({ index }) => index) && state.index !== undefined && `attachment ${state.index}`,
    differ(({ label }) => label) && !state.label.endsWith(`[${state.index}]`) && state.label,
    state.condition && `when ${state.condition}`,
    differ(({ usedAt }) => usedAt && placeText(usedAt)) && state.usedAt && `used at ${placeText(state.usedAt)}`,
  ];
  return [capitalized(modeOf(state.settings).name), ...parts.filter(Boolean)].join(' · ');
}

function switcher(workbench: Workbench): Part {
  const select = h('select', { 'aria-label': 'Attachment or variant' });
  select.addEventListener('change', () => workbench.send({ type: 'select', id: select.value }));
  const count = h('span', { class: 'badge' });
  const element = h('div', { class: 'switcher' }, dropdown(select), count);
  const redraw = whenChanged();
  return {
    element,
    update({ state, siblings }) {
      element.hidden = !state || siblings.length < 2;
      const options = siblings.map((each) => ({ value: each.id, text: siblingText(each, siblings) }));
      redraw(options, () => fill(select, ...options.map(({ value, text }) => h('option', { value }, text))));
      select.value = state?.id ?? '';
      select.title = select.selectedOptions[0]?.text ?? '';
      count.textContent = `${select.selectedIndex + 1} of ${siblings.length}`;
    },
  };
}

export function header(workbench: Workbench): Part {
  const title = h('h1');
  const whereabouts = h('p', { class: 'whereabouts' });
  const togglePin = (): void => workbench.send({ type: 'pin', pinned: !workbench.shown?.pinned });
  const pin = button({ class: 'tool', 'aria-label': 'Pin' }, togglePin, icon('pin'));
  const leave = button(
    { class: 'tool', title: 'Close the scratch state' },
    () => workbench.setScratch(false),
    icon('close'),
  );
  const variants = switcher(workbench);
  const redraw = whenChanged();

  const link = (place: Place, text: string, title: string): HTMLElement =>
    button({ class: 'link', title }, () => workbench.send({ type: 'reveal', place }), text);

  function describe(state: PanelState, alone: boolean): HTMLElement[] {
    const { name, index, condition, declared, usedAt, shader, engine, facts } = state;
    const usedHere = usedAt?.uri === declared.uri;
    const use = usedAt && `used at ${usedHere ? `line ${usedAt.range.start.line + 1}` : placeText(usedAt)}`;
    return [
      h('code', {}, name),
      index !== undefined && `attachment ${index}`,
      link('declared', placeText(declared), 'Go to the declaration'),
      use && link('usedAt', use, 'Go to the call that uses it'),
      alone && condition && h('span', {}, 'when ', h('code', {}, condition)),
      engine &&
        h(
          'span',
          {},
          h('code', {}, engine.name),
          ...(engine.translation
            ? [', translated by ', link('translation', engine.translation.name, 'Go to the translation')]
            : []),
        ),
      shader &&
        h(
          'span',
          {},
          shader.location ? link('shader', shader.name, 'Go to the shader') : shader.name,
          shader.facts.length > 0 && `: ${shader.facts.join(', ').replaceAll('`', '')}`,
        ),
      ...facts,
    ].flatMap((part) => (part ? h('span', {}, part) : []));
  }

  return {
    element: h('header', {}, h('div', { class: 'title' }, title, pin, leave), whereabouts, variants.element),
    update(bench) {
      const { state, siblings, pinned } = bench;
      title.textContent = withCoverage(modeOf(bench.code.written), state?.coversByAlpha ?? false).title;
      const hint = pinned ? 'Unpin, and follow the cursor again' : 'Pin this state, and stop following the cursor';
      setAttributes(pin, { hidden: !state, 'aria-pressed': pinned, title: hint });
      leave.hidden = Boolean(state);
      const parts = state
        ? describe(state, siblings.length < 2)
        : ['A scratch state, in no file. Copy it when it looks right.'];
      redraw(h('p', {}, ...parts).textContent, () => fill(whereabouts, ...parts));
      variants.update(bench);
    },
  };
}
