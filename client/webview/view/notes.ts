import {
  assumptionsOf,
  blendPixel,
  isAssumable,
  joinWords,
  quoteNames,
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

/** Of the unknown members that the result depends on: a note for each reason, and one for all that is assumed. */
function unknownNotes({ state, code }: Bench): Note[] {
  const relevant = relevantMembers(code.settings, code.format);
  const unknown = SETTING_NAMES.filter((name) => state?.unknown[name] && relevant.has(name));
  const byReason = new Map<string, SettingName[]>();
  // Where no blend state is in sight, the switches around this one are all unknown for that one reason.
  for (const name of unknown.filter((each) => state?.inBlendState || !isAssumable(each) || !state?.readOnly[each])) {
    const reason = state?.unknown[name] ?? '';
    byReason.set(reason, [...(byReason.get(reason) ?? []), name]);
  }
  const notes = [...byReason].map(([text, names]): Note => ({
    icon: 'question',
    lead: `Unknown: ${quoteNames(names)}.`,
    text,
  }));
  const assumed = assumptionsOf(unknown);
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
  if (state?.inBlendState && state.dynamic.length > 0) {
    const names = state.dynamic.map((name) => name.replace('VK_DYNAMIC_STATE_', ''));
    notes.push({ icon: 'info', lead: `Dynamic: ${quoteNames(names)}.`, text: 'A command sets that when drawing.' });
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

const requirementNote = ({ name, status, detail }: PanelRequirement): Note => ({
  icon: STATUSES[status].icon,
  lead: `\`${name}\`: ${STATUSES[status].words}.`,
  text: capitalized(detail),
});

/** The draft's, when there is one. */
export const requirements = (): Part =>
  noteList('requirements', ({ state, draft, draftRequirements }) => {
    if (!state) return [{ icon: 'info', lead: '', text: 'These are checked once the state is in a file.' }];
    const needs = draft ? draftRequirements : state.requirements;
    if (needs?.length !== 0) return needs?.map(requirementNote) ?? [];
    const text = `Nothing that the ${draft ? 'draft' : 'code'} is known to set needs an optional feature.`;
    return [{ icon: 'check', lead: '', text }];
  });

/** Warns beside Apply of what the draft would add to the code's requirements. */
export const addedRequirements = (): Part =>
  noteList('added-requirements', ({ state, draftRequirements = [] }) =>
    draftRequirements
      .filter(({ name, status }) => status !== 'met' && !state?.requirements.some((old) => old.name === name))
      .map(({ name, status }) => ({
        icon: status === 'unmet' ? 'warning' : 'info',
        lead: '',
        text: `Requires \`${name}\`${status === 'unmet' ? ', which the target lacks' : ''}.`,
      })),
  );
