/** From a draft's settings to edits: which struct holds each setting, and what to write there. */
import { MEMBER_ENUMS, SETTING_NAMES, type EngineNames, type SettingName } from '../../blend';
import type { Field, StateEntry, Struct } from '../../pipeline';
import {
  editsOverlap,
  replaceValue,
  setMembers,
  structsOf,
  type Edit,
  type MemberValue,
  type Rewrite,
} from '../../rewrite';
import { spanKey } from '../../syntax';
import type { AnalyzedDocument } from '../document';
import { isDynamic, isOwnMember } from '../preview/settings';
import { isLegalValue, type Draft } from './input';

/** Settings that differ from the code. Switches are 0 or 1. */
export type Changes = Map<SettingName, number | number[]>;

const ADVANCED_MEMBERS: readonly SettingName[] = ['srcPremultiplied', 'dstPremultiplied', 'blendOverlap'];
const BLEND_STATE_MEMBERS: readonly SettingName[] = ['logicOpEnable', 'logicOp', 'blendConstants'];

/** The fields that give a setting its value at a draw. */
export function fieldsOfSetting(entry: StateEntry, name: SettingName): Field[] {
  return name === 'blendConstants' ? (entry.dynamicConstants ?? entry.blendConstants) : [entry.members[name]];
}

/** The struct that has the setting as a member, when it is in sight. */
export function ownerOf(entry: StateEntry, name: SettingName): Struct | undefined {
  if (isOwnMember(entry, name)) return entry.struct;
  if (isDynamic(entry, name)) return undefined;
  if (ADVANCED_MEMBERS.includes(name)) return entry.blend?.advanced;
  return BLEND_STATE_MEMBERS.includes(name) ? entry.blend : undefined;
}

export function sameValue(name: SettingName, a: number | undefined, b: number | undefined): boolean {
  return name === 'blendConstants' && a !== undefined && b !== undefined ? Math.fround(a) === Math.fround(b) : a === b;
}

export function changesOf(entry: StateEntry, draft: Draft): Changes {
  const changes: Changes = new Map();
  for (const name of SETTING_NAMES) {
    const wanted = draft[name];
    if (wanted === undefined || wanted === null) continue;
    const fields = fieldsOfSetting(entry, name);
    const now = fields[0]?.value;
    if (typeof wanted === 'object') {
      const differs = wanted.some((value, i) => value !== null && !sameValue(name, value, fields[i]?.value));
      if (differs)
        changes.set(
          name,
          wanted.map((value, i) => value ?? fields[i]?.value ?? 0),
        );
    } else if (now === undefined || wanted !== (typeof wanted === 'boolean' ? now !== 0 : now)) {
      changes.set(name, Number(wanted));
    }
  }
  return changes;
}

function whyOutOfSight(entry: StateEntry, name: SettingName): string {
  if (isDynamic(entry, name)) return 'It is dynamic state, so a command sets it.';
  if (!entry.blend) return 'It is not a member of this struct, and the state around it is not in sight.';
  if (name === 'clampResults') return 'Only `vkCmdSetColorBlendAdvancedEXT` can set it.';
  const type =
    name === 'colorWriteEnable'
      ? 'VkPipelineColorWriteCreateInfoEXT'
      : 'VkPipelineColorBlendAdvancedStateCreateInfoEXT';
  return `It needs a \`${type}\` in the blend state's \`pNext\` chain. "Copy as" gives the code for one.`;
}

/** For a setting that is a command's argument or an array's element, and so no struct's member. */
function replaceWithoutOwner(
  { host, file }: AnalyzedDocument,
  entry: StateEntry,
  name: SettingName,
  value: number | number[],
): Rewrite {
  const { engine } = entry.struct;
  if (engine) return { refused: `It cannot be set here through \`${engine.name}\`.` };
  const refusal = { refused: whyOutOfSight(entry, name) };
  if (isDynamic(entry, name) && !(name === 'blendConstants' && entry.dynamicConstants)) return refusal;
  const enumName = MEMBER_ENUMS[name as keyof typeof MEMBER_ENUMS] as string | undefined;
  const type =
    { blendConstants: 'float', colorWriteMask: 'VkColorComponentFlags' }[name as string] ?? enumName ?? 'VkBool32';
  const edits: Edit[] = [];
  for (const [i, field] of fieldsOfSetting(entry, name).entries()) {
    const wanted = typeof value === 'number' ? value : (value[i] ?? 0);
    if (sameValue(name, field.value, wanted)) continue;
    if (field.status !== 'known' || field.origin?.span.file !== file.path) return refusal;
    const rewrite = replaceValue(field, type, wanted, host);
    if ('refused' in rewrite) return rewrite;
    edits.push(...rewrite.edits);
  }
  return { edits };
}

