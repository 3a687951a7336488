import type { DeviceModel, Field, Struct } from '../pipeline';
import type { DeviceFlag } from './keys';

function fieldsOf(structs: readonly Struct[], features: readonly DeviceFlag[]): Field[] {
  return structs.flatMap(({ members }) => features.flatMap((feature) => members[feature] ?? []));
}

const isOn = ({ value }: Field): boolean => value !== undefined && value !== 0;

/** It is on wherever the device has it: the code copies what a query of the device gave. */
const isOnIfSupported = ({ status, reason = '' }: Field): boolean =>
  status === 'unknown' && /(?:Device|get)Features|[sS]upported|[aA]vailable/.test(reason);
const mayBeOn = ({ status, write }: Field): boolean => status === 'unknown' && write !== undefined;

/** Whether the workspace's code enables one of `features`. Undefined when it does not say. It stops at the first yes. */
export function codeEnables(models: Iterable<DeviceModel>, features: readonly DeviceFlag[]): boolean | undefined {
  let [isCreated, allRead, isOnBesideCreation, isUncertain] = [false, true, false, false];
  for (const { creations, unsubmittedFeatureStructs } of models) {
    const reaching = creations.flatMap(({ featureStructs }) => fieldsOf(featureStructs, features));
    const unsubmitted = fieldsOf(unsubmittedFeatureStructs, features);
    isCreated ||= creations.length > 0;
    allRead &&=
      creations.every(
        ({ complete, coreFeatures }) => complete || features.every((name) => coreFeatures?.members[name]),
      ) && reaching.every(({ value }) => value === 0);
    // An unsubmitted struct goes to a base class or a library. Beside a creation that was read whole, it was forgotten.
    if (creations.length > 0) isOnBesideCreation ||= unsubmitted.some(isOn);
    else if (
      unsubmitted.some(
        (field) => isOn(field) || (mayBeOn(field) && features.some((name) => field.reason?.includes(name))),
      )
    )
      return true;
    else isUncertain ||= unsubmitted.some(mayBeOn);
    if (
      reaching.some(
        (field) =>
          isOn(field) || isOnIfSupported(field) || (mayBeOn(field) && field.reason?.includes(features[0] ?? '')),
      ) ||
      (isOnBesideCreation && !allRead)
    )
      return true;
  }
  return isCreated && allRead && !isUncertain ? false : undefined;
}
