import {
  DEFAULT_COLORS,
  DEFAULT_FORMAT,
  maskLetters,
  parseColor,
  RGBA_MASK,
  shaderColor,
  formatNumbers,
  screenColor,
  shortFormatName,
  toHex,
  type Rgba,
} from '../blend';
import { counted } from '../common';
import type { Preview } from '../features/preview/preview';
import { writesDepth } from '../features/state-rows';
import { labelOfStruct } from '../pipeline';
import { formatShader, type ShownShader } from './show-shaders';
import type { ShownState } from './show-states';
import { printable, styled, usesColor } from './terminal';

/** Greys of the checkerboard that shows through a colour's alpha. */
const [LIGHT, DARK] = [0.8, 0.5];

/** The colour as if opaque, then over a checkerboard: each half block is two squares. */
function swatch(color: Rgba): string {
  const over = (grey: number, alpha: number): string =>
    [color[0], color[1], color[2]].map((value) => Math.round(255 * (value * alpha + grey * (1 - alpha)))).join(';');
  const [light, dark] = [over(LIGHT, color[3]), over(DARK, color[3])];
  return `\x1b[48;2;${over(0, 1)}m    \x1b[38;2;${light}m\x1b[48;2;${dark}m▀▄▀▄\x1b[0m `;
}

const row = (label: string, text: string): string => `  ${styled('dim', label.padEnd(7))}${text}`;

function colorRow(label: string, color: Rgba, format: string, remarks: readonly (string | false)[] = []): string {
  const onScreen = screenColor(color, format);
  const picture = color.some(Number.isNaN) ? '' : `${usesColor() ? swatch(onScreen) : ''}${toHex(onScreen)}  `;
  const remark = remarks.filter(Boolean).join('; ');
  return row(label, `${picture}${formatNumbers(color)}${remark && styled('dim', `  ${remark}`)}`);
}

function resultRow({ shown, format, premultiplied: { src, dst } }: Preview): string {
  const premultiplied = (src || dst) && `with ${src && dst ? 'src and dst' : src ? 'src' : 'dst'} premultiplied`;
  if (shown.status === 'known') return colorRow('result', shown.color, format, [premultiplied]);
  if (shown.partial.every(Number.isNaN)) return row('result', `${shown.status}: ${printable(shown.reason)}`);
  return colorRow('result', shown.partial, format, [`? is ${shown.status}`, premultiplied]);
}

const readsSrc1 = ({ preview: { equations } }: ShownState): boolean =>
  `${equations.color} ${equations.alpha}`.includes('src1');

/** Nothing but the shader's colour reaches the attachment, and there is no more to say. */
const isPlainOpaque = ({ entry, preview }: ShownState): boolean =>
  entry.members.blendEnable.value === 0 &&
  !preview.settings.logicOpEnable &&
  !entry.dynamic.some((state) => state.includes('BLEND_ENABLE')) &&
  preview.shown.status !== 'undefined';

function headOf({ entry, callers, usedAt, declared, preview }: ShownState): string {
  const { file, line } = callers[0] ?? usedAt ?? declared;
  const mode = styled('green', `(${preview.mode.name})`);
  return `${styled('bold', printable(`${file}:${line}`))}: ${printable(entry.name)} ${mode}`;
}

function formatOpaque(state: ShownState): string {
  const { format, formatAssumed, settings } = state.preview;
  const mask = (settings.colorWriteMask ?? RGBA_MASK) & RGBA_MASK;
  const facts = [
    !formatAssumed && shortFormatName(format),
    mask !== RGBA_MASK && mask !== 0 && `writes only ${maskLetters(mask)}`,
    state.entry.transparency.alphaToCoverage.value === 1 && 'alpha-to-coverage',
    state.shader && printable(state.shader.file),
  ].filter(Boolean);
  return headOf(state) + (facts.length > 0 ? styled('dim', `  ${facts.join(', ')}`) : '');
}

function formatState(state: ShownState): string {
  const { declared, entry, preview, shader } = state;
  const { equations, format, formatAssumed, notes } = preview;
  const depthWrite = writesDepth(entry);
  const lines = [
    headOf(state),
    row('state', printable(`${declared.file}:${declared.line} ${labelOfStruct(entry.struct)}`)),
    row('format', shortFormatName(format) + (formatAssumed ? styled('dim', '  assumed') : '')),
    shader && row('shader', printable(shader.file)),
    typeof depthWrite === 'boolean' && row('depth', depthWrite ? 'written' : 'not written'),
    row('rgb', `= ${equations.color}`),
    row('alpha', `= ${equations.alpha}`),
    equations.where !== undefined && row('where', equations.where),
    resultRow(preview),
    ...notes.map((note) => row('note', printable(note))),
  ];
  return lines.filter(Boolean).join('\n');
}

function formatSamples({ samples }: ShownState, withSrc1: boolean): string {
  const rows = (withSrc1 ? (['src', 'src1', 'dst'] as const) : (['src', 'dst'] as const)).flatMap((name) => {
    const color = parseColor(samples[name] ?? '') ?? parseColor(DEFAULT_COLORS[name]);
    return color ? colorRow(name, shaderColor(color, DEFAULT_FORMAT), DEFAULT_FORMAT) : [];
  });
  return [styled('bold', 'Sample colours'), ...rows].join('\n');
}

/** Opaque states stand line by line. The sample colours come again only where another configuration changes them. */
function blocksOf(states: readonly ShownState[]): string[] {
  const withSrc1 = states.some(readsSrc1);
  const blocks: string[][] = [];
  let [printed, opaque] = ['', undefined as string[] | undefined];
  for (const state of states) {
    if (isPlainOpaque(state)) {
      if (!opaque) blocks.push((opaque = []));
      opaque.push(formatOpaque(state));
      continue;
    }
    const samples = formatSamples(state, withSrc1);
    if (samples !== printed) blocks.push([(printed = samples)]);
    blocks.push([formatState(state)]);
    opaque = undefined;
  }
  return blocks.map((lines) => lines.join('\n'));
}

/** Without `states`, only shaders were asked for. */
export function formatStates(states: readonly ShownState[] | undefined, shaders: readonly ShownShader[]): string {
  const blocks = shaders.map(formatShader);
  if (!states) return blocks.join('\n\n');
  const ending = states.length > 0 ? `Found ${counted(states.length, 'blend state')}.` : 'Found no blend state.';
  return [...blocks, ...blocksOf(states), styled('bold', ending)].join('\n\n');
}
