import { existsSync } from 'node:fs';
import { UsageError } from './arguments';

/** Reads `FILE:LINE`, and `FILE:LINE:COLUMN` as `check` prints it. A file that really has such a name wins. */
export function splitLineArgument(argument: string): { path: string; line?: number } {
  const [, path, line] = /^(.+?):(\d+)(?::\d+)?:?$/s.exec(argument) ?? [];
  if (path === undefined || existsSync(argument)) return { path: argument };
  if (Number(line) < 1) throw new UsageError(`${argument}: lines count from 1.`);
  return { path, line: Number(line) };
}
