/** What a compiler's options say about includes and macros. */
import { argumentsOf, type Command, type CommandFiles, type CompilerArguments } from './arguments';

export interface CompileFlags {
  /** Searched before `includePaths`, by an include in quotes only. */
  quotePaths: string[];
  /** In the order of the search. */
  includePaths: string[];
  /** A function-like macro's key has its parameters. */
  defines: Record<string, string>;
  /** Known not to be defined. */
  undefines: string[];
  /** Read before the file's first line. Each is a path, or a name to search for as if it stood in quotes. */
  forcedIncludes: string[];
}

export const NO_FLAGS: CompileFlags = {
  quotePaths: [],
  includePaths: [],
  defines: {},
  undefines: [],
  forcedIncludes: [],
};

type Meaning = 'quote' | 'user' | 'system' | 'after' | 'define' | 'undefine' | 'include' | 'sysroot' | 'other';

/** The value is joined to the option, or is the next word. An option stands before any shorter one that it begins with. */
const OPTIONS: [option: string, meaning: Meaning][] = [
  ['--include-directory-after', 'after'],
  ['--include-directory', 'user'],
  ['--include', 'include'],
  ['--imacros', 'include'],
  ['--define-macro', 'define'],
  ['--undefine-macro', 'undefine'],
  ['--sysroot', 'sysroot'],
  ['-include-pch', 'other'],
  ['-include', 'include'],
  ['-imacros', 'include'],
  ['-iquote', 'quote'],
  ['-isystem-after', 'after'],
  ['-isystem', 'system'],
  ['-cxx-isystem', 'system'],
  ['-isysroot', 'sysroot'],
  ['-idirafter', 'after'],
  ['-imsvc', 'system'],
  ['-external:I', 'system'],
  ['-I', 'user'],
  ['-D', 'define'],
  ['-U', 'undefine'],
];

const MSVC_OPTIONS: typeof OPTIONS = [['-FI', 'include'], ...OPTIONS];

function* optionsIn({ words, isMsvc }: CompilerArguments): Generator<[Meaning, string]> {
  for (let at = 0; at < words.length; at++) {
    const word = isMsvc ? (words[at] ?? '').replace(/^\//, '-') : (words[at] ?? '');
    const [option, meaning] = (isMsvc ? MSVC_OPTIONS : OPTIONS).find(([name]) => word.startsWith(name)) ?? [];
    if (!option || !meaning) continue;
    const joined = word.slice(option.length);
    if (joined === '') yield [meaning, words[++at] ?? ''];
    else if (!option.startsWith('--')) yield [meaning, joined];
    else if (joined.startsWith('=')) yield [meaning, joined.slice(1)];
  }
}

function macrosOf(options: readonly [Meaning, string][], isMsvc: boolean): Pick<CompileFlags, 'defines' | 'undefines'> {
  const macros = new Map<string, [head: string, body: string] | undefined>();
  for (const [meaning, value] of options) {
    if (meaning !== 'define' && meaning !== 'undefine') continue;
    const [, name, parameters = '', separator, body = '1'] = /^([\w$]+)(\([^)]*\))?(?:([=#])(.*))?$/s.exec(value) ?? [];
    if (name === undefined || (separator === '#' && !isMsvc)) continue;
    macros.set(name, meaning === 'define' ? [name + parameters, body] : undefined);
  }
  return {
    defines: Object.fromEntries([...macros.values()].filter((macro) => macro !== undefined)),
    undefines: [...macros.keys()].filter((name) => !macros.get(name)),
  };
}

export function flagsOf(command: Command, files: CommandFiles): CompileFlags {
  const given = argumentsOf(command, files);
  const options = [...optionsIn(given)];
  const valuesOf = (wanted: Meaning): string[] =>
    options.flatMap(([meaning, value]) => (meaning === wanted ? value : []));
  const sysroot = valuesOf('sysroot').at(-1) ?? '';
  const foldersOf = (meaning: Meaning): string[] =>
    valuesOf(meaning).flatMap(
      (written) =>
        files.resolve(
          command.folder,
          written.replace(/^(?:=|\$SYSROOT)/, () => sysroot),
        ) ?? [],
    );
  const system = new Set([...foldersOf('system'), ...foldersOf('after')]);
  // GCC and Clang keep a system folder in its own place, even when -I names it too.
  const user = foldersOf('user').filter((folder) => given.isMsvc || !system.has(folder));
  // They look for a forced include in the working folder first, and MSVC does not.
  const forced = (name: string): string => {
    const path = given.isMsvc ? undefined : files.resolve(command.folder, name);
    return path !== undefined && files.exists(path) ? path : name;
  };
  return {
    quotePaths: foldersOf('quote'),
    includePaths: [...new Set([...user, ...system])],
    ...macrosOf(options, given.isMsvc),
    forcedIncludes: valuesOf('include').map(forced),
  };
}
