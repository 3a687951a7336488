import {
  currentPlace,
  ingredientsOf,
  NOTHING,
  numberOf,
  type Formula,
  type MachineView,
  type Plain,
  type Slot,
} from '../../evaluate';
import { Snapshot } from '../read/snapshot';
import { placeOfValue } from '../stored/places';
import type { StageReference } from './model';

const FRAGMENT_STAGE = 0x10;
const MOST_STAGES = 8;

/** One for each module that the stage may have. */
function readStage(m: MachineView, stage: Slot, paths: Formula): StageReference[] {
  const only = (member: string): Plain | undefined => m.on(paths, () => m.only(m.part(stage, member).value));
  const [kind, name] = [numberOf(only('stage') ?? NOTHING), only('pName')];
  if ((kind ?? FRAGMENT_STAGE) !== FRAGMENT_STAGE) return [];
  const entry = name?.kind === 'handle' ? name.pieces?.join('') : undefined;
  const [slot, chain] = [m.part(stage, 'module'), m.part(stage, 'pNext').value];
  const modules = m.options(slot.value, paths);
  // Where loading fails the handle stays unset, and no pipeline comes of it.
  const loaded = modules.filter(({ value }) => value.kind !== 'blank' && numberOf(value) !== 0);
  return (loaded.length > 0 ? loaded : modules).map(({ value: module, when }) => {
    const ingredients = ingredientsOf(m, [module, chain], when) ?? [];
    const isArgument =
      module.kind === 'unknown' && (module.term.reason.includes('the parameter') || ingredients.length === 0);
    return { isFragment: kind !== undefined, entry, ingredients, place: placeOfValue(module, slot), isArgument };
  });
}

const readings = new WeakMap<Slot, { at: number; path: Formula; stages: StageReference[] }>();

/** The stages that may be the fragment stage on this variant's paths. They make no variants of their own. */
export function readStages(snapshot: Snapshot, pipeline: Slot): StageReference[] {
  const { m, chooser } = snapshot;
  let onAll = readings.get(pipeline);
  if (onAll?.at !== m.clock || onAll.path !== m.path)
    readings.set(pipeline, (onAll = { at: m.clock, path: m.path, stages: stagesOn(m, pipeline, m.path) }));
  // Only stages that name a shader are worth telling apart, and there may be many variants.
  const stages = onAll.stages.some(({ ingredients, place }) => ingredients.length > 0 || place)
    ? stagesOn(m, pipeline, chooser.paths)
    : onAll.stages;
  snapshot.mark(
    stages
      .map(({ ingredients, place }) =>
        [...ingredients.map((each) => `${each.at.start}${'text' in each && each.text.length}`), place?.path].join(),
      )
      .join(),
  );
  return stages;
}

function stagesOn(m: MachineView, pipeline: Slot, paths: Formula): StageReference[] {
  const counts = m
    .options(m.part(pipeline, 'stageCount').value, paths)
    .map(({ value }) => numberOf(value) ?? MOST_STAGES);
  return m.options(m.part(pipeline, 'pStages').value, paths).flatMap(({ when, value }): StageReference[] => {
    if (value.kind === 'unknown')
      return [{ isFragment: false, ingredients: value.term.ingredients ?? [], isArgument: !value.term.ingredients }];
    const first = value.kind === 'pointer' ? currentPlace(m, value.target) : undefined;
    const start = typeof first?.key === 'number' ? first.key : 0;
    const isMeant = ({ key }: Slot): boolean =>
      typeof key !== 'number' || (key >= start && key < start + Math.max(...counts));
    const slots = first?.isElement && first.parent ? first.parent.elements.filter(isMeant) : first ? [first] : [];
    return slots.slice(0, MOST_STAGES).flatMap((slot) => readStage(m, slot, when));
  });
}
