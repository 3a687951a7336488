/** What users stored with version 1 of each format still opens. test/client/saved-state.test.ts has the panel's. */
import { expect, it } from 'vitest';
import { BAD_MASK, DUAL_SOURCE, DUAL_SOURCE_VUID, MASK_VUID, pipelineSource, Project } from '../support/project';
import { diagnosticsOf, vkblend } from './vkblend';

const CONFIG = `{
  // Each key of version 1.
  "$schema": "./schema.json",
  "device": { "dualSrcBlend": false, "maxColorAttachments": 8 },
  "profile": ["VP_KHR_roadmap_2022"],
  "rules": { "factors-ignored": "off", "${MASK_VUID}": "warning" },
  "exclude": ["third_party/**"],
  "includePaths": ["include"],
  "defines": { "SHIFT": "4" },
  "preview": { "src": "1,0,0,1", "src1": "#fff", "dst": "#2040c0ff", "format": "VK_FORMAT_B8G8R8A8_SRGB" },
}`;

it('opens a version 1 configuration whole', () => {
  const { root } = new Project({
    '.vkblend.json': CONFIG,
    'include/mask.h': '#define MASK (15 << SHIFT)',
    'a.c': pipelineSource(`target.colorWriteMask = MASK; ${DUAL_SOURCE}`, '#include <mask.h>'),
    'third_party/b.c': pipelineSource(BAD_MASK),
  });
  expect(diagnosticsOf(root)).toMatchObject([
    { file: 'a.c', code: MASK_VUID, severity: 'warning' },
    { file: 'a.c', code: DUAL_SOURCE_VUID, severity: 'error' },
  ]);
  const { version, states } = JSON.parse(vkblend(root, ['show', 'a.c', '--format=json']).stdout);
  expect([version, states[0].format, states[0].inputs.src]).toEqual([1, 'VK_FORMAT_B8G8R8A8_SRGB', [1, 0, 0, 1]]);
});

it.each([
  `${BAD_MASK} // vkblend-ignore: ${MASK_VUID}`,
  `// vkblend-ignore: write-mask-unset, ${MASK_VUID} -- a reason\n${BAD_MASK}`,
  `${BAD_MASK}\n/* vkblend-ignore-file: ${MASK_VUID} */`,
])('obeys a version 1 comment: %s', (statements) => {
  expect(
    diagnosticsOf(new Project({ 'a.c': pipelineSource(statements), 'b.c': pipelineSource(BAD_MASK) }).root),
  ).toMatchObject([{ file: 'b.c' }]);
});
