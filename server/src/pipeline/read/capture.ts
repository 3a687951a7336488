/** The variants of one use, or of one struct that is never used, gathered over every pass that reaches it. */
import { ALWAYS, NEVER, type Formula, type Frame, type MachineView, type Slot } from '../../evaluate';
import type { BlendState, Struct, Variant } from '../model';
import { partOfItem } from './blend-state';
import { Snapshot } from './snapshot';
import { describeVariant, readVariants } from './variants';

/** The blend state in what was read, and a key for all else that shows beside each of its attachments. */
export type Surroundings<State> = (state: State) => { blend?: BlendState; keyOf(index: number): string };

interface Reach {
  paths: Formula;
}

export class Capture<State> {
  /** The structs that were read. */
  readonly slots = new Set<Slot>();
  /** A function that filled them. */
  writer: Frame | undefined;
  readonly limits = new Set<string>();
  /** The paths to every pass that was read. */
  private all = NEVER;
  private readonly variants = new Map<string, Reach & { state: State; variables: Set<string> }>();
  private readonly attachments = new Map<string, Reach & { index: number; structs: Struct[] }>();

  constructor(
    private readonly m: MachineView,
    private readonly surroundings?: Surroundings<State>,
  ) {}

  /** Reads the state on the current paths. `variables` receive what is made of it. Returns its variants there. */
  add(
    read: (snapshot: Snapshot) => State,
    isLate = false,
    variables: readonly string[] = [],
  ): { state: State; paths: Formula }[] {
    const { m } = this;
    const { results, limit } = readVariants(m, (chooser) => {
      const snapshot = new Snapshot(m, chooser, isLate);
      const state = read(snapshot);
      return { state, snapshot, key: snapshot.finish() };
    });
    if (limit) this.limits.add(limit);
    this.all = m.logic.or(this.all, m.path);
    return results.map(({ state, snapshot, key }) => {
      const known = this.variants.get(key) ?? { state, variables: new Set<string>(), paths: NEVER };
      for (const variable of variables) known.variables.add(variable);
      this.variants.set(key, this.extend(known, snapshot.chooser.paths));
      this.writer ??= snapshot.writers.find(({ declaration }) => declaration);
      for (const slot of snapshot.slots) this.slots.add(slot);
      for (const each of snapshot.limits) this.limits.add(each);
      this.addAttachments(known.state, snapshot.chooser.needs);
      return { state: known.state, paths: snapshot.chooser.paths };
    });
  }

  finish(): { state: State; variant: Variant; variables: string[] }[] {
    const { m, all } = this;
    const shownAt = new Map<number, Formula>();
    for (const { index, paths } of this.attachments.values())
      shownAt.set(index, m.logic.or(shownAt.get(index) ?? NEVER, paths));
    const described = new Map<string, Variant>();
    const describe = ({ paths }: Reach, shown = NEVER): Variant => {
      const key = `${paths.id} ${shown.id}`;
      if (!described.has(key)) described.set(key, describeVariant(m, paths, all, shown));
      return described.get(key) as Variant;
    };
    for (const each of this.attachments.values()) {
      for (const struct of each.structs) struct.variant = describe(each, shownAt.get(each.index));
    }
    return [...this.variants.values()].map((each) => ({
      state: each.state,
      variant: describe(each),
      variables: [...each.variables],
    }));
  }

  private extend<Known extends Reach>(known: Known, paths: Formula): Known {
    return { ...known, paths: this.m.logic.or(known.paths, paths) };
  }

  private addAttachments(state: State, needs: ReadonlyMap<string, Formula>): void {
    const { logic, path } = this.m;
    const around = this.surroundings?.(state);
    const common = [...needs].reduce(
      (all, [part, paths]) => (part.startsWith('item') ? all : logic.and(all, paths)),
      path,
    );
    for (const [index, struct] of around?.blend?.attachments.items.entries() ?? []) {
      const key = `${index} ${struct.variable} ${Snapshot.keyOf(struct)} ${around?.keyOf(index)}`;
      const known = this.attachments.get(key) ?? { index, structs: [], paths: NEVER };
      known.structs.push(struct);
      this.attachments.set(key, this.extend(known, logic.and(common, needs.get(partOfItem(index)) ?? ALWAYS)));
    }
  }
}
