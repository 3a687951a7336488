import { identityOf, type Field, type Struct } from '../../pipeline';
import { spanKey } from '../../syntax';
import type { Change, Report } from './family';
import type { Entry } from './uses';

/** An edit of one value in the source changes all the fields that have this key. */
function sourceOf(struct: Struct, member: string, field: Field): string {
  const isWritten = field.status === 'known' || field.status === 'unknown';
  return isWritten && field.origin ? spanKey(field.origin.span) : `${identityOf(struct)} ${member}`;
}

function isStruct(value: object): value is Struct {
  return 'members' in value && 'declared' in value;
}

/** The parts of an entry that hold no struct. */
const LEAVES = new Set([
  ...['members', 'declared', 'initializer', 'origin', 'write', 'variant', 'dynamic', 'callers'],
  ...['engine', 'naming', 'shader', 'stages', 'statements', 'transparency'],
]);

/** A deep copy in which each struct has the members that `replace` gives. */
export function mapStructs<T>(
  value: T,
  replace: (struct: Struct) => Struct['members'],
  done = new Map<object, unknown>(),
): T {
  if (typeof value !== 'object' || value === null || value instanceof Map || value instanceof Set) return value;
  if (done.has(value)) return done.get(value) as T;
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  done.set(value, copy);
  for (const [key, part] of Object.entries(value)) copy[key] = LEAVES.has(key) ? part : mapStructs(part, replace, done);
  if (isStruct(value)) copy.members = replace(value);
  return copy as T;
}

/** Tries a fix on the model, which costs far less than reading the fixed text. */
export class Rehearsal {
  private readers: Map<string, Set<Entry>> | undefined;

  constructor(
    private readonly entries: readonly Entry[],
    private readonly check: (entry: Entry) => Report[],
  ) {}

  addsError(changes: readonly Change[]): boolean {
    const values = new Map(changes.map(({ struct, member, field, value }) => [sourceOf(struct, member, field), value]));
    const changed = (struct: Struct): Struct['members'] => {
      const members = Object.entries(struct.members).map(([member, field]): [string, Field] => {
        const value = values.get(sourceOf(struct, member, field));
        return [member, value === undefined ? field : { status: 'known', value, origin: field.origin }];
      });
      return Object.fromEntries(members);
    };
    const affected = new Set([...values.keys()].flatMap((source) => [...this.readersOf(source)]));
    return [...affected].some((entry) => {
      const before = this.errorsOf(entry);
      return this.errorsOf(mapStructs(entry, changed)).some((code) => !before.includes(code));
    });
  }

  private errorsOf(entry: Entry): string[] {
    return this.check(entry)
      .filter(({ rule, severity }) => (severity ?? rule.severity) === 'error')
      .map(({ rule }) => rule.code);
  }

  private readersOf(source: string): Iterable<Entry> {
    if (!this.readers) {
      const readers = new Map<string, Set<Entry>>();
      for (const entry of this.entries) {
        mapStructs(entry, (struct) => {
          for (const [member, field] of Object.entries(struct.members)) {
            const key = sourceOf(struct, member, field);
            readers.set(key, (readers.get(key) ?? new Set<Entry>()).add(entry));
          }
          return struct.members;
        });
      }
      this.readers = readers;
    }
    return this.readers.get(source) ?? [];
  }
}
