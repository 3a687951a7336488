/** What a library's model may use. Unlike an observer, a model acts as the code that it stands for would. */
export type * from './library';
export type * from './observer';
export type * from './view';
export * from './logic/formula';
export * from './logic/term';
export * from './memory/access';
export * from './memory/slot';
export * from './memory/types';
export * from './memory/values';
export * from './run/assignment';
export * from './run/closures';
export * from './run/declare';
export * from './run/escape';
export * from './run/expressions';
export * from './run/frame';
export * from './run/initialize';
export * from './run/lists';
export * from './run/lookup';
export * from './run/machine';
export * from './run/operators';
export * from './run/overloads';
export * from './run/records';
export * from './run/resolve-type';
export * from './run/unseen';

export * from './logic/predicate';
export * from './run/predicates';
