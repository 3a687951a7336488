import { describe, expect, it } from 'vitest';
import { DiagnosticSeverity, type Position } from 'vscode-languageserver/node';
import type { LspClient } from '../support/lsp-client';
import { BAD_SOURCE_FACTOR, codes, GOOD, none, serve, some, source } from './fixture';

const MEMBERS = [
  ['blendEnable', 'VK_TRUE', 'vk::True'],
  ['srcColorBlendFactor', 'VK_BLEND_FACTOR_SRC_ALPHA', 'vk::BlendFactor::eSrcAlpha'],
  ['dstColorBlendFactor', 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', 'vk::BlendFactor::eOneMinusSrcAlpha'],
  ['colorBlendOp', 'VK_BLEND_OP_ADD', 'vk::BlendOp::eAdd'],
  ['srcAlphaBlendFactor', 'VK_BLEND_FACTOR_ONE', 'vk::BlendFactor::eOne'],
  ['dstAlphaBlendFactor', 'VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA', 'vk::BlendFactor::eOneMinusSrcAlpha'],
  ['alphaBlendOp', 'VK_BLEND_OP_ADD', 'vk::BlendOp::eAdd'],
  [
    'colorWriteMask',
    'VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_A_BIT',
    'vk::ColorComponentFlagBits::eR | vk::ColorComponentFlagBits::eA',
  ],
] as const;

const each = (write: (member: string, c: string, hpp: string) => string, separator: string): string =>
  MEMBERS.map(([member, c, hpp]) => write(member, c, hpp)).join(separator);
const setter = (member: string): string => `set${member[0]?.toUpperCase()}${member.slice(1)}`;

const C = 'VkPipelineColorBlendAttachmentState a';
const HPP = 'vk::PipelineColorBlendAttachmentState a';

/** What is there already, with `‸` at the cursor, and what is typed. */
const STYLES: Record<string, [there: string, typed: string]> = {
  'C assignments': [`${C} = {};\n‸`, each((member, c) => `a.${member} = ${c};`, '\n')],
  'C assignments above another': [
    `${C} = {};\n‸\na.colorWriteMask |= 2;`,
    each((member, c) => `a.${member} = ${c};`, '\n'),
  ],
  'C designators': [`${C} = {\n‸\n};`, each((member, c) => `.${member} = ${c},`, '\n')],
  'C designators above another': [
    `${C} = {\n‸\n.colorWriteMask = 15,\n};`,
    each((member, c) => `.${member} = ${c},`, '\n').replace(/\n.*$/, ''),
  ],
  'a C list': [`${C} = { ‸ };`, each((_, c) => c, ', ')],
  'Hpp assignments': [`${HPP};\n‸`, each((member, _, hpp) => `a.${member} = ${hpp};`, '\n')],
  'Hpp designators': [`${HPP}{\n‸\n};`, each((member, _, hpp) => `.${member} = ${hpp},`, '\n')],
  'an Hpp constructor': [`${HPP}(‸);`, each((_, _c, hpp) => hpp, ',\n')],
  'Hpp setters': [`${HPP};\na‸;`, each((member, _, hpp) => `.${setter(member)}(${hpp})`, '\n')],
};

const inFunction = (code: string): string => `void create(VkDevice device, VkRenderPass pass, VkPipeline *out) {
${code}
VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO};
blend.attachmentCount = 1;
blend.pAttachments = (VkPipelineColorBlendAttachmentState *)&a;
VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO};
info.pColorBlendState = &blend;
info.renderPass = pass;
vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, out);
}`;

/** Types as an editor that closes brackets does, and gives each error with what had been typed by then. */
async function errorsWhileTyping(client: LspClient, from: Position, typed: string): Promise<string[]> {
  const errors: string[] = [];
  let at = from;
  for (const [count, key] of [...typed].entries()) {
    if (key !== ')') client.change('a.cpp', { range: { start: at, end: at }, text: key === '(' ? '()' : key });
    at = key === '\n' ? { line: at.line + 1, character: 0 } : { ...at, character: at.character + 1 };
    for (const { severity, message } of await client.diagnostics('a.cpp')) {
      if (severity === DiagnosticSeverity.Error) errors.push(`${typed.slice(0, count + 1).slice(-50)}‸ ${message}`);
    }
  }
  return errors;
}

it.each(Object.entries(STYLES))('a right state raises no error while it is typed as %s', async (_, [there, typed]) => {
  const { client } = await serve();
  client.open('a.cpp', inFunction(there));
  const from = client.positionOf('a.cpp', '‸');
  client.replace('a.cpp', '‸', '');
  expect(await errorsWhileTyping(client, from, typed)).toEqual([]);
  expect(await client.custom('vulkanBlend/listStates', { uri: client.uri('a.cpp') })).toMatchObject([
    { mode: 'alpha' },
  ]);
});

describe('a name that is left unfinished', () => {
  const UNFINISHED = 'VK_BLEND_FACTOR_SRC_A';

  async function leftUnfinished(): Promise<LspClient> {
    const { client } = await serve({ 'a.c': source(GOOD) });
    client.open('a.c');
    client.open('b.c', '// Another file.');
    client.replace('a.c', GOOD, UNFINISHED);
    expect(await client.diagnostics('a.c')).toEqual([]);
    return client;
  }

  it.each<[string, (client: LspClient) => void]>([
    ['edits elsewhere', (client) => client.replace('a.c', 'void', 'static void')],
    ['edits another file', (client) => client.replace('b.c', 'Another', 'A second')],
    ['saves', (client) => client.notify('textDocument/didSave', { textDocument: { uri: client.uri('a.c') } })],
    ['types what no name begins with', (client) => client.replace('a.c', UNFINISHED, `${UNFINISHED}Z`)],
  ])('is an error once the user %s', async (_, act) => {
    const client = await leftUnfinished();
    act(client);
    expect(codes(await client.diagnostics('a.c', some))).toEqual([BAD_SOURCE_FACTOR]);
  });

  it('is an error in a file that is opened so, until the user types in it', async () => {
    const { client } = await serve();
    client.open('a.c', source('VK_BLEND_FACTOR_ALPHA'));
    expect(codes(await client.diagnostics('a.c'))).toEqual([BAD_SOURCE_FACTOR]);
    client.change('a.c', { text: source('VK_BLEND_FACTOR_SALPHA') });
    expect(none(await client.diagnostics('a.c'))).toBe(true);
  });
});
