import type { Device } from '../../device';
import type { SourceHost } from '../../evaluate';
import type { Attachment, Field, Pipeline, Struct, Variant } from '../../pipeline';
import { spanKey } from '../../syntax';
import { OTHER_ENUMS } from '../../vulkan';
import { textOf } from './words';

const LIBRARY_PARTS = OTHER_ENUMS.VkGraphicsPipelineLibraryFlagBitsEXT;
const IS_LIBRARY = OTHER_ENUMS.VkPipelineCreateFlagBits.VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;

function chained(pipeline: Pipeline, type: string): Struct | undefined {
  return pipeline.chain.links.find(({ struct }) => struct.type.startsWith(type))?.struct;
}

/** The parts of a pipeline that this create info describes, as library flags. Undefined when they are unknown. */
function ownParts(pipeline: Pipeline): number | undefined {
  const parts = chained(pipeline, 'VkGraphicsPipelineLibraryCreateInfo');
  if (parts) return parts.members.flags?.value;
  const flags = (chained(pipeline, 'VkPipelineCreateFlags2CreateInfo') ?? pipeline).members.flags;
  const libraries = chained(pipeline, 'VkPipelineLibraryCreateInfo');
  if (libraries && libraries.members.libraryCount?.value !== 0) return 0;
  if (!((flags?.value ?? 0) & IS_LIBRARY)) return ~0;
  return pipeline.chain.end.status === 'null' ? 0 : undefined;
}

function discards(pipeline: Pipeline, parts: number): boolean {
  return (
    Boolean(parts & LIBRARY_PARTS.VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT) &&
    Boolean(pipeline.rasterizerDiscardEnable.value) &&
    ![...pipeline.dynamic.states.keys()].some((state) => state.includes('RASTERIZER_DISCARD_ENABLE'))
  );
}

function hasNoColor({ renderPass, rendering }: Pipeline): boolean {
  const { subpass } = renderPass;
  if (!subpass) return renderPass.status !== 'handle' && rendering?.members.colorAttachmentCount.value === 0;
  const count = subpass.members.colorAttachmentCount.value;
  return count === subpass.colorAttachments.filter(({ used }) => used === false).length;
}

/** The create info is known not to describe the fragment output, so Vulkan ignores its dynamic blend states too. */
export function lacksOutput(pipeline: Pipeline): boolean {
  const parts = ownParts(pipeline) ?? ~0;
  const hasOutput = parts & LIBRARY_PARTS.VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT;
  return !hasOutput || discards(pipeline, parts);
}

/** Vulkan is known not to look at `pColorBlendState`. */
export function ignoresBlendState(pipeline: Pipeline): boolean {
  return lacksOutput(pipeline) || hasNoColor(pipeline);
}

/** A count that was forgotten, or is short of the pass's, leaves out attachments that are meant to be used. */
function hasIntendedCount(pipeline: Pipeline): boolean {
  const count = pipeline.blend.items[0]?.members.attachmentCount;
  const needed = (pipeline.renderPass.subpass ?? pipeline.rendering)?.members.colorAttachmentCount.value ?? 0;
  return ignoresBlendState(pipeline) || (count?.status !== 'defaulted' && (count?.value ?? needed) >= needed);
}

/** Tells whether an unused attachment lies in a variable that a pipeline points at, where the count leaves it out. */
export function beyondCount(pipelines: readonly Pipeline[], host: SourceHost): (attachment: Attachment) => boolean {
  const blends = pipelines.filter(hasIntendedCount).flatMap(({ blend }) => blend.items);
  const arrays = new Set(
    blends.flatMap(({ attachments }) => attachments.items.map(({ declared }) => spanKey(declared))),
  );
  // With a count of 0 the model has no item, and only the pointer's text tells what it points at.
  const unread = blends.flatMap(({ attachments: { status, items, origin, write } }) =>
    status === 'valid' && items.length === 0 ? (origin?.span ?? write?.value ?? []) : [],
  );
  return ({ declared, initializer }) =>
    initializer?.shared !== 'global' &&
    (arrays.has(spanKey(declared)) ||
      unread.some(
        (span) =>
          span.file === declared.file &&
          textOf(span, host)
            .match(/\w+/g)
            ?.some((name) => name === textOf(declared, host)),
      ));
}

/**
 * The code decides at run time whether the pipeline has colour output at all. The paths that leave something out
 * are then likely those without it.
 */
export function mayHaveNoOutput(pipeline: Pipeline): boolean {
  const discard = pipeline.rasterizerDiscardEnable;
  return ownParts(pipeline) === undefined || (discard.status === 'unknown' && discard.write !== undefined);
}

/** Dynamic state is known to replace `attachmentCount` and `pAttachments`. */
export function ignoresAttachments(pipeline: Pipeline | undefined, device: Device): boolean {
  const isDynamic = (state: string): boolean => pipeline?.dynamic.states.has(`VK_DYNAMIC_STATE_${state}_EXT`) ?? false;
  return (
    ['COLOR_BLEND_ENABLE', 'COLOR_BLEND_EQUATION', 'COLOR_WRITE_MASK'].every(isDynamic) &&
    (isDynamic('COLOR_BLEND_ADVANCED') ||
      device.supports({ anyOf: ['advancedBlendCoherentOperations'] }).status !== 'met')
  );
}

/** The count is chosen at run time, and this path is the one on which a test found it to be 0. */
export function isTestedAsZero({ status, write }: Field, { tests }: Variant, host: SourceHost): boolean {
  if (status !== 'unknown' || !write) return false;
  const plain = (text: string): string => text.replace(/\s|static_cast<\w+>|\bu?int(32_t)?\b|[()]|(?<=\b0)u/gi, '');
  const count = plain(textOf(write.value, host));
  return tests.some(({ text, holds }) =>
    (holds ? [`${count}==0`, `!${count}`] : [count, `${count}>0`, `${count}!=0`]).includes(plain(text)),
  );
}
