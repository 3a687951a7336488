import { isAdvancedOp, isDualSourceFactor } from '../blend';
import { ATTACHMENT_MEMBERS, type StateEntry, type StateMember } from '../pipeline';
import { enumeratorName } from '../vulkan';
import { formatBlending } from './formats';
import type { DeviceFlag } from './keys';
import {
  ADVANCED_OPTIONS,
  DYNAMIC_STATE_FEATURES,
  RASTERIZATION_ORDER_BIT,
  isConstantAlphaFactor,
  needsAllOperations,
  statesReplacing,
  type AdvancedOption,
} from './needs';
import type { Device, Need, Support } from './types';
import { describeNeed, describeSupport } from './wording';

/** One thing that a state asks of a device. Its texts are plain and hold no source text. */
export interface Requirement {
  /** "dualSrcBlend", "maxColorAttachments of at least 6" */
  name: string;
  /** What in the state needs it: "a dual-source factor". */
  reason: string;
  status: Support['status'];
  /** How we know, as a clause: "the code enables it". */
  evidence: string;
}

type Needs = Generator<[need: Need, reason: string]>;
type StaticValue = (member: StateMember) => number | null;

export const flag = (name: DeviceFlag): Need => ({ anyOf: [name] });

function* factorNeeds(value: StaticValue, device: Device): Needs {
  const colorFactors = [value('srcColorBlendFactor'), value('dstColorBlendFactor')];
  if ([...colorFactors, value('srcAlphaBlendFactor'), value('dstAlphaBlendFactor')].some(isDualSourceFactor)) {
    yield [flag('dualSrcBlend'), 'a dual-source factor'];
  }
  if (device.isPortabilitySubset && colorFactors.some(isConstantAlphaFactor)) {
    yield [flag('constantAlphaColorBlendFactors'), 'a constant alpha in the colour equation'];
  }
}

function* advancedNeeds(value: StaticValue, attachments: number): Needs {
  if (value('blendEnable') === 0 || !isAdvancedOp(value('colorBlendOp'))) return;
  yield [flag('VK_EXT_blend_operation_advanced'), 'an advanced operation'];
  if (needsAllOperations(value('colorBlendOp'))) yield [flag('advancedBlendAllOperations'), 'this operation'];
  for (const [member, { property, needing }] of Object.entries(ADVANCED_OPTIONS)) {
    if (needing.includes(value(member as AdvancedOption) ?? NaN)) yield [flag(property), `this ${member}`];
  }
  if (attachments > 1) {
    yield [{ limit: 'advancedBlendMaxColorAttachments', atLeast: attachments }, 'an advanced operation'];
  }
}

function* blendStateNeeds({ blend, pipeline }: StateEntry, isStatic: (member: string) => boolean): Needs {
  const attachments = blend && !blend.attachments.unordered ? blend.attachments.items : [];
  const differs = (member: (typeof ATTACHMENT_MEMBERS)[number]): boolean =>
    isStatic(member) && new Set(attachments.flatMap(({ members }) => members[member].value ?? [])).size > 1;
  if (isStatic('srcColorBlendFactor') && ATTACHMENT_MEMBERS.some(differs)) {
    yield [flag('independentBlend'), 'attachments that differ'];
  }
  if (differs('colorBlendOp') && attachments.some(({ members }) => isAdvancedOp(members.colorBlendOp.value ?? null))) {
    yield [flag('advancedBlendIndependentBlend'), 'operations that differ'];
  }
  if ((blend?.members.flags.value ?? 0) & RASTERIZATION_ORDER_BIT) {
    yield [flag('rasterizationOrderColorAttachmentAccess'), 'the rasterisation order flag'];
    if (pipeline?.renderPass.status === 'null') {
      yield [flag('dynamicRenderingLocalRead'), 'that flag under dynamic rendering'];
    }
  }
}

function* dynamicNeeds({ struct, dynamic }: StateEntry): Needs {
  for (const [state, feature] of Object.entries(DYNAMIC_STATE_FEATURES)) {
    if (dynamic.includes(state)) yield [flag(feature), state];
  }
  if (struct.type === 'VkColorBlendEquationEXT') {
    yield [{ anyOf: ['extendedDynamicState3ColorBlendEquation', 'shaderObject'] }, 'a dynamic equation'];
  } else if (struct.type === 'VkColorBlendAdvancedEXT') {
    yield [{ anyOf: ['extendedDynamicState3ColorBlendAdvanced', 'shaderObject'] }, 'dynamic advanced blending'];
  }
}

function* needsOf(entry: StateEntry, device: Device): Needs {
  const inPipeline = entry.struct.type === 'VkPipelineColorBlendAttachmentState';
  const isStatic = (member: string): boolean =>
    !inPipeline || !statesReplacing(member).some((state) => entry.dynamic.includes(state));
  const value: StaticValue = (member) => (isStatic(member) ? (entry.members[member].value ?? null) : null);
  const attachments = entry.blend?.members.attachmentCount.value ?? 0;

  yield* factorNeeds(value, device);
  yield* advancedNeeds(value, attachments);
  yield* blendStateNeeds(entry, isStatic);
  if (value('logicOpEnable')) yield [flag('logicOp'), 'a logic operation'];
  if (value('colorWriteEnable') === 0) yield [flag('colorWriteEnable'), 'colour writes that are turned off'];
  if (attachments > 4) yield [{ limit: 'maxColorAttachments', atLeast: attachments }, 'the number of attachments'];
  const format = enumeratorName('VkFormat', entry.format.value ?? 0) ?? '';
  if (value('blendEnable') && (formatBlending(format) ?? 'always') !== 'always') {
    yield [{ blendFormat: format }, "the attachment's format"];
  }
  yield* dynamicNeeds(inPipeline ? entry : { ...entry, dynamic: [] });
}

/** What a state requires of a device beyond Vulkan 1.0, and whether the target has it. */
export function requirementsOf(entry: StateEntry, device: Device): Requirement[] {
  return [...needsOf(entry, device)].map(([need, reason]) => {
    const support = device.supports(need, entry.variant);
    const name = describeNeed(need).replaceAll('`', '');
    return { name, reason, status: support.status, evidence: describeSupport(support) };
  });
}
