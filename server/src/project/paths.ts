/** Paths of POSIX and of Windows. Each says by its own form which it is. */
import { namesIn, type FileSystem } from './file-system';

const HEADER_EXTENSIONS = 'h hh hpp hxx h++ inl inc ipp tpp tcc'.split(' ');

/** Of C and C++ files. They may be in either case. */
export const CODE_EXTENSIONS = [...'c cc cp cpp cxx c++ cppm ccm cxxm ixx m mm'.split(' '), ...HEADER_EXTENSIONS];

/** An absolute POSIX path with no `.`, `..` or doubled slash. Most are such, and resolving costs more than this test. */
const PLAIN_PATH = /^(?:\/(?!\.\.?(?:\/|$))[^/]+)+$/;
const NETWORK_SHARE = /^[\\/]{2}/;
const WINDOWS_ROOT = /^(?:[A-Za-z]:[\\/]|\\\\[^\\/]+[\\/][^\\/]+[\\/]?)/;

const rootOf = (path: string): string => (path.startsWith('/') ? '/' : (WINDOWS_ROOT.exec(path)?.[0] ?? ''));
const isWindows = (path: string): boolean => !path.startsWith('/') && WINDOWS_ROOT.test(path);
const separatorOf = (path: string): string => (isWindows(path) ? '\\' : '/');
const lastSeparatorIn = (path: string): number =>
  Math.max(path.lastIndexOf('/'), isWindows(path) ? path.lastIndexOf('\\') : -1);

export const isAbsolute = (path: string): boolean => rootOf(path) !== '';

/** False for the URI that stands for a buffer with no file. */
export const isOnDisk = isAbsolute;

export const basename = (path: string): string => path.slice(lastSeparatorIn(path) + 1);

/** A root is its own folder. */
export function dirname(path: string): string {
  const [root, last] = [rootOf(path), lastSeparatorIn(path)];
  return last < root.length ? root || '.' : path.slice(0, last);
}

/** With its dot. A name that only starts with a dot has none. */
export function extname(path: string): string {
  const name = basename(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot) : '';
}

const extensionOf = (name: string): string => extname(name).slice(1).toLowerCase();

export const isHeaderName = (name: string): boolean => HEADER_EXTENSIONS.includes(extensionOf(name));

/** Of a source file or a header. */
export const isCodeName = (name: string): boolean => CODE_EXTENSIONS.includes(extensionOf(name));

export const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** One spelling for each file: editors give Windows drive letters in lower case, and build tools in upper case. */
export function normalizePath(path: string): string {
  const root = PLAIN_PATH.test(path) ? '' : rootOf(path);
  if (root === '') return path;
  const parts: string[] = [];
  for (const part of path.slice(root.length).split(root === '/' ? '/' : /[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  if (root === '/') return root + parts.join('/');
  const start = root.replace(/^[A-Z]:/, (drive) => drive.toLowerCase()).replace(/[\\/]?$/, '\\');
  return start.replaceAll('/', '\\') + parts.join('\\');
}

export const join = (folder: string, ...names: string[]): string => normalizePath([folder, ...names].join('/'));

/** `path` itself if it is absolute, else its place from `folder`. */
export function resolvePath(folder: string, path: string): string {
  if (!isWindows(folder)) return path.startsWith('/') ? normalizePath(path) : join(folder, path);
  if (NETWORK_SHARE.test(path) || isWindows(path)) return normalizePath(path.replaceAll('/', '\\'));
  return join(/^[\\/]/.test(path) ? rootOf(folder) : folder, path);
}

/** An accent is one character or two, and macOS writes names in one way where editors type them in the other. */
function spelledAsOnDisk(system: FileSystem, path: string): string {
  const [composed, decomposed] = [path.normalize('NFC'), path.normalize('NFD')];
  if (composed === decomposed || system.status(path)) return path;
  const [parent, name] = [dirname(path), basename(composed)];
  if (parent === path) return path;
  const folder = spelledAsOnDisk(system, parent);
  return join(folder, namesIn(system, folder).find((entry) => entry.normalize('NFC') === name) ?? basename(path));
}

/** Resolves a path that a file of the workspace gave. On Windows, looking at another host's share uses the network. */
export function resolveWritten(system: FileSystem, folder: string, written: string): string | undefined {
  if (written.includes('\0') || (NETWORK_SHARE.test(written) && !NETWORK_SHARE.test(folder))) return undefined;
  return spelledAsOnDisk(system, resolvePath(folder, withSlashes(written)));
}

/** The folder's path, ready for a name to be put after it. */
export function prefixOf(folder: string): string {
  const separator = separatorOf(folder);
  return folder.endsWith(separator) ? folder : folder + separator;
}

/** A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path.startsWith(prefixOf(folder)));
}

/** `path` from `folder`, which holds it, with forward slashes. */
export function pathBelow(folder: string, path: string): string {
  const below = path.slice(prefixOf(folder).length);
  return isWindows(folder) ? withSlashes(below) : below;
}

/** The folder itself, then each of its parents. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let at = folder; ; at = dirname(at)) {
    yield at;
    if (dirname(at) === at) return;
  }
}
