import { SETTING_NAMES, type SettingName } from '../../blend';
import { addTo } from '../../common';
import { modelOf } from '../../engine';
import { listStates, type StateEntry } from '../../pipeline';
import { withEdits } from '../../project';
import { applyEdits, hasEffect, type Edit, type Rewrite } from '../../rewrite';
import { SourceFile } from '../../syntax';
import type { AnalyzedDocument } from '../document';
import { labelOf } from '../state-list';
import type { Draft } from './input';
import { changesOf, fieldsOfSetting, illegalChange, ownerOf, planChanges, sameValue, type Changes } from './plan';

function statesAfter({ file, host }: AnalyzedDocument, edits: readonly Edit[]): StateEntry[] {
  const edited = new SourceFile(file.path, applyEdits(file.text, edits), file.language);
  const editedHost = withEdits(host, [edited]);
  return listStates(modelOf(edited, editedHost));
}

const valuesOf = (entry: StateEntry, name: SettingName): (number | undefined)[] =>
  fieldsOfSetting(entry, name).map(({ value }) => value);

function holds(entry: StateEntry, name: SettingName, expected: readonly (number | undefined)[]): boolean {
  return valuesOf(entry, name).every((value, i) => sameValue(name, value, expected[i]));
}

/** Whether the struct that holds the setting has the same values in both: then it is one state, used twice. */
function follows(other: StateEntry, entry: StateEntry, name: SettingName): boolean {
  const owner = ownerOf(entry, name);
  const together = SETTING_NAMES.filter((sibling) => sibling === name || (owner && ownerOf(entry, sibling) === owner));
  return together.every((sibling) => holds(other, sibling, valuesOf(entry, sibling)));
}

/** Reads the edited text, since only the evaluator knows all that depends on a value. */
function whyWrong(document: AnalyzedDocument, entry: StateEntry, changes: Changes, edits: Edit[]): string | undefined {
  const after = new Map<string, StateEntry[]>();
  const slotOf = (state: StateEntry): string => `${labelOf(state)}/${state.index}`;
  for (const state of statesAfter(document, edits)) addTo(after, slotOf(state), state);

  const sharedOperation =
    'advancedBlendOp' in entry.struct.members && (changes.get('colorBlendOp') ?? changes.get('alphaBlendOp'));
  const wanted = (name: SettingName): (number | undefined)[] => {
    const value = changes.get(name) ?? (name.endsWith('BlendOp') && sharedOperation ? sharedOperation : undefined);
    return value === undefined ? valuesOf(entry, name) : [value].flat();
  };
  const isDraft = (state: StateEntry): boolean => SETTING_NAMES.every((name) => holds(state, name, wanted(name)));
  if (!after.get(slotOf(entry))?.some(isDraft)) {
    return 'Other code depends on these values or changes them later, so the edit would not give this state.';
  }

  for (const other of listStates(document.model)) {
    const kept = SETTING_NAMES.filter(
      (name) => hasEffect(name, other.members.blendEnable.value) && !follows(other, entry, name),
    );
    const survives = (state: StateEntry): boolean => kept.every((name) => holds(state, name, valuesOf(other, name)));
    if (kept.length > 0 && !after.get(slotOf(other))?.some(survives)) {
      return `The edit would also change another variant or use of \`${labelOf(other)}\`.`;
    }
  }
  return undefined;
}

/** The edits that make the code give the draft, and change no state that differs from this one. */
export function applyDraft(document: AnalyzedDocument, entry: StateEntry, draft: Draft): Rewrite {
  const changes = changesOf(entry, draft);
  const illegal = illegalChange(changes);
  if (illegal) return { refused: `Vulkan has no such value for \`${illegal}\`.` };
  const rewrite = planChanges(document, entry, changes);
  if ('refused' in rewrite || rewrite.edits.length === 0) return rewrite;
  const reason = whyWrong(document, entry, changes, rewrite.edits);
  return reason === undefined ? rewrite : { refused: reason };
}
/** The names of the other pipelines that get their values from the same code, and so would take the draft too. */
export function alsoChangedBy(document: AnalyzedDocument, entry: StateEntry, draft: Draft): string[] {
  const changes = changesOf(entry, draft);
  const rewrite = illegalChange(changes) ? undefined : planChanges(document, entry, changes);
  if (!rewrite || 'refused' in rewrite || rewrite.edits.length === 0) return [];
  const after = new Map(statesAfter(document, rewrite.edits).map((state) => [state.name, state]));
  const isChanged = (other: StateEntry): boolean => {
    const now = after.get(other.name);
    const matters = (name: SettingName): boolean => hasEffect(name, now?.members.blendEnable.value);
    return (
      now !== undefined && [...changes.keys()].some((name) => matters(name) && !holds(now, name, valuesOf(other, name)))
    );
  };
  return listStates(document.model)
    .filter((other) => other.name !== entry.name && isChanged(other))
    .map(({ name }) => name);
}
