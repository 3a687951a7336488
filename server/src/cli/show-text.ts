import { formatNumbers, screenColor, shortFormatName, toHex, type Rgba } from '../blend';
import { counted } from '../common';
import type { Preview } from '../features/preview';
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

function colorRow(label: string, color: Rgba, format: string, remark?: string | false): string {
  const onScreen = screenColor(color, format);
  const picture = color.some(Number.isNaN) ? '' : `${usesColor() ? swatch(onScreen) : ''}${toHex(onScreen)}  `;
  return row(label, `${picture}${formatNumbers(color)}${remark ? styled('dim', `  ${remark}`) : ''}`);
}

function resultRow({ shown, format }: Preview): string {
  if (shown.status === 'known') return colorRow('result', shown.color, format);
  if (shown.partial.every(Number.isNaN)) return row('result', `${shown.status}: ${printable(shown.reason)}`);
  return colorRow('result', shown.partial, format, `? is ${shown.status}`);
}

function formatState({ declared, usedAt, entry, preview }: ShownState): string {
  const [{ variable }, attachment, { condition }] = [entry.struct, entry.index, entry.variant];
  const { mode, equations, inputs, premultiplied, format, formatAssumed, notes } = preview;
  const name = variable === undefined ? '' : ` ${printable(variable)}`;
  const target = attachment === undefined ? '' : `, as attachment ${attachment}`;
  const readsSrc1 = `${equations.color} ${equations.alpha}`.includes('src1');
  const lines = [
    `${styled('bold', printable(`${declared.file}:${declared.line}`))}:${name} ${styled('green', `(${mode.name})`)}`,
    condition !== undefined && row('when', printable(condition)),
    usedAt && row('used', printable(`${usedAt.file}:${usedAt.line}${target}`)),
    row('format', shortFormatName(format) + (formatAssumed ? styled('dim', '  assumed') : '')),
    row('rgb', `= ${equations.color}`),
    row('alpha', `= ${equations.alpha}`),
    equations.where !== undefined && row('where', equations.where),
    colorRow('src', inputs.src, format, premultiplied.src && 'premultiplied for this mode'),
    readsSrc1 && colorRow('src1', inputs.src1, format),
    colorRow('dst', inputs.dst, format, premultiplied.dst && 'premultiplied for this mode'),
    resultRow(preview),
    ...notes.map((note) => row('note', printable(note))),
  ];
  return lines.filter(Boolean).join('\n');
}

/** Without `states`, only shaders were asked for. */
export function formatStates(states: readonly ShownState[] | undefined, shaders: readonly ShownShader[]): string {
  const blocks = shaders.map(formatShader);
  if (!states) return blocks.join('\n\n');
  const ending = states.length > 0 ? `Found ${counted(states.length, 'blend state')}.` : 'Found no blend state.';
  return [...blocks, ...states.map(formatState), styled('bold', ending)].join('\n\n');
}
