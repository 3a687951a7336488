/** A struct's members as one flat table, in which pointers and array elements are fields too. */
import { sideTable } from '../common';
import type {
  BlendState,
  ColorWriteState,
  EngineMember,
  EngineType,
  Field,
  Pipeline,
  Pointer,
  Rendering,
  Struct,
} from '../pipeline';
import { STRUCT_LAYOUTS, type MemberLayout } from '../vulkan';
import { spellValue, type Dialect } from './spell';

/** A number, the elements of `blendConstants`, or source text such as `&advanced`. */
export type MemberValue = number | readonly number[] | { code: string };

/** A member of an engine's type has the texts that give Vulkan's values. */
export type Member = MemberLayout & Partial<Pick<EngineMember, 'spellings'>>;

/** A member that is to get a value. */
export interface Change {
  layout: Member;
  value: MemberValue;
}

const engineLayouts = sideTable<EngineType, Member[]>();

export function layoutOf({ type, engine }: Struct): readonly Member[] {
  if (!engine) return STRUCT_LAYOUTS[type] ?? [];
  const layout =
    engineLayouts.get(engine) ??
    Object.values(engine.members)
      .filter(({ name }, index, all) => all.findIndex((other) => other.name === name) === index)
      .sort((a, b) => a.order - b.order)
      .map(({ name, spellings }) => ({ name, type: '', spellings }));
  engineLayouts.set(engine, layout);
  return layout;
}

function pointerField({ status, defaulted, origin, write }: Pointer<unknown>): Field {
  if (status === 'unknown' || status === 'uninitialized') return { status, origin, write };
  return { status: defaulted ? 'defaulted' : 'known', origin, write };
}

type AnyStruct = Struct &
  Partial<
    Pick<BlendState, 'attachments' | 'blendConstants' | 'chain'> &
      Pick<Pipeline, 'blend'> &
      Pick<ColorWriteState, 'enables'> &
      Pick<Rendering, 'formats'>
  >;

const tables = sideTable<Struct, Map<string, Field[]>>();

/** Each member that the model has, with one field, or with one for each element of an array. */
export function fieldsOf(struct: AnyStruct): ReadonlyMap<string, Field[]> {
  const known = tables.get(struct);
  if (known) return known;
  const fields = new Map(Object.entries(struct.members).map(([member, field]) => [member, [field]]));
  const pointers = {
    pNext: struct.chain?.links[0]?.pointer ?? struct.chain?.end,
    pAttachments: struct.attachments,
    pColorBlendState: struct.blend,
    pColorWriteEnables: struct.enables,
    pColorAttachmentFormats: struct.formats,
  };
  for (const [member, pointer] of Object.entries(pointers)) {
    if (pointer) fields.set(member, [pointerField(pointer)]);
  }
  if (struct.blendConstants) fields.set('blendConstants', struct.blendConstants);
  tables.set(struct, fields);
  return fields;
}

export function allFields(struct: Struct): Field[] {
  return [...fieldsOf(struct).values()].flat();
}

export function sameNumber(a: number | undefined, b: number | undefined, type: string): boolean {
  if (a === undefined || b === undefined) return false;
  return type === 'float' ? Math.fround(a) === Math.fround(b) : a === b;
}

/** An array comes as a braced list. */
export function spellChange({ layout, value }: Change, dialect: Dialect): string {
  const own = layout.spellings?.find((spelling) => spelling.value === value);
  if (own) return own.text;
  if (typeof value === 'number') return spellValue(layout.type, value, dialect);
  if ('code' in value) return value.code;
  return `{${value.map((element) => spellValue(layout.type, element, dialect)).join(', ')}}`;
}
