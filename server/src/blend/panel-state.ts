/** What the server and the panel's page tell each other. Plain JSON: the page may import nothing but this folder. */
import type { Spelling } from '../vulkan/types';
import type { EngineNames } from './engine-names';
import type { PartialBlendSettings, SettingName } from './settings';
import type { ShaderWrites } from './shader-writes';

export type { SettingName };

/** As in LSP: lines and characters count from 0. */
export interface PanelLocation {
  uri: string;
  range: { start: { line: number; character: number }; end: { line: number; character: number } };
}

/** Something that a state needs of a device. */
export interface PanelRequirement {
  /** A feature, limit or extension, by its Vulkan name. */
  name: string;
  /** What is known of the target: it has it, it lacks it, or nothing says. */
  status: 'met' | 'unmet' | 'unknown';
  /** A plain sentence: what needs it, and how we know the status. */
  detail: string;
}

/** One variant of one attachment at one use. Every string may hold source text, so show it only as text. */
export interface PanelState {
  /** Names the state in its file. It holds no position, so it lasts through most edits and suits a pin. */
  id: string;
  /** The id that version 0.1 gave it, where no other state could have had that one. */
  formerId?: string;
  /** A draft whose id starts with one of these, and names no state now, may have been made for this one. */
  kin: string[];
  /** `createFire · particles` */
  name: string;
  /** `blend`, `targets[1]`, or the struct's type for a temporary. */
  label: string;
  /** The attachment's index, when known. */
  index?: number;
  /** The source text of the condition that chooses this variant. */
  condition?: string;
  declared: PanelLocation;
  usedAt?: PanelLocation;
  /** False for a command's equation, and for an attachment that no blend state is seen to point at. */
  inBlendState: boolean;
  spelling: Spelling;
  /** As they are at a draw: `null` where the code does not say, or where a command sets dynamic state. */
  settings: PartialBlendSettings;
  /** Why each `null` setting is unknown, as a sentence. */
  unknown: Partial<Record<SettingName, string>>;
  /** Why a setting cannot be rewritten there, as a sentence. A draft may still change it, but cannot be applied. */
  readOnly: Partial<Record<SettingName, string>>;
  /** The C names of the blend states that are known to be dynamic. */
  dynamic: string[];
  /** The C name of the attachment's format, or `null` when the code does not say. */
  format: string | null;
  requirements: PanelRequirement[];

  /** A few words on each of depth and coverage that the code gives. */
  facts: string[];
  coversByAlpha: boolean;
  /** The fragment shader, where it is certain. SPIR-V has no `location`. */
  shader?: { name: string; location?: PanelLocation; facts: string[]; writes?: ShaderWrites };
  /** Present when the state is written in an engine's own type. */
  engine?: EngineNames & { translation?: { name: string; location: PanelLocation } };
}

/** The states at one place in one version of a document. */
export interface PanelStates {
  uri: string;
  /** `null` when the document is not open. A draft can be applied only to an open one. */
  version: number | null;
  /** Every attachment and variant of the state. Empty when there is none at that place. */
  states: PanelState[];
  /** The `id` of the one that the cursor is on, or that was asked for. */
  selected?: string;
  /** How many states the whole file has, for the panel's empty view. */
  statesInFile: number;
  /** The ids of the file's states that share a `kin` with one of `states`. */
  relatives?: string[];
  /** From `preview` in `.vkblend.json`, else from the editor's settings. Colours are `#rrggbbaa` or `r,g,b,a`. */
  preview: { src?: string; dst?: string; format?: string };
}

/** What "Apply to source" sends. */
export interface PanelDraft {
  uri: string;
  /** Of the `PanelStates` that the draft was made from. */
  version: number;
  id: string;
  /** A setting that is absent, `null` or the same as in the code is left as it is. */
  settings: Partial<PartialBlendSettings>;
}

/** A draft that is only asked about, and so may be of any version. */
export type DraftQuery = Omit<PanelDraft, 'version'>;

/** What applying a draft would do, beside giving its state the new values. */
export interface DraftEffects {
  /** The names of the other pipelines that take their values from the same code, and would change too. */
  alsoChanges: string[];
}

/** One row of Go to Blend State and of the tree view. */
export interface ListedFields {
  /** As in `PanelState`. */
  id: string;
  name: string;
  /** The mode's usual name, or a word that says that it is custom or unknown. */
  mode: string;
  /** The variable, as in `PanelState`. */
  label: string;
  condition?: string;
  /** Without `VK_FORMAT_`, when the code gives it. */
  format?: string;
  /** The name of the fragment shader's file. */
  shader?: string;
  depthWrite?: boolean | 'dynamic';
  /** A `data:` URI of the result, when it was asked for. */
  swatch?: string;
}
