export type * from './host';
export type * from './origin';