/** Edits to the document alone. `others` are its states, which the edits must leave as they are. */
export function planChanges(
  document: AnalyzedDocument,
  entry: StateEntry,
  changes: Changes,
  others = structsOf(document.model),
): Rewrite {
  const byOwner = new Map<Struct, Record<string, MemberValue>>();
  const rewrites: Rewrite[] = [];
  for (const [name, value] of changes) {
    const owner = ownerOf(entry, name);
    if (!owner || isDynamic(entry, name)) {
      rewrites.push(replaceWithoutOwner(document, entry, name, value));
      continue;
    }
    const member = 'advancedBlendOp' in owner.members && name.endsWith('BlendOp') ? 'advancedBlendOp' : name;
    const values = byOwner.get(owner) ?? {};
    if ((values[member] ?? value) !== value) return { refused: 'Colour and alpha share one advanced operation here.' };
    byOwner.set(owner, { ...values, [member]: value });
  }
  for (const [owner, values] of byOwner)
    rewrites.push(setMembers(owner, values, document.host, document.file.path, others));

  const edits: Edit[] = [];
  for (const rewrite of rewrites) {
    if ('refused' in rewrite) return rewrite;
    for (const edit of rewrite.edits) {
      // Two structs may each get a statement after the same line.
      const earlier = edits.findIndex((other) => editsOverlap(edit, other));
      const other = edits[earlier];
      if (!other) edits.push(edit);
      else if (spanKey(other.span) === spanKey(edit.span) && edit.span.start === edit.span.end) {
        edits[earlier] = { span: edit.span, text: other.text + edit.text };
      } else return { refused: 'Two of these settings come from the same code.' };
    }
  }
  return { edits };
}

export function illegalChange(changes: Changes): SettingName | undefined {
  return [...changes].find(([name, value]) => typeof value === 'number' && !isLegalValue(name, value))?.[0];
}

/** Why each setting cannot be rewritten, found by planning to give it a value that nothing has. */
export function refusalsOf(
  document: AnalyzedDocument,
  entry: StateEntry,
  others: Struct[],
): Partial<Record<SettingName, string>> {
  const refusals: Partial<Record<SettingName, string>> = {};
  const members: EngineNames['members'] | undefined = entry.struct.engine?.members;
  const argumentOf = (name: SettingName): string | undefined => {
    const { write, origin } = fieldsOfSetting(entry, name)[0] ?? {};
    return write?.shared && origin ? spanKey(origin.span) : undefined;
  };
  for (const name of SETTING_NAMES) {
    const values = fieldsOfSetting(entry, name).map(({ value }) => value ?? 0);
    const isSwitch = !(name in MEMBER_ENUMS) && name !== 'colorWriteMask';
    const own = members?.[name];
    const unused = own ? own.spellings.find(({ value }) => value !== values[0])?.value : undefined;
    const probe =
      unused ??
      (name === 'blendConstants' ? values.map((value) => value + 1) : isSwitch ? Number(!values[0]) : 2 ** 30);
    // Members that a helper sets from one argument can still change together.
    const together = SETTING_NAMES.filter(
      (other) =>
        other === name ||
        (own && members?.[other]?.name === own.name) ||
        (argumentOf(name) && argumentOf(other) === argumentOf(name)),
    );
    const rewrite = planChanges(document, entry, new Map(together.map((other) => [other, probe])), others);
    if ('refused' in rewrite) refusals[name] = rewrite.refused;
  }
  return refusals;
}
