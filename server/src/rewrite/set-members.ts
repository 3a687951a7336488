import type { Field, Struct, Write } from '../pipeline';
import type { SourceHost } from '../project';
import { encloses, spanKey, type Span } from '../syntax';
import { enumOfType, type MemberLayout, type Spelling } from '../vulkan';
import { declarationPlace } from './after-declaration';
import { dialectAt } from './dialect';
import { joinEdits, replaceKeepingComments, type Edit, type Rewrite } from './edit';
import { inOwnTerms, valuesInOwnTerms } from './engine';
import { allowsDesignators, listPlace } from './in-list';
import { assignmentsFor, statementPlaces } from './in-statements';
import { allFields, fieldsOf, layoutOf, sameNumber, spellChange, type Change, type MemberValue } from './members';
import type { Place, Subject } from './place';
import { overwrite, plainAssignment, SHARED_REASONS } from './replace';
import { readsFrom, otherStateInherits, otherStateReads, statesUnlike } from './other-states';
import { OTHER_FILE_REASON, OTHER_STATE_REASON, siteFor, unknownReason } from './site';
import { statementsAfter } from './statement';

class Refusal extends Error {}

/** `GL_ONE` has the right number, and still needs rewriting. */
function alreadyHolds(field: Field | undefined, value: number | undefined, type: string): boolean {
  return (
    sameNumber(field?.value, value, type) && (!field?.family || field.family === (enumOfType(type) ?? field.family))
  );
}

/** Collects the edits for one struct. Each method throws a `Refusal` when its part cannot be done. */
class Plan {
  private readonly edits = new Map<string, Edit>();
  private readonly additions: { change: Change; after?: Write }[] = [];
  private readonly fields: ReadonlyMap<string, Field[]>;
  private readonly pending: Change[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly otherStates: readonly Struct[],
  ) {
    this.fields = fieldsOf(subject.struct);
  }

  carryOut(changes: readonly Change[]): Edit[] {
    this.pending.push(...changes);
    // Replacing a value may queue more changes, which this loop then reaches.
    for (const change of this.pending) {
      if (Array.isArray(change.value)) this.setElements(change, change.value);
      else this.setScalar(change);
    }
    return joinEdits([...this.edits.values(), ...this.addMembers()]);
  }

  private record(edit: Edit, member: string): void {
    const earlier = this.edits.get(spanKey(edit.span));
    if (earlier && earlier.text !== edit.text) {
      throw new Refusal(`The code that gives \`${member}\` its value gives another member the same one.`);
    }
    this.edits.set(spanKey(edit.span), edit);
  }

  private replace(span: Span, spelling: Spelling, field: Field, { layout, value }: Change): void {
    const { file, struct } = this.subject;
    const dialect = dialectAt(file, span.start, spelling, [...allFields(struct), field]);
    const edit =
      typeof value === 'number' && !layout.spellings
        ? overwrite(file, span, layout.type, value, dialect)
        : replaceKeepingComments(file, span, spellChange({ layout, value }, dialect));
    this.record(edit, layout.name);
  }

  private setScalar(change: Change): void {
    const { layout, value } = change;
    const { file } = this.subject;
    const field = this.fields.get(layout.name)?.[0] ?? { status: 'defaulted' };
    if (this.isLengthOfArray(layout, field)) throw new Refusal(`\`${layout.name}\` is the length of an array.`);
    const site = siteFor(this.subject, field, layout, typeof value === 'number' ? value : undefined, this.otherStates);
    if (site.kind === 'refuse') throw new Refusal(site.reason);
    if (site.kind === 'add') this.additions.push({ change, after: site.after });
    else if (site.kind === 'unchain') this.unchain(site.write, change);
    else {
      this.replace(site.span, site.spelling, field, change);
      for (const edit of field.write ? plainAssignment(file, field.write) : []) this.record(edit, layout.name);
      this.keepSiblings(site.span, layout);
    }
  }

  /** Vulkan-Hpp's array proxies give a count and its pointer one argument. */
  private isLengthOfArray({ name }: MemberLayout, { write }: Field): boolean {
    const pointers = layoutOf(this.subject.struct).filter(({ count }) => count === name);
    return pointers.some((pointer) => {
      const other = this.fields.get(pointer.name)?.[0]?.write;
      return write !== undefined && other !== undefined && spanKey(write.value) === spanKey(other.value);
    });
  }

  /** A member that copies the replaced value, as in `s.srcAlpha = s.srcColor`, gets its old one written out. */
  private keepSiblings(site: Span, changed: MemberLayout): void {
    for (const layout of layoutOf(this.subject.struct)) {
      const field = this.subject.struct.members[layout.name];
      if (layout === changed || field?.value === undefined || !readsFrom(field, site)) continue;
      if (!this.pending.some((change) => change.layout === layout)) this.pending.push({ layout, value: field.value });
    }
  }

  private unchain({ span, value, member, statement }: Write, change: Change): void {
    const { file } = this.subject;
    if (!member || !statement) throw new Refusal('It is set inside a larger expression.');
    const object = file.text.slice(span.start, member.start);
    const added = assignmentsFor(file, change, object, this.subject.dialectAt(span.start), []);
    this.record({ span: { ...span, end: value.start }, text: '' }, change.layout.name);
    for (const edit of statementsAfter(file, statement, added)) {
      const earlier = this.edits.get(spanKey(edit.span));
      if (earlier && /[{}]/.test(edit.text)) throw new Refusal('It is set inside a larger expression.');
      this.edits.set(spanKey(edit.span), { ...edit, text: (earlier?.text ?? '') + edit.text });
    }
  }

