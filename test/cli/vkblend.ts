import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { Diagnostic } from '../../server/src/cli/report';

export const COMMAND = resolve('dist/vkblend.js');

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Runs the built command. Colour is off unless `env` asks for it. */
export function vkblend(cwd: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): Outcome {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

export function diagnosticsOf(cwd: string, ...args: string[]): Diagnostic[] {
  return JSON.parse(vkblend(cwd, ['check', ...args, '--format', 'json']).stdout).diagnostics;
}
