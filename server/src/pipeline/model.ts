import type { Conjunction, Operand, Predicate, TestOutcome } from '../evaluate';
import type { Initializer, Origin, Write } from './origin';
import type { Span } from '../syntax';
import type { Spelling } from '../vulkan';
import type { EngineType } from './engine-type';
import type { ShaderTie, StageReference } from './shaders';

export type { Conjunction, Operand, Predicate, TestOutcome, Initializer, Origin, Write };

/** A member of every object of a class, or a global. */
export interface StoragePlace {
  /** The file and the name of the class that declares the first of `path`. Empty for a global. */
  holder: string;
  /** `?` is any index. */
  path: string[];
  /** The class that the reader sees, and its bases. For a global, its file with no name. */
  classes: { name: string; file: string }[];
}

/** One scalar member, on one path through the code. */
export interface Field {
  /** `defaulted`: nobody wrote it, and the language or Vulkan-Hpp gives it a value. */
  status: 'known' | 'defaulted' | 'uninitialized' | 'unknown';
  /** Present when known or defaulted. */
  value?: number;
  origin?: Origin;
  write?: Write;
  /** The constant that the value is, as C spells it: `VK_BLEND_OP_ADD` (also for `eAdd`), `GL_ONE`. */
  name?: string;
  /** What `name` belongs to: a Vulkan enum (`VkBlendOp`), `OpenGL` or `Direct3D`. Absent for the user's own. */
  family?: string;
  /** `name` looks like a Vulkan blend enumerator, but none has that name. The status is then `unknown`. */
  misspelt?: boolean;
  /** Why it is unknown, as a clause: "it comes from the parameter `mode`". It holds source text in backticks. */
  reason?: string;
  /** Two unknown fields with the same `symbol` have the same value. */
  symbol?: number;
  /** Of an unknown field that is chosen at run time: all that it can be. Each is known, with its own row as origin. */
  oneOf?: Field[];
  /** Of an unknown field: each pass of a loop may give it another value. */
  variesByPass?: boolean;
  /** Of an unknown field: the member or global that it is read from, to which other functions may store. */
  place?: StoragePlace;
}

/** A Vulkan struct, as it is at one moment on one path. */
export interface Struct<Member extends string = string> {
  /** Its C name, without an alias's suffix. */
  type: string;
  /** The same for each snapshot of one object in one model. */
  id: number;
  spelling: Spelling;
  /** The variable's or member's name in its declaration, or a temporary's type or opening brace. */
  declared: Span;
  /** `blend`, `targets[1]`: for messages. Absent for a temporary. */
  variable?: string;
  /** Absent when the struct was first filled out of sight. A copy keeps that of its source. */
  initializer?: Initializer;
  members: Record<Member, Field>;
  /** Of an attachment in a blend state: the paths on which it is like this, whatever the others are. */
  variant?: Variant;
  /** The calls of the helpers that filled it and have returned. */
  filledBy?: Span[];
  /** Present when the source has an engine's own type here. `type` and `members` are then what it translates to. */
  engine?: EngineType;
}

export interface Pointer<Item> {
  status: 'valid' | 'null' | 'dangling' | 'uninitialized' | 'unknown';
  /** Null because nobody wrote it. */
  defaulted?: boolean;
  origin?: Origin;
  write?: Write;
  /**
   * What it points at, when valid: no more than the count that goes with it, where that is known. Where the count is
   * unknown, the elements that the code wrote; where it is 0, none.
   */
  items: Item[];
  /** The `declared` of what it points at, also when there are no `items`. */
  target?: Span;
  /** How many elements lie behind a valid pointer, when that is known. */
  capacity?: number;
  /** `items[i]` is not known to be element `i`: a loop of unknown length or a run-time index filled them. */
  unordered?: boolean;
  /** What killed a dangling pointer's target, and where. */
  death?: { cause: 'scope' | 'temporary' | 'reallocation'; at: Span; variable?: string };
}

