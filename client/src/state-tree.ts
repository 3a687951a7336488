import * as vscode from 'vscode';
import { addTo } from '../../server/src/common/groups';
import type { ListedState } from '../../server/src/lsp/protocol';
import { showSource } from './documents';
import type { Server } from './server';

const VIEW = 'vulkanBlend.pipelines';
const REVEAL_COMMAND = 'vulkanBlend.revealState';
/** Edits come in bursts, and each list reads the whole workspace. */
const REFRESH_DELAY_MS = 400;

/** A file's URI, or one of its states. */
type Node = string | ListedState;

function factsOf({ mode, format, shader, depthWrite }: ListedState): string[] {
  const depth = depthWrite === 'dynamic' ? 'dynamic depth writes' : depthWrite ? 'writes depth' : undefined;
  return [mode, format, shader, depth].filter((fact) => fact !== undefined);
}

class StateTree implements vscode.TreeDataProvider<Node> {
  readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private byFile = new Map<string, ListedState[]>();
  private search: vscode.CancellationTokenSource | undefined;

  constructor(private readonly server: Server) {}

  async refresh(): Promise<void> {
    this.search?.cancel();
    const { token } = (this.search = new vscode.CancellationTokenSource());
    try {
      const states = await vscode.window.withProgress({ location: { viewId: VIEW } }, (progress) =>
        this.server.longRequest('vulkanBlend/listStates', progress, token, { swatches: true }),
      );
      if (token.isCancellationRequested) return;
      this.byFile = new Map();
      for (const state of states) addTo(this.byFile, state.location.uri, state);
      this.changed.fire(undefined);
    } catch (error) {
      if (!token.isCancellationRequested) this.server.logError('Listing the blend states failed.', error);
    }
  }

  getChildren(node?: Node): Node[] {
    if (node === undefined) return [...this.byFile.keys()].sort();
    return typeof node === 'string' ? (this.byFile.get(node) ?? []) : [];
  }

  getTreeItem(node: Node): vscode.TreeItem {
    if (typeof node === 'string') {
      const file = new vscode.TreeItem(vscode.Uri.parse(node), vscode.TreeItemCollapsibleState.Expanded);
      return Object.assign(file, { id: node, description: true, iconPath: vscode.ThemeIcon.File });
    }
    return {
      label: node.name,
      description: factsOf(node).join(' · '),
      tooltip: [node.name, ...factsOf(node)].join('\n'),
      iconPath: node.swatch === undefined ? undefined : vscode.Uri.parse(node.swatch),
      command: { title: 'Go to Blend State', command: REVEAL_COMMAND, arguments: [node] },
    };
  }
}

/** The Explorer's list of each attachment of each pipeline. It is read only while it is in view. */
export function registerStateTree(server: Server): vscode.Disposable {
  const tree = new StateTree(server);
  const view = vscode.window.createTreeView(VIEW, { treeDataProvider: tree, showCollapseAll: true });
  let timer: NodeJS.Timeout | undefined;
  const refreshSoon = (): void => {
    clearTimeout(timer);
    if (view.visible) timer = setTimeout(() => void tree.refresh(), REFRESH_DELAY_MS);
  };
  return vscode.Disposable.from(
    view,
    tree.changed,
    { dispose: () => clearTimeout(timer) },
    view.onDidChangeVisibility(refreshSoon),
    vscode.workspace.onDidRenameFiles(refreshSoon),
    vscode.workspace.onDidDeleteFiles(refreshSoon),
    server.onAnalyzed(({ hasBlendState }) => {
      if (hasBlendState) void vscode.commands.executeCommand('setContext', 'vulkanBlend.hasBlendState', true);
      refreshSoon();
    }),
    vscode.commands.registerCommand('vulkanBlend.refreshPipelines', () => tree.refresh()),
    vscode.commands.registerCommand(REVEAL_COMMAND, ({ location }: ListedState) => {
      const { uri, range } = server.toLocation(location);
      return showSource(uri, { selection: new vscode.Range(range.start, range.start) });
    }),
  );
}
