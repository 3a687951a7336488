import { DEFAULT_SETTINGS, PRESETS, type PartialBlendSettings, type Preset } from '../../../server/src/blend';
import type { DraftQuery, PanelRequirement, PanelState, PanelStates } from '../../../server/src/blend/panel-state';
import type { HostMessage, ImageSlot, Notice, PageMessage, Shown } from '../../shared/messages';
import { MAX_DRAFTS, type Changes, type Inputs, type Point, type SavedState } from '../../shared/saved-state';
import { conditionsOf, trialOf, type Conditions, type Trial } from './conditions';
import { changedNames, differences, sourceName, valueText, whyEngineLacks, withMember, withPreset } from './draft';
import type { UserImages } from './pictures';

/** All that the page draws when it has a state to show. */
export interface Bench {
  /** Absent for a scratch state, which is in no file. */
  state?: PanelState;
  /** The attachments and variants that the user can switch to, `state` among them. */
  siblings: PanelState[];
  pinned: boolean;
  conditions: Conditions;
  images: UserImages;
  code: Trial;
  /** Present when it differs from the code. A scratch state has only `code`. */
  draft?: Trial;
  changes: Changes;
  /** What the draft requires of a device, once the server has said. */
  draftRequirements?: PanelRequirement[];
  /** The other pipelines that applying the draft would change. */
  alsoChanges?: string[];
  /** Why the draft cannot be applied, when it cannot. */
  obstacles: string[];
}

/** The settings that the controls show and change. */
export const currentTrial = (bench: Bench): Trial => bench.draft ?? bench.code;

const SCRATCH_KEY = 'scratch';
const SCRATCH_SETTINGS = { ...DEFAULT_SETTINGS, ...PRESETS.find(({ id }) => id === 'alpha')?.members };

/** The page's state, and everything that the user can do to it. It knows nothing of the DOM. */
export class Workbench {
  /** Absent until the extension first answers. */
  shown: Shown | undefined;
  notice: Notice | undefined;
  private images: UserImages = {};
  private answer: { draft: DraftQuery; requirements: PanelRequirement[]; alsoChanges?: string[] } | undefined;
  /** Of the text that the last draft was applied to. */
  private appliedTo = Infinity;

  constructor(
    readonly saved: SavedState,
    readonly send: (message: PageMessage) => void,
    private readonly changed: () => void,
  ) {}

  private get state(): PanelState | undefined {
    const code = this.shown?.code;
    return code?.states.find(({ id }) => id === code.selected);
  }

  private get base(): PartialBlendSettings {
    return this.state?.settings ?? SCRATCH_SETTINGS;
  }

  private get draftKey(): string {
    return this.state ? `${this.shown?.code?.uri} ${this.state.id}` : SCRATCH_KEY;
  }

  private get changes(): Changes {
    return this.saved.drafts.find(({ key }) => key === this.draftKey)?.changes ?? {};
  }

  /** Each state keeps its own draft, so the cursor can leave and come back. */
  private set changes(wanted: Changes) {
    const [key, changes] = [this.draftKey, differences(this.base, wanted)];
    const others = this.saved.drafts.filter((draft) => draft.key !== key);
    this.saved.drafts = changedNames(changes).length > 0 ? [...others, { key, changes }].slice(-MAX_DRAFTS) : others;
    const uri = this.shown?.code?.uri;
    if (uri && this.state && changedNames(changes).length > 0) {
      this.send({ type: 'askRequirements', draft: { uri, id: this.state.id, settings: changes } });
    } else this.answer = undefined;
  }

  get bench(): Bench | undefined {
    const { state, shown, changes, images } = this;
    if (!shown || (!state && !this.saved.scratch)) return undefined;
    const conditions = conditionsOf(this.saved.inputs, state, shown.code?.preview ?? {});
    const wanted = trialOf({ ...this.base, ...changes }, conditions);
    const common = { siblings: shown.code?.states ?? [], pinned: shown.pinned, conditions, images, changes };
    if (!state) return { ...common, code: wanted, obstacles: [] };

    const names = changedNames(changes);
    const reasons = new Set(names.flatMap((name) => state.readOnly[name] ?? []));
    const membersFor = (reason: string): string =>
      names
        .filter((name) => state.readOnly[name] === reason)
        .map((name) => `\`${sourceName(state, name)}\``)
        .join(', ');
    const obstacles = [...reasons].map((reason) => `${membersFor(reason)}: ${reason}`);
    const inexpressible = obstacles.length === 0 && whyEngineLacks(state, changes);
    if (inexpressible) obstacles.push(inexpressible);
    if (shown.code?.version === null) obstacles.push('The file is not open in an editor.');
    const draft = names.length > 0 ? wanted : undefined;
    // The last answer stands until the next one comes, so that its note does not flicker.
    const isAnswered = draft && this.answer?.draft.id === state.id && this.answer.draft.uri === shown.code?.uri;
    const draftRequirements = isAnswered ? this.answer?.requirements : undefined;
    return {
      ...common,
      state,
      code: trialOf(state.settings, conditions),
      draft,
      draftRequirements,
      alsoChanges: isAnswered ? this.answer?.alsoChanges : undefined,
      obstacles,
    };
  }

