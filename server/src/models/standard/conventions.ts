/** What the names that C and C++ projects give their helpers and macros commonly mean. */
import type { Call, CalleeTraits } from '../../evaluate/toolkit';
import { readMacro, type MacroDefinition } from '../../syntax';

export const ARRAY_LENGTH = /(?:array_?(?:size|len(?:gth)?|count)|count_?of|length_?of|num_?elements)$/i;
export const ASSERTION = /^(?:\w*_|[a-z]*(?=A))?assert(?:_?(?:msg|message|always|release|true|f))?$/i;

const BUILT_IN_MACRO = /^(?:NULL|nullptr|true|false|bool|(?:\w+_)?(?:mem(?:set|cpy|move)|[mc]alloc|alloca))$/;
const REPORTS_FAILURE = /fatal|panic|(?:^|_)die$|crash|fail(?:ed|ure)?$|error$|throw/i;
const ONLY_READS =
  /^(?:(?:\w*_)?(?:log|print|f?printf|sn?printf|trace|debug|warn|check|verify|expect|hash|to_?string|unused)|(?:min|max|clamp)$)/i;

function measuresArray(definition: MacroDefinition): boolean {
  const { parameters, body } = readMacro(definition);
  return parameters?.length === 1 && body.some(({ text }) => text === 'sizeof');
}

export function isStandardMacro(name: string, definitions: readonly MacroDefinition[]): boolean {
  return (
    BUILT_IN_MACRO.test(name) || ASSERTION.test(name) || (ARRAY_LENGTH.test(name) && definitions.every(measuresArray))
  );
}

export function conventionalTraits({ name, path }: Call): CalleeTraits {
  const takesValues = ONLY_READS.test(name);
  return { takesValues, isSelfContained: takesValues || path[0] === 'std', mayNotReturn: REPORTS_FAILURE.test(name) };
}
