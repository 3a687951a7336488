import {
  ENUMERATORS,
  enumeratorInfo,
  isAdvancedOp,
  MEMBER_ENUMS,
  relevantMembers,
  RGBA_MASK,
  type PartialBlendSettings,
  type SettingName,
} from '../../../server/src/blend';
import type { PanelState } from '../../../server/src/blend/panel-state';
import { shortEnumerator, sourceName, sourceValue, valueText } from '../model/draft';
import { currentTrial, type Workbench } from '../model/workbench';
import { dropdown, setText } from './controls';
import { button, fill, group, h, setAttributes, type Child, type Part } from './dom';
import { icon } from './icons';

type EnumName = keyof typeof MEMBER_ENUMS;
type SwitchName = {
  [Name in SettingName]: PartialBlendSettings[Name] extends boolean | null ? Name : never;
}[SettingName];

const CHANNEL_LETTERS = [...'RGBA'];

/** Lays out one member, and marks it as changed, unknown, without effect, or not to be rewritten. */
function member(
  name: SettingName,
  layout: (label: HTMLElement) => Child[],
  show: (settings: PartialBlendSettings, state?: PanelState) => void,
): Part {
  const lock = h('span', { class: 'lock', role: 'img' }, icon('lock'));
  const caption = h('label', { for: name }, name);
  const label = h('span', { class: 'field-name' }, caption, lock);
  const element = h('div', { class: 'member', 'data-member': name }, ...layout(label));
  return {
    element,
    update(bench) {
      const { written, settings, format } = currentTrial(bench);
      const changed = Boolean(bench.state) && name in bench.changes;
      const idle = !relevantMembers(settings, format).has(name);
      const readOnly = bench.state?.readOnly[name];
      caption.textContent = sourceName(bench.state, name);
      element.classList.toggle('changed', changed);
      element.classList.toggle('idle', idle);
      setAttributes(lock, { hidden: !readOnly, title: readOnly, 'aria-label': `Cannot be rewritten. ${readOnly}` });
      const remarks = [
        changed && `The code has: ${valueText(name, bench.code.written[name])}.`,
        bench.state?.unknown[name],
        idle && 'It has no effect on this result.',
      ];
      element.title = remarks.filter(Boolean).join('\n');
      show(written, bench.state);
    },
  };
}

function enumMember(workbench: Workbench, name: EnumName): Part {
  const type = MEMBER_ENUMS[name];
  const options = (advanced: boolean): HTMLElement[] =>
    ENUMERATORS[type]
      .filter(({ value }) => isAdvancedOp(value) === advanced)
      .map(({ name, value, meaning }) => h('option', { value, title: meaning }, shortEnumerator(name)));
  // Stands for a value of the code's that is unknown or invalid, and so is not in the list.
  const unlisted = h('option', { value: '', disabled: true });
  const advanced = type === 'VkBlendOp' && h('optgroup', { label: 'Advanced' }, ...options(true));
  const select = h('select', { id: name }, unlisted, ...options(false), advanced);
  select.addEventListener('change', () => workbench.setMember({ [name]: Number(select.value) }));
  return member(
    name,
    (label) => [label, dropdown(select)],
    ({ [name]: value }, state) => {
      for (const option of [...select.options].slice(1)) {
        const text = sourceValue(state, name, Number(option.value)) ?? valueText(name, Number(option.value));
        if (option.text !== text) option.text = text;
      }
      const listed = enumeratorInfo(type, value);
      unlisted.hidden = Boolean(listed);
      fill(unlisted, valueText(name, value));
      select.value = listed ? String(value) : '';
      select.classList.toggle('unlisted', !listed);
    },
  );
}

function switchMember(workbench: Workbench, name: SwitchName): Part {
  const box = h('input', { type: 'checkbox', id: name });
  box.addEventListener('change', () => workbench.setMember({ [name]: box.checked }));
  return member(
    name,
    (label) => [h('div', { class: 'check' }, box, label)],
    ({ [name]: value }) => Object.assign(box, { checked: value === true, indeterminate: value === null }),
  );
}

function maskMember(workbench: Workbench): Part {
  let mask: number | null = null;
  const toggle = (bit: number): void => workbench.setMember({ colorWriteMask: ((mask ?? 0) & RGBA_MASK) ^ bit });
  const toggles = CHANNEL_LETTERS.map((letter, channel) =>
    button({ class: 'toggle', 'aria-label': `Write ${letter}` }, () => toggle(1 << channel), letter),
  );
  return member(
    'colorWriteMask',
    (label) => [label, h('div', { class: 'channels', role: 'group', 'aria-label': 'colorWriteMask' }, ...toggles)],
    (settings) => {
      mask = settings.colorWriteMask;
      for (const [channel, each] of toggles.entries()) {
        setAttributes(each, { 'aria-pressed': mask === null ? 'mixed' : Boolean(mask & (1 << channel)) });
      }
    },
  );
}

function constantsMember(workbench: Workbench): Part {
  let constants: PartialBlendSettings['blendConstants'] = null;
  const boxes = CHANNEL_LETTERS.map((letter, channel) => {
    const box = h('input', { type: 'number', step: 0.05, placeholder: '?', 'aria-label': `Blend constant ${letter}` });
    box.addEventListener('input', () => {
      const valid = Number.isFinite(Math.fround(box.valueAsNumber));
      box.ariaInvalid = String(!valid);
      const blendConstants = CHANNEL_LETTERS.map((_, c) =>
        c === channel ? box.valueAsNumber : (constants?.[c] ?? null),
      );
      if (valid) workbench.setMember({ blendConstants });
    });
    box.addEventListener('blur', () => showConstants());
    return box;
  });
  const showConstants = (): void =>
    boxes.forEach((box, channel) => {
      const value = constants?.[channel] ?? null;
      setText(box, value === null ? '' : String(+value.toPrecision(6)));
    });
  return member(
    'blendConstants',
    (label) => [label, h('div', { class: 'channels' }, ...boxes)],
    (settings) => {
      constants = settings.blendConstants;
      showConstants();
    },
  );
}

export function members(workbench: Workbench): Part {
  const choice = (name: EnumName): Part => enumMember(workbench, name);
  const flag = (name: SwitchName): Part => switchMember(workbench, name);
  const column = (...parts: Part[]): Part => group({ class: 'column' }, ...parts);
  return group(
    { class: 'form' },
    column(flag('blendEnable'), choice('srcColorBlendFactor'), choice('dstColorBlendFactor'), choice('colorBlendOp')),
    column(
      flag('colorWriteEnable'),
      choice('srcAlphaBlendFactor'),
      choice('dstAlphaBlendFactor'),
      choice('alphaBlendOp'),
    ),
    column(maskMember(workbench), constantsMember(workbench)),
    column(choice('logicOp'), flag('logicOpEnable')),
  );
}

/** The members that only the advanced operations read. */
export function advancedMembers(workbench: Workbench): Part {
  const flags = (['srcPremultiplied', 'dstPremultiplied', 'clampResults'] as const).map((name) =>
    switchMember(workbench, name),
  );
  return group({ class: 'form' }, group({ class: 'column' }, ...flags), enumMember(workbench, 'blendOverlap'));
}
