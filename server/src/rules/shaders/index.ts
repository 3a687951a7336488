import type { Family } from '../framework/family';

export const SHADER_FAMILIES: readonly Family[] = [];