  receive(message: HostMessage): void {
    if (message.type === 'show') this.show(message);
    if (message.type === 'requirements') this.answer = message;
    if (message.type === 'notice') this.notice = message;
    if (message.type === 'image') {
      this.images = { ...this.images, [message.slot]: message.image };
      this.saved.images[message.slot] = message.image.uri;
      this.notice = undefined;
    }
    if (message.type === 'imageFailed') {
      this.saved.images[message.slot] = this.images[message.slot]?.uri;
      this.notice = { tone: 'problem', text: message.reason };
    }
    this.changed();
  }

  private show(shown: Shown): void {
    const [before, hadState] = [this.draftKey, this.state !== undefined];
    this.shown = shown;
    const { state } = this;
    const hasMoved = this.draftKey !== before;
    // Applying makes one new version. A later one may be its undo.
    const isEditedSince = (shown.code?.version ?? 0) > this.appliedTo + 1;
    if (hasMoved || isEditedSince) [this.notice, this.appliedTo] = [undefined, Infinity];
    if (state && shown.code) {
      if (hasMoved && hadState && state.format) this.saved.inputs.format = undefined;
      if (hasMoved) this.adoptDrafts(state, shown.code);
      this.saved.subject = { uri: shown.code.uri, id: state.id, pinned: shown.pinned };
      this.saved.scratch = false;
      // What the code has come to say, through Apply or by hand, is no longer a change.
      this.changes = { ...this.changes };
    } else if (!shown.pinned) {
      this.saved.subject = undefined;
    }
  }

  /** A draft under a state's former id becomes its own. One that may be another state's is kept, and never applied. */
  private adoptDrafts({ formerId, kin }: PanelState, { uri, relatives }: PanelStates): void {
    const { drafts } = this.saved;
    const former = drafts.find(({ key }) => formerId !== undefined && key === `${uri} ${formerId}`);
    if (former && !drafts.some(({ key }) => key === this.draftKey)) former.key = this.draftKey;
    const isOrphan = ({ key }: SavedState['drafts'][number]): boolean =>
      kin.some((start) => key.startsWith(`${uri} ${start}`)) &&
      relatives?.every((id) => key !== `${uri} ${id}`) === true;
    const orphan = drafts.findLast(isOrphan);
    if (!orphan) return;
    const members = changedNames(orphan.changes).map(
      (name) => `\`${name}\` ${valueText(name, orphan.changes[name] ?? null)}`,
    );
    this.notice = { tone: 'problem', text: `A draft is kept whose state is not certain: ${members.join(', ')}.` };
  }

  private act(action: () => void): void {
    action();
    this.notice = undefined;
    this.changed();
  }

  setMember(change: Changes): void {
    this.act(() => (this.changes = withMember(this.base, this.changes, change)));
  }

  usePreset(preset: Preset): void {
    this.act(() => (this.changes = withPreset(this.base, this.changes, preset)));
  }

  discard(): void {
    this.act(() => (this.changes = {}));
  }

  setInputs(inputs: Partial<Inputs>): void {
    this.act(() => Object.assign(this.saved.inputs, inputs));
  }

  removeImage(slot: ImageSlot): void {
    this.images = { ...this.images, [slot]: undefined };
    this.act(() => (this.saved.images[slot] = undefined));
  }

  hold(pixel: Point | undefined): void {
    this.saved.held = pixel;
    this.changed();
  }

  setScratch(scratch: boolean): void {
    this.act(() => (this.saved.scratch = scratch));
  }

  setSectionOpen(name: string, open: boolean): void {
    this.saved.closed = [...this.saved.closed.filter((other) => other !== name), ...(open ? [] : [name])];
    this.changed();
  }

  apply(): void {
    const { state, changes: settings } = this;
    const code = this.shown?.code;
    if (!state || !code || code.version === null) return;
    this.appliedTo = code.version;
    this.send({ type: 'apply', draft: { uri: code.uri, version: code.version, id: state.id, settings } });
  }

  copy(spelling: 'c' | 'hpp'): void {
    this.send({ type: 'copy', settings: { ...this.base, ...this.changes }, spelling });
  }
}
