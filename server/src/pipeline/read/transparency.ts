/** Depth and multisample state, as far as they decide how a translucent fragment shows. */
import { currentPlace, NEVER, numberOf, type Formula, type Slot } from '../../evaluate';
import type { Field, Transparency, TransparencyMember } from '../model';
import { fieldOf, fieldOfAny, type Snapshot } from './snapshot';

/** The dynamic state that replaces each member. */
export const TRANSPARENCY_STATES: Record<string, TransparencyMember> = {
  VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE: 'depthTest',
  VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE: 'depthWrite',
  VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT: 'alphaToCoverage',
  VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT: 'alphaToOne',
};

const NO_PIPELINE: Field = { status: 'unknown', reason: 'the pipeline that it goes into is out of sight' };

export const UNKNOWN_TRANSPARENCY: Transparency = {
  depthTest: NO_PIPELINE,
  depthWrite: NO_PIPELINE,
  alphaToCoverage: NO_PIPELINE,
  alphaToOne: NO_PIPELINE,
  dynamic: [],
};

function readSwitch(snapshot: Snapshot, pipeline: Slot, pointer: string, member: string): Field {
  const { m } = snapshot;
  const fields = snapshot.peek(m.part(pipeline, pointer).value).flatMap(({ when, value }): Field[] => {
    const target = value.kind === 'pointer' ? currentPlace(m, value.target) : undefined;
    if (!target || target.home.diedAt) {
      return [{ status: 'unknown', reason: `\`${pointer}\` is ${numberOf(value) === 0 ? 'null' : 'not known'}` }];
    }
    return m.options(m.part(target, member).value, when).map((each) => fieldOf(each.value, 'VkBool32', target.home));
  });
  const field = fieldOfAny(fields);
  snapshot.mark(String(field.value));
  return field;
}

/** `dynamicOn` has the paths on which each of `TRANSPARENCY_STATES` is in the pipeline's list. */
export function readTransparency(
  snapshot: Snapshot,
  pipeline: Slot,
  dynamicOn: ReadonlyMap<string, Formula>,
): Transparency {
  const mayBeDynamic = (state: string): boolean =>
    snapshot.m.logic.and(snapshot.chooser.paths, dynamicOn.get(state) ?? NEVER) !== NEVER;
  return {
    depthTest: readSwitch(snapshot, pipeline, 'pDepthStencilState', 'depthTestEnable'),
    depthWrite: readSwitch(snapshot, pipeline, 'pDepthStencilState', 'depthWriteEnable'),
    alphaToCoverage: readSwitch(snapshot, pipeline, 'pMultisampleState', 'alphaToCoverageEnable'),
    alphaToOne: readSwitch(snapshot, pipeline, 'pMultisampleState', 'alphaToOneEnable'),
    dynamic: Object.entries(TRANSPARENCY_STATES).flatMap(([state, member]) => (mayBeDynamic(state) ? member : [])),
  };
}
