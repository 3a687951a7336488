export { evaluateKept, type Evaluation, type Kept } from './kept';
export { declarationOf, rootNameOf, type RootName } from './root-name';
export { isSameScope, mayBeLinked } from './linkage';
export { aliasOf, functionOf, variableOf } from './parsed';
export { pathsIn, Program } from './program';
export { topicNamesIn, type Root, type Topic } from './relevance';

export { DEFINES_PATH, Unit } from './unit';
