import * as vscode from 'vscode';
import { SETTINGS_SECTION, type Target } from '../../server/src/lsp/protocol';
import { counted, withoutIcons } from '../shared/words';
import { activeSourceEditor } from './documents';
import { selectTarget } from './select-target';
import type { Server } from './server';

const SELECT_COMMAND = 'vulkanBlend.selectTarget';

function shortName({ profiles, deviceSettings }: Target): string {
  const [first, ...others] = profiles;
  if (first === undefined) return deviceSettings > 0 ? 'Configured device' : 'No target';
  const name = first.split(/[\\/]/).at(-1) ?? first;
  return others.length > 0 ? `${name} +${others.length}` : name;
}

function tooltip({ profiles, deviceSettings }: Target): string {
  const lines = ['Vulkan Blend: the device that blend state is checked for'];
  if (profiles.length > 0) lines.push(`Profiles: ${profiles.join(', ')}`);
  if (deviceSettings > 0) lines.push(`.vkblend.json sets ${counted(deviceSettings, 'device value')}`);
  if (lines.length === 1) lines.push('None is set, so only the features that your code enables are known');
  return lines.join('\n');
}

/** The status bar item that shows the active file's target, and changes it. */
export function registerTarget(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('target', vscode.StatusBarAlignment.Right, 90);
  item.name = 'Vulkan Blend Target';
  item.command = SELECT_COMMAND;
  let latest = 0;

  async function update(): Promise<void> {
    const turn = ++latest;
    const uri = activeSourceEditor()?.document.uri.toString();
    const enabled = vscode.workspace.getConfiguration(SETTINGS_SECTION).get('statusBar.enable');
    const target = uri && enabled ? await server.request('vulkanBlend/target', { uri }) : undefined;
    if (turn !== latest) return;
    if (!target?.hasBlendState) return item.hide();
    item.text = `$(color-mode) ${withoutIcons(shortName(target))}`;
    item.tooltip = tooltip(target);
    item.accessibilityInformation = { label: `Vulkan Blend target: ${shortName(target)}`, role: 'button' };
    item.show();
  }
  const refresh = (): void => void update().catch((error) => server.logError('Reading the target failed.', error));

  return vscode.Disposable.from(
    item,
    vscode.commands.registerCommand(SELECT_COMMAND, () => selectTarget(server)),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTINGS_SECTION) && refresh()),
    server.onAnalyzed(({ uri }) => uri === activeSourceEditor()?.document.uri.toString() && refresh()),
  );
}
