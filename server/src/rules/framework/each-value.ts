/** A member that is one of a set of values is checked with each in turn. No other member forks with it. */
import { isAdvancedOp, isConstantFactor } from '../../blend';
import type { Field, Struct } from '../../pipeline';
import { encloses, spanKey, type Span } from '../../syntax';
import { findEnumerator } from '../../vulkan';
import type { Report } from './family';
import { mapStructs } from './rehearsal';
import type { Entry, Use } from './uses';
import { typeOf } from './words';

const keyOf = (span: Span | undefined): string => (span ? spanKey(span) : '');

/** One of the member's own enumerators that needs nothing else, as nearly all rows of a table are. */
function isPlain({ family, value, name }: Field, type: string): boolean {
  const isOwn = family === type && findEnumerator(name ?? '')?.value === value;
  return isOwn && !(type === 'VkBlendFactor' ? isConstantFactor(value ?? null) : isAdvancedOp(value ?? null));
}

export class ValueSets {
  /** Many pipelines get the same table through the same helper. */
  private readonly known = new Map<string, Report[]>();

  constructor(private readonly check: (entry: Entry) => Report[]) {}

  *reportsOf(use: Use): Generator<Report> {
    const structs = [use.blend, ...use.targets.map(({ struct }) => struct), ...use.advanced] as (Struct | undefined)[];
    for (const struct of structs.filter((each) => each !== undefined)) {
      for (const [member, { oneOf, write }] of Object.entries(struct.members)) {
        if (!oneOf || use.isDynamic(member)) continue;
        const key = JSON.stringify([
          [member, keyOf(write?.span), keyOf(use.usedAt), use.whole, use.variant.condition],
          Object.values(struct.members).map(({ value }) => value),
          oneOf.map(({ origin, value }) => [keyOf(origin?.span), value]),
        ]);
        let reports = this.known.get(key);
        reports ??= oneOf
          .filter((value) => !isPlain(value, typeOf(struct, member)))
          .flatMap((value) => this.checkWith(use, struct, member, { ...value, write }));
        this.known.set(key, reports);
        yield* reports;
      }
    }
  }

  private checkWith({ entry }: Use, struct: Struct, member: string, field: Field): Report[] {
    const members = { ...struct.members, [member]: field };
    const changed = mapStructs(entry, (each) => (each === struct ? members : each.members));
    const row = field.origin?.span;
    // The rest is what the use reports without that value too.
    return this.check({ ...changed, chosen: { member, field } }).filter(
      ({ span, key }) => key !== undefined || (row !== undefined && encloses(row, span)),
    );
  }
}
