/** Lays out a hover. Its box is about 750 by 250 pixels, so every line counts, and the least needed comes last. */
import { formatNumber, formatNumbers, joinWords, relevantMembers, shortFormatName, type BlendSettings } from '../blend';
import { requirementsOf } from '../device';
import type { StateEntry } from '../pipeline';
import type { Span } from '../syntax';
import type { AnalyzedDocument } from './document';
import { pictureRow, type Markup } from './markup';
import {
  illustrate,
  modeOfEntry,
  previewOf,
  screenHex,
  type Illustration,
  type Preview,
  type PreviewOptions,
} from './preview';
import { drawnSettings } from './preview-settings';
import { drawSwatch } from './swatch';

export interface HoverStyle {
  markup: Markup;
  images: boolean;
  panelLink?: string;
}

const MAX_VARIANTS = 12;
/** In characters of the editor's font. */
const LINE_WIDTH = 86;
const TILE_WIDTH = 132;
const THUMBNAIL = { width: 40, height: 14 };

const SEPARATOR = ' · ';

function hasPicture({ shown }: Illustration): boolean {
  return shown.status === 'known' || !shown.partial.every(Number.isNaN);
}

/** The picture gives way to the lines around it. */
function tileHeight(otherLines: number): number {
  return Math.max(32, Math.min(64, 160 - 19 * otherLines));
}

function picture(shown: Illustration, otherLines: number): string {
  const tile = drawSwatch(shown, { width: TILE_WIDTH, height: tileHeight(otherLines) });
  const color = shown.shown.status === 'known' ? shown.shown.color : undefined;
  const [hex, alpha] = color ? [` ${screenHex(color, shown.format)}`, ` ${formatNumber(color[3])}`] : ['', ''];
  return pictureRow({
    Source: tile('source'),
    Destination: tile('destination'),
    [`Result${hex}`]: tile('result'),
    [`Result alpha${alpha}`]: tile('alpha'),
  });
}

/** What the picture would have told. */
function colorsAsText({ settings, inputs, format, premultiplied, shown }: Illustration): string[] {
  const color = (name: 'src' | 'dst'): string =>
    `${name} = ${formatNumbers(inputs[name])}${premultiplied[name] ? ', premultiplied' : ''}`;
  const lines = [color('src'), color('dst')];
  if (relevantMembers(settings, format).has('src1')) lines.push(`src1 = ${formatNumbers(inputs.src1)}`);
  if (shown.status === 'known') lines.push(`out = ${formatNumbers(shown.color)}, ${screenHex(shown.color, format)}`);
  return [...lines, ''];
}

function equationLines({ equations, worked }: Illustration): string[] {
  const lines = (['color', 'alpha'] as const).flatMap((part) => {
    const equation = `${part === 'color' ? 'rgb' : 'a  '} = ${equations[part]}`;
    const numbers = worked[part];
    if (!numbers) return [equation];
    const joined = `${equation} = ${numbers}`;
    if (joined.length <= LINE_WIDTH) return [joined];
    const line = `    = ${numbers}`;
    return [equation, ...(line.length <= LINE_WIDTH ? line : line.replace(' → ', '\n    → ')).split('\n')];
  });
  return equations.where ? [...lines, `where ${equations.where}`] : lines;
}

/** The picture and the equations, between `above` and `below`. */
function layOut(shown: Illustration, above: string[], below: string[], { markup, images }: HoverStyle): string[] {
  const equations = equationLines(shown);
  const body: string[] = [];
  if (hasPicture(shown)) {
    if (images) body.push(picture(shown, above.length + equations.length + below.length));
    body.push(markup.block([...(images ? [] : colorsAsText(shown)), ...equations]));
  } else if (shown.equations.color !== '?' || shown.equations.alpha !== '?') body.push(markup.block(equations));
  return [markup.lines(above), ...body, markup.lines(below)].filter(Boolean);
}

/** What the picture rests on. As text, the sample colours say for themselves that they are premultiplied. */
function conditions({ format, formatAssumed, premultiplied }: Illustration, { markup, images }: HoverStyle): string[] {
  const formatLabel = `${markup.code(shortFormatName(format))}${formatAssumed ? ' assumed' : ''}`;
  return images && premultiplied.src ? [formatLabel, 'source premultiplied'] : [formatLabel];
}

