/** The variants of one use, or of one struct that is never used, gathered over every pass that reaches it. */
import { ALWAYS, NEVER, type Formula, type Machine, type Slot } from '../evaluate';
import type { BlendState, Struct, Variant } from './model';
import { partOfItem } from './read-blend-state';
import { Snapshot } from './snapshot';
import { describeVariant, readVariants } from './variants';

/** The blend state in what was read, and a key for all else that shows beside each of its attachments. */
export type Surroundings<State> = (state: State) => { blend?: BlendState; keyOf(index: number): string };

export class Capture<State> {
  /** The structs that were read. */
  readonly slots = new Set<Slot>();
  readonly limits = new Set<string>();
  private all = NEVER;
  private readonly variants = new Map<string, { state: State; paths: Formula }>();
  private readonly attachments = new Map<string, { structs: Struct[]; paths: Formula }>();

  constructor(
    private readonly m: Machine,
    private readonly surroundings?: Surroundings<State>,
  ) {}

  /** Reads the state on the current paths. */
  add(read: (snapshot: Snapshot) => State, isLate = false): void {
    const { m } = this;
    const { logic } = m;
    this.all = logic.or(this.all, m.path);
    const { results, limit } = readVariants(m, (chooser) => {
      const snapshot = new Snapshot(m, chooser, isLate);
      const state = read(snapshot);
      return { state, snapshot, key: snapshot.finish() };
    });
    if (limit) this.limits.add(limit);
    for (const { state, snapshot, key } of results) {
      const known = this.variants.get(key) ?? { state, paths: NEVER };
      this.variants.set(key, { ...known, paths: logic.or(known.paths, snapshot.chooser.paths) });
      for (const slot of snapshot.slots) this.slots.add(slot);
      for (const each of snapshot.limits) this.limits.add(each);
      this.addAttachments(known.state, snapshot.chooser.needs);
    }
  }

  finish(): { state: State; variant: Variant }[] {
    const described = new Map<Formula, Variant>();
    const describe = (paths: Formula): Variant => {
      if (!described.has(paths)) described.set(paths, describeVariant(this.m, paths, this.all));
      return described.get(paths) as Variant;
    };
    for (const { structs, paths } of this.attachments.values()) {
      for (const struct of structs) struct.variant = describe(paths);
    }
    return [...this.variants.values()].map(({ state, paths }) => ({ state, variant: describe(paths) }));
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
      const known = this.attachments.get(key) ?? { structs: [], paths: NEVER };
      known.structs.push(struct);
      known.paths = logic.or(known.paths, logic.and(common, needs.get(partOfItem(index)) ?? ALWAYS));
      this.attachments.set(key, known);
    }
  }
}
