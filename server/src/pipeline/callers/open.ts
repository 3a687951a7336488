/** Whether a function's callers may know more of its blend state than it does. */
import { wordsOfPredicate } from '../../evaluate';
import { structsOfUse, type RootResult } from '../merge';
import type { Command, Field, Pipeline, Struct } from '../model';
import { structsIn } from '../structs';

/** `arguments`: what is missing is a parameter. `context`: a caller may set a member, or go on with what was filled. */
export type Openness = 'arguments' | 'context' | undefined;

const isUnknown = ({ status }: Field): boolean => status === 'unknown';
const isArgument = (field: Field): boolean => field.reason?.includes('comes from the parameter') ?? false;
const fieldsIn = (structs: readonly Struct[]): Field[] => structs.flatMap(({ members }) => Object.values(members));

function blendFieldsOf(use: Pipeline | Command): Field[] {
  const fields = fieldsIn(structsOfUse(use));
  if ('blend' in use) return fields;
  if ('values' in use) return [...fields, ...use.values.items.filter((item): item is Field => 'status' in item)];
  return 'value' in use ? [use.value] : use.constants;
}

/** Nearly every pipeline has something unknown among these, so they count only as arguments. */
function surroundingsOf({ renderPass, rendering, transparency }: Pipeline): Field[] {
  return [renderPass.field, transparency.depthWrite, ...(rendering?.formats.items ?? [])];
}

function hasUnknownPointer(use: Pipeline | Command): boolean {
  const pointers = 'blend' in use ? [use.blend, use.blend.items[0]?.attachments] : 'values' in use ? [use.values] : [];
  return pointers.some((pointer) => pointer?.status === 'unknown');
}

export function opennessOf({ pipelines, commands, unsubmitted, parameters }: RootResult): Openness {
  const uses = [...pipelines, ...commands];
  const fields = [...uses.flatMap(blendFieldsOf), ...fieldsIn(unsubmitted.flatMap(({ state }) => structsIn(state)))];
  const conditions = [...pipelines, ...unsubmitted].flatMap(({ variant }) =>
    (variant.alternatives ?? []).flatMap(({ terms }) => terms.flatMap(wordsOfPredicate)),
  );
  const takesArguments =
    pipelines.some(({ stages }) => stages.some(({ isArgument: isOpen, place }) => isOpen && !place)) ||
    fields.some(isArgument) ||
    pipelines.flatMap(surroundingsOf).some(isArgument) ||
    conditions.some((word) => parameters.includes(word));
  if (takesArguments) return 'arguments';
  const lacksStages = ({ stages }: Pipeline): boolean =>
    stages.length > 0 && stages.every(({ isFragment, ingredients }) => !isFragment && ingredients.length === 0);
  const hasGap =
    pipelines.some(lacksStages) || conditions.length > 0 || uses.some(hasUnknownPointer) || fields.some(isUnknown);
  return hasGap || unsubmitted.length > 0 ? 'context' : undefined;
}
