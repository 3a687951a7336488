/** Times the image kernel against the same equations as scalar C, on the same pixels. */
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  ADVANCED_PRESETS,
  DEFAULT_SETTINGS,
  drawScene,
  expectsPremultiplied,
  PRESETS,
  shaderImage,
  storedImage,
  type blendImage as BlendImage,
  type BlendSettings,
  type SceneImages,
} from '../../server/src/blend';

export interface KernelTiming {
  equation: string;
  kernelMs: number;
  cMs: number;
  ratio: number;
}

const SIZE = 512;
const ROUNDS = 10;
const RUNS = 6;
/** The two round differently, by up to one step of 8-bit sRGB. */
const AGREEMENT = 0.01;

const CASES = [
  { equation: 'alpha, 8-bit UNORM', loop: 'alpha', preset: 'alpha', format: 'VK_FORMAT_R8G8B8A8_UNORM' },
  { equation: 'alpha, 8-bit sRGB', loop: 'alpha_srgb', preset: 'alpha', format: 'VK_FORMAT_B8G8R8A8_SRGB' },
  { equation: 'alpha, 16-bit float', loop: 'alpha_half', preset: 'alpha', format: 'VK_FORMAT_R16G16B16A16_SFLOAT' },
  { equation: 'screen, 8-bit UNORM', loop: 'screen', preset: 'screen', format: 'VK_FORMAT_R8G8B8A8_UNORM' },
  {
    equation: 'overlay, 8-bit UNORM',
    loop: 'overlay',
    preset: 'VK_BLEND_OP_OVERLAY_EXT',
    format: 'VK_FORMAT_R8G8B8A8_UNORM',
  },
];

function compileBaseline(folder: string): string {
  const compiler = process.env.CC ?? 'gcc';
  const program = join(folder, 'kernel');
  try {
    execFileSync(compiler, ['-O2', '-fno-tree-vectorize', join(__dirname, 'kernel.c'), '-o', program, '-lm']);
  } catch (cause) {
    throw new Error(`The kernel's baseline could not be built with "${compiler}". Install gcc, or set CC.`, { cause });
  }
  return program;
}

/** As it ships. tsx reaches each import through a getter, which keeps V8 from inlining the kernel's helpers. */
function bundleKernel(folder: string): typeof BlendImage {
  const outfile = join(folder, 'blend.cjs');
  const entry = join(__dirname, '../../server/src/blend/index.ts');
  buildSync({ entryPoints: [entry], outfile, bundle: true, minify: true, format: 'cjs', target: 'es2022' });
  return (createRequire(__filename)(outfile) as { blendImage: typeof BlendImage }).blendImage;
}

interface Bench {
  scene: SceneImages;
  blendImage: typeof BlendImage;
  program: string;
  folder: string;
}

function measure(test: (typeof CASES)[number], { scene, blendImage, program, folder }: Bench): KernelTiming {
  const { equation, loop, format } = test;
  const preset = [...PRESETS, ...ADVANCED_PRESETS].find(({ id }) => id === test.preset);
  const settings: BlendSettings = { ...DEFAULT_SETTINGS, ...preset?.members };
  const src = shaderImage(scene.src, format, { premultiply: expectsPremultiplied(settings).src });
  const src1 = DEFAULT_SETTINGS.blendConstants;
  const dst = storedImage(shaderImage(scene.dst, format), format);

  const [input, output] = [join(folder, 'input'), join(folder, 'output')];
  writeFileSync(input, Buffer.concat([src, dst].map(({ data }) => new Uint8Array(data.buffer))));
  const { image } = blendImage(settings, { src, src1, dst }, format);
  let [kernelMs, cMs] = [Infinity, Infinity];
  // The two take turns, so that a busy spell on the machine does not fall on one alone.
  for (let round = 0; round < ROUNDS; round++) {
    for (let run = 0; run < RUNS; run++) {
      const start = performance.now();
      blendImage(settings, { src, src1, dst }, format, image);
      kernelMs = Math.min(kernelMs, performance.now() - start);
    }
    const printed = execFileSync(program, [loop, String(SIZE * SIZE), String(RUNS), input, output]);
    cMs = Math.min(cMs, Number(printed.toString()));
  }
  const expected = new Float32Array(Uint8Array.from(readFileSync(output)).buffer);
  if (!image.data.every((value, index) => Math.abs(value - (expected[index] ?? NaN)) <= AGREEMENT)) {
    throw new Error(`The kernel and the C loop give different pixels for ${equation}.`);
  }
  return { equation, kernelMs, cMs, ratio: kernelMs / cMs };
}

/** A panel has run every equation by the time that it matters, and V8 then compiles more general code. */
function runEveryPreset(blendImage: typeof BlendImage): void {
  const { src, dst } = drawScene('sprite', 64, 64);
  for (const { format } of CASES) {
    for (const { members } of [...PRESETS, ...ADVANCED_PRESETS]) {
      blendImage({ ...DEFAULT_SETTINGS, ...members }, { src, src1: [0, 0, 0, 0], dst }, format);
    }
  }
}

/** The best of 60 runs on each side, on 512 × 512 pixels. Throws when the two give different pictures. */
export function measureKernel(): KernelTiming[] {
  const folder = mkdtempSync(join(tmpdir(), 'vkblend-kernel-'));
  try {
    const scene = drawScene('gradients', SIZE, SIZE);
    const bench = { scene, blendImage: bundleKernel(folder), program: compileBaseline(folder), folder };
    runEveryPreset(bench.blendImage);
    return CASES.map((test) => measure(test, bench));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
