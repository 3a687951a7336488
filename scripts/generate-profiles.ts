// Usage: npm run generate:profiles -- path/to/Vulkan-Profiles
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { oneOf, readProfileFile } from '../server/src/device/profile-file';
import type { Profile } from '../server/src/device/types';

/** Parents come before the profiles that inherit from them. */
const PUBLISHED = [
  'Khronos/VP_KHR_roadmap.json',
  'LunarG/VP_LUNARG_desktop_baseline.json',
  'LunarG/VP_LUNARG_minimum_requirements.json',
  'Android/VP_ANDROID_vulkan_profile_2021.json',
  'Android/VP_ANDROID_vulkan_profile_2022.json',
  'Android/VP_ANDROID_vulkan_profile_2025.json',
  'Android/VP_ANDROID_15_requirements.json',
  'Android/VP_ANDROID_16_requirements.json',
  'Android/VP_ANDROID_17_requirements.json',
  // The earlier names of the Android profiles, which are still in wide use.
  'VP_ANDROID_baseline_2021.json',
  'VP_ANDROID_baseline_2022.json',
  'VP_ANDROID_15_minimums.json',
  'VP_ANDROID_16_minimums.json',
];

/** The device reports behind the newest desktop baseline. Those with the portability subset are MoltenVK's. */
const DEVICE_REPORTS = 'LunarG/VP_LUNARG_desktop_baseline_2026';

function read(path: string, known: readonly Profile[] = []): Profile[] {
  return readProfileFile(JSON.parse(readFileSync(path, 'utf8')), known);
}

function moltenVk(folder: string): Profile {
  const reports = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => read(join(folder, name)))
    .filter(({ facts }) => facts.VK_KHR_portability_subset);
  if (reports.length === 0) throw new Error(`No report in ${folder} has the portability subset.`);
  return { name: 'MoltenVK', label: 'The portability subset, as on MoltenVK on Apple silicon', ...oneOf(reports) };
}

function print({ name, label, facts, blendFormats }: Profile): string {
  const guaranteed = Object.fromEntries(Object.entries(facts).filter(([, value]) => value));
  const members = Object.entries({ name, label, facts: guaranteed, blendFormats });
  return `  {\n${members.map(([key, value]) => `    ${key}: ${JSON.stringify(value)},\n`).join('')}  },\n`;
}

const checkout = process.argv[2];
if (!checkout) throw new Error('Usage: npm run generate:profiles -- path/to/Vulkan-Profiles');
const profiles: Profile[] = [];
for (const path of PUBLISHED) {
  profiles.push(...read(join(checkout, 'profiles', path), profiles).sort((a, b) => a.name.localeCompare(b.name)));
}
profiles.push(moltenVk(join(checkout, 'profiles', DEVICE_REPORTS)));

writeFileSync(
  'server/src/device/generated/profiles.ts',
  `// Generated from KhronosGroup/Vulkan-Profiles by scripts/generate-profiles.ts. Do not edit.
import type { Profile } from '../types';

export const BUILT_IN_PROFILES: readonly Profile[] = [
${profiles.map(print).join('')}];
`,
);