export const ATTACHMENT_MEMBERS = [
  'blendEnable',
  'srcColorBlendFactor',
  'dstColorBlendFactor',
  'colorBlendOp',
  'srcAlphaBlendFactor',
  'dstAlphaBlendFactor',
  'alphaBlendOp',
  'colorWriteMask',
] as const;

export type AttachmentMember = (typeof ATTACHMENT_MEMBERS)[number];
export type EquationMember = Exclude<AttachmentMember, 'blendEnable' | 'colorWriteMask'>;

/** VkPipelineColorBlendAttachmentState */
export type Attachment = Struct<AttachmentMember>;
/** VkColorBlendEquationEXT */
export type Equation = Struct<EquationMember>;
/** VkColorBlendAdvancedEXT */
export type AdvancedEquation = Struct<
  'advancedBlendOp' | 'srcPremultiplied' | 'dstPremultiplied' | 'blendOverlap' | 'clampResults'
>;
/** VkPipelineColorBlendAdvancedStateCreateInfoEXT */
export type AdvancedState = Struct<'sType' | 'srcPremultiplied' | 'dstPremultiplied' | 'blendOverlap'>;
/** VkPipelineColorWriteCreateInfoEXT */
export interface ColorWriteState extends Struct<'sType' | 'attachmentCount'> {
  enables: Pointer<Field>;
}
/** VkPipelineRenderingCreateInfo */
export interface Rendering extends Struct<'sType' | 'colorAttachmentCount'> {
  formats: Pointer<Field>;
  /** Unknown where it differs between the paths of one variant. */
  depthAttachmentFormat: Field;
}

/** A `pNext` chain. */
export interface Chain {
  /** Each struct in order, with the pointer that leads to it. One whose layout we lack has only `sType`. */
  links: { pointer: Pointer<unknown>; struct: Struct }[];
  /** The last pointer. The chain was read whole when this is null; it is valid only when the chain loops. */
  end: Pointer<unknown>;
}

/** VkPipelineColorBlendStateCreateInfo */
export interface BlendState extends Struct<'sType' | 'flags' | 'logicOpEnable' | 'logicOp' | 'attachmentCount'> {
  attachments: Pointer<Attachment>;
  /** Always four. */
  blendConstants: Field[];
  chain: Chain;
  /** The first of each kind in the chain. The same objects are in `chain.links`. */
  advanced?: AdvancedState;
  colorWrite?: ColorWriteState;
}

/** The subpass that a pipeline is made for, when the render pass's creation was seen. */
export interface Subpass extends Struct<'flags' | 'colorAttachmentCount'> {
  /** One for each colour attachment, when the count is known. `used` is false for `VK_ATTACHMENT_UNUSED`. */
  colorAttachments: { used: boolean | undefined; format: Field }[];
}

/** The path through the code on which a snapshot was taken. */
export interface Variant {
  /** Source text, such as `mode == Additive && !depthOnly`. Absent when the state is the same on every path. */
  condition?: string;
  /** The text of each condition that holds or fails on the way to the use, or that chose its values. */
  tests: TestOutcome[];
  /** What `condition` says, as data: one of these holds. */
  alternatives?: Conjunction[];
  /** The path skips a loop or matches no `case`, which may never happen. Nothing is *missing* on such a path. */
  mayBeInfeasible: boolean;
}

/** The source's own words for a state, from which its name is made. */
export interface Naming {
  /** The functions on the way to it, outermost first. `signature` tells overloads and classes apart. */
  functions: { name: string; signature: string }[];
  /** The variables that receive a pipeline with this state. A loop may fill several. */
  variables?: string[];
  /** A string that the outermost call passes, such as a debug name. */
  label?: string;
}

