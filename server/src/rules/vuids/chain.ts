import type { BlendState, Struct } from '../../pipeline';
import { setMembers } from '../../rewrite';
import { BLEND_STATE_EXTENSIONS, STRUCTURE_TYPES, enumeratorName } from '../../vulkan';
import { vuid, type Context, type VuidFamily, type Proposal, type Report } from '../framework/family';
import { placeOf, trailOf } from '../framework/places';
import { propose, proposeValues } from '../framework/proposals';
import { assigning, withAdvancedState } from '../framework/snippets';
import type { Use } from '../framework/uses';
import { memberIs, quote } from '../framework/words';

const BLEND_STATE = 'VkPipelineColorBlendStateCreateInfo';

const sTypeOf = (type: string): string => enumeratorName('VkStructureType', STRUCTURE_TYPES[type] ?? 0) ?? '';

const S_TYPE_RULES = new Map(
  [BLEND_STATE, 'VkPipelineColorBlendAdvancedStateCreateInfoEXT', 'VkPipelineColorWriteCreateInfoEXT'].map((type) => [
    type,
    vuid(`${type}-sType-sType`, {
      summary: `\`sType\` must be \`${sTypeOf(type)}\`.`,
      explanation:
        'Layers and drivers tell structs apart by this member alone. A zeroed struct claims to be a `VkApplicationInfo`.',
      example: assigning(type, 'sType', 'VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO', sTypeOf(type)),
    }),
  ]),
);

const foreignLink = vuid(`${BLEND_STATE}-pNext-pNext`, {
  summary: "Only the advanced blend struct and the colour write struct may be in the blend state's `pNext` chain.",
  explanation: "A driver passes over any other. `VkPipelineRenderingCreateInfo` belongs in the pipeline's own chain.",
  example: { bad: 'blend.pNext = «&rendering»;', good: withAdvancedState() },
});

const repeatedLink = vuid(`${BLEND_STATE}-sType-unique`, {
  summary: "A kind of struct may be in the blend state's `pNext` chain only once.",
  explanation:
    'One advanced blend struct serves all attachments. With two, drivers differ in which they take, and a chain that ' +
    'loops never ends.',
  example: {
    bad: withAdvancedState(
      'VkPipelineColorBlendAdvancedStateCreateInfoEXT second = advanced;',
      'advanced.pNext = «&second»;',
    ),
    good: withAdvancedState(),
  },
});

function* checkSType(use: Use, context: Context, struct: Struct): Generator<Report> {
  const [rule, expected] = [S_TYPE_RULES.get(struct.type), STRUCTURE_TYPES[struct.type]];
  const field = use.read(struct, 'sType');
  if (!rule || expected === undefined || field.value === undefined || field.value === expected) return;
  if (field.value === 0 && !use.whole) return;
  const actual = field.status === 'defaulted' ? '`sType` is never set' : memberIs(struct, 'sType');
  yield {
    rule,
    span: placeOf(field, struct),
    message: `${actual}. It must be ${quote(sTypeOf(struct.type))}.`,
    related: trailOf(field),
    fixes: () => proposeValues(context, struct, { sType: expected }, { safe: true, wrongEverywhere: true }),
  };
}

/** Only the last link can go without the loss of those behind it. */
function unlink({ host, file }: Context, blend: BlendState, index: number): Proposal[] {
  const { links, end } = blend.chain;
  const pointer = links[index]?.pointer;
  if (index < links.length - 1 || end.status !== 'null' || !pointer) return [];
  const holder = { ...(links[index - 1]?.struct ?? blend), chain: { links: [], end: pointer } };
  const code = holder.spelling === 'hpp' ? 'nullptr' : 'NULL';
  return propose(setMembers(holder, { pNext: { code } }, host, file.path), 'Take it out of the chain');
}

function* checkLinks(context: Context, blend: BlendState): Generator<Report> {
  const { links, end } = blend.chain;
  for (const [index, { pointer, struct }] of links.entries()) {
    const common = {
      span: placeOf(pointer, links[index - 1]?.struct ?? blend),
      related: [{ span: struct.declared, message: 'The chained struct.' }],
      fixes: () => unlink(context, blend, index),
    };
    if (!BLEND_STATE_EXTENSIONS.includes(struct.type)) {
      const remedy = struct.type === 'VkPipelineRenderingCreateInfo' ? 'Chain it to the pipeline.' : 'Take it out.';
      yield { ...common, rule: foreignLink, message: `${quote(struct.type)} cannot extend the blend state. ${remedy}` };
    } else if (links.findIndex((link) => link.struct.type === struct.type) < index) {
      yield { ...common, rule: repeatedLink, message: `The chain already has a ${quote(struct.type)}. Keep only one.` };
    }
  }
  if (end.status === 'valid' && links.length > 0) {
    const message = 'This `pNext` leads back into its own chain, which then never ends. End it with a null pointer.';
    yield { rule: repeatedLink, span: placeOf(end, blend), message };
  }
}

export const chain: VuidFamily = {
  title: 'Structure types and the pNext chain',
  rules: [...S_TYPE_RULES.values(), foreignLink, repeatedLink],
  *check(use, context) {
    const { blend } = use;
    const structs = blend
      ? [blend, ...blend.chain.links.map(({ struct }) => struct)]
      : [...use.advanced, use.colorWrite];
    for (const struct of structs) {
      if (struct) yield* checkSType(use, context, struct);
    }
    if (blend) yield* checkLinks(context, blend);
  },
};
