/** Lays out a hover. Its box is about 750 by 250 pixels, so every line counts, and the least needed comes last. */
import {
  formatNumber,
  formatNumbers,
  heldInputs,
  isConventionOpen,
  joinWords,
  relevantMembers,
  shortFormatName,
  type BlendSettings,
} from '../blend';
import { requirementsOf } from '../device';
import { compositeAlphaOf, type StateEntry } from '../pipeline';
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
} from './preview/preview';
import { coversByAlpha, shaderOf, shaderWritesOf, transparencyFacts } from './preview/facts';
import { alphaNote } from './preview/notes';
import { drawnSettings } from './preview/settings';
import { drawSwatch } from './preview/swatch';

export interface HoverStyle {
  markup: Markup;
  images: boolean;
  panelLink?: string;
  /** The address that opens a place in the editor. */
  linkTo?: (span: Span) => string | undefined;
}

const MAX_VARIANTS = 12;
/** In characters of the editor's font. */
const LINE_WIDTH = 86;
const TILE_WIDTH = 120;
const THUMBNAIL = { width: 40, height: 14 };

const SEPARATOR = ' · ';

function hasPicture({ shown }: Illustration): boolean {
  return shown.status === 'known' || !shown.partial.every(Number.isNaN);
}

/** The picture gives way to the lines around it. */
function tileHeight(otherLines: number): number {
  return Math.max(32, Math.min(64, 160 - 19 * otherLines));
}

const conventionOf = ({ convention }: Illustration): string => (convention.src ? 'premultiplied' : 'straight');

const hexOf = ({ shown, format }: Illustration): string =>
  shown.status === 'known' ? ` ${screenHex(shown.color, format)}` : '';

/** `other` is the same state with the other kind of source alpha. */
function picture(shown: Illustration, other: Illustration | undefined, otherLines: number): string {
  const size = { width: TILE_WIDTH, height: tileHeight(otherLines) };
  const tile = drawSwatch(shown, size);
  const alpha = shown.shown.status === 'known' ? ` ${formatNumber(shown.shown.color[3])}` : '';
  return pictureRow({
    Source: tile('source'),
    Destination: tile('destination'),
    [`Result${hexOf(shown)}`]: tile('result'),
    ...(other && { [`If ${conventionOf(other)}${hexOf(other)}`]: drawSwatch(other, size)('result') }),
    [`Result alpha${alpha}`]: tile('alpha'),
  });
}

