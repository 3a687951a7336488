/** Builds the native side, and runs programs in it. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DEVICE_KEYS, type DeviceFacts } from '../../server/src/device';
import { enumeratorsOf } from '../../server/src/vulkan';
import { FULL_DEVICE, sourceOf, type Program } from './program';

/** The proof cannot run. Its message says why. */
export class SetupError extends Error {}

export interface Run {
  /** What follows `word` on each line of the output that starts with it. */
  said(word: string): string[];
  finished: boolean;
}

const NATIVE = resolve('scripts/proof/native');
const LAYER = 'share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json';
const DRIVER = 'lib/libvulkan_lvp.so';
const NEEDED = ['include/vulkan/vulkan.h', 'lib/libvulkan.so', 'bin/glslang', DRIVER, LAYER];
const RUN_TIMEOUT_MS = 120_000;

/** Core features and limits lie inside the struct that heads their chain. */
const HEADS: Record<string, [struct: string, path: string]> = {
  VkPhysicalDeviceFeatures: ['VkPhysicalDeviceFeatures2', 'features.'],
  VkPhysicalDeviceLimits: ['VkPhysicalDeviceProperties2', 'properties.limits.'],
};

function factLines(): string[] {
  const plain = (name: string): string => name.replace(/^(Vk|VK_STRUCTURE_TYPE)|_/g, '').toLowerCase();
  return Object.entries(DEVICE_KEYS).flatMap(([key, { kind, struct: own }]) => {
    if (!own) return [];
    const [struct, path] = HEADS[own] ?? [own, ''];
    const sType = enumeratorsOf('VkStructureType').find(({ name }) => plain(name) === plain(struct))?.name;
    return [`FACT("${key}", ${kind === 'feature'}, ${sType}, ${struct}, ${path}${key})`];
  });
}

function programsUnit(programs: readonly Program[]): string {
  return [
    '#include "programs.hpp"',
    '#define vkCreateGraphicsPipelines completeAndCreate',
    '#define vkCmdDraw(...)',
    ...programs.map((program, index) => sourceOf(program, `program${index}`)),
    `const Program PROGRAMS[] = {${programs.map((_, index) => `program${index}`).join(', ')}};`,
  ].join('\n');
}

export class Runner {
  constructor(
    private readonly prefix: string,
    private readonly folder: string,
    private readonly programs: readonly Program[],
  ) {
    const missing = NEEDED.filter((path) => !existsSync(join(prefix, path)));
    if (missing.length > 0) throw new SetupError(`${prefix} lacks ${missing.join(', ')}. See docs/proof.md.`);
  }

  build(): void {
    const { prefix, folder } = this;
    for (const shader of readdirSync(NATIVE).filter((name) => /\.(vert|frag)$/.test(name))) {
      const variable = shader.replace('.', '_');
      this.tool(join(prefix, 'bin/glslang'), '-V', '--vn', variable, '-o', `${shader}.h`, join(NATIVE, shader));
    }
    for (const [index, { shader }] of this.programs.entries()) {
      if (shader === undefined) continue;
      writeFileSync(join(folder, `shader${index}.frag`), shader);
      this.tool(join(prefix, 'bin/glslang'), '-V', '-o', `shader${index}.spv`, `shader${index}.frag`);
    }
    writeFileSync(join(folder, 'facts.inc'), factLines().join('\n'));
    writeFileSync(join(folder, 'programs.cpp'), programsUnit(this.programs));
    const driver = { library_path: join(folder, 'disguise.so'), api_version: '1.4.0' };
    writeFileSync(join(folder, 'driver.json'), JSON.stringify({ file_format_version: '1.0.0', ICD: driver }));

    const compiler = process.env.CXX ?? 'c++';
    const flags = ['-std=c++20', '-w', '-I.', `-I${NATIVE}`, `-I${prefix}/include`];
    this.tool(compiler, ...flags, '-shared', '-fPIC', join(NATIVE, 'disguise.cpp'), '-o', 'disguise.so', '-ldl');
    const loader = join(prefix, 'lib/libvulkan.so');
    this.tool(compiler, ...flags, join(NATIVE, 'runner.cpp'), 'programs.cpp', '-o', 'runner', loader);
  }

  /** The driver and the layer, with their versions. */
  describe(): string {
    const { layer } = JSON.parse(readFileSync(join(this.prefix, LAYER), 'utf8')) as { layer: { api_version: string } };
    const run = this.run(['about']);
    if (!run.finished || run.said('error').length > 0) {
      throw new SetupError(`The device cannot be created cleanly. ${run.said('error').join(' ')}`);
    }
    return `${run.said('driver').join('')}; validation layer ${layer.api_version}`;
  }

  indexOf(program: Program): number {
    return this.programs.indexOf(program);
  }

  run(args: readonly (string | number)[], device: DeviceFacts = FULL_DEVICE): Run {
    const { prefix, folder } = this;
    const env = {
      ...Object.fromEntries(Object.entries(device).map(([key, value]) => [`PROOF_${key}`, String(Number(value))])),
      PROOF_DRIVER: join(prefix, DRIVER),
      LD_LIBRARY_PATH: join(prefix, 'lib'),
      VK_DRIVER_FILES: join(folder, 'driver.json'),
      VK_LAYER_PATH: join(prefix, LAYER, '..'),
      VK_LOADER_LAYERS_DISABLE: '~implicit~',
      XDG_CACHE_HOME: folder,
    };
    const options = { cwd: folder, env, encoding: 'utf8', timeout: RUN_TIMEOUT_MS } as const;
    const { status, stdout, stderr } = spawnSync(join(folder, 'runner'), args.map(String), options);
    if (status === 2) throw new SetupError(stderr.trim());
    const lines = stdout.split('\n');
    return {
      said: (word) => lines.filter((line) => line.startsWith(`${word} `)).map((line) => line.slice(word.length + 1)),
      finished: status === 0,
    };
  }

  private tool(command: string, ...args: string[]): void {
    const { status, error, stdout, stderr } = spawnSync(command, args, { cwd: this.folder, encoding: 'utf8' });
    if (status !== 0) throw new SetupError(`${command} failed: ${error?.message ?? stdout + stderr}`);
  }
}
