import { counted } from '../common';

/** What a terminal or a CI log acts on: control characters, line separators, marks that reorder text, and `##[`. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]|(?<=##)\[/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Everything that comes from a file, a file's name or an argument goes through this. The result is one line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === '\t' ? '    ' : escaped(character)));
}

/** JSON.stringify leaves some unprintable characters as they are. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(UNPRINTABLE, (found) => (found === '\n' ? found : escaped(found)));
}

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}]/gu;

/** The columns that printable text takes in a terminal. */
export const widthOf = (text: string): number => [...text.replace(ZERO_WIDTH, '').replace(DOUBLE_WIDTH, '..')].length;

/** The only way to print a line that GitHub Actions runs. */
export function printWorkflowCommands(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function print(text: string): void {
  printWorkflowCommands(text.replace(/^([^\S\n]*):(?=:)/gm, (_all, indent: string) => indent + escaped(':')));
}

export function complain(message: string): void {
  process.stderr.write(`vkblend: ${printable(message)}\n`);
}

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY === true && process.env.TERM !== 'dumb';

export function usesColor(): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : isTerminal(process.stdout);
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 };

export type Style = keyof typeof STYLES;

export const styled = (style: Style, text: string): string =>
  usesColor() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal that counts the files as they go by. */
export class Progress {
  private readonly enabled = isTerminal(process.stderr);
  private nextAt = 0;

  constructor(
    private readonly verb: string,
    private readonly total: number,
  ) {}

  /** With a name, it is shown at once: that file may take a while. */
  update(done: number, name?: string): void {
    if (!this.enabled || (name === undefined && performance.now() < this.nextAt)) return;
    this.nextAt = performance.now() + PROGRESS_INTERVAL_MS;
    const count = `${this.verb} ${done + 1} of ${counted(this.total, 'file')}`;
    const line = name === undefined ? count : `${count}: ${printable(name)}`;
    // A line that wraps could not be cleared.
    process.stderr.write(CLEAR_LINE + (widthOf(line) < process.stderr.columns ? line : count));
  }

  clear(): void {
    if (this.enabled) process.stderr.write(CLEAR_LINE);
  }
}
