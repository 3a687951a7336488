// Writes the licences of the packages whose code ends up in dist/.
import { build } from 'esbuild';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLES, WASM_FILES } from './bundles';

export const NOTICES_PATH = 'THIRD-PARTY-NOTICES.txt';

const RULE = '='.repeat(79);

const INTRODUCTION = `Vulkan Blend includes the software below. scripts/generate-notices.ts writes this file.

Its tables of Vulkan's enumerators, structs and formats are generated from the
Vulkan API registry (vk.xml), and its built-in device profiles from published
Vulkan Profiles. The registry is copyright The Khronos Group Inc., and licensed
under Apache-2.0 OR MIT. docs/devices.md names the source of each profile.

Vulkan is a registered trademark of The Khronos Group Inc. This project is not
affiliated with Khronos.`;

async function bundledFiles(): Promise<string[]> {
  const results = await Promise.all(
    Object.values(BUNDLES).map(({ entry, ...options }) =>
      build({ ...options, entryPoints: [entry], bundle: true, write: false, metafile: true }),
    ),
  );
  const inputs = results
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ inputs }) => Object.entries(inputs));
  return [...inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path), ...WASM_FILES];
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const licenseFile = readdirSync(folder).find((file) => /^licen[sc]e/i.test(file));
  if (!licenseFile) throw new Error(`${folder} has no licence file`);
  const text = readFileSync(join(folder, licenseFile), 'utf8').replace(/[ \t\r]+$/gm, '');
  return `${RULE}\n${name} ${version} (${license})\n${RULE}\n\n${text.trim()}`;
}

export async function noticesText(): Promise<string> {
  const folders = (await bundledFiles()).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = new Set([...new Set(folders)].map(noticeOf).sort());
  return `${[INTRODUCTION, ...notices].join('\n\n')}\n`;
}

if (process.argv[1]?.endsWith('generate-notices.ts'))
  void noticesText().then((text) => writeFileSync(NOTICES_PATH, text));
