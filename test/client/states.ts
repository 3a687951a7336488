import { DEFAULT_SETTINGS, PRESETS, type Preset } from '../../server/src/blend';
import type { PanelState, PanelStates } from '../../server/src/blend/panel-state';

export const preset = (id: string): Preset => PRESETS.find((each) => each.id === id)!;

export function panelState(id: string, overrides: Partial<PanelState> = {}): PanelState {
  const start = { line: 0, character: 0 };
  return {
    id,
    kin: [],
    label: id,
    declared: { uri: 'file:///a.c', range: { start, end: start } },
    inBlendState: true,
    spelling: 'c',
    settings: { ...DEFAULT_SETTINGS, ...preset('alpha').members },
    unknown: {},
    readOnly: {},
    dynamic: [],
    format: null,
    requirements: [],
    ...overrides,
  };
}

export function panelStates(states: PanelState[], overrides: Partial<PanelStates> = {}): PanelStates {
  const selected = states[0]?.id;
  return { uri: 'file:///a.c', version: 1, states, selected, statesInFile: states.length, preview: {}, ...overrides };
}
