/** A render pass that is seen to be created becomes a handle that knows its subpasses. */
import { type Call, type MachineView, type Slot, type Understood, type Value } from '../../evaluate';
import { vulkanTypeOf } from '../../models';
import { forEachStruct, withListsAs } from './arguments';
import type { Field, Subpass } from '../model';
import { Snapshot } from './snapshot';
import { readVariants } from './variants';

const CREATE_INFO = 'VkRenderPassCreateInfo';
const UNUSED = 0xffffffff;
/** A render pass with more variants than this has unknown subpasses. */
const MOST_VARIANTS = 4;
const UNKNOWN: Field = { status: 'unknown' };

function readSubpasses(snapshot: Snapshot, info: Slot): Subpass[] {
  const { m } = snapshot;
  const count = (owner: Slot, name: string): Field => snapshot.field(m.part(owner, name), 'uint32_t');
  const images = snapshot.member(info, 'pAttachments', count(info, 'attachmentCount'), (image) => image);
  const readColor = (color: Slot): Subpass['colorAttachments'][number] => {
    const index = count(color, 'attachment').value;
    const image = images.unordered ? undefined : images.items[index ?? -1];
    const format = image ? snapshot.field(m.part(image, 'format'), 'VkFormat') : UNKNOWN;
    return { used: index === undefined ? undefined : index !== UNUSED, format };
  };
  const subpasses = snapshot.member(info, 'pSubpasses', count(info, 'subpassCount'), (slot): Subpass => {
    const struct = snapshot.struct(slot, vulkanTypeOf(slot.type)?.name ?? 'VkSubpassDescription', [
      'flags',
      'colorAttachmentCount',
    ]);
    const { colorAttachmentCount } = struct.members;
    const colors = snapshot.member(slot, 'pColorAttachments', colorAttachmentCount, readColor);
    const isWhole = !colors.unordered && colors.items.length === colorAttachmentCount.value;
    return { ...struct, colorAttachments: isWhole ? colors.items : [] };
  });
  return subpasses.unordered ? [] : subpasses.items;
}

function handleFor(m: MachineView, info: Slot): Value {
  const { results, limit } = readVariants(m, (chooser) => {
    const content = readSubpasses(new Snapshot(m, chooser), info);
    return { when: chooser.paths, value: { kind: 'handle' as const, content } };
  });
  return limit || results.length > MOST_VARIANTS ? { kind: 'handle' } : m.join(results);
}

/** Undefined when the call creates no render pass. */
export function createRenderPass(
  m: MachineView,
  { name, path, args }: Call,
  result: () => Value,
): Understood | undefined {
  const isMethod =
    /^createRenderPass2?(?:KHR)?(?:Unique)?$/.test(name) || (name === 'RenderPass' && path.includes('raii'));
  if (!isMethod && !/CreateRenderPass2?(?:KHR)?$/.test(name)) return undefined;
  const handles: Value[] = [];
  const before = m.path;
  forEachStruct(m, withListsAs(m, args, CREATE_INFO), CREATE_INFO, (info) => {
    handles.push(m.path === before ? handleFor(m, info) : { kind: 'handle' });
  });
  const [handle] = handles;
  const out = args.length >= 3 && (!isMethod || args[0]?.syntax?.kind === 'unary') ? args[isMethod ? 2 : 3] : undefined;
  if (!handle || (!out && !isMethod)) return undefined;
  return out ? { result: result(), stores: [{ through: out, value: handle }] } : { result: handle };
}
