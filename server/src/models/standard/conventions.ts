/** What the names that C and C++ projects give their helpers and macros commonly mean. */
import { byName } from '../../common';
import type { Call, CalleeTraits } from '../../evaluate/toolkit';
import { readMacro, type MacroDefinition } from '../../syntax';

export const ARRAY_LENGTH = /(?:array_?(?:size|len(?:gth)?|count)|count_?of|length_?of|num_?elements)$/i;
export const ASSERTION = /^(?:\w*_|[a-z]*(?=A))?assert(?:_?(?:msg|message|always|release|true|f))?$/i;

const BUILT_IN_MACRO = /^(?:NULL|nullptr|true|false|bool|(?:\w+_)?(?:mem(?:set|cpy|move)|[mc]alloc|alloca))$/;
const REPORTS_FAILURE = /fatal|panic|(?:^|_)die$|crash|fail(?:ed|ure)?$|error$|throw/i;
const ONLY_READS =
  /^(?:(?:\w*_)?(?:log|print|f?printf|sn?printf|trace|debug|warn|check|verify|expect|hash|to_?string|unused)|(?:min|max|clamp)$)/i;

const READS_ITS_OBJECT = /^(?:size|length|empty|count|contains|c_str|cbegin|cend|has_value|memcmp|str(?:n?cmp|len))$/;
const WRITES_FIRST = /(?:^|_)(?:mem(?:set|cpy|move)|strn?(?:cpy|cat)|sn?printf)$/;
const C_LIBRARY = /^(?:free|[mc]alloc|realloc|f?abs|floor|ceil|sqrt|pow|f?puts|fflush)f?$/;

function measuresArray(definition: MacroDefinition): boolean {
  const { parameters, body } = readMacro(definition);
  return parameters?.length === 1 && body.some(({ text }) => text === 'sizeof');
}

export function isStandardMacro(name: string, definitions: readonly MacroDefinition[]): boolean {
  return (
    BUILT_IN_MACRO.test(name) || ASSERTION.test(name) || (ARRAY_LENGTH.test(name) && definitions.every(measuresArray))
  );
}

const traitsOfName = byName((name): CalleeTraits => {
  const takesValues = ONLY_READS.test(name);
  const readsOnly =
    /(?:^|_)free(?:_|$)/.test(name) || READS_ITS_OBJECT.test(name) || ARRAY_LENGTH.test(name) || ASSERTION.test(name);
  const writesOnlyFirst = WRITES_FIRST.test(name);
  const isSelfContained = takesValues || readsOnly || writesOnlyFirst || C_LIBRARY.test(name);
  return {
    takesValues: takesValues || C_LIBRARY.test(name),
    readsOnly,
    writesOnlyFirst,
    isSelfContained,
    mayNotReturn: REPORTS_FAILURE.test(name),
  };
});

export function conventionalTraits({ name, path }: Call): CalleeTraits {
  const traits = traitsOfName(name);
  return path[0] === 'std' ? { ...traits, isSelfContained: true } : traits;
}
