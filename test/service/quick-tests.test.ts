import { beforeAll, expect, it } from 'vitest';
import { mentionsDeviceSetup, SIGN_OF_DEVICE_SETUP } from '../../server/src/pipeline';
import { initSyntax } from '../../server/src/node';
import { DiskWorkspace as Workspace } from '../../server/src/node';
import { deviceSource, DUAL_SOURCE, pipelineSource, Project } from '../support/project';

beforeAll(initSyntax);

function isChecked(text: string): boolean {
  const project = new Project({ 'a.cpp': `// ${'é'.repeat(100)}\n${text}\n` });
  return new Workspace([project.root]).mentionsBlendState(project.path('a.cpp'));
}

it.each([
  'VkBlendOp op;',
  'op = VK_BLEND_OP_ADD;',
  'vk::Device device; builder.enableBlending();',
  // After `using namespace vk` in a header.
  'PipelineColorBlendAttachmentState state;',
  'PipelineColorWriteCreateInfoEXT write;',
  'PipelineRenderingCreateInfo rendering;',
  'GraphicsPipelineCreateInfo info;',
  'info.pColorBlendState = blend;',
  'factor = BlendFactor::eOne;',
  'ColorComponentFlags mask;',
  'ColorBlendEquationEXT equation;',
  'commands.setColorWriteMaskEXT(0, masks);',
  'commands.setLogicOpEXT(op);',
  'commands.setBlendConstants(white);',
  'vkCmdSetBlendConstants(commands, white);',
  '(*table.vkCmdSetLogicOpEXT)(commands, op);',
  'CALL(vkCmdSetBlendConstants, commands, white);',
  '#define SET_CONSTANTS vkCmdSetBlendConstants',
])('a file is checked for %s', (text) => {
  expect(isChecked(text)).toBe(true);
});

it.each([
  'glBlendFunc(GL_ONE, GL_ONE); std::cout << std::endl;',
  'VkDevice device;',
  'PFN_vkCmdSetLogicOpEXT vkCmdSetLogicOpEXT;',
  'vkCmdSetLogicOpEXT = (PFN_vkCmdSetLogicOpEXT)load(device, "vkCmdSetLogicOpEXT");',
  'COMMAND(vkCmdSetLogicOpEXT) COMMAND(vkCmdDraw)',
])('a file is passed over for %s', (text) => {
  expect(isChecked(text)).toBe(false);
});

it.each([
  'vkCreateDevice(gpu, &info, 0, &device);',
  ...['dualSrcBlend', 'logicOp', 'colorWriteEnable', 'shaderObject', 'dynamicRenderingLocalRead'],
  ...[
    'extendedDynamicState3ColorWriteMask',
    'constantAlphaColorBlendFactors',
    'rasterizationOrderColorAttachmentAccess',
  ],
])("the device's setup is found in the bytes of %s", (code) => {
  const text = code.includes('(') ? code : `features.${code} = true;`;
  expect([mentionsDeviceSetup(text), SIGN_OF_DEVICE_SETUP.mayBeIn(Buffer.from(text))]).toEqual([true, true]);
});

it('no other file is read for a feature that the file itself enables', () => {
  const project = new Project({
    'a.c': pipelineSource(DUAL_SOURCE) + deviceSource('features.dualSrcBlend = VK_TRUE;'),
    'b.c': deviceSource(''),
  });
  const workspace = new Workspace([project.root]);
  expect(workspace.check(project.path('a.c'))).toEqual([]);
  // A file that had been read would keep its text, since nobody tells of this change.
  project.write({ 'b.c': 'int changed;' });
  expect(workspace.read(project.path('b.c'))?.text).toBe('int changed;');
});