/** A call that takes blend state, and how the code gets there. */
export interface CallSite {
  /** The called function's name. */
  usedAt: Span;
  /** The calls that led to `usedAt`, outermost first. Empty when the use is in the analysed function itself. */
  callers: Span[];
  /** The statements that hold those calls. */
  statements: Span[];
  naming: Naming;
}

export const TRANSPARENCY_MEMBERS = ['depthTest', 'depthWrite', 'alphaToCoverage', 'alphaToOne'] as const;
export type TransparencyMember = (typeof TRANSPARENCY_MEMBERS)[number];

/** What decides, beside blending, how a translucent fragment shows. These never make variants of their own. */
export interface Transparency extends Record<TransparencyMember, Field> {
  /** Those that the pipeline leaves to commands, whatever its structs say. */
  dynamic: TransparencyMember[];
}

/** One variant of one VkGraphicsPipelineCreateInfo, at the call that takes it. */
export interface Pipeline extends Struct<'flags' | 'subpass'>, CallSite {
  /** False when the callee is a wrapper that we cannot see into, which may still fill in what is missing. */
  direct: boolean;
  variant: Variant;
  blend: Pointer<BlendState>;
  chain: Chain;
  rendering?: Rendering;
  /** `null` for VK_NULL_HANDLE; `handle` when it was seen to be created; else `unknown`. */
  renderPass: { status: 'null' | 'handle' | 'unknown'; field: Field; subpass?: Subpass };
  /** `states` by C name, of those that bear on blending. Unless `complete`, any other state may be dynamic too. */
  dynamic: {
    states: ReadonlyMap<string, Field>;
    complete: boolean;
    /** The states of any kind that the list has twice, on all the paths of this variant. */
    repeated: { name: string; first: Field; again: Field }[];
  };
  rasterizerDiscardEnable: Field;
  transparency: Transparency;
  /** What `pStages` says of the fragment shader. */
  stages: StageReference[];
  /** The file that `stages` lead to, where that is certain. */
  shader?: ShaderTie;
}

/** The commands that are in force together for one attachment, on one path. What none of them sets is absent. */
export interface CommandedState {
  index?: number;
  equation?: Equation | AdvancedEquation;
  blendEnable?: Field;
  colorWriteMask?: Field;
  colorWriteEnable?: Field;
  logicOpEnable?: Field;
  logicOp?: Field;
  constants?: Field[];
  variant: Variant;
  /** The `usedAt` of each of the commands. */
  setAt: Span[];
  /** A draw that uses it. Without one, it is what the commands leave for code that is out of sight. */
  drawnAt?: Span;
}

interface CommandBase extends CallSite {
  /** The states that it is a part of. None where the code does not show which attachment it is for. */
  joined: CommandedState[];
  variant: Variant;
}

interface ArrayCommand<Name extends string, Item> extends CommandBase {
  name: Name;
  /** Known to be 0 for the commands that have no such parameter. */
  firstAttachment: Field;
  attachmentCount: Field;
  values: Pointer<Item>;
}

/** One variant of one call that sets dynamic blend state. `name` is the C name, also for Vulkan-Hpp. */
export type Command =
  | ArrayCommand<'vkCmdSetColorBlendEnableEXT' | 'vkCmdSetColorWriteMaskEXT' | 'vkCmdSetColorWriteEnableEXT', Field>
  | ArrayCommand<'vkCmdSetColorBlendEquationEXT', Equation>
  | ArrayCommand<'vkCmdSetColorBlendAdvancedEXT', AdvancedEquation>
  | (CommandBase & { name: 'vkCmdSetLogicOpEnableEXT' | 'vkCmdSetLogicOpEXT'; value: Field })
  | (CommandBase & { name: 'vkCmdSetBlendConstants'; constants: Field[] });

