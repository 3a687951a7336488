import { findFormat, FORMAT_NAMES, MAX_DRAWS, relevantMembers, shortFormatName } from '../../../server/src/blend';
import { MAX_INTENSITY, SHADER_ALPHAS, type Inputs } from '../../shared/saved-state';
import { currentTrial, type Workbench } from '../model/workbench';
import { colorInput } from './colors';
import { dropdown, field } from './controls';
import { group, h, type Part } from './dom';

const COMMON_FORMATS = [
  'R8G8B8A8_UNORM',
  'R8G8B8A8_SRGB',
  'B8G8R8A8_UNORM',
  'B8G8R8A8_SRGB',
  'A2B10G10R10_UNORM_PACK32',
  'B10G11R11_UFLOAT_PACK32',
  'R16G16B16A16_SFLOAT',
  'R32G32B32A32_SFLOAT',
].map((name) => `VK_FORMAT_${name}`);

const SHADER_ALPHA_LABELS: Record<Inputs['shaderAlpha'], string> = {
  expected: 'As the mode expects',
  straight: 'Straight alpha',
  premultiplied: 'Premultiplied alpha',
};

function formatPicker(workbench: Workbench): Part {
  const options = (label: string, names: readonly string[]): HTMLElement =>
    h('optgroup', { label }, ...names.map((value) => h('option', { value }, shortFormatName(value))));
  const automatic = h('option', { value: '' });
  const others = FORMAT_NAMES.filter((name) => !COMMON_FORMATS.includes(name));
  const select = h('select', {}, automatic, options('Common', COMMON_FORMATS), options('Others', others));
  select.addEventListener('change', () => workbench.setInputs({ format: select.value || undefined }));
  return {
    element: field('Attachment format', dropdown(select)),
    update({ conditions: { defaultFormat } }) {
      automatic.textContent = `${defaultFormat.fromCode ? 'From the code' : 'Assumed'}: ${shortFormatName(defaultFormat.name)}`;
      select.value = workbench.saved.inputs.format ?? '';
    },
  };
}

function shaderAlphaPicker(workbench: Workbench): Part {
  const select = h('select', {}, ...SHADER_ALPHAS.map((value) => h('option', { value }, SHADER_ALPHA_LABELS[value])));
  select.addEventListener('change', () => workbench.setInputs({ shaderAlpha: select.value as Inputs['shaderAlpha'] }));
  return {
    element: field('The shader writes', dropdown(select)),
    update: ({ conditions }) => (select.value = conditions.shaderAlpha),
  };
}

function slider(workbench: Workbench, name: 'intensity' | 'draws', label: string, max: number, step: number): Part {
  const range = h('input', { type: 'range', min: 1, max, step, 'aria-label': label });
  const value = h('span', { class: 'slider-value' });
  range.addEventListener('input', () => workbench.setInputs({ [name]: range.valueAsNumber }));
  return {
    element: field(label, h('span', { class: 'slider' }, range, value)),
    update({ conditions }) {
      range.value = String(conditions[name]);
      value.textContent = `× ${conditions[name]}`;
    },
  };
}

function clampingNote(): Part {
  const element = h('p', { class: 'muted' }, 'This format clamps the source to 1. A float format keeps HDR values.');
  return {
    element,
    update: ({ conditions }) =>
      (element.hidden = conditions.intensity === 1 || findFormat(conditions.format)?.max !== 1),
  };
}

function secondSource(workbench: Workbench): Part {
  const input = colorInput(workbench, 'src1', 'Second source');
  return {
    element: input.element,
    update(bench) {
      const { settings, format } = currentTrial(bench);
      const idle = !relevantMembers(settings, format).has('src1');
      input.element.classList.toggle('idle', idle);
      input.element.title = idle ? 'Only the SRC1 factors read it.' : '';
      input.update(bench);
    },
  };
}

/** What the code rarely says: the format, and what the shader writes. */
export function inputs(workbench: Workbench): Part {
  return group(
    { class: 'form' },
    formatPicker(workbench),
    shaderAlphaPicker(workbench),
    group({}, slider(workbench, 'intensity', 'Source brightness (HDR)', MAX_INTENSITY, 0.25), clampingNote()),
    slider(workbench, 'draws', 'Times drawn', MAX_DRAWS, 1),
    secondSource(workbench),
  );
}
