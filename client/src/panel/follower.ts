import type { PanelStates } from '../../../server/src/blend/panel-state';
import type { StatesParams } from '../../../server/src/lsp/protocol';
import type { Shown, Subject } from '../../shared/messages';

export interface Cursor {
  uri: string;
  position: { line: number; character: number };
}

const has = (code: PanelStates, id: string | undefined): boolean => code.states.some((state) => state.id === id);

/**
 * Decides which state the panel shows. That is the one under the cursor. It stays while the cursor is elsewhere in its
 * file, so that a stray click does not take the work away, and it stays through anything while it is pinned.
 */
export class Follower {
  private cursor: Cursor | undefined;
  /** The state that the cursor was last on. Until that changes, the user's choice among its variants stands. */
  private underCursor: string | undefined;
  private latest = 0;

  constructor(
    private readonly ask: (params: StatesParams) => Promise<PanelStates>,
    public subject?: Subject,
  ) {}

  moveTo(cursor: Cursor | undefined): void {
    this.cursor = cursor;
  }

  select(id: string): void {
    if (this.subject) this.subject = { ...this.subject, id };
  }

  pin(pinned: boolean): void {
    if (this.subject) this.subject = { ...this.subject, pinned };
  }

  /** The file whose changes can change what is shown. */
  get uri(): string | undefined {
    return this.subject?.pinned ? this.subject.uri : (this.cursor?.uri ?? this.subject?.uri);
  }

  /** Gives nothing when a later call has overtaken this one. */
  async look(): Promise<Shown | undefined> {
    const turn = ++this.latest;
    const { cursor, subject } = this;
    const pinned = subject?.pinned ?? false;
    const atCursor = cursor && !pinned ? await this.ask(cursor) : undefined;
    const staysInFile = subject && (!atCursor || (atCursor.states.length === 0 && cursor?.uri === subject.uri));
    const kept = staysInFile ? await this.ask({ uri: subject.uri, id: subject.id }) : undefined;
    if (turn !== this.latest) return undefined;

    if (kept && has(kept, subject?.id)) return { code: { ...kept, selected: subject?.id }, pinned };
    // A state that is half typed may come back, so its subject is kept.
    if (kept) return { code: { ...kept, states: [] }, pinned, lost: pinned };
    return { code: atCursor && this.adopt(atCursor), pinned };
  }

  private adopt(code: PanelStates): PanelStates {
    const underCursor = code.selected ?? code.states[0]?.id;
    const chosen = this.subject?.uri === code.uri ? this.subject.id : undefined;
    const cursorStayed = this.underCursor === undefined || this.underCursor === underCursor;
    const selected = cursorStayed && has(code, chosen) ? chosen : underCursor;
    this.underCursor = underCursor;
    this.subject = selected === undefined ? undefined : { uri: code.uri, id: selected, pinned: false };
    return { ...code, selected };
  }
}
