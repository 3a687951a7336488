/** The ids by which the panel pins a state and keeps its draft. An id that passed to another state would misplace both. */
import { addTo, sideTable } from '../../common';
import { stemOf, type FileModel, type StateEntry } from '../../pipeline';
import { spanKey } from '../../syntax';
import { namedStates, type NamedState } from '../state-list';

export interface IdentifiedState extends NamedState {
  /** What version 0.1 called it, by counting variables of one name in the order of the file. */
  countedId: string;
  /** No other state could have had `countedId` before an edit. */
  isCountCertain: boolean;
  /** How an id starts that may once have meant this state. */
  kin: string[];
}

/** Numbers each key in the order in which it is first seen within its group. */
function counter(): (group: string, key: string) => number {
  const groups = new Map<string, Map<string, number>>();
  return (group, key) => {
    const seen = groups.get(group) ?? new Map<string, number>();
    groups.set(group, seen.set(key, seen.get(key) ?? seen.size));
    return seen.get(key) ?? 0;
  };
}

const useKey = ({ usedAt, callers }: StateEntry): string =>
  [...callers, ...(usedAt ? [usedAt] : [])].map(spanKey).join();
const slotOf = ({ index, variant }: StateEntry): string => `/${index ?? ''}?${variant.condition ?? ''}`;

function identify(states: readonly NamedState[]): IdentifiedState[] {
  const twins = new Map<string, NamedState[]>();
  const namesakes = new Map<string, NamedState[]>();
  for (const state of states) {
    addTo(twins, stemOf(state.entry), state);
    addTo(namesakes, state.label + slotOf(state.entry), state);
  }
  const count = counter();
  return states.map((state, position) => {
    const { label, entry, ambiguous } = state;
    const declaration = `${label}#${count(label, spanKey(entry.struct.declared))}`;
    const slot = `${declaration}@${count(declaration, useKey(entry))}${slotOf(entry)}`;
    const stem = stemOf(entry);
    return {
      ...state,
      // Where only order tells twins apart, adding or removing one must change the ids of all.
      id: ambiguous ? `${stem}|${state.id} of ${twins.get(stem)?.length}` : `${stem}|${state.id}`,
      countedId: `${slot}~${count(slot, String(position))}`,
      isCountCertain: namesakes.get(label + slotOf(entry))?.length === 1,
      kin: [`${label}#`, `${stem}|`],
    };
  });
}

const idsByModel = sideTable<FileModel, IdentifiedState[]>();

export function panelIds(model: FileModel): readonly IdentifiedState[] {
  const states = idsByModel.get(model) ?? identify(namedStates(model));
  idsByModel.set(model, states);
  return states;
}

/** The state that is certain to be the one with this id. */
export function stateWithId(model: FileModel, id: string): IdentifiedState | undefined {
  return panelIds(model).find((state) => state.id === id || (state.isCountCertain && state.countedId === id));
}
