import { resolve } from 'node:path';
import { findFormat, parseColor } from '../blend';
import { addTo } from '../common';
import type { PreviewColors } from '../features/preview/preview';
import { initSyntax } from '../node';
import { normalizePath } from '../project';
import { suggestFormat } from '../service';
import { isShaderPath } from '../shader';
import { UsageError, type ShowCommand } from './arguments';
import { EXIT, type ExitCode } from './exit';
import { splitLineArgument } from './line-argument';
import { Run } from './run';
import { formatJson } from './show-json';
import { readShaders } from './show-shaders';
import { readStates } from './show-states';
import { formatStates } from './show-text';
import { print } from './terminal';

function exactColorsOf({ src, src1, dst, attachmentFormat: format }: ShowCommand): PreviewColors {
  for (const [flag, text] of Object.entries({ src, src1, dst })) {
    if (text !== undefined && !parseColor(text)) {
      throw new UsageError(`--${flag} must be R,G,B,A or #rrggbbaa, not "${text}".`);
    }
  }
  if (format !== undefined && !findFormat(format)) {
    throw new UsageError(
      `--attachment-format: "${format}" is not an uncompressed colour format.${suggestFormat(format)}`,
    );
  }
  return { src, src1, dst, format };
}

function requireLine(run: Run, path: string, line: number): void {
  const file = run.workspace.read(path);
  if (!file) throw new UsageError(`${run.nameOf(path)}:${line}: a line needs a source file that can be read.`);
  const last = file.positionAt(file.text.length).line + 1;
  if (line > last) throw new UsageError(`${run.nameOf(path)} has no line ${line}: it has lines 1 to ${last}.`);
}

export async function show(command: ShowCommand): Promise<ExitCode> {
  const exact = exactColorsOf(command);
  const targets = command.paths
    .map(splitLineArgument)
    .map(({ path, line }) => ({ path: normalizePath(resolve(path)), line }));
  const shaderPaths = targets.map(({ path }) => path).filter(isShaderPath);
  const sources = targets.filter(({ path }) => !isShaderPath(path));
  const run = new Run({ ...command, paths: sources.map(({ path }) => path) });
  const lines = new Map<string, number[]>();
  for (const { path, line } of sources) {
    if (line === undefined) continue;
    requireLine(run, path, line);
    if (!sources.some((other) => other.path === path && other.line === undefined)) addTo(lines, path, line);
  }
  const states = await readStates(run, { exact, lines });
  await initSyntax();
  const shaders = readShaders(shaderPaths, run);
  run.reportTroubles();
  print(
    command.format === 'json'
      ? formatJson(states, shaders, run.failures)
      : formatStates(sources.length > 0 ? states : undefined, shaders),
  );
  return run.failures.length > 0 ? EXIT.failed : EXIT.clean;
}
