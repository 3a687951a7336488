import type { Device } from '../../device';
import type { Operand, Predicate } from '../../evaluate';
import type { Attachment, Field, Pipeline, Struct, Variant } from '../../pipeline';
import type { SourceHost } from '../../project';
import { spanKey } from '../../syntax';
import { isWord } from '../../syntax/cursor';
import { OTHER_ENUMS } from '../../vulkan';
import { tokensOf } from './words';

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
export function beyondCount(pipelines: readonly Pipeline[]): (attachment: Attachment) => boolean {
  const blends = pipelines.filter(hasIntendedCount).flatMap(({ blend }) => blend.items);
  const arrays = new Set(blends.flatMap(({ attachments: { target } }) => (target ? spanKey(target) : [])));
  return ({ declared, initializer }) => initializer?.shared !== 'global' && arrays.has(spanKey(declared));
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

const CAST_WORD = /^(?:static_cast|u?int(?:32_t)?)$/;

/** The operand of a test that finds it to be 0. */
function zeroOperand(predicate: Predicate, holds: boolean): Operand | undefined {
  if (predicate.kind === 'not') return zeroOperand(predicate.inner, !holds);
  if (predicate.kind === 'truth') return holds ? undefined : predicate.operand;
  if (predicate.kind !== 'compare' || predicate.right.value !== 0) return undefined;
  return (holds ? ['=='] : ['!=', '>']).includes(predicate.operator) ? predicate.left : undefined;
}

/** The count is chosen at run time, and this path is the one on which a test found it to be 0. */
export function isTestedAsZero({ status, write }: Field, { tests }: Variant, host: SourceHost): boolean {
  if (status !== 'unknown' || !write) return false;
  const zeros = tests.flatMap(({ predicate, holds }) => zeroOperand(predicate, holds) ?? []);
  const plain = (words: readonly string[]): string => words.filter((word) => !CAST_WORD.test(word)).join();
  const count = zeros.length > 0 ? tokensOf(write.value, host).filter(isWord) : [];
  return zeros.some(({ words }) => plain(words) === plain(count.map(({ text }) => text)));
}
