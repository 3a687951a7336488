import { flag } from '../../device';
import { ATTACHMENT_MEMBERS, type AttachmentMember } from '../../pipeline';
import { demand } from '../framework/device-needs';
import { vuid, type VuidFamily } from '../framework/family';
import { placeOf, relatedTo } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { withPair } from '../framework/snippets';
import type { ColorTarget } from '../framework/uses';
import { memberIs, nameValue, typeOf } from '../framework/words';

const rule = vuid('VkPipelineColorBlendStateCreateInfo-pAttachments-00605', {
  summary: 'Attachments with different blend states need the `independentBlend` feature.',
  explanation:
    'Every member counts, also the write mask and the factors of an attachment that does not blend. Nearly every ' +
    'device has the feature, but a program still has to enable it.',
  example: {
    bad: withPair('pair[1].blendEnable = «VK_FALSE»;'),
    good: withPair(),
    device: { independentBlend: false },
  },
});

function differences(first: ColorTarget, second: ColorTarget): AttachmentMember[] {
  return ATTACHMENT_MEMBERS.filter((member) => {
    const [a, b] = [first.values[member], second.values[member]];
    return a !== null && b !== null && a !== b;
  });
}

export const independentBlend: VuidFamily = {
  title: 'Attachments that differ',
  rules: [rule],
  *check(use, context) {
    const { blend, targets } = use;
    const [first] = targets;
    // With an unknown count or order, the attachments that differ may never be used together.
    if (!blend || !first || blend.members.attachmentCount.value === undefined || blend.attachments.unordered) return;
    if (use.isDynamic('srcColorBlendFactor')) return;
    const differing = targets.filter((target) => differences(first, target).length > 0);
    const [second] = differing;
    if (!second) return;

    const members = differences(first, second);
    const member = members.find((name) => second.members[name].status === 'known') ?? members[0] ?? 'blendEnable';
    const firstValue = nameValue(typeOf(first.struct, member), first.members[member]);
    // A value that a helper chose is right for its other callers. The fault is in this array.
    const field = second.members[member];
    yield* demand(use, context, {
      rule,
      need: flag('independentBlend'),
      span: field.origin?.shared ? placeOf(blend.attachments, blend) : placeOf(field, second.struct),
      state: blend,
      cause: `Attachment ${second.index} differs from attachment 0: ${memberIs(second.struct, member)}, not ${firstValue}`,
      otherwise: 'make the attachments identical',
      related: [relatedTo(first.members[member], first.struct, `In attachment 0, ${memberIs(first.struct, member)}.`)],
      fixes: () => {
        const values = Object.fromEntries(members.map((name) => [name, first.values[name] ?? 0]));
        const title = `Make attachment ${second.index} identical to attachment 0`;
        return proposeValues(context, second.struct, values, { title, keepOthers: true });
      },
    });
  },
};
