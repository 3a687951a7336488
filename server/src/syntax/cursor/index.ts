export * from './blocks';
export * from './code-token';
export * from './layout';
export * from './names';
export {
  functionAround,
  hasWord,
  isInCode,
  tokenAfter,
  tokenAt,
  tokenBefore,
  tokensAround,
  tokensWith,
} from './regions';
