import type { Chain, Pointer, Struct } from '../../pipeline';
import type { Span } from '../../syntax';
import type { Family } from '../framework/family';
import { placeOf } from '../framework/places';
import { lines } from '../framework/snippets';
import type { Use } from '../framework/uses';
import { quote } from '../framework/words';
import type { Rule } from '../types';

const rule: Rule = {
  code: 'dangling-pointer',
  severity: 'error',
  summary: 'A pointer in the state leads to a dead local or temporary, or into a vector that has grown since.',
  explanation:
    'Vulkan follows the pointers only in the create call, so all that they lead to must still be alive then. The ' +
    'memory often still holds the old values in a debug build, and the fault shows only with optimisation.',
  example: {
    bad: lines(
      '{',
      '    VkPipelineColorBlendAttachmentState copy = attachment;',
      '    blend.pAttachments = «&copy»;',
      '}',
    ),
    good: lines('VkPipelineColorBlendAttachmentState copy = attachment;', 'blend.pAttachments = &copy;'),
  },
};

type Followed = [name: string, pointer: Pointer<unknown>, owner: Struct | Span];

function endOf({ links, end }: Chain, head: Struct): Followed {
  return ['pNext', end, links.at(-1)?.struct ?? head];
}

/** The pointers that Vulkan follows. */
function* pointersOf(use: Use): Generator<Followed> {
  const { pipeline, blend, colorWrite, command } = use;
  if (pipeline) yield endOf(pipeline.chain, pipeline);
  if (pipeline && !use.exempt) yield ['pColorBlendState', pipeline.blend, pipeline];
  if (pipeline?.rendering && use.usesDynamicRendering && !use.exempt) {
    yield ['pColorAttachmentFormats', pipeline.rendering.formats, pipeline.rendering];
  }
  if (blend) yield endOf(blend.chain, blend);
  if (blend && use.readsAttachments && blend.members.attachmentCount.value !== 0) {
    yield ['pAttachments', blend.attachments, blend];
  }
  if (colorWrite && colorWrite.members.attachmentCount.value !== 0 && !use.isDynamic('colorWriteEnable')) {
    yield ['pColorWriteEnables', colorWrite.enables, colorWrite];
  }
  if (command && 'values' in command) yield [command.name, command.values, command.usedAt];
}

function describeDeath({ cause, variable }: Partial<NonNullable<Pointer<unknown>['death']>>): [string, string, string] {
  if (cause === 'reallocation') {
    const vector = variable ? quote(variable) : 'a vector';
    return [
      `into ${vector}, which may have moved since`,
      'Take the pointer after the vector is filled.',
      'The vector may move here.',
    ];
  }
  if (cause === 'temporary') {
    return ['at a temporary that is already gone', 'Keep the value in a variable.', 'The temporary dies here.'];
  }
  const local = variable ? quote(variable) : 'a local';
  return [`at ${local}, whose scope has ended`, 'Declare it where it lives until the call.', 'Its life ends here.'];
}

export const danglingPointer: Family = {
  rules: [rule],
  *check(use) {
    // A wrapper that we cannot see into may point it anew.
    if (use.variant.mayBeInfeasible || use.pipeline?.direct === false) return;
    for (const [name, pointer, owner] of pointersOf(use)) {
      if (pointer.status !== 'dangling') continue;
      const [target, remedy, note] = describeDeath(pointer.death ?? {});
      const subject = name.startsWith('vkCmd') ? `The array of ${quote(name)}` : quote(name);
      yield {
        rule,
        span: placeOf(pointer, owner),
        message: `${subject} points ${target}. Vulkan reads garbage there, so it may blend wrongly or crash, often only in a release build. ${remedy}`,
        related: pointer.death ? [{ span: pointer.death.at, message: note }] : [],
      };
    }
  },
};
