export * from '../node/encoding';
