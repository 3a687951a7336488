export * from './device';
export * from './formats';
export { splitCondition } from './guards';
export * from './keys';
export * from './needs';
export * from './profiles';
export * from './requirements';
export type * from './types';
export * from './wording';
