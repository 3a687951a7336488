import { parseArgs } from 'node:util';
import { didYouMean } from '../service';

/** Its message is one line for the user. */
export class UsageError extends Error {}

const CHECK_FORMATS = ['text', 'json', 'sarif', 'github'] as const;
const SHOW_FORMATS = ['text', 'json'] as const;
const TABLE_FORMATS = ['text', 'json', 'markdown'] as const;

/** What every command that reads code is given. */
export interface Sources {
  paths: string[];
  /** A compilation database, or the folder that holds it. */
  compileCommands?: string;
}

export interface CheckCommand extends Sources {
  name: 'check';
  format: (typeof CHECK_FORMATS)[number];
  fix: boolean;
}

/** A path may end in `:LINE`. */
export interface ShowCommand extends Sources {
  name: 'show';
  format: (typeof SHOW_FORMATS)[number];
  src?: string;
  src1?: string;
  dst?: string;
  attachmentFormat?: string;
}

export interface ListCommand extends Sources {
  name: 'list';
  format: (typeof TABLE_FORMATS)[number];
}

export interface DiffCommand extends Omit<Sources, 'paths'> {
  name: 'diff';
  before: string;
  after: string;
  format: (typeof TABLE_FORMATS)[number];
}

export type Command =
  | CheckCommand
  | ShowCommand
  | ListCommand
  | DiffCommand
  | { name: 'explain'; code?: string }
  | { name: 'help' | 'version' };

type Options = Record<string, { type: 'string' | 'boolean' }>;

const VALUE = { type: 'string' } as const;
const SWITCH = { type: 'boolean' } as const;
const READS_CODE = { format: VALUE, 'compile-commands': VALUE };

const OPTIONS = {
  check: { ...READS_CODE, fix: SWITCH },
  show: { ...READS_CODE, src: VALUE, src1: VALUE, dst: VALUE, 'attachment-format': VALUE },
  list: READS_CODE,
  diff: READS_CODE,
  explain: {},
  lsp: { stdio: SWITCH, clientProcessId: VALUE },
} satisfies Record<string, Options>;

const isCommandName = (name: string): name is keyof typeof OPTIONS => Object.hasOwn(OPTIONS, name);
const SEE_HELP = ' See vkblend --help.';

function readOptions(name: string, args: string[], options: Options): { given: Map<string, string>; rest: string[] } {
  const { tokens, positionals } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });
  const given = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const type = Object.hasOwn(options, token.name) ? options[token.name]?.type : undefined;
    if (!type) {
      const known = Object.keys(options).map((option) => `--${option}`);
      throw new UsageError(`${name} has no option ${token.rawName}.${didYouMean(token.rawName, known) || SEE_HELP}`);
    }
    const lacksValue = !token.value || (!token.inlineValue && token.value.startsWith('--'));
    if (type === 'string' && lacksValue) throw new UsageError(`${token.rawName} needs a value.`);
    if (type === 'boolean' && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value.`);
    given.set(token.name, token.value ?? '');
  }
  return { given, rest: positionals };
}

function formatOf<Format extends string>(value = 'text', formats: readonly Format[]): Format {
  const format = formats.find((candidate) => candidate === value);
  if (!format) throw new UsageError(`--format must be one of ${formats.join(', ')}, not "${value}".`);
  return format;
}

export function parseCommandLine(args: readonly string[]): Command {
  const [name, ...after] = args;
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (name === 'help' || flags.includes('--help') || flags.includes('-h')) return { name: 'help' };
  if (flags.includes('--version') || name === '-v') return { name: 'version' };
  const names = Object.keys(OPTIONS);
  if (name === undefined) throw new UsageError(`give a command: ${names.join(', ')}.${SEE_HELP}`);
  if (!isCommandName(name)) throw new UsageError(`unknown command "${name}".${didYouMean(name, names) || SEE_HELP}`);

  const { given, rest } = readOptions(name, after, OPTIONS[name]);
  if (rest.includes('')) throw new UsageError('an argument is empty.');
  const compileCommands = given.get('compile-commands');
  const sources = { paths: rest.length > 0 ? rest : ['.'], compileCommands };
  switch (name) {
    case 'check':
      return { name, ...sources, format: formatOf(given.get('format'), CHECK_FORMATS), fix: given.has('fix') };
    case 'show': {
      const [src, src1, dst, attachmentFormat] = ['src', 'src1', 'dst', 'attachment-format'].map((key) =>
        given.get(key),
      );
      return {
        name,
        ...sources,
        format: formatOf(given.get('format'), SHOW_FORMATS),
        src,
        src1,
        dst,
        attachmentFormat,
      };
    }
    case 'list':
      return { name, ...sources, format: formatOf(given.get('format'), TABLE_FORMATS) };
    case 'diff': {
      const [before, after, extra] = rest;
      if (!before || !after || extra) throw new UsageError('diff takes two folders: the old one, then the new one.');
      return { name, before, after, compileCommands, format: formatOf(given.get('format'), TABLE_FORMATS) };
    }
    case 'explain':
      if (rest.length > 1) throw new UsageError('explain takes one code.');
      return { name, code: rest[0] };
    case 'lsp':
      // A line that is right has started the server already.
      throw new UsageError('start the server as "vkblend lsp --stdio".');
  }
}
