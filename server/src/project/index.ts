export * from './source-host';
