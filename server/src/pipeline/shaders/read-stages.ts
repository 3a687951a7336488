import {
  currentPlace,
  ingredientsOf,
  NEVER,
  NOTHING,
  numberOf,
  type Slot,
  type Formula,
  type Plain,
} from '../../evaluate';
import { Snapshot } from '../snapshot';
import { placeOfValue } from '../stored/places';
import type { StageReference } from './model';

const FRAGMENT_STAGE = 0x10;
const MOST_STAGES = 8;

function readStage({ m, chooser }: Snapshot, stage: Slot, paths: Formula): StageReference | undefined {
  const only = (member: string): Plain | undefined => m.on(paths, () => m.only(m.part(stage, member).value));
  const [kind, name, module] = [numberOf(only('stage') ?? NOTHING), only('pName'), only('module')];
  if ((kind ?? FRAGMENT_STAGE) !== FRAGMENT_STAGE || m.logic.and(paths, chooser.paths) === NEVER) return undefined;
  const ingredients =
    ingredientsOf(
      m,
      ['module', 'pNext'].map((member) => m.part(stage, member).value),
      paths,
    ) ?? [];
  const isArgument =
    module?.kind === 'unknown' && (module.term.reason.includes('the parameter') || ingredients.length === 0);
  const entry = name?.kind === 'handle' ? name.pieces?.join('') : undefined;
  return {
    isFragment: kind !== undefined,
    entry,
    ingredients,
    place: module && placeOfValue(module, m.part(stage, 'module')),
    isArgument,
  };
}

/** The stages that may be the fragment stage on this variant's paths. They make no variants of their own. */
export function readStages(snapshot: Snapshot, pipeline: Slot): StageReference[] {
  const { m } = snapshot;
  const counts = snapshot.peek(m.part(pipeline, 'stageCount').value).map(({ value }) => numberOf(value) ?? MOST_STAGES);
  const stages = snapshot.peek(m.part(pipeline, 'pStages').value).flatMap(({ when, value }): StageReference[] => {
    if (value.kind === 'unknown')
      return [{ isFragment: false, ingredients: value.term.ingredients ?? [], isArgument: !value.term.ingredients }];
    const first = value.kind === 'pointer' ? currentPlace(m, value.target) : undefined;
    const start = typeof first?.key === 'number' ? first.key : 0;
    const isMeant = ({ key }: Slot): boolean =>
      typeof key !== 'number' || (key >= start && key < start + Math.max(...counts));
    const slots = first?.isElement && first.parent ? first.parent.elements.filter(isMeant) : first ? [first] : [];
    return slots.slice(0, MOST_STAGES).flatMap((slot) => readStage(snapshot, slot, when) ?? []);
  });
  snapshot.mark(
    stages
      .map(({ ingredients, place }) =>
        [...ingredients.map((each) => `${each.at.start}${'text' in each && each.text.length}`), place?.path].join(),
      )
      .join(),
  );
  return stages;
}
