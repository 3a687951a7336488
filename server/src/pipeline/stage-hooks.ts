/** Ties a pipeline to its fragment shader. */
import type { Call, MachineView, Slot, Understood } from '../evaluate';
import type { Snapshot } from './snapshot';
import type { StageReference } from './shaders';

export const readStages: (snapshot: Snapshot, pipeline: Slot) => StageReference[] = () => [];

/** Undefined when the call makes no shader module. */
export const shaderCall: (m: MachineView, call: Call) => Understood | undefined = () => undefined;
