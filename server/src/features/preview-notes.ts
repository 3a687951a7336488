/** What a reader must know to trust a preview. Names and source text stand between backticks. */
import {
  alphaIsNotAccumulated,
  ASSUMPTIONS,
  findFormat,
  formatNumbers,
  isAssumable,
  joinWords,
  maskLetters,
  quoteNames,
  relevantMembers,
  RGBA_MASK,
  SETTING_NAMES,
  shortFormatName,
  type PartialBlendSettings,
  type PixelResult,
  type SettingName,
} from '../blend';
import { addTo } from '../common';
import type { StateEntry } from '../pipeline';
import { inUnseenStruct, isDynamic, unknownReasons } from './preview-settings';

interface Shown {
  /** With unknown and dynamic members as `null`. */
  drawn: PartialBlendSettings;
  /** The same, after assuming. */
  settings: PartialBlendSettings;
  format: string;
  shown: PixelResult;
}

function memberList(members: readonly SettingName[]): string {
  const equation: SettingName[] = members.filter((member) => /Blend(Factor|Op)$/.test(member));
  if (equation.length < 6) return quoteNames(members);
  const others = members.filter((member) => !equation.includes(member)).map((member) => `\`${member}\``);
  return joinWords(['the equation', ...others]);
}

function lacksValue(settings: PartialBlendSettings, member: SettingName): boolean {
  const value = settings[member];
  return value === null || (Array.isArray(value) && value.includes(null));
}

function* dynamicNotes(entry: StateEntry, matters: readonly SettingName[]): Generator<string> {
  const constants = matters.includes('blendConstants') ? entry.dynamicConstants : undefined;
  const members = matters.filter((member) => isDynamic(entry, member) && !(constants && member === 'blendConstants'));
  if (members.length > 0) yield `Dynamic state: commands set ${memberList(members)} at draw time.`;
  if (constants) {
    const values = formatNumbers(constants.map(({ value }) => value ?? NaN));
    yield `Dynamic state: \`vkCmdSetBlendConstants\` sets the constants to ${values}.`;
  }
}

function* unknownNotes(entry: StateEntry, missing: readonly SettingName[]): Generator<string> {
  const reasons = unknownReasons(entry);
  const byReason = new Map<string, SettingName[]>();
  for (const member of missing) {
    const reason = reasons[member];
    const isAssumed = isAssumable(member) && inUnseenStruct(entry, member);
    if (!reason || isAssumed || isDynamic(entry, member)) continue;
    addTo(byReason, reason, member);
  }
  for (const [reason, members] of byReason) {
    yield `Unknown: ${memberList(members)}${members.length > 1 ? '. For each,' : ', as'} ${reason}.`;
  }
}

function* formatNotes({ settings, format: name }: Shown): Generator<string> {
  const format = findFormat(name);
  if (settings.logicOpEnable && (format?.kind === 'float' || format?.kind === 'srgb')) {
    yield `Logic operations do not apply to ${shortFormatName(name)}, and still turn blending off.`;
  }
  const mask = (settings.colorWriteMask ?? RGBA_MASK) & RGBA_MASK;
  if (settings.colorWriteEnable === false) yield 'Colour writes are turned off for this attachment.';
  else if (mask === 0) yield '`colorWriteMask` is 0, so the attachment keeps its colour.';
  else if (mask !== RGBA_MASK) yield `\`colorWriteMask\` lets only ${maskLetters(mask)} be written.`;
}

export function notesOf(entry: StateEntry, preview: Shown): string[] {
  const { drawn, settings, format, shown } = preview;
  const relevant = relevantMembers(settings, format);
  const matters = SETTING_NAMES.filter((member) => relevant.has(member));
  const missing = matters.filter((member) => lacksValue(drawn, member));
  const notes = [...dynamicNotes(entry, matters), ...unknownNotes(entry, missing)];
  // Where the whole blend state is out of sight, naming its rarest switch would only add noise.
  const assumed = missing.filter(isAssumable).filter((member) => entry.blend || member !== 'colorWriteEnable');
  if (assumed.length > 0 && (shown.status === 'known' || !shown.partial.every(Number.isNaN))) {
    const cause = entry.blend ? '' : ', as the rest of the blend state is not in sight';
    notes.push(`Shown with ${joinWords(assumed.map((member) => ASSUMPTIONS[member]))}${cause}.`);
  }
  if (shown.status === 'undefined') notes.unshift(`The result is undefined: ${shown.reason}.`);
  notes.push(...formatNotes(preview));
  if (alphaIsNotAccumulated(drawn) && findFormat(format)?.channels[3].bits) {
    notes.push(
      'Alpha is not accumulated, which shows if this target is later composited. ' +
        'For that, use `ONE` and `ONE_MINUS_SRC_ALPHA` as the alpha factors.',
    );
  }
  return notes;
}
