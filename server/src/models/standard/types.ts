/** The standard library's containers and smart pointers, as the evaluator's types. */
import {
  AUTO,
  constantOf,
  findDeclarations,
  numericOf,
  resolveType,
  scalarType,
  type Machine,
  type SequenceType,
  type Type,
} from '../../evaluate/toolkit';
import { hasMoreTokensThan, type Name } from '../../syntax';

/** Engines have containers of their own, which are named and used as the standard ones are. */
const CONTAINERS: [RegExp, SequenceType['form']][] = [
  [/span$|view$|^ArrayProxy|^ArrayRef$|^initializer_list$/i, 'view'],
  [/^optional$/i, 'optional'],
  [/^(?:unordered_)?map$/, 'map'],
  [/vector|vec$|^deque$|^list$|(?:small|inline|dynamic|dyn)_?array$/i, 'vector'],
  [/array(?:Wrapper1D)?$/i, 'wrapped'],
];

/** With no more tokens than this, a project's own container is simple enough to run. */
const SIMPLE_CLASS = 250;

function isReadAsWritten(m: Machine, parts: readonly string[]): boolean {
  const [own] = findDeclarations(m.frame, parts, ({ kind }) => kind === 'record');
  return own !== undefined && !own.bases?.length && !hasMoreTokensThan(own, SIMPLE_CLASS);
}

const SIZED_INTEGER = /^(?:([uis])|(u|s?)int_?)(8|16|32|64)$/i;
const WINDOWS_INTEGERS: Record<string, string> = {
  BYTE: 'uint8_t',
  WORD: 'uint16_t',
  DWORD: 'uint32_t',
  UINT: 'uint32_t',
  uint: 'uint32_t',
  GLenum: 'uint32_t',
  f32: 'float',
};

/** The short names that projects give the sized integers, where their typedefs are out of sight. */
export function conventionalType({ parts }: Name): Type | undefined {
  const name = parts.at(-1) ?? '';
  const [, letter, prefix, bits] = SIZED_INTEGER.exec(name) ?? [];
  const standard = bits
    ? `${/u/i.test(letter ?? prefix ?? '') ? 'u' : ''}int${bits}_t`
    : Object.hasOwn(WINDOWS_INTEGERS, name)
      ? WINDOWS_INTEGERS[name]
      : undefined;
  return standard ? scalarType(standard) : undefined;
}

export function standardType(m: Machine, { parts, args }: Name): Type | undefined {
  const name = parts.at(-1) ?? '';
  if (!args && parts[0] !== 'std') return undefined;
  const argument = (index: number): Type => {
    const syntax = args?.[index]?.type;
    return syntax ? resolveType(m, syntax) : AUTO;
  };

  const holdsReferences = /^(?:pair|tuple)$/.test(name) && args?.some(({ type }) => type?.isReference);
  if (holdsReferences || (name === 'unique_ptr' && (args?.length ?? 0) > 1))
    return { kind: 'opaque', name: ['std', `${name}<…>`] };
  if (/^(?:unique|shared)_ptr$/.test(name)) {
    const to = argument(0);
    return { kind: 'pointer', to: to.kind === 'sequence' && to.form === 'array' ? to.element : to, isOwner: true };
  }

  const form = CONTAINERS.find(([pattern]) => pattern.test(name))?.[1];
  if (!form || /string/i.test(name) || (parts[0] !== 'std' && isReadAsWritten(m, parts))) return undefined;
  const element = argument(form === 'map' ? 1 : 0);
  if (form !== 'wrapped')
    return {
      kind: 'sequence',
      form,
      element,
      moves: name === 'vector',
      key: form === 'map' ? numericOf(argument(0)) : undefined,
    };
  const hasLength = !args || args.length > 1;
  return { kind: 'sequence', form: hasLength ? form : 'vector', element, length: constantOf(m, args?.[1]?.value) };
}
