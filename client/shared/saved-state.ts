/** What VS Code keeps of the panel while it is hidden, and through a reload. docs/editor.md describes the format. */
import {
  DEFAULT_SETTINGS,
  findFormat,
  MAX_DRAWS,
  parseColor,
  SCENES,
  SETTING_NAMES,
  type PartialBlendSettings,
  type SceneId,
  type SettingName,
} from '../../server/src/blend';
import type { ImageSlot, Subject } from './messages';

export const SAVED_STATE_VERSION = 1;
export const MAX_INTENSITY = 16;
export const MAX_DRAFTS = 20;
export const SHADER_ALPHAS = ['expected', 'straight', 'premultiplied'] as const;

/** The members in which a draft differs from the code. */
export type Changes = Partial<PartialBlendSettings>;

/** What the state is tried on. An absent colour or format comes from the code or the configuration. */
export interface Inputs {
  scene: SceneId;
  src?: string;
  src1?: string;
  dst?: string;
  format?: string;
  /** Whether the shader multiplies its colour by its alpha. `expected` does what the mode is meant for. */
  shaderAlpha: (typeof SHADER_ALPHAS)[number];
  intensity: number;
  draws: number;
  /** Shows the result as an opaque window would. */
  ignoreAlpha: boolean;
}

export interface Point {
  x: number;
  y: number;
}

export interface SavedState {
  version: typeof SAVED_STATE_VERSION;
  subject?: Subject;
  /** The user is designing a state that is in no file. */
  scratch: boolean;
  inputs: Inputs;
  /** The URIs of the user's PNGs. */
  images: Partial<Record<ImageSlot, string>>;
  /** The most recent is last. `key` names a state in a file. */
  drafts: { key: string; changes: Changes }[];
  /** The sections that are folded. */
  closed: string[];
  /** The pixel that a click or the arrow keys hold. */
  held?: Point;
}

type Fields = Record<string, unknown>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const colorOf = (value: unknown): string | undefined => (parseColor(textOf(value) ?? '') ? textOf(value) : undefined);
const inRange = (value: unknown, max: number): number =>
  typeof value === 'number' && value >= 1 && value <= max ? value : 1;

function parseInputs(inputs: Fields): Inputs {
  return {
    scene: SCENES.find(({ id }) => id === inputs.scene)?.id ?? 'sprite',
    src: colorOf(inputs.src),
    src1: colorOf(inputs.src1),
    dst: colorOf(inputs.dst),
    format: findFormat(textOf(inputs.format) ?? '')?.name,
    shaderAlpha: SHADER_ALPHAS.find((choice) => choice === inputs.shaderAlpha) ?? 'expected',
    intensity: inRange(inputs.intensity, MAX_INTENSITY),
    draws: Math.floor(inRange(inputs.draws, MAX_DRAWS)),
    ignoreAlpha: inputs.ignoreAlpha === true,
  };
}

function fits(name: SettingName, value: unknown): boolean {
  if (name === 'blendConstants') {
    return itemsOf(value).length === 4 && itemsOf(value).every((part) => part === null || Number.isFinite(part));
  }
  return typeof DEFAULT_SETTINGS[name] === 'boolean' ? typeof value === 'boolean' : Number.isSafeInteger(value);
}

function parseDraft({ key, changes }: Fields): SavedState['drafts'] {
  const members = SETTING_NAMES.map((name) => [name, fieldsOf(changes)[name]] as const);
  const valid = members.filter(([name, value]) => fits(name, value));
  return typeof key === 'string' && valid.length > 0 ? [{ key, changes: Object.fromEntries(valid) }] : [];
}

function parseSubject({ uri, id, pinned }: Fields): Subject | undefined {
  return typeof uri === 'string' && typeof id === 'string' ? { uri, id, pinned: pinned === true } : undefined;
}

function parsePoint({ x, y }: Fields): Point | undefined {
  return typeof x === 'number' && typeof y === 'number' && Number.isFinite(x + y) ? { x, y } : undefined;
}

/** Never fails. Another version gives the defaults, and within this one each bad field gives its own default. */
export function parseSavedState(value: unknown): SavedState {
  const saved = fieldsOf(value).version === SAVED_STATE_VERSION ? fieldsOf(value) : {};
  const images = fieldsOf(saved.images);
  return {
    version: SAVED_STATE_VERSION,
    subject: parseSubject(fieldsOf(saved.subject)),
    scratch: saved.scratch === true,
    inputs: parseInputs(fieldsOf(saved.inputs)),
    images: { src: textOf(images.src), dst: textOf(images.dst) },
    drafts: itemsOf(saved.drafts).map(fieldsOf).flatMap(parseDraft).slice(-MAX_DRAFTS),
    held: parsePoint(fieldsOf(saved.held)),
    closed: saved.closed === undefined ? ['advanced'] : itemsOf(saved.closed).flatMap((name) => textOf(name) ?? []),
  };
}
