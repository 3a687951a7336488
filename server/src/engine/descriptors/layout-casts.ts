/** A struct that has the layout of Vulkan's attachment, and is handed to Vulkan behind a cast. */
import { type Lookup, type Type } from '../../evaluate';
import { ATTACHMENT_MEMBERS } from '../../pipeline';
import {
  AnchoredPattern,
  namedType,
  nodesIn,
  type Declaration,
  type FunctionSyntax,
  type Location,
  type Variable,
} from '../../syntax';
import { nameExpression } from '../tree';
import { accessTo, membersOf, type Member } from './members';
import { evaluatedType, ownDeclarationOf, type Site } from './sites';
import { INPUT, simpleStatementsOf } from './slice';

const ATTACHMENT = /^(?:Vk)?PipelineColorBlendAttachmentState$/;

export const LAYOUT_CAST = new AnchoredPattern(/PipelineColorBlendAttachmentState(?:\s+const)?\s*[*&]\s*[>)]/, [
  'PipelineColorBlendAttachmentState',
]);

/** Its members, if they lie where Vulkan's do: eight of them, each of 32 bits. */
function membersInLayout(record: Declaration, lookup: Lookup): Member[] | undefined {
  const whole = lookup.recordType(record);
  const members = membersOf(whole, lookup, () => true);
  const fillsWord = ({ path }: Member): boolean => {
    const type = path.reduce<Type | undefined>(
      (outer, key) => (outer?.kind === 'record' ? outer.memberType(String(key)) : undefined),
      whole,
    );
    return type?.kind === 'scalar' && type.numeric?.bits === 32;
  };
  const counts = [members, whole.fields].map(({ length }) => length);
  const fits = counts.every((count) => count === ATTACHMENT_MEMBERS.length) && record.variant !== 'union';
  return fits && whole.bases.length === 0 && members.every(fillsWord) ? members : undefined;
}

/** What the cast amounts to: a function that copies the members in order. */
function copyOf(input: Declaration, members: readonly Member[], syntax: FunctionSyntax, at: Location): FunctionSyntax {
  const variable = (name: string, parts: string[]): Variable => ({
    name,
    at,
    type: namedType({ parts }),
    isStatic: false,
    isExtern: false,
  });
  const items = members.map((member) => ({
    at,
    designators: [],
    value: accessTo(member, nameExpression(INPUT, at), at),
  }));
  const copy: Variable = {
    ...variable('#copy', ['VkPipelineColorBlendAttachmentState']),
    initializer: { kind: 'list', at, brackets: at, items },
  };
  return {
    ...syntax,
    parameters: [variable(INPUT, [...input.scope, input.name])],
    memberInitializers: [],
    body: { kind: 'block', at, scoped: true, statements: [{ kind: 'variables', at, variables: [copy] }] },
  };
}

export function layoutCastsAt(lookup: Lookup): Site[] {
  const syntax = lookup.function;
  return (syntax ? simpleStatementsOf(syntax.body) : []).flatMap((statement) =>
    nodesIn(statement).flatMap((node) => {
      if (!syntax || node.kind !== 'cast' || !ATTACHMENT.test(node.type.name.parts.at(-1) ?? '')) return [];
      const type = evaluatedType(node.operand, syntax, statement, lookup);
      const input = type && ownDeclarationOf(type);
      const members = input?.kind === 'record' ? membersInLayout(input, lookup) : undefined;
      if (!input || !members) return [];
      return {
        declaration: lookup.declaration,
        input,
        syntax: copyOf(input, members, syntax, node.at),
        factorNames: [],
      };
    }),
  );
}
