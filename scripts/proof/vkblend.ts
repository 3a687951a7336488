/** Our side of the comparison: the built command, as a user runs it. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { deviceOf, SHADER_NAME, sourceOf, type Program } from './program';
import { SetupError } from './runner';

const COMMAND = resolve('dist/vkblend.js');

/** Gives each program a folder with its device, and returns the path of each file from `folder`. */
export function writePrograms(folder: string, programs: readonly Program[]): string[] {
  return programs.map((program, index) => {
    mkdirSync(join(folder, String(index)), { recursive: true });
    writeFileSync(join(folder, `${index}/.vkblend.json`), JSON.stringify({ device: deviceOf(program) }));
    writeFileSync(
      join(folder, `${index}/program.cpp`),
      `// ${program.name}\n${program.above ?? ''}\n${sourceOf(program)}`,
    );
    if (program.shader) writeFileSync(join(folder, `${index}/${SHADER_NAME}`), program.shader);
    return `${index}/program.cpp`;
  });
}

export function vkblend<Output>(folder: string, ...args: string[]): Output {
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args, '--format=json'], options);
  if (status !== 0 && status !== 1) throw new SetupError(`vkblend failed: ${stderr}`);
  return JSON.parse(stdout) as Output;
}