/** One variant of a struct that was filled and never seen to be used. Other code may still change it. */
export interface Unsubmitted<State> {
  state: State;
  variant: Variant;
  /** A helper leaves it so, and each caller in the file changes it before use. It is shown, and not checked. */
  overridden?: boolean;
  naming?: Naming;
  /** Of an engine's descriptor: what its type and its use tell, where Vulkan's struct would need a pipeline. */
  context?: Partial<Pick<StateEntry, 'index' | 'usedAt' | 'callers' | 'spans' | 'format' | 'transparency'>> & {
    members?: Partial<StateEntry['members']>;
    blendConstants?: Field[];
  };
}

/** A budget that ran out. What lay beyond it is unknown, and the user must be told. */
export interface LimitNote {
  span: Span;
  message: string;
}

/** The blend state that one file builds. Its spans may lie in other files. */
export interface FileModel {
  file: string;
  pipelines: Pipeline[];
  commands: Command[];
  unsubmitted: {
    blendStates: Unsubmitted<BlendState>[];
    /** Not those that an unsubmitted blend state points at. */
    attachments: Unsubmitted<Attachment>[];
    equations: Unsubmitted<Equation>[];
    advancedEquations: Unsubmitted<AdvancedEquation>[];
    advancedStates: Unsubmitted<AdvancedState>[];
    colorWriteStates: Unsubmitted<ColorWriteState>[];
  };
  /** Local advanced, colour write and rendering structs that were filled, and that no path copies or points at. */
  unchained: Struct[];
  /** The other files that were read. The model is stale once one of them changes. */
  dependencies: string[];
  limits: LimitNote[];
}

/** One variant of one VkDeviceCreateInfo, at the call that takes it. */
export interface DeviceCreation {
  usedAt: Span;
  /** VkPhysicalDeviceFeatures and the chain's feature structs, of those whose layout we have. */
  featureStructs: Struct[];
  /** Every pointer on the way was read, so a feature that is in none of `featureStructs` is off. */
  complete: boolean;
  /** What `pEnabledFeatures` points at on every path. The chain cannot add to it, whether it was read or not. */
  coreFeatures?: Struct;
}

/** What one file says about the device's features. */
export interface DeviceModel {
  creations: DeviceCreation[];
  /** Feature structs that were filled and never seen to reach a creation. */
  unsubmittedFeatureStructs: Struct[];
  /** It asks a device for its features, and keeps the answer beyond the function. */
  keepsQueriedFeatures: boolean;
}

/** One distinct variant of one attachment at one use: what `show` lists, and what hover and panel present. */
export interface StateEntry {
  /** `createFire · particles`: unlike any other in its model, and the same after an edit elsewhere. */
  name: string;
  /** Only a number in `name` tells it from another state, so an edit may pass the name on to that one. */
  isNumbered: boolean;
  naming: Naming;
  /** The attachment, or the dynamic equation, that the entry is about. */
  struct: Attachment | Equation | AdvancedEquation;
  /** The attachment's index, when known. */
  index?: number;
  usedAt?: Span;
  /** The calls that lead to `usedAt`, outermost first. */
  callers: Span[];
  variant: Variant;
  pipeline?: Pipeline;
  blend?: BlendState;
  /** As the source sets them. What the code does not say is unknown; an absent `pNext` struct gives its defaults. */
  members: Record<StateMember, Field>;
  /** Always four. Those of `vkCmdSetBlendConstants` are in `dynamicConstants`. */
  blendConstants: Field[];
  /** The values that the file sets by command, when it sets just one known colour and the constants are dynamic. */
  dynamicConstants?: Field[];
  /** The C names of the blend states that are known to be dynamic. */
  dynamic: string[];
  /** The attachment's VkFormat. */
  format: Field;
  transparency: Transparency;
  shader?: ShaderTie;
  /** The places that belong to this state: its names, initialiser, writes and values. */
  spans: Span[];
}

export type StateMember =
  | AttachmentMember
  | 'logicOpEnable'
  | 'logicOp'
  | 'srcPremultiplied'
  | 'dstPremultiplied'
  | 'blendOverlap'
  | 'clampResults'
  | 'colorWriteEnable';
