export * from './source-file';
export * from './span';
