export type * from './ast';
export * from './comments';
export * from './declaration';
export type { Condition, Include, MacroDefinition } from './directives';
export { loadGrammar } from './grammar';
export { looksLikeMacro } from './heads';
export { LimitError, SYNTAX_LIMITS, withinLimits } from './limits';
export { readMacro } from './macros';
export * from './outline';
export * from './parser';
export { Revision } from './revision';
export * from './source-file';
export * from './span';
export type { Location, Site } from './tokens';
export { isBuiltInType, namedType } from './types';

export * from './walk';
export { Scanner } from './scanner';
export { expandMacros } from './macros';
export { lex, type Token } from './tokens';

export * from './specifiers';
export { lineEndOf } from './cursor/layout';
export { AnchoredPattern } from './text-search';
export { wordsOf, lastNameOf, type NodeOf, namesOf } from './tree';
export { offsetsOfWord, offsetsOfCalls } from './words';
export { nameAt } from './cursor/names';
export { isAssignment, tokensIn } from './cursor/code-token';
