import { dirname, extname, isAbsolute, resolve, sep } from 'node:path';
import { spelledAsOnDisk } from './disk';

const HEADER_EXTENSIONS = 'h hh hpp hxx h++ inl inc ipp tpp tcc'.split(' ');

/** Of C and C++ files. They may be in either case. */
export const CODE_EXTENSIONS = [...'c cc cp cpp cxx c++ cppm ccm cxxm ixx m mm'.split(' '), ...HEADER_EXTENSIONS];

const extensionOf = (name: string): string => extname(name).slice(1).toLowerCase();
/** An absolute POSIX path with no `.`, `..` or doubled slash. Most are such, and resolving costs more than this test. */
const PLAIN_PATH = /^(?:\/(?!\.\.?(?:\/|$))[^/]+)+$/;

const NETWORK_SHARE = /^[\\/]{2}/;

export const isHeaderName = (name: string): boolean => HEADER_EXTENSIONS.includes(extensionOf(name));

/** Of a source file or a header. */
export const isCodeName = (name: string): boolean => CODE_EXTENSIONS.includes(extensionOf(name));

/** False for the URI that stands for a buffer with no file. */
export const isOnDisk = (path: string): boolean => isAbsolute(path);

export const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** One spelling for each file: editors give Windows drive letters in lower case, and build tools in upper case. */
export function normalizePath(path: string): string {
  if (sep === '/' && PLAIN_PATH.test(path)) return path;
  return isOnDisk(path) ? resolve(path).replace(/^[A-Z]:/, (drive) => drive.toLowerCase()) : path;
}

/** Resolves a path that a file of the workspace gave. On Windows, looking at another host's share uses the network. */
export function resolveWritten(folder: string, written: string): string | undefined {
  if (written.includes('\0') || (NETWORK_SHARE.test(written) && !NETWORK_SHARE.test(folder))) return undefined;
  return normalizePath(spelledAsOnDisk(resolve(folder, withSlashes(written))));
}

/** A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep))
  );
}

/** `path` from `folder`, which holds it, with forward slashes. */
export function pathBelow(folder: string, path: string): string {
  const below = path.slice(folder.endsWith(sep) ? folder.length : folder.length + 1);
  return sep === '/' ? below : withSlashes(below);
}

/** The folder itself, then each of its parents. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let at = folder; ; at = dirname(at)) {
    yield at;
    if (dirname(at) === at) return;
  }
}
