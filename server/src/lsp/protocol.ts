/** What the server adds to LSP. The extension imports this file, so it holds only names and types. */
import type { Location, Position, WorkDoneProgressParams, WorkspaceEdit } from 'vscode-languageserver';
import type { PartialBlendSettings } from '../blend';
import type {
  DraftEffects,
  DraftQuery,
  ListedFields,
  PanelDraft,
  PanelRequirement,
  PanelStates,
} from '../blend/panel-state';
import type { Spelling } from '../vulkan/types';

export const SETTINGS_SECTION = 'vulkanBlend';
export const DIAGNOSTIC_SOURCE = 'vkblend';
export const FIX_ALL_KIND = 'source.fixAll.vulkanBlend';
/** The hover links to this command with the arguments `[uri, position]`, for a client that lists it in `commands`. */
export const OPEN_PREVIEW_COMMAND = 'vulkanBlend.openPreview';
/** For a client that lists it, an action that changes `.vkblend.json` runs this with `[edit]`, to apply and save it. */
export const EDIT_CONFIGURATION_COMMAND = 'vulkanBlend.editConfiguration';
export const PUBLISH_DIAGNOSTICS = 'textDocument/publishDiagnostics';
export const CHECK_WORKSPACE = 'vulkanBlend/checkWorkspace';

/** `vulkanBlend.*`. Each switch is on by default, except `hover.images`. */
export interface Settings {
  diagnostics: { enable: boolean };
  /** `images` takes effect only for a client that shows Markdown. It defaults to the client's `images` option. */
  hover: { enable: boolean; images: boolean };
  completion: { enable: boolean };
  inlayHints: { modeNames: boolean; memberNames: boolean };
  colorPicker: { enable: boolean };
  codeActions: { presets: boolean };
  /** An empty string leaves the default. `.vkblend.json` wins over these. */
  preview: { src: string; dst: string; format: string };
  /** The database or its folder, from the first root. Empty means the nearest one. */
  compileCommands: { path: string };
}

export type PartialSettings = { [Group in keyof Settings]?: Partial<Settings[Group]> };

export interface InitializationOptions {
  /** The client draws `data:` images in Markdown. */
  images?: boolean;
  /** The client's own commands that a hover or a code action may use. */
  commands?: string[];
  /** In force until `workspace/configuration` or `workspace/didChangeConfiguration` says otherwise. */
  settings?: PartialSettings;
}

export interface StatesParams {
  uri: string;
  position?: Position;
  /** A pinned state's `id`. It wins over `position` while the file has such a state. */
  id?: string;
}

/** The edit is in `documentChanges`, with versions, for a client that supports them; else in `changes`. */
export type EditResult = { edit: WorkspaceEdit } | { refused: string };

export interface PrintParams {
  /** An unknown (`null`) setting is printed as a comment. */
  settings: PartialBlendSettings;
  spelling: Spelling;
}

export interface ListedState extends ListedFields {
  location: Location;
}

export interface CheckSummary {
  files: number;
  errors: number;
  warnings: number;
  /** Information and hints. */
  notes: number;
  /** The run stopped early. What it had found stays published. */
  cancelled: boolean;
}

/** The device that a document is checked for. */
export interface Target {
  /** `profile` in the configuration: built-in names and paths. Empty when there is none. */
  profiles: string[];
  /** How many features and limits `device` in the configuration sets. */
  deviceSettings: number;
  /** Of the `.vkblend.json` in force, when there is one. */
  configUri?: string;
  /** The status bar item shows only when this is true. */
  hasBlendState: boolean;
}

export interface ProfileInfo {
  name: string;
  description: string;
}

export interface SetTargetParams {
  uri: string;
  /** Empty removes `profile`. */
  profiles: string[];
}

/** Each custom request's parameters and result. Bad parameters get the error `InvalidParams`. */
export interface Requests {
  'vulkanBlend/states': { params: StatesParams; result: PanelStates };
  /** The client applies the edit. It is for `version` of the document, and a stale draft is refused. */
  'vulkanBlend/applyDraft': { params: PanelDraft; result: EditResult };
  /** What the state would require with the draft applied. Empty when the state is gone. */
  'vulkanBlend/draftRequirements': { params: DraftQuery; result: PanelRequirement[] };
  /** What else applying the draft would change. */
  'vulkanBlend/draftEffects': { params: DraftQuery; result: DraftEffects };
  'vulkanBlend/print': { params: PrintParams; result: string };
  /** Of one file, or without `uri` of all. Can be cancelled, and reports progress on `workDoneToken`. */
  'vulkanBlend/listStates': {
    params: WorkDoneProgressParams & { uri?: string; swatches?: boolean };
    result: ListedState[];
  };
  /** Publishes diagnostics for every source file. Can be cancelled, and reports progress on `workDoneToken`. */
  'vulkanBlend/checkWorkspace': { params: WorkDoneProgressParams; result: CheckSummary };
  'vulkanBlend/target': { params: { uri: string }; result: Target };
  'vulkanBlend/profiles': { params: Record<string, never>; result: ProfileInfo[] };
  /** The edit changes or creates `.vkblend.json`. The client applies it. */
  'vulkanBlend/setTarget': { params: SetTargetParams; result: EditResult };
}

/** To a client that lists the preview command, after each new analysis of an open document: it should ask anew. */
export const ANALYZED_NOTIFICATION = 'vulkanBlend/analyzed';

export interface AnalyzedParams {
  uri: string;
  version: number;
  hasBlendState: boolean;
}
