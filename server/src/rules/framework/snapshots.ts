/** Finds the other snapshots that bear on a struct, without a search of the whole model for each finding. */
import { addTo } from '../../common';
import { identityOf, type Field, type FileModel, type Struct } from '../../pipeline';
import { structsOf } from '../../rewrite';
import { spanKey } from '../../syntax';

const variableKey = (struct: Struct): string => `${struct.type} ${spanKey(struct.declared)} ${struct.variable}`;

const sourcesOf = ({ origin, write }: Field): string[] =>
  [origin?.span, write?.value].flatMap((span) => (span ? spanKey(span) : []));

export class Snapshots {
  private readonly byVariable = new Map<string, Struct[]>();
  private bySource: Map<string, Struct[]> | undefined;

  /** `checked` are those that rules see. */
  constructor(
    checked: Iterable<Struct>,
    private readonly model: FileModel,
  ) {
    const seen = new Set<string>();
    for (const struct of checked) {
      // A struct that many pipelines use unchanged is there once.
      const fields = Object.values(struct.members).map((field) => [field.status, field.value, ...sourcesOf(field)]);
      const key = `${variableKey(struct)} ${fields.join()}`;
      if (!seen.has(key)) addTo(this.byVariable, variableKey(struct), struct);
      seen.add(key);
    }
  }

  /** The same variable, on all paths and at all uses in the file. */
  of<S extends Struct>(struct: S): readonly S[] {
    return (this.byVariable.get(variableKey(struct)) ?? []) as S[];
  }

  /** Those that get a member from the same text as one of `fields`, or are `struct` at another time. */
  sharing(fields: readonly Field[], struct?: Struct): Struct[] {
    if (!this.bySource) {
      this.bySource = new Map();
      for (const each of structsOf(this.model)) {
        const keys = new Set([identityOf(each), ...Object.values(each.members).flatMap(sourcesOf)]);
        for (const key of keys) addTo(this.bySource, key, each);
      }
    }
    const keys = [...fields.flatMap(sourcesOf), ...(struct ? [identityOf(struct)] : [])];
    return [...new Set(keys.flatMap((key) => this.bySource?.get(key) ?? []))];
  }
}
