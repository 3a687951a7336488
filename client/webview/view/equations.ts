import {
  blendPixel,
  equationsOf,
  formatNumbers,
  heldInputs,
  modeOf,
  shortFormatName,
  topFragmentAt,
  workedEquations,
  type PixelInputs,
} from '../../../server/src/blend';
import type { Trial } from '../model/conditions';
import type { Rendering } from '../model/pictures';
import { currentTrial, type Bench } from '../model/workbench';
import { fill, h, type Child, type Part } from './dom';
import type { Probe } from './stage';

function inputsAt(trial: Trial, rendering: Rendering | undefined, probe: Probe | undefined): PixelInputs | undefined {
  if (!probe || !rendering) return trial.sample;
  return topFragmentAt(trial.settings, rendering.inputs, trial.format, probe.x, probe.y);
}

/** Keeps what stands in one pair of brackets on one line. */
function unbroken(equation: string): Child[] {
  return equation.split(/((?:→ )?\([^()×]*\))/).map((piece, index) => (index % 2 ? h('span', {}, piece) : piece));
}

function workedOut(trial: Trial, inputs: PixelInputs | undefined, heading: string | undefined): HTMLElement {
  const { settings, format, draws } = trial;
  const equations = equationsOf(settings, format);
  const worked = inputs ? workedEquations(settings, inputs, format, draws) : {};
  const result = inputs && blendPixel(settings, inputs, format, draws);
  const row = (part: 'color' | 'alpha', name: string): Child[] => [
    h('dt', {}, name),
    h(
      'dd',
      {},
      h('div', {}, '= ', ...unbroken(equations[part])),
      worked[part] && h('div', { class: 'worked' }, '= ', ...unbroken(worked[part])),
    ),
  ];
  return h(
    'div',
    { class: 'equation' },
    heading && h('h3', {}, heading),
    h('dl', {}, ...row('color', 'out.rgb'), ...row('alpha', 'out.a')),
    equations.where && h('p', { class: 'muted' }, `where ${equations.where}`),
    !inputs && h('p', { class: 'muted' }, 'No quad covers this pixel, so it keeps the destination.'),
    result && result.status !== 'known' && h('p', { class: 'muted' }, `No result: ${result.reason}.`),
  );
}

/** What the numbers rest on that the code did not say. */
function assumptions(bench: Bench): string {
  const { format, defaultFormat, shaderAlpha, intensity, draws } = bench.conditions;
  const origin = format !== defaultFormat.name ? 'chosen' : defaultFormat.fromCode ? 'from the code' : 'assumed';
  const whose = bench.draft && !bench.code.premultiplied.src ? 'the draft' : 'the mode';
  const premultiplied = bench.code.premultiplied.src || currentTrial(bench).premultiplied.src;
  return [
    `${shortFormatName(format)} (${origin})`,
    premultiplied && `source premultiplied${shaderAlpha === 'expected' ? `, as ${whose} expects` : ''}`,
    intensity > 1 && `brightness × ${intensity}`,
    draws > 1 && `the last of ${draws} draws`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The equations with their numbers: for the pixel that the user points at, and otherwise for the sample colours. */
export function equations(): Part & { setProbe(probe: Probe | undefined): void } {
  const element = h('section', { class: 'equations', 'aria-label': 'Equations' });
  const caption = h('p', { class: 'caption', 'aria-live': 'polite' });
  const body = h('div');
  fill(element, caption, body);
  let bench: Bench | undefined;
  let probe: Probe | undefined;

  function draw(): void {
    if (!bench) return;
    const { code, draft } = bench;
    const inputs = inputsAt(code, probe?.code, probe);
    const held = inputs && heldInputs(code.settings, inputs, code.format, code.draws);
    const numbers = held && `src ${formatNumbers(held.src)}, dst ${formatNumbers(held.dst)}`;
    const [subject, detail] = probe
      ? [`Pixel ${probe.inFile.x}, ${probe.inFile.y}`, numbers ?? '']
      : ['Sample colours', 'Point at an image for the numbers of one pixel.'];
    if (caption.textContent !== subject + detail) fill(caption, h('strong', {}, subject), h('span', {}, detail));
    fill(
      body,
      workedOut(code, inputs, draft && `Code: ${modeOf(code.settings).name}`),
      draft && workedOut(draft, inputsAt(draft, probe?.draft, probe), `Draft: ${modeOf(draft.settings).name}`),
      h('p', { class: 'muted assumptions' }, assumptions(bench)),
    );
  }

  return {
    element,
    update(next) {
      bench = next;
      draw();
    },
    setProbe(next) {
      probe = next;
      draw();
    },
  };
}
