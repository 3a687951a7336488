import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../harness/poll';
import { diagnosed, execute, fileUri, hoverAt, open, rangeOf, replace, wholeOf, withSetting } from './documents';

const BAD_FACTOR = 'VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-parameter';

const actionsAt = (document: vscode.TextDocument, range: vscode.Range, kind: vscode.CodeActionKind) =>
  execute<vscode.CodeAction[]>('vscode.executeCodeActionProvider', document.uri, range, kind.value, 100);

async function hintsOf(document: vscode.TextDocument): Promise<string[]> {
  const hints = await execute<vscode.InlayHint[]>('vscode.executeInlayHintProvider', document.uri, wholeOf(document));
  return hints.map(({ label }) => (typeof label === 'string' ? label : label.map(({ value }) => value).join('')));
}

async function withOpenGlFactor(): Promise<vscode.TextDocument> {
  const document = await open('glass.c');
  await replace(document, 'VK_BLEND_FACTOR_SRC_ALPHA', 'GL_SRC_ALPHA');
  return document;
}

describe('in the text', () => {
  it('underlines an OpenGL factor with its VUID, and the quick fix clears it', async () => {
    const original = (await open('glass.c')).getText();
    const document = await withOpenGlFactor();
    const [diagnostic] = await diagnosed(document.uri, [BAD_FACTOR]);
    assert.equal(document.getText(diagnostic!.range), 'GL_SRC_ALPHA');
    assert.equal(diagnostic!.severity, vscode.DiagnosticSeverity.Error);

    const [fix] = await actionsAt(document, diagnostic!.range, vscode.CodeActionKind.QuickFix);
    await vscode.workspace.applyEdit(fix!.edit!);
    assert.equal(document.getText(), original);
    await diagnosed(document.uri, []);
  });

  it('checks an untitled buffer', async () => {
    const content = (await withOpenGlFactor()).getText();
    const document = await vscode.workspace.openTextDocument({ language: 'cpp', content });
    await vscode.window.showTextDocument(document);
    await diagnosed(document.uri, [BAD_FACTOR]);
  });

  it('checks files with each extension in use, and with spaces and accents in their names', async () => {
    const content = Buffer.from((await withOpenGlFactor()).getText());
    for (const extension of ['h', 'hpp', 'inl', 'cc', 'cxx', 'mm', 'cppm', 'ixx', 'CPP']) {
      const name = `déjà vu.${extension}`;
      await vscode.workspace.fs.writeFile(fileUri(name), content);
      await diagnosed((await open(name)).uri, [BAD_FACTOR]);
      await vscode.workspace.fs.delete(fileUri(name));
    }
  });

  it('has a hover with the mode, a picture, and a link that may run only the preview', async () => {
    const [hover] = await hoverAt(await open('glass.c'), 'glass = {');
    assert.match(hover!.value, /Alpha blending/);
    assert.match(hover!.value, /\(data:image\//);
    assert.match(hover!.value, /\(command:vulkanBlend\.openPreview\?/);
    assert.deepEqual(hover!.isTrusted, { enabledCommands: ['vulkanBlend.openPreview'] });
    assert.ok(!hover!.supportHtml);
  });

  it('completes only the enumerators that fit the member', async () => {
    const document = await open('glass.c');
    await replace(document, '.colorBlendOp = VK_BLEND_OP_ADD', '.colorBlendOp = VK_');
    const { end } = rangeOf(document, '.colorBlendOp = VK_');
    const { items } = await execute<vscode.CompletionList>('vscode.executeCompletionItemProvider', document.uri, end);
    const offered = items.filter(({ kind }) => kind === vscode.CompletionItemKind.Color);
    const names = offered.map(({ label }) => (typeof label === 'string' ? label : label.label));
    assert.ok(names.includes('VK_BLEND_OP_REVERSE_SUBTRACT'));
    assert.deepEqual(
      names.filter((name) => !name.startsWith('VK_BLEND_OP_')),
      [],
    );
  });

  it('hints at the mode, and at the members of a positional initialiser', async () => {
    const hints = (await hintsOf(await open('fade.c'))).join('\n');
    assert.match(hints, /constant colour/);
    assert.match(hints, /srcColorBlendFactor[^]*dstColorBlendFactor[^]*colorWriteMask/);
  });

  it('switches a state to a preset by a code action', async () => {
    const document = await open('glass.c');
    const actions = await actionsAt(document, rangeOf(document, 'glass = {'), vscode.CodeActionKind.Refactor);
    await vscode.workspace.applyEdit(actions.find(({ title }) => /multiply/i.test(title))!.edit!);
    assert.match(document.getText(), /\.srcColorBlendFactor = VK_BLEND_FACTOR_DST_COLOR, \/\/ straight alpha/);
  });

  it('puts a colour picker on blendConstants', async () => {
    const document = await open('fade.c');
    const [found] = await execute<vscode.ColorInformation[]>('vscode.executeDocumentColorProvider', document.uri);
    assert.deepEqual({ ...found!.color }, { red: 0.25, green: 0.5, blue: 0.75, alpha: 1 });
  });

  it('shows nothing in a file with no blend state', async () => {
    const document = await open('plain.c');
    assert.deepEqual(await hoverAt(document, 'first'), []);
    assert.deepEqual(await hintsOf(document), []);
    assert.deepEqual(vscode.languages.getDiagnostics(document.uri), []);
  });

  it('obeys its settings at once', async () => {
    const document = await withOpenGlFactor();
    await diagnosed(document.uri, [BAD_FACTOR]);
    await withSetting('diagnostics.enable', false, () => diagnosed(document.uri, []));
    await diagnosed(document.uri, [BAD_FACTOR]);
    await withSetting('hover.enable', false, () =>
      eventually(async () => assert.deepEqual(await hoverAt(document, 'glass = {'), [])),
    );
  });

  it('reads .vkblend.json as JSON with comments, and reports a mistake in it', async () => {
    const uri = fileUri('broken/.vkblend.json');
    await vscode.workspace.fs.writeFile(uri, Buffer.from('// ours\n{ "device": { "dualSrcBlnd": true } }\n'));
    try {
      assert.equal((await open('broken/.vkblend.json')).languageId, 'jsonc');
      await eventually(() => {
        const ours = vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'vkblend');
        assert.match(ours.map(({ message }) => message).join(), /dualSrcBlend/);
      });
    } finally {
      await vscode.workspace.fs.delete(uri);
    }
  });
});
