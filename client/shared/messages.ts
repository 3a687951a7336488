/** What the extension and the panel's page tell each other. */
import type { PartialBlendSettings } from '../../server/src/blend';
import type { DraftQuery, PanelDraft, PanelRequirement, PanelStates } from '../../server/src/blend/panel-state';

export type ImageSlot = 'src' | 'dst';

/** What the header links to. */
export type Place = 'declared' | 'usedAt' | 'shader' | 'translation';

/** The state that the panel shows. While it is pinned, the cursor does not change it. */
export interface Subject {
  uri: string;
  id: string;
  pinned: boolean;
}

/** A user's PNG, decoded: eight bits for each of red, green, blue and straight alpha. */
export interface UserImage {
  uri: string;
  name: string;
  width: number;
  height: number;
  /** The file's own size, which is larger where the image was reduced. */
  original: { width: number; height: number };
  pixels: Uint8Array;
}

/** What the page shows. `code` is absent when no C or C++ file is in view. */
export interface Shown {
  code?: PanelStates;
  pinned: boolean;
  /** The pinned state is no longer in its file. */
  lost?: boolean;
}

export interface Notice {
  text: string;
  tone: 'done' | 'problem';
}

export type HostMessage =
  | ({ type: 'show' } & Shown)
  | { type: 'image'; slot: ImageSlot; image: UserImage }
  | { type: 'imageFailed'; slot: ImageSlot; uri: string; reason: string }
  | { type: 'requirements'; draft: DraftQuery; requirements: PanelRequirement[]; alsoChanges?: string[] }
  | ({ type: 'notice' } & Notice);

export type PageMessage =
  | { type: 'ready'; images: Partial<Record<ImageSlot, string>> }
  | { type: 'select'; id: string }
  | { type: 'pin'; pinned: boolean }
  | { type: 'askRequirements'; draft: DraftQuery }
  | { type: 'apply'; draft: PanelDraft }
  | { type: 'copy'; settings: PartialBlendSettings; spelling: 'c' | 'hpp' }
  | { type: 'reveal'; place: Place }
  | { type: 'pickImage'; slot: ImageSlot }
  | { type: 'goToState' };
