export { declarationOf, evaluateKept, rootNameOf, type Evaluation, type Kept, type RootName } from './kept';
export { isSameScope, mayBeLinked } from './linkage';
export { aliasOf, functionOf, variableOf } from './parsed';
export { pathsIn, Program, type Occurrences } from './program';
export { topicNamesIn, type Root, type Topic } from './relevance';

export { DEFINES_PATH, Unit } from './unit';
