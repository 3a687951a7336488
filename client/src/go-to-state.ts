import * as vscode from 'vscode';
import type { ListedState } from '../../server/src/lsp/protocol';
import { withoutIcons } from '../shared/words';
import { showSource } from './documents';
import type { Server } from './server';

interface StateItem extends vscode.QuickPickItem {
  location: vscode.Location;
}

function toItem(state: ListedState, server: Server): StateItem {
  const location = server.toLocation(state.location);
  const place = `${vscode.workspace.asRelativePath(location.uri)}:${location.range.start.line + 1}`;
  const parts = [state.name, place];
  return { label: state.mode, description: withoutIcons(parts.join(' · ')), location };
}

async function goToState(server: Server): Promise<void> {
  const picker = vscode.window.createQuickPick<StateItem>();
  const search = new vscode.CancellationTokenSource();
  picker.title = 'Go to Blend State';
  picker.placeholder = 'Reading the workspace…';
  picker.matchOnDescription = true;
  picker.busy = true;
  picker.onDidAccept(() => {
    const location = picker.selectedItems[0]?.location;
    if (!location) return;
    picker.hide();
    void showSource(location.uri, { selection: new vscode.Range(location.range.start, location.range.start) });
  });
  picker.onDidHide(() => {
    search.cancel();
    picker.dispose();
  });
  picker.show();

  const report = ({ message }: { message?: string }): void => {
    if (message) picker.placeholder = `Reading the workspace: ${message}`;
  };
  try {
    const states = await server.longRequest('vulkanBlend/listStates', { report }, search.token);
    // The sort is stable, so the states of one mode stay in the order of their files.
    picker.items = states.map((state) => toItem(state, server)).sort((a, b) => a.label.localeCompare(b.label));
    picker.placeholder = states.length > 0 ? 'Search by mode, name or file' : 'No blend state was found';
    picker.busy = false;
  } catch (error) {
    if (search.token.isCancellationRequested) return;
    picker.hide();
    throw error;
  }
}

export function registerGoToState(server: Server): vscode.Disposable {
  return vscode.commands.registerCommand('vulkanBlend.goToState', () => goToState(server));
}
