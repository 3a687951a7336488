import { dirname, relative, sep } from 'node:path';
import * as vscode from 'vscode';
import type { ProfileInfo, Target } from '../../server/src/lsp/protocol';
import { withoutIcons, withoutLinks } from '../shared/words';
import { activeSourceEditor } from './documents';
import { editConfiguration } from './configuration';
import type { Server } from './server';

interface TargetItem extends vscode.QuickPickItem {
  /** Absent for the item that asks for a file. */
  profile?: string;
}

function targetItems(builtIn: ProfileInfo[], current: string[]): TargetItem[] {
  const own = current.filter((name) => !builtIn.some((profile) => profile.name === name));
  const profiles = [...builtIn, ...own.map((name) => ({ name, description: 'From .vkblend.json' }))];
  return [
    ...profiles.map(({ name, description }) => ({
      label: withoutIcons(name),
      detail: description,
      picked: current.includes(name),
      profile: name,
    })),
    { label: 'A file…', detail: 'A Vulkan Profiles file, or the output of vulkaninfo --json', alwaysShow: true },
  ];
}

/** Gives the file's path from the folder of the configuration, so that it holds on a colleague's machine too. */
async function askForProfileFile(source: vscode.Uri, target: Target): Promise<string | undefined> {
  const folder = target.configUri
    ? dirname(vscode.Uri.parse(target.configUri).fsPath)
    : (vscode.workspace.getWorkspaceFolder(source)?.uri.fsPath ?? dirname(source.fsPath));
  const options = { title: 'Select a Profile', defaultUri: vscode.Uri.file(folder), filters: { JSON: ['json'] } };
  const [file] = (await vscode.window.showOpenDialog(options)) ?? [];
  return file && relative(folder, file.fsPath).split(sep).join('/');
}

async function askForProfiles(server: Server, source: vscode.Uri): Promise<string[] | undefined> {
  const target = await server.request('vulkanBlend/target', { uri: source.toString() });
  const builtIn = await server.request('vulkanBlend/profiles', {});
  const picked = await vscode.window.showQuickPick(targetItems(builtIn, target.profiles), {
    title: 'Select Target Device (saved in .vkblend.json)',
    placeHolder: 'Tick each profile that the program must run on',
    canPickMany: true,
    matchOnDetail: true,
  });
  if (!picked) return undefined;
  const profiles = picked.flatMap(({ profile }) => profile ?? []);
  if (profiles.length < picked.length) {
    const file = await askForProfileFile(source, target);
    if (!file) return undefined;
    if (!profiles.includes(file)) profiles.push(file);
  }
  const unchanged =
    profiles.length === target.profiles.length && profiles.every((name) => target.profiles.includes(name));
  if (unchanged) {
    const hint = profiles.length === 0 ? ' Tick a profile with Space, and then press Enter.' : '';
    void vscode.window.showInformationMessage(`The target is as it was.${hint}`);
  }
  return unchanged ? undefined : profiles;
}

export async function selectTarget(server: Server): Promise<void> {
  const source = activeSourceEditor()?.document.uri;
  if (!source) {
    void vscode.window.showInformationMessage('Open a C or C++ file to choose the device that it is checked for.');
    return;
  }
  const profiles = await askForProfiles(server, source);
  if (!profiles) return;
  const result = await server.request('vulkanBlend/setTarget', { uri: source.toString(), profiles });
  if ('refused' in result) {
    void vscode.window.showWarningMessage(withoutLinks(result.refused));
    return;
  }
  await editConfiguration(server, result.edit);
}
