import type { Family } from '../framework/family';
import { constants } from './constants';
import { defaultMissing } from './default-missing';
import { memberDropped } from './member-dropped';
import { needs } from './needs';
import { tables } from './tables';

/** The rules on the code that turns an engine's own types into Vulkan's. */
export const TRANSLATION_FAMILIES: readonly Family[] = [tables, needs, constants, memberDropped, defaultMissing];
