import { matchingPreset, PRESETS, type Preset } from '../blend';
import type { StateEntry } from '../pipeline';
import { structsOf, valuesInOwnTerms, type Rewrite } from '../rewrite';
import type { AnalyzedDocument } from './document';
import { isOwnMember, settingsOf } from './preview/settings';
import { applyDraft } from './workbench/apply';
import type { Draft } from './workbench/input';
import { changesOf, planChanges } from './workbench/plan';
import { statesAround } from './workbench/states';

export interface PresetAction {
  title: string;
  /** Why an engine's type cannot say the preset. */
  unavailable?: string;
  /** Reads the edited text back, which is too slow to do for every preset at every move of the cursor. */
  rewrite(): Rewrite;
}

/** Undefined when the entry's struct cannot hold the preset: a dynamic equation has no switch. */
function draftOf(entry: StateEntry, { members }: Preset): Draft | undefined {
  const { blendEnable, ...equation } = members;
  if (!isOwnMember(entry, 'srcColorBlendFactor')) return undefined;
  if (!isOwnMember(entry, 'blendEnable')) return blendEnable ? equation : undefined;
  // Turning blending off keeps the factors, so that it is easily turned on again.
  return blendEnable ? members : { blendEnable };
}

/** The presets that the state at `offset` can be switched to. */
export function presetActions(document: AnalyzedDocument, offset: number): PresetAction[] {
  const { states, selected } = statesAround(document.model, offset);
  if (!selected) return [];
  const { entry, label } = selected;
  const current = matchingPreset(settingsOf(entry));
  const others = structsOf(document.model);
  const { condition } = entry.variant;
  const subject =
    states.length > 1 && condition && condition.length <= 40 ? `${label} (${condition.replace(/\s+/g, ' ')})` : label;
  return PRESETS.flatMap((preset) => {
    const draft = preset === current ? undefined : draftOf(entry, preset);
    if (!draft) return [];
    const action = {
      title: `Switch ${subject} to the ${preset.label} preset`,
      rewrite: () => applyDraft(document, entry, draft),
    };
    const changes = changesOf(entry, draft);
    const { struct } = entry;
    const own = struct.engine && valuesInOwnTerms(struct, struct.engine, Object.fromEntries(changes));
    if (own && 'refused' in own) return [{ ...action, unavailable: own.refused }];
    const plan = planChanges(document, entry, changes, others);
    return 'refused' in plan || plan.edits.length === 0 ? [] : [action];
  });
}
