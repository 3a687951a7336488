/** From an entry of the database to the arguments that the preprocessor sees. */
import { splitWords, type Quoting } from './words';

export interface Command {
  folder: string;
  line: string | string[];
}

export interface CommandFiles {
  /** The absolute form of a path that is written in `folder`, unless it must not be looked at. */
  resolve(folder: string, written: string): string | undefined;
  exists(path: string): boolean;
  readResponseFile(path: string): string | undefined;
}

export interface CompilerArguments {
  words: string[];
  /** For other compilers, /Users/me/a.c is a path and not an option. */
  isMsvc: boolean;
}

const MOST_RESPONSE_FILES = 64;
const WINDOWS_PATH = /^"?(?:[a-z]:[\\/]|\\\\)/i;
const WINDOWS_PROGRAM = /\.(?:exe|bat|cmd)$/i;
const MSVC_DRIVER = /(?:^|[\\/-])(?:cl|icl)(?:-[\d.]+)?(?:\.exe)?$/i;
/** Each hands the next word to the preprocessor. */
const PASSES_NEXT = new Set(['-Xclang', '-Xpreprocessor']);
/** Each hands the next word to a program that is not the preprocessor. */
const HIDES_NEXT = new Set(['-Xlinker', '-Xassembler', '-mllvm']);

/** The compiler may stand behind launchers, such as `sccache`, so every word before the first option is looked at. */
function isMsvcDriver(words: readonly string[]): boolean {
  const mode = words.findLast((word) => word.startsWith('--driver-mode='));
  if (mode !== undefined) return mode === '--driver-mode=cl';
  const firstOption = words.findIndex((word) => /^[-@]/.test(word));
  return words.slice(0, firstOption < 0 ? undefined : firstOption).some((word) => MSVC_DRIVER.test(word));
}

function quotingOf({ folder, line }: Command): Quoting {
  const words = typeof line === 'string' ? splitWords(line, 'windows') : line;
  const [program = ''] = words;
  const isWindows = WINDOWS_PATH.test(folder) || WINDOWS_PATH.test(program) || WINDOWS_PROGRAM.test(program);
  return isWindows || isMsvcDriver(words) ? 'windows' : 'posix';
}

/** One that is missing is passed over, since some are written only by the build. */
function expandResponseFiles(words: string[], folder: string, quoting: Quoting, files: CommandFiles): string[] {
  let left = MOST_RESPONSE_FILES;
  const expand = (word: string, open: readonly string[]): string[] => {
    if (!word.startsWith('@')) return [word];
    const path = files.resolve(folder, word.slice(1));
    if (path === undefined || open.includes(path) || left-- <= 0) return [];
    return splitWords(files.readResponseFile(path) ?? '', quoting).flatMap((inner) => expand(inner, [...open, path]));
  };
  return words.flatMap((word) => expand(word, []));
}

/** The driver puts what it passes on after its own options. */
function unwrap(words: readonly string[]): string[] {
  const own: string[] = [];
  const passed: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? '';
    if (HIDES_NEXT.has(word)) at++;
    else if (PASSES_NEXT.has(word)) passed.push(words[++at] ?? '');
    else if (word.startsWith('-Wp,')) passed.push(...word.split(',').slice(1));
    else if (/^[-/]clang:/.test(word)) passed.push(word.slice('/clang:'.length));
    else own.push(word);
  }
  return [...own, ...passed];
}

export function argumentsOf(command: Command, files: CommandFiles): CompilerArguments {
  const { folder, line } = command;
  const quoting = quotingOf(command);
  const words = expandResponseFiles(
    typeof line === 'string' ? splitWords(line, quoting) : line,
    folder,
    quoting,
    files,
  );
  return { words: unwrap(words.slice(1)), isMsvc: isMsvcDriver(words) };
}