export function describeExample(
  settings: BlendSettings,
  options: PreviewOptions,
  meaning: string[],
  style: HoverStyle,
): string[] {
  const shown = illustrate(settings, undefined, options);
  const heading = [style.markup.bold(shown.mode.title), ...conditions(shown, style)].join(SEPARATOR);
  return layOut(shown, [heading, ...meaning], [], style);
}

/** Entries that would read the same are one variant, whichever calls use them. */
function distinct(entries: readonly StateEntry[]): StateEntry[] {
  const byKey = new Map<string, StateEntry>();
  for (const entry of entries) {
    const key = JSON.stringify([drawnSettings(entry), entry.index, entry.format.value, entry.variant.condition]);
    if (!byKey.has(key)) byKey.set(key, entry);
  }
  return [...byKey.values()];
}

/** What tells an entry from the others: its attachment, its use and its condition. */
function qualifiers(doc: AnalyzedDocument, entry: StateEntry, all: readonly StateEntry[], markup: Markup): string {
  const differs = (valueOf: (other: StateEntry) => unknown): boolean => new Set(all.map(valueOf)).size > 1;
  const useOf = ({ pipeline, usedAt }: StateEntry): Span | undefined => pipeline?.callers[0] ?? usedAt;
  const use = differs((other) => useOf(other)?.start) ? useOf(entry) : undefined;
  const line = use && doc.host.read(use.file)?.positionAt(use.start).line;
  const parts: string[] = [];
  if (entry.index !== undefined && differs(({ index }) => index)) parts.push(` for attachment ${entry.index}`);
  if (use && line !== undefined) {
    const name = use.file === doc.file.path ? '' : ` of ${markup.code(use.file.split(/[\\/]/).at(-1) ?? '')}`;
    parts.push(` at line ${line + 1}${name}`);
  }
  if (entry.variant.condition) parts.push(` when ${markup.code(entry.variant.condition)}`);
  return parts.join('');
}

function variantLine(preview: Preview, qualifier: string, { markup, images }: HoverStyle): string {
  const { mode, equations, shown, notes } = preview;
  const thumbnail = images && hasPicture(preview) ? `![Result](${drawSwatch(preview, THUMBNAIL)('result')})` : '•';
  const equation = equations.color === '?' ? '.' : `: ${markup.code(equations.color)}`;
  const reason = shown.status === 'known' ? '' : ` ${markup.prose(notes[0] ?? '')}`;
  return `${thumbnail} ${markup.bold(mode.title.replace(/ blending$/, ''))}${qualifier}${equation}${reason}`;
}

function requirementLines(doc: AnalyzedDocument, entry: StateEntry, markup: Markup): string[] {
  const needs = requirementsOf(entry, doc.device).map(({ name, status, evidence }) => {
    const [feature, ...rest] = name.split(' ');
    return [`\`${feature}\``, ...rest, ...(status === 'unknown' ? [] : [`(${evidence})`])].join(' ');
  });
  return needs.length > 0 ? [markup.prose(`Requires ${joinWords([...new Set(needs)])}.`)] : [];
}

/** The first entry in full, and a line for each of the others. */
export function describeStates(
  doc: AnalyzedDocument,
  entries: readonly StateEntry[],
  meaning: string[],
  style: HoverStyle,
): string[] {
  const { markup, panelLink } = style;
  const all = distinct(entries);
  const [entry, ...others] = all;
  if (!entry) return meaning;
  const preview = previewOf(entry, doc.preview);
  const heading = [
    markup.bold(preview.mode.title) + qualifiers(doc, entry, all, markup),
    ...conditions(preview, style),
    ...(panelLink ? [`[Open preview](${panelLink})`] : []),
  ].join(SEPARATOR);
  // Those that can be drawn come first, and long conditions that are cut alike leave one line.
  const isVague = (other: StateEntry): number => Number(modeOfEntry(other).name === 'unknown');
  const listed = others.sort((a, b) => isVague(a) - isVague(b)).slice(0, MAX_VARIANTS - 1);
  const lineOf = (other: StateEntry): string =>
    variantLine(previewOf(other, doc.preview), qualifiers(doc, other, all, markup), style);
  const variants = [...new Set(listed.map(lineOf))];
  const rest = others.length - variants.length;
  if (rest > 0) variants.push(`…and ${rest} more ${rest === 1 ? 'variant' : 'variants'}.`);
  const notes = [...requirementLines(doc, entry, markup), ...preview.notes.map(markup.prose)];
  return layOut(preview, [heading, ...meaning], [...notes, ...variants], style);
}
