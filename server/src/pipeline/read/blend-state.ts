import { type Slot } from '../../evaluate';
import { vulkanTypeOf } from '../../models';
import type { AdvancedState, Attachment, BlendState, Chain, ColorWriteState, Field, Rendering, Struct } from '../model';
import type { Snapshot } from './snapshot';
import { ADVANCED_STATE, ATTACHMENT, BLEND_STATE, COLOR_WRITE, RENDERING } from '../topics';

export const partOfItem = (index: number): string => `item ${index}`;

function readColorWrite(snapshot: Snapshot, slot: Slot): ColorWriteState {
  const struct = snapshot.struct<keyof ColorWriteState['members']>(slot, COLOR_WRITE);
  const read = (element: Slot, index: number): Field =>
    snapshot.chooser.inPart(partOfItem(index), () => snapshot.field(element, 'VkBool32'));
  return { ...struct, enables: snapshot.member(slot, 'pColorWriteEnables', struct.members.attachmentCount, read) };
}

function readRendering(snapshot: Snapshot, slot: Slot): Rendering {
  const struct = snapshot.struct(slot, RENDERING, ['sType', 'colorAttachmentCount']);
  const read = (element: Slot, index: number): Field =>
    snapshot.chooser.inPart(partOfItem(index), () => snapshot.field(element, 'VkFormat'));
  const formats = snapshot.member(slot, 'pColorAttachmentFormats', struct.members.colorAttachmentCount, read);
  return {
    ...struct,
    formats,
    depthAttachmentFormat: snapshot.peekField(snapshot.m.part(slot, 'depthAttachmentFormat'), 'VkFormat'),
  };
}

export function readLink(snapshot: Snapshot, slot: Slot, type: string): Struct {
  if (type === COLOR_WRITE) return readColorWrite(snapshot, slot);
  return type === RENDERING ? readRendering(snapshot, slot) : snapshot.struct(slot, type);
}

/** Links that `keeps` turns down are passed over, so that they make no variants. */
export function readChain(snapshot: Snapshot, head: Slot, keeps: (type: string) => boolean): Chain {
  const links: Chain['links'] = [];
  const seen = new Set([head]);
  for (let holder = head; ;) {
    const { pointer, target } = snapshot.follow(snapshot.m.part(holder, 'pNext').value, holder.home);
    const type = target && vulkanTypeOf(target.type)?.name;
    if (!target || !type || seen.has(target)) {
      const end = target && !type ? { ...pointer, status: 'unknown' as const } : pointer;
      snapshot.mark(end.status);
      return { links, end };
    }
    if (keeps(type)) links.push({ pointer, struct: readLink(snapshot, target, type) });
    seen.add((holder = target));
  }
}

export function linkOf<Link extends Struct>({ links }: Chain, type: string): Link | undefined {
  return links.find(({ struct }) => struct.type === type)?.struct as Link | undefined;
}

export function readConstants(snapshot: Snapshot, array: Slot, from = 0): Field[] {
  return [0, 1, 2, 3].map((index) => snapshot.field(snapshot.m.part(array, from + index), 'float'));
}

export function readBlendState(snapshot: Snapshot, slot: Slot): BlendState {
  const struct = snapshot.struct<keyof BlendState['members']>(slot, BLEND_STATE);
  const blendConstants = readConstants(snapshot, snapshot.m.part(slot, 'blendConstants'));
  const chain = readChain(snapshot, slot, () => true);
  const attachments = snapshot.member(slot, 'pAttachments', struct.members.attachmentCount, (element, index) =>
    snapshot.chooser.inPart(partOfItem(index), (): Attachment => snapshot.struct(element, ATTACHMENT)),
  );
  const advanced = linkOf<AdvancedState>(chain, ADVANCED_STATE);
  return { ...struct, attachments, blendConstants, chain, advanced, colorWrite: linkOf(chain, COLOR_WRITE) };
}
