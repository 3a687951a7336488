import type { Family } from '../engine/family';

export const SHADER_FAMILIES: readonly Family[] = [];
