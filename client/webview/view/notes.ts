import {
  ASSUMPTIONS,
  blendPixel,
  isAssumable,
  joinWords,
  relevantMembers,
  SETTING_NAMES,
  type SettingName,
} from '../../../server/src/blend';
import type { PanelRequirement } from '../../../server/src/blend/panel-state';
import type { Bench } from '../model/workbench';
import { capitalized, fill, h, sentence, whenChanged, type Part } from './dom';
import { icon, type IconName } from './icons';

interface Note {
  icon: IconName;
  lead: string;
  text: string;
}

const quoted = (names: readonly string[]): string => joinWords(names.map((name) => `\`${name}\``));

/** Of the unknown members that the result depends on: a note for each reason, and one for all that is assumed. */
function unknownNotes({ state, code }: Bench): Note[] {
  const relevant = relevantMembers(code.settings, code.format);
  const unknown = SETTING_NAMES.filter((name) => state?.unknown[name] && relevant.has(name));
  const byReason = new Map<string, SettingName[]>();
  // Where no use is in sight, the switches around the state are all unknown for that one reason.
  for (const name of unknown.filter((each) => state?.usedAt || !isAssumable(each) || !state?.readOnly[each])) {
    const reason = state?.unknown[name] ?? '';
    byReason.set(reason, [...(byReason.get(reason) ?? []), name]);
  }
  const notes = [...byReason].map(([text, names]): Note => ({
    icon: 'question',
    lead: `Unknown: ${quoted(names)}.`,
    text,
  }));
  const assumed = unknown.filter(isAssumable).map((name) => ASSUMPTIONS[name]);
  const text = `Shown with ${joinWords(assumed)}, which the code in sight does not say.`;
  return assumed.length > 0 ? [...notes, { icon: 'info', lead: '', text }] : notes;
}

function notesOf(bench: Bench): Note[] {
  const { state, code } = bench;
  const notes = unknownNotes(bench);
  const result = blendPixel(code.settings, code.sample, code.format);
  if (result.status === 'undefined') {
    notes.push({ icon: 'warning', lead: 'The result is undefined:', text: `${result.reason}.` });
  } else if (result.status === 'unknown') {
    notes.push({
      icon: 'info',
      lead: '',
      text: 'Hatching marks what cannot be known. Choose values under Members to try them.',
    });
  }
  if (state && state.dynamic.length > 0) {
    const names = state.dynamic.map((name) => name.replace('VK_DYNAMIC_STATE_', ''));
    notes.push({ icon: 'info', lead: `Dynamic: ${quoted(names)}.`, text: 'A command sets that when drawing.' });
  }
  return notes;
}

function noteList(className: string, notesOf: (bench: Bench) => Note[]): Part {
  const element = h('ul', { class: `notes ${className}` });
  const redraw = whenChanged();
  const item = (note: Note): HTMLElement =>
    h('li', {}, icon(note.icon), h('span', {}, h('strong', {}, ...sentence(note.lead)), ' ', ...sentence(note.text)));
  return {
    element,
    update(bench) {
      const notes = notesOf(bench);
      element.hidden = notes.length === 0;
      redraw(notes, () => fill(element, ...notes.map(item)));
    },
  };
}

/** Says what is unknown, undefined or dynamic, and why. */
export const stateNotes = (): Part => noteList('callout', notesOf);

const STATUSES: Record<PanelRequirement['status'], { icon: IconName; words: string }> = {
  met: { icon: 'check', words: 'met' },
  unmet: { icon: 'warning', words: 'not met' },
  unknown: { icon: 'question', words: 'not known' },
};

export const requirements = (): Part =>
  noteList('requirements', ({ state, draft }) => {
    if (!state) return [{ icon: 'info', lead: '', text: 'These are checked once the state is in a file.' }];
    const notes: Note[] = state.requirements.map(({ name, status, detail }) => ({
      icon: STATUSES[status].icon,
      lead: `\`${name}\`: ${STATUSES[status].words}.`,
      text: capitalized(detail),
    }));
    if (notes.length === 0)
      notes.push({ icon: 'check', lead: '', text: 'Nothing that the code is known to set needs an optional feature.' });
    if (draft) notes.push({ icon: 'info', lead: '', text: 'The draft is checked once it is applied.' });
    return notes;
  });
