import * as vscode from 'vscode';
import type { PanelDraft } from '../../../server/src/blend/panel-state';
import type { HostMessage, ImageSlot, Notice, PageMessage, Place, Shown, Subject } from '../../shared/messages';
import { activeSourceEditor, showSource, visibleSourceEditor } from '../documents';
import type { Server } from '../server';
import { Follower, type Cursor } from './follower';
import { pageHtml } from './html';
import { checkFileSize, decodePng } from './png';

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function cursorOf({ document, selection: { active } }: vscode.TextEditor): Cursor {
  return { uri: document.uri.toString(), position: { line: active.line, character: active.character } };
}

/** The extension's side of one preview panel: tells the page what to show, and does what the page asks. */
export class PanelHost {
  private readonly follower: Follower;
  private shown: Shown = { pinned: false };
  private disposed = false;
  private applied: string | undefined;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly server: Server,
    extensionUri: vscode.Uri,
    subject?: Subject,
  ) {
    this.follower = new Follower((params) => server.request('vulkanBlend/states', params), subject);
    const editor = visibleSourceEditor();
    this.follower.moveTo(editor && cursorOf(editor));

    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: PageMessage) =>
        this.receive(message).catch((error) => this.notify({ tone: 'problem', text: messageOf(error) })),
      ),
      vscode.window.onDidChangeActiveTextEditor(() => this.follow()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === vscode.window.activeTextEditor) this.follow();
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.toString() === this.follower.uri && this.refresh()),
      server.onAnalyzed(({ uri }) => uri === this.follower.uri && this.refresh()),
      panel.onDidChangeViewState(() => this.refresh()),
    );
    panel.onDidDispose(() => {
      this.disposed = true;
      listeners.dispose();
    });
    const roots = ['dist', 'media'].map((folder) => vscode.Uri.joinPath(extensionUri, folder));
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: roots };
    panel.webview.html = pageHtml(panel.webview, extensionUri);
  }

  /** For a request to see one place, which wins over a pin. */
  showAt(cursor: Cursor): void {
    this.follower.subject = undefined;
    this.follower.moveTo(cursor);
    this.refresh();
  }

  private follow(): void {
    const editor = activeSourceEditor();
    if (!editor) return;
    this.follower.moveTo(cursorOf(editor));
    if (!this.follower.subject?.pinned) this.refresh();
  }

  private refresh(): void {
    if (this.disposed || !this.panel.visible) return;
    this.follower.look().then(
      (shown) => {
        if (!shown) return;
        this.shown = shown;
        this.post({ type: 'show', ...shown });
      },
      (error) => {
        this.server.logError('Reading the blend state failed.', error);
        this.post({ type: 'show', pinned: this.shown.pinned });
        this.notify({ tone: 'problem', text: `The blend state could not be read: ${messageOf(error)}` });
      },
    );
  }

  private post(message: HostMessage): void {
    if (!this.disposed) void this.panel.webview.postMessage(message);
  }

  private notify(notice: Notice): void {
    this.post({ type: 'notice', ...notice });
  }

  /** Settings and drafts go to the server as they are: it validates them. */
  private async receive(message: PageMessage): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.refresh();
        for (const slot of ['src', 'dst'] as const) {
          const uri = message.images[slot];
          if (uri) await this.sendImage(slot, uri);
        }
        return;
      case 'select':
        this.follower.select(message.id);
        return this.refresh();
      case 'pin':
        this.follower.pin(message.pinned);
        return this.refresh();
      case 'askRequirements': {
        const { draft } = message;
        const requirements = await this.server.request('vulkanBlend/draftRequirements', draft);
        const { alsoChanges } = await this.server.request('vulkanBlend/draftEffects', draft);
        return this.post({ type: 'requirements', draft, requirements, alsoChanges });
      }
      case 'apply': {
        // The second click of a double click is for a text that the first has changed.
        const { uri, version, id } = message.draft;
        const key = JSON.stringify([uri, version, id]);
        if (key === this.applied) return;
        this.applied = key;
        const notice = await this.apply(message.draft);
        if (notice.tone === 'problem') this.applied = undefined;
        return this.notify(notice);
      }
      case 'copy': {
        const { settings, spelling } = message;
        await vscode.env.clipboard.writeText(await this.server.request('vulkanBlend/print', { settings, spelling }));
        return this.notify({ tone: 'done', text: `Copied as ${spelling === 'c' ? 'C' : 'Vulkan-Hpp'}.` });
      }
      case 'reveal':
        return this.reveal(message.place);
      case 'pickImage':
        return this.pickImage(message.slot);
      case 'goToState':
        return vscode.commands.executeCommand('vulkanBlend.goToState');
    }
  }

  private async apply(draft: PanelDraft): Promise<Notice> {
    if (draft.uri !== this.shown.code?.uri) return { tone: 'problem', text: 'The panel has moved to another file.' };
    const result = await this.server.request('vulkanBlend/applyDraft', draft);
    if ('refused' in result) return { tone: 'problem', text: result.refused };
    if (!(await this.server.apply(result.edit))) {
      return { tone: 'problem', text: 'The file has changed or is read-only, so the draft was not applied.' };
    }
    // Undo goes to what has the focus.
    await showSource(vscode.Uri.parse(draft.uri), {});
    return { tone: 'done', text: 'Applied. One Undo in the editor takes it back.' };
  }

  private async reveal(place: Place): Promise<void> {
    const { code } = this.shown;
    const state = code?.states.find(({ id }) => id === code.selected);
    const { declared, usedAt, shader, engine } = state ?? {};
    const found = new Map([
      ['declared', declared],
      ['usedAt', usedAt],
      ['shader', shader?.location],
      ['translation', engine?.translation?.location],
    ]).get(place);
    if (!found) return;
    const { uri, range } = this.server.toLocation(found);
    await showSource(uri, { selection: new vscode.Range(range.start, range.start) });
  }

  private async pickImage(slot: ImageSlot): Promise<void> {
    const title = slot === 'src' ? 'Choose a Source Image' : 'Choose a Destination Image';
    const [file] = (await vscode.window.showOpenDialog({ title, filters: { 'PNG images': ['png'] } })) ?? [];
    if (file) await this.sendImage(slot, file.toString());
  }

  private async sendImage(slot: ImageSlot, uri: string): Promise<void> {
    const name = vscode.Uri.parse(uri).path.split('/').at(-1) ?? uri;
    try {
      const file = vscode.Uri.parse(uri, true);
      checkFileSize((await vscode.workspace.fs.stat(file)).size);
      this.post({ type: 'image', slot, image: { uri, name, ...decodePng(await vscode.workspace.fs.readFile(file)) } });
    } catch (error) {
      const why = error instanceof vscode.FileSystemError ? 'It cannot be read.' : messageOf(error);
      this.post({ type: 'imageFailed', slot, uri, reason: `${name} was not loaded. ${why}` });
    }
  }
}
