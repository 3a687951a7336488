import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { FileChangeType, type CodeAction, type Diagnostic } from 'vscode-languageserver/node';
import { LspClient, type ClientOptions } from '../support/lsp-client';

export const BAD_SOURCE_FACTOR = 'VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-parameter';
export const DUAL_SOURCE = 'VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-00608';
export const GOOD = 'VK_BLEND_FACTOR_SRC_ALPHA';
export const BAD = 'GL_SRC_ALPHA';

/** The braces of an alpha-blending attachment with this source factor. */
export function attachment(factor: string): string {
  return `{
        .blendEnable = VK_TRUE,
        .srcColorBlendFactor = ${factor},
        .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .colorBlendOp = VK_BLEND_OP_ADD,
        .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
        .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
        .alphaBlendOp = VK_BLEND_OP_ADD,
        .colorWriteMask = 0xF,
    }`;
}

/** A function that creates a pipeline whose attachment is `initializer`. */
export function pipeline(initializer: string, before = ''): string {
  return `${before}
void create(VkDevice device, VkRenderPass pass, VkPipeline *out) {
    VkPipelineColorBlendAttachmentState target = ${initializer};
    VkPipelineColorBlendStateCreateInfo blend = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &target,
        .blendConstants = {1.0f, 0.5f, 0.25f, 1.0f},
    };
    VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pColorBlendState = &blend,
        .renderPass = pass,
    };
    vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, out);
}
`;
}

export const source = (factor: string): string => pipeline(attachment(factor));

export function writeFiles(root: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}

/** A folder that lasts for the current test. */
export function folderWith(files: Record<string, string>): string {
  const root = realpathSync.native(mkdtempSync(join(tmpdir(), 'vkblend lsp é ')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

/** A server that lasts for the current test. */
export async function connect(options: ClientOptions): Promise<LspClient> {
  const client = await LspClient.start(options);
  onTestFinished(async () => void (await client.stop()));
  return client;
}

export async function serve(files: Record<string, string> = {}, options: ClientOptions = {}) {
  const root = folderWith(files);
  return { root, client: await connect({ root, ...options }) };
}

export function reportOnDisk(client: LspClient, file: string, type: FileChangeType = FileChangeType.Changed): void {
  client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: client.uri(file), type }] });
}

export const codes = (diagnostics: Diagnostic[]): unknown[] => diagnostics.map(({ code }) => code);
export const some = (diagnostics: Diagnostic[]): boolean => diagnostics.length > 0;
export const none = (diagnostics: Diagnostic[]): boolean => diagnostics.length === 0;

export function actionsAt(client: LspClient, file: string, needle: string, only?: string[]): Promise<CodeAction[]> {
  const position = client.positionOf(file, needle);
  return client.request('textDocument/codeAction', {
    textDocument: { uri: client.uri(file) },
    range: { start: position, end: position },
    context: { diagnostics: [], only },
  });
}

/** Picks an action by its title, resolves it if it has no edit yet, and applies it. */
export async function runAction(client: LspClient, actions: CodeAction[], title: RegExp): Promise<void> {
  const action = actions.find((candidate) => title.test(candidate.title));
  if (!action) throw new Error(`No action ${title} among: ${actions.map((other) => other.title).join('; ')}`);
  const { edit } = action.edit ? action : await client.request<CodeAction>('codeAction/resolve', action);
  client.applyEdit(edit ?? {});
}
