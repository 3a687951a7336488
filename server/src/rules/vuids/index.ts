import type { VuidFamily } from '../framework/family';
import { advancedOperations } from './advanced-operations';
import { advancedOptions } from './advanced-options';
import { attachmentArray } from './attachment-array';
import { blendFlags } from './blend-flags';
import { booleans } from './booleans';
import { chain } from './chain';
import { colorWrite } from './color-write';
import { commands } from './commands';
import { compositeAlpha } from './composite-alpha';
import { draws } from './draws';
import { dynamicStates } from './dynamic-states';
import { enumRanges } from './enum-ranges';
import { factors } from './factors';
import { formats } from './formats';
import { fragmentOutput } from './fragment-output';
import { independentBlend } from './independent-blend';
import { missingBlendState } from './missing-blend-state';
import { passCounts } from './pass-counts';

/** The rules of the Vulkan specification. */
export const VUID_FAMILIES: readonly VuidFamily[] = [
  enumRanges,
  booleans,
  factors,
  independentBlend,
  advancedOperations,
  advancedOptions,
  blendFlags,
  chain,
  attachmentArray,
  passCounts,
  missingBlendState,
  formats,
  colorWrite,
  dynamicStates,
  commands,
  fragmentOutput,
  compositeAlpha,
  draws,
];
