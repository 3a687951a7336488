/** What a reader must know to trust a preview. Names and source text stand between backticks. */
import {
  alphaIsNotAccumulated,
  assumptionsOf,
  Factor,
  findFormat,
  formatNumbers,
  isAssumable,
  joinWords,
  memberList,
  Op,
  unknownSentence,
  maskLetters,
  relevantMembers,
  RGBA_MASK,
  SETTING_NAMES,
  shortFormatName,
  type PartialBlendSettings,
  type PixelResult,
  type SettingName,
} from '../../blend';
import { engineSpellingOf, sourceNameOf, type StateEntry } from '../../pipeline';
import { choiceCounts, drawnSettings, inUnseenStruct, isDynamic, possibleFormats, unknownReasons } from './settings';

const MAX_FORMATS = 4;

interface Shown {
  /** With unknown and dynamic members as `null`. */
  drawn: PartialBlendSettings;
  /** The same, after assuming. */
  settings: PartialBlendSettings;
  format: string;
  shown: PixelResult;
}

function lacksValue(settings: PartialBlendSettings, member: SettingName): boolean {
  const value = settings[member];
  return value === null || (Array.isArray(value) && value.includes(null));
}

function* dynamicNotes(entry: StateEntry, matters: readonly SettingName[]): Generator<string> {
  const constants = matters.includes('blendConstants') ? entry.dynamicConstants : undefined;
  const members = matters.filter((member) => isDynamic(entry, member) && !(constants && member === 'blendConstants'));
  if (members.length > 0) yield `Dynamic state: commands set ${memberList(members, entry.struct.engine)} at draw time.`;
  if (constants) {
    const values = formatNumbers(constants.map(({ value }) => value ?? NaN));
    yield `Dynamic state: \`vkCmdSetBlendConstants\` sets the constants to ${values}.`;
  }
}

/** One note on all that the code does not give, and on what the picture takes for it. */
function unknownNote(entry: StateEntry, missing: readonly SettingName[], { shown }: Shown): string {
  const members = missing.filter(
    (member) => !isDynamic(entry, member) && !(isAssumable(member) && inUnseenStruct(entry, member)),
  );
  const isDrawn = shown.status === 'known' || !shown.partial.every(Number.isNaN);
  const assumed = isDrawn ? assumptionsOf(missing) : [];
  return [
    unknownSentence(members, unknownReasons(entry), choiceCounts(entry), entry.struct.engine),
    assumed.length > 0 && `Shown with ${joinWords(assumed)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function* formatNotes(entry: StateEntry, { settings, format: name }: Shown): Generator<string> {
  const formats = possibleFormats(entry).map((each) => `\`${shortFormatName(each)}\``);
  if (formats.length > 1)
    yield `The format is chosen at run time from ${formats.length > MAX_FORMATS ? `${formats.length} formats` : joinWords(formats)}.`;
  const maskName = sourceNameOf(entry.struct, 'colorWriteMask');
  const format = findFormat(name);
  if (settings.logicOpEnable && (format?.kind === 'float' || format?.kind === 'srgb')) {
    yield `Logic operations do not apply to ${shortFormatName(name)}, and still turn blending off.`;
  }
  const mask = (settings.colorWriteMask ?? RGBA_MASK) & RGBA_MASK;
  if (settings.colorWriteEnable === false) yield 'Colour writes are turned off for this attachment.';
  else if (mask === 0) yield `\`${maskName}\` is 0, so the attachment keeps its colour.`;
  else if (mask !== RGBA_MASK) yield `\`${maskName}\` lets only ${maskLetters(mask)} be written.`;
}

export function notesOf(entry: StateEntry, preview: Shown): string[] {
  const { drawn, settings, format, shown } = preview;
  const relevant = relevantMembers(settings, format);
  const matters = SETTING_NAMES.filter((member) => relevant.has(member));
  const missing = matters.filter((member) => lacksValue(drawn, member));
  return [
    shown.status === 'undefined' ? `The result is undefined: ${shown.reason}.` : '',
    [...dynamicNotes(entry, matters)].join(' '),
    unknownNote(entry, missing, preview),
    ...formatNotes(entry, preview),
  ].filter(Boolean);
}

const ALPHA_OVER = [
  ['srcAlphaBlendFactor', Factor.ONE, 'ONE'],
  ['dstAlphaBlendFactor', Factor.ONE_MINUS_SRC_ALPHA, 'ONE_MINUS_SRC_ALPHA'],
  ['alphaBlendOp', Op.ADD, 'ADD'],
] as const;

/** Most correct code does not accumulate alpha, so this is only for a reader who asks about alpha. */
export function alphaNote(entry: StateEntry, format: string): string | undefined {
  const drawn = drawnSettings(entry);
  if (!alphaIsNotAccumulated(drawn) || !findFormat(format)?.channels[3].bits) return undefined;
  const changes = ALPHA_OVER.filter(([member, value]) => drawn[member] !== value).map(
    ([member, value, name]) =>
      `\`${sourceNameOf(entry.struct, member)}\` to \`${engineSpellingOf(entry.struct, member, value) ?? name}\``,
  );
  return `Alpha is not accumulated, which shows if this target is later composited. For that, set ${joinWords(changes)}.`;
}