/** What the picture would have told. */
function colorsAsText(illustration: Illustration, other: Illustration | undefined): string[] {
  const { settings, format, premultiplied, shown } = illustration;
  const inputs = heldInputs(settings, illustration.inputs, format);
  const color = (name: 'src' | 'dst'): string =>
    `${name} = ${formatNumbers(inputs[name])}${premultiplied[name] ? ', premultiplied' : ''}`;
  const lines = [color('src'), color('dst')];
  if (relevantMembers(settings, format).has('src1')) lines.push(`src1 = ${formatNumbers(inputs.src1)}`);
  if (shown.status === 'known') {
    const otherwise = other ? `, or${hexOf(other)} if src is ${conventionOf(other)}` : '';
    lines.push(`out = ${formatNumbers(shown.color)},${hexOf(illustration)}${otherwise}`);
  }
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
function layOut(
  shown: Illustration,
  above: string[],
  below: string[],
  { markup, images }: HoverStyle,
  other?: Illustration,
): string[] {
  const equations = equationLines(shown);
  const body: string[] = [];
  if (hasPicture(shown)) {
    if (images) body.push(picture(shown, other, above.length + equations.length + below.length));
    body.push(markup.block([...(images ? [] : colorsAsText(shown, other)), ...equations]));
  } else if (shown.equations.color !== '?' || shown.equations.alpha !== '?') body.push(markup.block(equations));
  return [markup.lines(above), ...body, markup.lines(below)].filter(Boolean);
}

/** What the picture rests on. As text, the sample colours say for themselves that they are premultiplied. */
function conditions(shown: Illustration, { markup, images }: HoverStyle, isOpen = false): string[] {
  const formatLabel = `${markup.code(shortFormatName(shown.format))}${shown.formatAssumed ? ' assumed' : ''}`;
  if (isOpen) return [formatLabel, `expects ${conventionOf(shown)} alpha`];
  return images && shown.premultiplied.src ? [formatLabel, 'source premultiplied'] : [formatLabel];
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

function variantKey(entry: StateEntry): string {
  const { index, format, variant } = entry;
  return JSON.stringify([drawnSettings(entry), index, format.value, variant.condition, coversByAlpha(entry)]);
}

/** Entries that would read the same are one variant, whichever calls use them. */
function distinct(entries: readonly StateEntry[]): StateEntry[] {
  const byKey = new Map<string, StateEntry>();
  for (const entry of entries) if (!byKey.has(variantKey(entry))) byKey.set(variantKey(entry), entry);
  return [...byKey.values()];
}

/** What tells an entry from the others: its attachment, its use and its condition. */
function qualifiers(doc: AnalyzedDocument, entry: StateEntry, all: readonly StateEntry[], markup: Markup): string {
  const differs = (valueOf: (other: StateEntry) => unknown): boolean => new Set(all.map(valueOf)).size > 1;
  const useOf = ({ callers, usedAt }: StateEntry): Span | undefined => callers[0] ?? usedAt;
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

/** An opaque swapchain is the rule, and its alpha changes nothing. */
const compositeFact = (name: string | undefined): string[] =>
  name?.includes('MULTIPLIED')
    ? [
        `the window system blends the swapchain's images as ${name.includes('PRE_') ? 'premultiplied' : 'straight'} alpha`,
      ]
    : [];

/** Whose state it is, and what else decides its picture. It speaks for the first of the pipelines that share it. */
function contextLine(
  { host }: AnalyzedDocument,
  entry: StateEntry,
  sharers: number,
  { markup, linkTo }: HoverStyle,
): string[] {
  const { engine } = entry.struct;
  const [translation] = engine?.translations ?? [];
  const shader = shaderOf(entry);
  const shaderLink = shader && markup.link(shader.name, shader.place && linkTo?.(shader.place));
  const parts = [
    entry.usedAt && `${markup.code(entry.name)}${sharers > 0 ? ` (and ${sharers} more)` : ''}`,
    engine &&
      translation &&
      `${markup.code(engine.name)}, translated by ${markup.link(translation.name, linkTo?.(translation.span))}`,
    shader && `${shaderLink}${shader.facts.length > 0 ? `: ${markup.prose(shader.facts.join(', '))}` : ''}`,
    ...transparencyFacts(entry),
    ...compositeFact(compositeAlphaOf(host.project.base)),
  ].filter(Boolean);
  return parts.length > 0 ? [parts.join(SEPARATOR)] : [];
}

/** The first entry in full, and a line for each of the others. */
export function describeStates(
  doc: AnalyzedDocument,
  entries: readonly StateEntry[],
  meaning: string[],
  style: HoverStyle,
  isAboutAlpha: boolean,
): string[] {
  const { markup, panelLink } = style;
  const all = distinct(entries);
  const [entry, ...others] = all;
  if (!entry) return meaning;
  const writes = shaderWritesOf(entry);
  const preview = previewOf(entry, doc.preview, { writes });
  const isOpen = preview.shown.status === 'known' && isConventionOpen(preview.settings, writes);
  const opposite = isOpen
    ? previewOf(entry, doc.preview, { writes, premultiplied: !preview.convention.src })
    : undefined;
  const heading = [
    markup.bold(preview.mode.title) + qualifiers(doc, entry, all, markup),
    ...conditions(preview, style, isOpen),
    ...(panelLink ? [`[Open preview](${panelLink})`] : []),
  ].join(SEPARATOR);
  // Those that can be drawn come first, and long conditions that are cut alike leave one line.
  const isVague = (other: StateEntry): number => Number(modeOfEntry(other).name === 'unknown');
  const listed = others.sort((a, b) => isVague(a) - isVague(b)).slice(0, MAX_VARIANTS - 1);
  const lineOf = (other: StateEntry): string =>
    variantLine(
      previewOf(other, doc.preview, { writes: shaderWritesOf(other) }),
      qualifiers(doc, other, all, markup),
      style,
    );
  const variants = [...new Set(listed.map(lineOf))];
  const rest = others.length - variants.length;
  if (rest > 0) variants.push(`…and ${rest} more ${rest === 1 ? 'variant' : 'variants'}.`);
  const alpha = isAboutAlpha ? alphaNote(entry, preview.format) : undefined;
  const notes = [
    ...requirementLines(doc, entry, markup),
    ...[...preview.notes, ...(alpha ? [alpha] : [])].map(markup.prose),
  ];
  const sharers = entries.filter((each) => each !== entry && each.usedAt && variantKey(each) === variantKey(entry));
  const below = [...contextLine(doc, entry, sharers.length, style), ...notes, ...variants];
  return layOut(preview, [heading, ...meaning], below, style, opposite);
}
