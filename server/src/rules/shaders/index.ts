import type { Family } from '../framework/family';
import { alpha } from './alpha';
import { outputs } from './outputs';
import { secondOutput } from './second-output';

export const SHADER_FAMILIES: readonly Family[] = [outputs, secondOutput, alpha];
