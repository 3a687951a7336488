import { sideTable } from '../../common';
import { statesReplacing } from '../../device';
import {
  ATTACHMENT_MEMBERS,
  type AdvancedEquation,
  type AdvancedState,
  type Attachment,
  type AttachmentMember,
  type BlendState,
  type ColorWriteState,
  type Command,
  type Equation,
  type Field,
  type Unsubmitted,
  type Pipeline,
  type Struct,
  type Variant,
} from '../../pipeline';
import { spanKey, type SourceFile, type Span } from '../../syntax';
import { hasWord, tokensWith } from '../../syntax/cursor';
import { enumeratorName, hppEnumeratorName } from '../../vulkan';
import type { RuleInput } from '../types';
import { factsOf } from './conditions';
import { beyondCount, ignoresAttachments, ignoresBlendState, isTestedAsZero } from './exemptions';

/** One entry of the model: a pipeline, a command, or a struct that was never seen to be used. */
export interface Entry {
  variant: Variant;
  pipeline?: Pipeline;
  command?: Command;
  unsubmittedBlend?: BlendState;
  unsubmittedTarget?: Attachment | Equation;
  unsubmittedAdvanced?: AdvancedState | AdvancedEquation;
  unsubmittedColorWrite?: ColorWriteState;
  /** The member that has been given one value of its set. */
  chosen?: { member: string; field: Field };
}

/** An attachment or a dynamic equation. */
export interface ColorTarget {
  struct: Attachment | Equation;
  /** Its place in the pass, when that is known. */
  index?: number;
  /** As `Use.read` gives them. An equation's `blendEnable` and `colorWriteMask` are unknown. */
  members: Record<AttachmentMember, Field>;
  /** The values of `members`, with null for those that have none. */
  values: Record<AttachmentMember, number | null>;
  /** The C name of the attachment's format, and the field that holds it. */
  format?: { name: string; field: Field };
  /** The pass is known to have no image in this place. */
  unused: boolean;
}

const UNKNOWN: Field = { status: 'unknown' };

const isChecked = ({ overridden }: Unsubmitted<unknown>): boolean => !overridden;

export function entriesOf({ model: { pipelines, commands, unsubmitted } }: RuleInput): Entry[] {
  const isBeyondCount = beyondCount(pipelines);
  return [
    ...pipelines.map((pipeline) => ({ variant: pipeline.variant, pipeline })),
    ...commands.map((command) => ({ variant: command.variant, command })),
    ...unsubmitted.blendStates.filter(isChecked).map(({ state, variant }) => ({ variant, unsubmittedBlend: state })),
    ...[...unsubmitted.attachments.filter(({ state }) => !isBeyondCount(state)), ...unsubmitted.equations]
      .filter(isChecked)
      .map(({ state, variant }) => ({ variant, unsubmittedTarget: state })),
    ...[...unsubmitted.advancedStates, ...unsubmitted.advancedEquations]
      .filter(isChecked)
      .map(({ state, variant }) => ({
        variant,
        unsubmittedAdvanced: state,
      })),
    ...unsubmitted.colorWriteStates
      .filter(isChecked)
      .map(({ state, variant }) => ({ variant, unsubmittedColorWrite: state })),
  ];
}

/** The path matches no arm of `if (mode == A) … else if (mode == B) …`, which may cover every mode. */
function missesEveryArm(variant: Variant): boolean {
  const outcomes = new Map<string, Map<string, boolean>>();
  for (const { subject, value, holds } of factsOf(variant)) {
    if (value !== undefined) outcomes.set(subject, (outcomes.get(subject) ?? new Map()).set(value, holds));
  }
  return [...outcomes.values()].some((matches) => matches.size > 1 && ![...matches.values()].includes(true));
}

const namedStates = sideTable<SourceFile, Map<string, boolean>>();

/** The file names the dynamic state or its command, in C or in Vulkan-Hpp. */
function namesState(file: SourceFile, name: string): boolean {
  const known = namedStates.get(file) ?? new Map<string, boolean>();
  namedStates.set(file, known);
  if (!known.has(name)) {
    const stem = hppEnumeratorName({ name, enumName: 'VkDynamicState' }).slice(1);
    known.set(name, hasWord(file, name) || !tokensWith(file, stem).next().done);
  }
  return known.get(name) ?? false;
}

/** An entry as Vulkan reads it: without the parts that it is known to ignore. Rules see nothing else. */
export class Use {
  readonly variant: Variant;
  readonly pipeline?: Pipeline;
  readonly command?: Command;
  /** The whole path to the call was seen, so what is missing here is missing for Vulkan too. */
  readonly whole: boolean;
  /** The pipeline is known to have no colour output. */
  readonly exempt: boolean;
  readonly blend?: BlendState;
  /** False when dynamic state replaces `attachmentCount` and `pAttachments`, or a test found the count to be 0. */
  readonly readsAttachments: boolean;
  readonly targets: ColorTarget[];
  readonly advanced: (AdvancedState | AdvancedEquation)[];
  readonly colorWrite?: ColorWriteState;

