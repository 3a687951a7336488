/** The standard library's containers and smart pointers, as the evaluator's types. */
import { AUTO, constantOf, resolveType, type Machine, type SequenceType, type Type } from '../../evaluate/toolkit';
import type { Name } from '../../syntax';

/** Engines have containers of their own, which are named and used as the standard ones are. */
const CONTAINERS: [RegExp, SequenceType['form']][] = [
  [/span$|view$|^ArrayProxy|^ArrayRef$|^initializer_list$/i, 'view'],
  [/^optional$/i, 'optional'],
  [/^(?:unordered_)?map$/, 'map'],
  [/vector|vec$|^deque$|^list$|(?:small|inline|dynamic|dyn)_?array$/i, 'vector'],
  [/array(?:Wrapper1D)?$/i, 'wrapped'],
];

export function standardType(m: Machine, { parts, args }: Name): Type | undefined {
  const name = parts.at(-1) ?? '';
  if (!args && parts[0] !== 'std') return undefined;
  const argument = (index: number): Type => {
    const syntax = args?.[index]?.type;
    return syntax ? resolveType(m, syntax) : AUTO;
  };

  if (/^(?:unique|shared)_ptr$/.test(name)) {
    const to = argument(0);
    return { kind: 'pointer', to: to.kind === 'sequence' && to.form === 'array' ? to.element : to };
  }

  const form = CONTAINERS.find(([pattern]) => pattern.test(name))?.[1];
  if (!form || /string/i.test(name)) return undefined;
  const element = argument(form === 'map' ? 1 : 0);
  if (form !== 'wrapped') return { kind: 'sequence', form, element, moves: name === 'vector' };
  const hasLength = !args || args.length > 1;
  return { kind: 'sequence', form: hasLength ? form : 'vector', element, length: constantOf(m, args?.[1]?.value) };
}
