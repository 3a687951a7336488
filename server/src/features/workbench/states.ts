import { SETTING_NAMES, type SettingName } from '../../blend';
import type { PanelLocation, PanelRequirement, PanelState, PanelStates } from '../../blend/panel-state';
import { requirementsOf, type Device } from '../../device';
import type { FileModel, StateEntry, Struct } from '../../pipeline';
import { structsOf } from '../../rewrite';
import type { Span } from '../../syntax';
import { enumeratorName } from '../../vulkan';
import type { AnalyzedDocument } from '../document';
import { coversByAlpha, shaderOf, shaderWritesOf, transparencyFacts } from '../preview/facts';
import { drawnSettings, isDynamic, possibleFormats, unknownReasons } from '../preview/settings';
import { homeOf } from '../state-list';
import { statesNear } from '../state-at-cursor';
import { panelIds, stateWithId, type IdentifiedState } from './ids';
import type { Draft } from './input';
import { changesOf, refusalsOf } from './plan';

const sentence = (clause: string): string => `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;

/** Every attachment and variant of the state at `offset`, and the one that `offset` is in. */
export function statesAround(
  model: FileModel,
  offset: number,
): { states: IdentifiedState[]; selected?: IdentifiedState } {
  const entries = statesNear(model, offset);
  const states = entries.length === 0 ? [] : panelIds(model).filter(({ entry }) => entries.includes(entry));
  return { states, selected: states.find(({ entry }) => entry === entries[0]) };
}

function unknownSentences(entry: StateEntry): Partial<Record<SettingName, string>> {
  const reasons = unknownReasons(entry);
  if (entry.dynamicConstants) delete reasons.blendConstants;
  for (const name of SETTING_NAMES) {
    const commanded = isDynamic(entry, name) && !(name === 'blendConstants' && entry.dynamicConstants);
    const clause = commanded ? 'it is dynamic state, so a command sets it' : reasons[name];
    if (clause) reasons[name] = sentence(clause);
  }
  return reasons;
}

function panelRequirements(entry: StateEntry, device: Device): PanelRequirement[] {
  return requirementsOf(entry, device).map(({ name, status, reason, evidence }) => ({
    name,
    status,
    detail: `Needed for ${reason}. ${sentence(evidence)}`,
  }));
}

/** What the state would require of a device, once the draft was applied. */
export function draftRequirements({ device }: AnalyzedDocument, entry: StateEntry, draft: Draft): PanelRequirement[] {
  const changed = [...changesOf(entry, draft)].filter(([name]) => name !== 'blendConstants');
  const fields = Object.fromEntries(changed.map(([name, value]) => [name, { status: 'known', value }]));
  const drafted = <Owner extends { members: object }>(owner: Owner): Owner => ({
    ...owner,
    members: { ...owner.members, ...fields },
  });
  const { blend, index } = entry;
  // Whether the attachments differ is read from the blend state.
  const items = blend?.attachments.items.map((item, i) => (i === index ? drafted(item) : item)) ?? [];
  const around = blend && { ...blend, attachments: { ...blend.attachments, items } };
  return panelRequirements({ ...drafted(entry), blend: around }, device);
}

function describe(
  document: AnalyzedDocument,
  { id, name, label, entry, kin, countedId, isCountCertain }: IdentifiedState,
  others: Struct[],
  locate: (span: Span) => PanelLocation,
): PanelState {
  const format = entry.format.value ? enumeratorName('VkFormat', entry.format.value) : undefined;
  const shader = shaderOf(entry);
  const { engine } = entry.struct;
  const [translation] = engine?.translations ?? [];
  const use = entry.callers[0] ?? entry.usedAt;
  return {
    id,
    formerId: isCountCertain ? countedId : undefined,
    kin,
    name,
    label,
    index: entry.index,
    condition: entry.variant.condition,
    declared: locate(entry.struct.declared),
    usedAt: use && locate(use),
    inBlendState: entry.blend !== undefined,
    spelling: entry.struct.spelling,
    settings: drawnSettings(entry),
    unknown: unknownSentences(entry),
    readOnly: refusalsOf(document, entry, others),
    dynamic: entry.dynamic,
    format: format ?? null,
    requirements: panelRequirements(entry, document.device),

    facts: transparencyFacts(entry),
    coversByAlpha: coversByAlpha(entry),
    shader: shader && {
      name: shader.name,
      location: shader.place && locate(shader.place),
      facts: shader.facts,
      writes: shaderWritesOf(entry),
    },
    engine: engine && {
      name: engine.name,
      members: engine.members,
      translation: translation && { name: translation.name, location: locate(translation.span) },
    },
  };
}

/** What the panel shows for a pinned state, or else for the cursor. */
export function panelStates(
  document: AnalyzedDocument,
  query: { id?: string; offset?: number },
  locate: (span: Span) => PanelLocation,
): Omit<PanelStates, 'uri' | 'version'> {
  const { model, preview } = document;
  const all = panelIds(model);
  // A pin of version 0.1 only shows a state, so there the likeliest one will do.
  const pinned = stateWithId(model, query.id ?? '') ?? all.find(({ countedId }) => countedId === query.id);
  const offset = pinned ? homeOf(pinned.entry, model.file).start : query.offset;
  const around: ReturnType<typeof statesAround> = offset === undefined ? { states: [] } : statesAround(model, offset);
  const states = pinned && !around.states.some((state) => state === pinned) ? [pinned] : around.states;
  const selected = pinned ?? around.selected;
  const others = structsOf(model);
  const prefixes = new Set(states.flatMap(({ kin }) => kin));
  return {
    states: states.map((state) => describe(document, state, others, locate)),
    selected: selected?.id,
    statesInFile: all.length,
    relatives: all
      .filter(({ kin }) => kin.some((start) => prefixes.has(start)))
      .flatMap(({ id, countedId, isCountCertain }) => (isCountCertain ? [id, countedId] : [id])),
    preview: {
      src: preview.src,
      dst: preview.dst,
      format: (selected && possibleFormats(selected.entry)[0]) ?? preview.format,
    },
  };
}