  constructor(
    readonly entry: Entry,
    private readonly input: RuleInput,
  ) {
    const { pipeline, command, variant } = entry;
    this.variant = variant;
    this.pipeline = pipeline;
    this.command = command;
    this.whole = Boolean(command ?? pipeline?.direct) && !variant.mayBeInfeasible && !missesEveryArm(variant);
    this.exempt = pipeline !== undefined && ignoresBlendState(pipeline);
    this.blend = this.exempt ? undefined : (pipeline?.blend.items[0] ?? entry.unsubmittedBlend);
    const hasNone = this.blend && isTestedAsZero(this.blend.members.attachmentCount, variant, input.host);
    this.readsAttachments = !hasNone && !ignoresAttachments(pipeline, input.device);
    this.targets = this.findTargets();
    this.colorWrite = this.blend?.colorWrite ?? entry.unsubmittedColorWrite;
    const advanced = this.blend?.advanced ?? entry.unsubmittedAdvanced;
    this.advanced =
      command?.name === 'vkCmdSetColorBlendAdvancedEXT' ? command.values.items : advanced ? [advanced] : [];
  }

  get usedAt(): Span | undefined {
    return (this.pipeline ?? this.command)?.usedAt;
  }

  /** The same for the variants of one use. */
  get site(): string {
    const call = this.pipeline ?? this.command;
    const { unsubmittedBlend, unsubmittedTarget, unsubmittedAdvanced, unsubmittedColorWrite } = this.entry;
    if (!call)
      return String((unsubmittedBlend ?? unsubmittedTarget ?? unsubmittedAdvanced ?? unsubmittedColorWrite)?.id);
    return [...call.callers, call.usedAt].map(spanKey).join(' ');
  }

  /** The render pass is null, and nothing out of sight can still set it. */
  get usesDynamicRendering(): boolean {
    const renderPass = this.pipeline?.renderPass;
    return renderPass?.status === 'null' && (this.whole || renderPass.field.status === 'known');
  }

  /** `colorAttachmentCount` of the subpass or of the rendering struct. */
  get passCount(): Field {
    const pass =
      this.pipeline?.renderPass.subpass ?? (this.usesDynamicRendering ? this.pipeline?.rendering : undefined);
    return this.settle(pass?.members.colorAttachmentCount);
  }

  get hasStaticConstants(): boolean {
    const dynamic = this.pipeline?.dynamic;
    return dynamic !== undefined && dynamic.complete && !dynamic.states.has('VK_DYNAMIC_STATE_BLEND_CONSTANTS');
  }

  /** A member as rules must take it: unknown where dynamic state replaces it, or other code may still fill it in. */
  read<Member extends string>(struct: Struct<Member>, member: Member): Field {
    return this.isDynamic(member) ? UNKNOWN : this.settle(struct.members[member]);
  }

  settle(field: Field = UNKNOWN): Field {
    return this.whole || field.status === 'known' || field.status === 'unknown' ? field : UNKNOWN;
  }

  isDynamic(member: string): boolean {
    return statesReplacing(member).some((state) => this.pipeline?.dynamic.states.has(state));
  }

  /** The list of dynamic states was not read whole, and the file names one that would replace the member. */
  mayBeDynamic(member: string): boolean {
    if (this.pipeline?.dynamic.complete !== false) return false;
    return statesReplacing(member).some((state) => namesState(this.input.file, state));
  }

  private findTargets(): ColorTarget[] {
    const { blend, command, entry } = this;
    if (entry.unsubmittedTarget) return [this.target(entry.unsubmittedTarget)];
    if (command?.name === 'vkCmdSetColorBlendEquationEXT') return command.values.items.map((item) => this.target(item));
    if (!blend || !this.readsAttachments) return [];
    const { items, unordered } = blend.attachments;
    return items.map((attachment, index) => this.target(attachment, unordered ? undefined : index));
  }

  private target(struct: Attachment | Equation, index?: number): ColorTarget {
    const fields = ATTACHMENT_MEMBERS.map((member) => [member, this.read<string>(struct, member)] as const);
    const members = Object.fromEntries(fields) as ColorTarget['members'];
    const values = Object.fromEntries(
      fields.map(([name, { value }]) => [name, value ?? null]),
    ) as ColorTarget['values'];
    if (index === undefined) return { struct, members, values, unused: false };

    const slot = this.pipeline?.renderPass.subpass?.colorAttachments[index];
    const formats = this.usesDynamicRendering ? this.pipeline?.rendering?.formats : undefined;
    const field = this.settle(slot ? slot.format : formats?.unordered ? undefined : formats?.items[index]);
    const unused = slot ? slot.used === false : field.value === 0;
    const name = field.value && !unused ? enumeratorName('VkFormat', field.value) : undefined;
    return { struct, index, members, values, unused, format: name ? { name, field } : undefined };
  }
}
