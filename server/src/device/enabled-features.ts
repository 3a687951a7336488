import type { DeviceModel, Field, Struct } from '../pipeline';
import type { DeviceFlag } from './keys';

function fieldsOf(structs: readonly Struct[], features: readonly DeviceFlag[]): Field[] {
  return structs.flatMap(({ members }) => features.flatMap((feature) => members[feature] ?? []));
}

const isOn = ({ value }: Field): boolean => value !== undefined && value !== 0;

/** It is on wherever the device has it: the code hands on what a query gave, or sets it from a run-time value. */
const isOnIfSupported = ({ status, write, reason = '' }: Field): boolean =>
  status === 'unknown' && (write !== undefined || /(?:Device|get)Features|[sS]upported|[aA]vailable/.test(reason));
const mayBeOn = ({ status, write }: Field): boolean => status === 'unknown' && write !== undefined;

/** Whether the workspace's code enables one of `features`. Undefined when it does not say. It stops at the first yes. */
export function codeEnables(models: Iterable<DeviceModel>, features: readonly DeviceFlag[]): boolean | undefined {
  let [isCreated, allRead, isOnBesideCreation, isUncertain] = [false, true, false, false];
  let [isQueryKept, isChosenByHand, takesFeaturesFromCaller] = [false, false, false];
  for (const { creations, unsubmittedFeatureStructs, keepsQueriedFeatures } of models) {
    const reaching = creations.flatMap(({ featureStructs }) => fieldsOf(featureStructs, features));
    const unsubmitted = fieldsOf(unsubmittedFeatureStructs, features);
    isCreated ||= creations.length > 0;
    isQueryKept ||= keepsQueriedFeatures;
    isChosenByHand ||= unsubmittedFeatureStructs.some(
      ({ members }) => features.some((name) => members[name]) && Object.values(members).some(isOn),
    );
    isChosenByHand ||= creations.some(({ complete }) => complete) && reaching.some(({ value }) => value === 0);
    takesFeaturesFromCaller ||=
      creations.some(({ complete }) => !complete) && reaching.every(({ status }) => status === 'unknown');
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
    if (reaching.some((field) => isOn(field) || isOnIfSupported(field)) || (isOnBesideCreation && !allRead))
      return true;
  }
  // With no struct filled by hand, the one that the creation is given can only be the one that was queried.
  if (isQueryKept && takesFeaturesFromCaller && !isChosenByHand) return true;
  return isCreated && allRead && !isUncertain ? false : undefined;
}
