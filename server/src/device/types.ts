import type { DeviceCreation, Struct, Variant } from '../pipeline';
import type { DeviceFacts, DeviceFlag, DeviceLimit } from './keys';

/** What every device of some kind supports. It never shows that a program enabled a feature. */
export interface Profile {
  name: string;
  label: string;
  /** A flag that is absent is not guaranteed. A limit that is absent has the specification's minimum. */
  facts: DeviceFacts;
  /** The formats that can be blended, besides those that every device blends. */
  blendFormats: readonly string[];
}

/** Something that the code asks of the device. */
export type Need =
  { anyOf: readonly [DeviceFlag, ...DeviceFlag[]] } | { limit: DeviceLimit; atLeast: number } | { blendFormat: string };

/** Whether a need is met, and what says so. */
export type Support =
  | { status: 'met'; source: 'specification' | 'configuration' | 'guard' | 'profile' | 'code' }
  | { status: 'unmet'; source: 'specification' | 'configuration' }
  | { status: 'unmet'; source: 'profile'; profiles: string[] }
  | { status: 'unmet'; source: 'code' }
  | { status: 'unknown'; /** The index will tell. */ isPending?: boolean };

export interface Device {
  readonly configured: DeviceFacts;
  readonly profiles: readonly Profile[];
  /** The configuration or a profile names the portability subset. */
  readonly isPortabilitySubset: boolean;
  /** `variant` is the path that has the need: a test on it may guard the use. */
  supports(need: Need, variant?: Variant): Support;
  /** Every device creation in the workspace. The first call scans the workspace. */
  creations(): readonly DeviceCreation[];
  /** The feature structs that are filled and not seen to reach a creation. */
  unsubmittedFeatures(): readonly Struct[];
}