  /** Replaces the numbers one by one where each is written by itself, and else sets the whole array. */
  private setElements(change: Change, values: readonly number[]): void {
    const { layout } = change;
    const { file, struct } = this.subject;
    const elements = this.fields.get(layout.name) ?? [];
    const sites: { field: Field; span: Span; value: number }[] = [];
    let whole = false;
    for (const [i, field] of elements.entries()) {
      const { origin, write } = field;
      const value = values[i];
      if (value === undefined || sameNumber(field.value, value, layout.type)) continue;
      if (field.status === 'unknown') throw new Refusal(unknownReason(field));
      const ownText = (span: Span): boolean =>
        span.file === file.path &&
        !otherStateReads(this.otherStates, span, value) &&
        !elements.some((other) => other !== field && readsFrom(other, span));
      const single = write?.form === 'assignment' && !write.shared && !write.compound && ownText(write.value);
      const span = single ? write.value : origin && !origin.shared && ownText(origin.span) ? origin.span : undefined;
      if (span && field.status === 'known') sites.push({ field, span, value });
      else if (write?.shared) throw new Refusal(SHARED_REASONS[write.shared]);
      else whole = true;
    }
    if (!whole) {
      for (const { field, span, value } of sites) this.replace(span, struct.spelling, field, { layout, value });
      return;
    }
    const writes = elements.flatMap(({ write }) => (write ? [write] : []));
    const last = writes.toSorted((a, b) => a.span.start - b.span.start).at(-1);
    if (last?.form === 'setter' && !last.shared && !otherStateReads(this.otherStates, last.value, undefined)) {
      this.replace(last.value, struct.spelling, { status: 'known' }, change);
    } else this.additions.push({ change, after: last });
  }

  /** Best first: where most of the struct is written already. */
  private places(): Place[] {
    const list = listPlace(this.subject);
    const declaration = declarationPlace(this.subject);
    const { file, struct } = this.subject;
    const prefersList = !declaration || !list || list.writes.length > 0 || allowsDesignators(file, struct.spelling);
    const initial = prefersList ? [list, declaration] : [declaration, list];
    return [...initial, ...statementPlaces(this.subject)]
      .filter((place) => place !== undefined)
      .sort((a, b) => b.writes.length - a.writes.length);
  }

  private addMembers(): Edit[] {
    if (this.additions.length === 0) return [];
    const { struct, file } = this.subject;
    const order = layoutOf(struct);
    const changes = this.additions.map(({ change }) => change);
    changes.sort((a, b) => order.indexOf(a.layout) - order.indexOf(b.layout));
    let contested = false;
    for (const place of this.places()) {
      const holds = (write: Write): boolean => place.writes.some(({ span }) => encloses(span, write.span));
      const inTime = this.additions.every(({ after }) => !after || after.span.start < place.offset || holds(after));
      const clashes = changes.some((change) => otherStateInherits(this.otherStates, struct, place, change));
      contested ||= clashes;
      const edits = inTime && !clashes ? place.add(changes) : undefined;
      if (edits) return edits;
    }
    if (contested) throw new Refusal(OTHER_STATE_REASON);
    const { shared, list, statement } = struct.initializer ?? {};
    if (shared) throw new Refusal(SHARED_REASONS[shared]);
    if ((list ?? statement ?? struct.declared).file !== file.path) throw new Refusal(OTHER_FILE_REASON);
    throw new Refusal(`There is no safe place to set \`${changes[0]?.layout.name}\` in this code.`);
  }
}

/**
 * Edits to `inFile` that give members of `struct` new values, in the style that the struct is written in, and leave
 * its other members as they are. It is all or nothing. No state among `others` that differs from `struct` changes.
 */
export function setMembers(
  struct: Struct,
  values: Readonly<Record<string, MemberValue>>,
  host: SourceHost,
  inFile: string,
  others: readonly Struct[] = [],
): Rewrite {
  const own = struct.engine ? valuesInOwnTerms(struct, struct.engine, values) : { values };
  if ('refused' in own) return own;
  return setOwnMembers(inOwnTerms(struct), own.values, host, inFile, others.map(inOwnTerms));
}

function setOwnMembers(
  struct: Struct,
  values: Readonly<Record<string, MemberValue>>,
  host: SourceHost,
  inFile: string,
  others: readonly Struct[],
): Rewrite {
  const file = host.read(inFile);
  if (!file) return { refused: 'Its file cannot be read.' };
  const fields = fieldsOf(struct);
  const changes: Change[] = [];
  for (const [member, value] of Object.entries(values)) {
    const layout = layoutOf(struct).find(({ name }) => name === member);
    if (!layout) return { refused: `\`${struct.type}\` has no member \`${member}\`.` };
    if (typeof value !== 'number' || !alreadyHolds(fields.get(member)?.[0], value, layout.type))
      changes.push({ layout, value });
  }
  const subject: Subject = {
    struct,
    file,
    dialectAt: (offset) => dialectAt(file, offset, struct.spelling, allFields(struct)),
  };
  try {
    return { edits: new Plan(subject, statesUnlike(struct, others)).carryOut(changes) };
  } catch (error) {
    if (error instanceof Refusal) return { refused: error.message };
    throw error;
  }
}
