import { ALWAYS, NEVER, numberOf, type Formula, type Slot } from '../../evaluate';
import { enumeratorName } from '../../vulkan';
import type { CallSite, Field, Pipeline, Rendering, Subpass } from '../model';
import { linkOf, readBlendState, readChain } from './blend-state';
import { readTransparency, TRANSPARENCY_STATES } from './transparency';
import { readStages } from '../shaders/read-stages';
import { fieldOf, MOST_ITEMS, type Snapshot } from './snapshot';
import { PIPELINE, RENDERING } from '../topics';

export type PipelineState = Omit<Pipeline, keyof CallSite | 'direct' | 'variant'>;

const BEARS_ON_BLENDING = /BLEND|LOGIC_OP|COLOR_WRITE|RASTERIZER_DISCARD/;
const LINKS_THAT_MATTER = /Rendering|Library|CreateFlags2|ColorBlend|ColorWrite/;

/**
 * Asks of each state whether it is in the list, since the list itself may have thousands of variants. `others` gets the
 * paths of the states that make no variants.
 */
function readDynamic(snapshot: Snapshot, pipeline: Slot, others: Map<string, Formula>): Pipeline['dynamic'] {
  const { m, chooser } = snapshot;
  const { logic } = m;
  const states = new Map<string, Field>();
  const repeated: Pipeline['dynamic']['repeated'] = [];
  const info = snapshot.follow(m.part(pipeline, 'pDynamicState').value);
  if (!info.target) return { states, repeated, complete: info.pointer.status === 'null' };
  const count = m.part(info.target, 'dynamicStateCount').value;
  const countIs = (test: (value: number | undefined) => boolean): Formula =>
    m.where(count, (value) => (test(numberOf(value)) ? ALWAYS : NEVER));
  const { target: first, pointer } = snapshot.follow(m.part(info.target, 'pDynamicStates').value);
  if (!first)
    return { states, repeated, complete: pointer.status === 'null' || chooser.decide(countIs((value) => value === 0)) };

  const array = first.isElement ? first.parent : undefined;
  const longest = Math.max(...m.options(count).map(({ value }) => numberOf(value) ?? 0));
  const start = typeof first.key === 'number' ? first.key : 0;
  for (let index = 0; array && index < Math.min(longest, MOST_ITEMS); index++) m.part(array, start + index);
  const unsure = countIs((value) => value === undefined);
  let unread = unsure;
  const found = new Map<string, { paths: Formula; field: Field }>();
  const certain = new Map<string, Field>();
  for (const element of array?.elements ?? [first]) {
    const index = array && typeof element.key === 'number' ? element.key - start : 0;
    const isInList = index < 0 ? NEVER : countIs((value) => value === undefined || value > index);
    for (const { when, value } of m.options(element.value)) {
      const [paths, number] = [logic.and(when, isInList), numberOf(value)];
      const name = number === undefined ? undefined : enumeratorName('VkDynamicState', number);
      if (number === undefined) unread = logic.or(unread, paths);
      if (name && typeof element.key === 'number' && logic.implies(chooser.paths, logic.without(paths, unsure))) {
        const [first, again] = [certain.get(name), fieldOf(value, 'VkDynamicState', element.home)];
        if (first) repeated.push({ name, first, again });
        else certain.set(name, again);
      }
      if (name && name in TRANSPARENCY_STATES) others.set(name, logic.or(others.get(name) ?? NEVER, paths));
      if (!name || !BEARS_ON_BLENDING.test(name) || paths === NEVER) continue;
      const known = found.get(name) ?? { paths: NEVER, field: fieldOf(value, 'VkDynamicState', element.home) };
      found.set(name, { ...known, paths: logic.or(known.paths, paths) });
    }
  }
  for (const [name, { paths, field }] of found) {
    if (chooser.inPart(`dynamic ${name}`, () => chooser.decide(paths))) states.set(name, field);
  }
  return { states, repeated, complete: logic.and(chooser.paths, unread) === NEVER };
}

function readRenderPass(snapshot: Snapshot, pipeline: Slot, subpass: Field): Pipeline['renderPass'] {
  const value = snapshot.chooser.pick(snapshot.m.part(pipeline, 'renderPass').value);
  const field = snapshot.value(value, 'VkRenderPass', pipeline.home);
  if (value.kind !== 'handle') return { status: field.value === 0 ? 'null' : 'unknown', field };
  const own = (value.content as Subpass[] | undefined)?.[subpass.value ?? -1];
  snapshot.mark(JSON.stringify(own?.colorAttachments.map(({ used, format }) => [used, format.value])));
  return { status: 'handle', field, subpass: own };
}

function readDiscard(snapshot: Snapshot, pipeline: Slot): Field {
  const { target } = snapshot.follow(snapshot.m.part(pipeline, 'pRasterizationState').value);
  return target
    ? snapshot.field(snapshot.m.part(target, 'rasterizerDiscardEnable'), 'VkBool32')
    : { status: 'unknown' };
}

export function readPipeline(snapshot: Snapshot, slot: Slot): PipelineState {
  const struct = snapshot.struct(slot, PIPELINE, ['flags', 'subpass']);
  const renderPass = readRenderPass(snapshot, slot, struct.members.subpass);
  const rasterizerDiscardEnable = readDiscard(snapshot, slot);
  const otherStates = new Map<string, Formula>();
  const dynamic = readDynamic(snapshot, slot, otherStates);
  snapshot.mark(`${[...dynamic.states.keys()].join()} ${dynamic.complete} ${dynamic.repeated.length}`);
  const chain = readChain(snapshot, slot, (type) => LINKS_THAT_MATTER.test(type));
  const blend = snapshot.member(slot, 'pColorBlendState', undefined, (target) => readBlendState(snapshot, target));
  // These come last, when the variant's paths are settled.
  const transparency = readTransparency(snapshot, slot, otherStates);
  const stages = readStages(snapshot, slot);
  const rendering = linkOf<Rendering>(chain, RENDERING);
  return { ...struct, blend, chain, rendering, renderPass, dynamic, rasterizerDiscardEnable, transparency, stages };
}
