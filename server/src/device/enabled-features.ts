import type { DeviceModel, Field, Struct } from '../pipeline';
import type { DeviceFlag } from './keys';

function fieldsOf(structs: readonly Struct[], features: readonly DeviceFlag[]): Field[] {
  return structs.flatMap(({ members }) => features.flatMap((feature) => members[feature] ?? []));
}

const isOn = ({ value }: Field): boolean => value !== undefined && value !== 0;

/** Whether the workspace's code enables one of `features`. Undefined when it does not say. */
export function codeEnables(models: readonly DeviceModel[], features: readonly DeviceFlag[]): boolean | undefined {
  const creations = models.flatMap((model) => model.creations);
  const reaching = creations.flatMap(({ featureStructs }) => fieldsOf(featureStructs, features));
  if (reaching.some(isOn)) return true;

  const allRead = creations.every(({ complete }) => complete) && reaching.every(({ value }) => value === 0);
  // A loose struct goes to a base class or a library. Beside a creation that was read whole, it was forgotten.
  const loose = models
    .filter((model) => !allRead || model.creations.length === 0)
    .flatMap((model) => fieldsOf(model.looseFeatureStructs, features));
  if (loose.some(isOn)) return true;
  const mayBeOn = loose.some(({ status, write }) => status === 'unknown' && write);
  return creations.length > 0 && allRead && !mayBeOn ? false : undefined;
}
