import type { Field, Struct } from '../../pipeline';
import type { Span } from '../../syntax';
import type { Context, Proposal, Report, VuidFamily } from '../framework/family';
import { placeOf, trailOf } from '../framework/places';
import { proposeValue, proposeValues } from '../framework/proposals';
import { assigning } from '../framework/snippets';
import type { Use } from '../framework/uses';
import { quote, typeOf } from '../framework/words';
import type { Rule } from '../types';

const rule: Rule = {
  code: 'invalid-bool32',
  severity: 'error',
  summary: 'A `VkBool32` must be `VK_TRUE` or `VK_FALSE`.',
  explanation:
    'It is a plain integer, so `flags & BLEND` stores the bit itself, and a driver that keeps one bit reads 2 as ' +
    'false. Compare with 0 first. The specification gives this rule no VUID, and the validation layer calls it ' +
    '`UNASSIGNED-GeneralParameterError-UnrecognizedBool32`.',
  example: assigning('VkPipelineColorBlendAttachmentState', 'blendEnable', '2', 'VK_TRUE'),
};

const isInvalid = ({ value }: Field): boolean => value !== undefined && value !== 0 && value !== 1;

function report(subject: string, field: Field, owner: Struct | Span, fixes: () => Proposal[]): Report {
  return {
    rule,
    span: placeOf(field, owner),
    message: `${subject} is ${field.value}, but a \`VkBool32\` must be 0 or 1, and a driver may read anything else as false. Use \`VK_TRUE\`, or compare with 0.`,
    related: trailOf(field),
    fixes,
  };
}

function* checkMembers(use: Use, context: Context, struct: Struct): Generator<Report> {
  for (const [member, written] of Object.entries(struct.members)) {
    if (!isInvalid(written) || typeOf(struct, member) !== 'VkBool32' || !isInvalid(use.read(struct, member))) continue;
    // A factor or an operation in this place is `wrong-enum-family`.
    if (written.family) continue;
    yield report(quote(member), written, struct, () =>
      proposeValues(context, struct, { [member]: 1 }, { wrongEverywhere: true }),
    );
  }
}

/** The booleans that are arguments or elements of an array, with what they belong to. */
function unsubmittedBooleans(use: Use): { fields: readonly Field[]; owner: Struct | Span } | undefined {
  const { command, colorWrite } = use;
  switch (command?.name) {
    case 'vkCmdSetColorBlendEnableEXT':
    case 'vkCmdSetColorWriteEnableEXT':
      return { fields: command.values.items, owner: command.usedAt };
    case 'vkCmdSetLogicOpEnableEXT':
      return { fields: [command.value], owner: command.usedAt };
    default:
      if (!colorWrite || use.isDynamic('colorWriteEnable')) return undefined;
      return { fields: colorWrite.enables.items, owner: colorWrite };
  }
}

export const booleans: VuidFamily = {
  title: 'Booleans',
  rules: [rule],
  *check(use, context) {
    const structs = [...use.targets.map(({ struct }) => struct), ...use.advanced, ...(use.blend ? [use.blend] : [])];
    for (const struct of structs) yield* checkMembers(use, context, struct);
    const unsubmitted = unsubmittedBooleans(use);
    if (!unsubmitted) return;
    for (const field of unsubmitted.fields.filter(isInvalid)) {
      yield report('This switch', field, unsubmitted.owner, () => proposeValue(context, field, 'VkBool32', 1));
    }
  },
};
