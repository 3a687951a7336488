export * from './enums';
export * from './foreign';
export * from './generated/blend-enums';
export * from './generated/features';
export * from './generated/formats';
export * from './generated/other-enums';
export * from './generated/structs';
export * from './hpp';
export type * from './types';
